import { columnOf, columnsOf, type Matrix } from '../../../base/math/matrix';
import { randomStream } from '../../../base/math/random';
import { clusterMeans } from '../../../kfc/clustering/lloyd';
import { divergenceOf } from '../../../kfc/model';
import type { Exploration } from '../../../state/compute/exploration';
import { formatPercent } from '../../../study/report/format';
import { shortLabel } from '../../../study/report/labels';
import type { ScenePartition } from '../../../study/scene/scene';
import { scaleOf, type LogAxes, type Scale } from '../../charts/axes';
import { plain } from '../../charts/layout';
import { groupRows, type PointGroup } from '../../charts/points';

/** Stands in a choice of axes for the first principal component, or the second. */
export const COMPONENT = -1;

/** How far a level's rows are scattered to either side of it. */
const JITTER = 0.3;

/** One direction on the page. */
export interface Direction {
  title: string;
  /** Where the plotted rows go, and a partition's centres. */
  values: Float64Array;
  centres: (partition: ScenePartition) => Float64Array;
  scale: Scale;
}

/** Numbers as they are. With `levels` they are places in that list, and are scattered so that each row shows. */
function placed(
  title: string,
  values: Float64Array,
  levels: string[] | null,
  logAxes: LogAxes,
): Omit<Direction, 'centres'> {
  if (!levels) return { title, values, scale: scaleOf(values, logAxes) };
  const random = randomStream(0, 'jitter', title);
  const ticks = { tickvals: [...levels.keys()], ticktext: levels.map((level) => plain(level, 7)) };
  return {
    title,
    values: values.map((level) => level + JITTER * (2 * random() - 1)),
    scale: { type: 'linear', range: [-0.5, levels.length - 0.5], ...ticks },
  };
}

function meansOf(values: Float64Array): Direction['centres'] {
  const points: Matrix = { rows: values.length, cols: 1, data: values };
  return ({ labels, colours }) => clusterMeans(points, labels, colours.length).data;
}

/** Two of the scene's axes by index. If it has only one, that is drawn against the target. */
export function project({ scene, names }: Exploration, choice: number[], logAxes: LogAxes): Direction[] {
  const { axes, places, components, rows } = scene;
  const onAxis = (j: number): Direction => ({
    ...placed(axes[j].name, columnOf(places, j), axes[j].sides, logAxes),
    centres: ({ centres }) => columnOf(centres, j),
  });
  if (axes.length === 1) {
    const classes = rows.classCount > 0 ? names.classes : null;
    return [onAxis(0), { ...placed(names.target, rows.y, classes, logAxes), centres: meansOf(rows.y) }];
  }
  if (!components) return [onAxis(0), onAxis(1)];
  return choice.map((j, i) => {
    if (j !== COMPONENT) return onAxis(j);
    const scores = columnsOf(components.scores)[i];
    const title = `Component ${i + 1} (${formatPercent(100 * components.shares[i])})`;
    return { ...placed(title, scores, null, 'off'), centres: meansOf(scores) };
  });
}

/** Numbered from 1 in the order of their colours, so that like clusters have one number in every partition. */
export function clusterNames({ colours }: ScenePartition): string[] {
  return colours.map((colour) => `Cluster ${colours.filter((other) => other <= colour).length}`);
}

export function clusterGroups(partition: ScenePartition): PointGroup[] {
  return groupRows(partition.labels, clusterNames(partition), partition.colours);
}

/** The clusters in the order of their numbers. */
export function clusterOrder({ colours }: ScenePartition): number[] {
  return [...colours.keys()].sort((a, b) => colours[a] - colours[b]);
}

export function candidateName({ model }: Exploration, index: number): string {
  return shortLabel(divergenceOf(model.candidates[index]));
}
