import { columnsOf, firstColumns, mapCells, rowOf } from '../../base/math/matrix';
import { indexOfLeast } from '../../base/math/statistics';
import { clustersOf } from '../../kfc/clustering/partition';
import type { Exploration } from '../../state/compute/exploration';
import { formatCount, formatPercent } from '../../study/report/format';
import type { ResultTable } from '../../study/report/tables';
import type { ScenePartition } from '../../study/scene/scene';
import type { LogAxes } from '../charts/axes';
import type { Drawing, FigureSpec, Trace } from '../charts/figure-spec';
import { inPanel, panelLayout, plain, spaceLayout } from '../charts/layout';
import { blended, cycle, isNarrow, SYMBOLS, type Look } from '../charts/look';
import {
  groupRows,
  MOST_LEGEND_ENTRIES,
  pointTraces,
  strideFor,
  thinned,
  type PointGroup,
} from '../charts/points';
import {
  candidateName,
  clusterGroups,
  clusterNames,
  clusterOrder,
  project,
  type Direction,
} from '../groups/figures/projection';
import { candidatesBestFirst } from '../results/shown';
import { outlinesOf, washTrace, type Outline } from './regions';

export function clusterWashes({ palette }: Look, outlines: Outline[], { colours }: ScenePartition): Trace[] {
  return outlines.map((outline, k) =>
    washTrace(outline, blended(cycle(palette.clusters, colours[k]), palette.background, 0.15)),
  );
}

/** None where a flat picture of the cells wouldn't be exact: with more than two axes. */
function cellOutlines(
  { scene: { axes }, model }: Exploration,
  index: number,
  [x, y]: Direction[],
): Outline[] {
  if (axes.length > 2) return [];
  const { partition, models } = model.candidates[index];
  const onAxes = { ...partition, axes: undefined };
  const snap = (value: number, j: number): number => (axes[j].sides ? Number(value > 0.5) : value);
  return outlinesOf(
    [x.scale, y.scale],
    (points) => clustersOf(onAxes, mapCells(firstColumns(points, axes.length), snap)),
    models.length,
  );
}

function centreTrace(look: Look, partition: ScenePartition, directions: Direction[]): Trace {
  const { palette, scale } = look;
  const [x, y] = directions.map(({ centres }) => centres(partition));
  return {
    type: 'scatter',
    mode: 'markers',
    x,
    y,
    text: clusterNames(partition),
    marker: {
      size: 9 * scale,
      color: palette.background,
      symbol: partition.colours.map((colour) => cycle(SYMBOLS, colour)),
      line: { color: palette.ink, width: 2 },
    },
    hovertemplate: 'Centre of %{text}<br>%{x:.4~g}, %{y:.4~g}<extra></extra>',
    showlegend: false,
  };
}

function centresTable(exploration: Exploration, shown: number[]): ResultTable {
  const { scene, result } = exploration;
  const rows = shown.flatMap((m) => {
    const partition = scene.partitions[m];
    return clusterOrder(partition).map((k) => [
      `${candidateName(exploration, m)}, ${clusterNames(partition)[k].toLowerCase()}`,
      ...(result.nmi ? [result.nmi[m]] : []),
      partition.sizes[k],
      ...rowOf(partition.centres, k),
    ]);
  });
  const means = scene.axes.map(({ name, sides }) =>
    sides ? `Share of ${name}: ${sides[1]}` : `Mean ${name}`,
  );
  return { header: ['Cluster', ...(result.nmi ? ['NMI (%)'] : []), 'Rows', ...means], rows };
}

function knownGroups({ scene, names, result }: Exploration): PointGroup[][] {
  const levels = names.groupLevels.map((level) => (result.bayesError === null ? level : `Group ${level}`));
  return scene.groups ? [groupRows(scene.groups, levels, scene.groupColours)] : [];
}

/** The known groups, if there are any, and then the candidates `shown`. */
function drawPanels(look: Look, exploration: Exploration, shown: number[], directions: Direction[]): Drawing {
  const { scene, names, result } = exploration;
  const isSimulated = result.bayesError !== null;
  const known = knownGroups(exploration);
  const hasLegend =
    !isSimulated && !look.isCompact && known.some(({ length }) => length <= MOST_LEGEND_ENTRIES);
  const coordinates = directions.map(({ values }) => values);
  const points = (groups: PointGroup[], showlegend = false): Trace[] =>
    thinned(
      pointTraces(look, groups, coordinates, look.palette.clusters, { rowSet: 'train', showlegend }),
      strideFor(scene.rows.y.length),
    );
  const panels = [
    ...known.map((groups) => points(groups, hasLegend)),
    ...shown.map((m) => [
      ...clusterWashes(look, cellOutlines(exploration, m, directions), scene.partitions[m]),
      ...points(clusterGroups(scene.partitions[m])),
      centreTrace(look, scene.partitions[m], directions),
    ]),
  ];
  const headings = [
    ...known.map(() => `<b>${isSimulated ? 'True groups' : `Known: ${plain(names.groups ?? '', 14)}`}</b>`),
    ...shown.map((m) => {
      const nmi = result.nmi && !look.isCompact ? `  NMI ${Math.round(result.nmi[m])}%` : '';
      return `<b>${candidateName(exploration, m)}</b>${nmi}`;
    }),
  ];
  const [x, y] = directions;
  return {
    traces: panels.flatMap((traces, index) => traces.map((trace) => ({ ...trace, ...inPanel(index) }))),
    layout: panelLayout(
      look,
      headings,
      { titles: [x.title, y.title], ranges: [x.scale.range, y.scale.range], scales: [x.scale, y.scale] },
      hasLegend ? 1 + Number(isNarrow(look)) : 0,
    ),
  };
}

function sampleNote({ scene, result }: Exploration): string {
  const shown = Math.ceil(scene.rows.y.length / strideFor(scene.rows.y.length));
  return shown < result.trainingRows
    ? ` Marks show ${formatCount(shown)} of the ${formatCount(result.trainingRows)} training rows.`
    : '';
}

/** One candidate's clusters, beside the known groups. */
export function partitionFigure(
  exploration: Exploration,
  index: number,
  across: number,
  up: number,
  logAxes: LogAxes,
): FigureSpec {
  const { result, scene } = exploration;
  const count = scene.partitions[index].colours.length;
  const cut =
    count > 1 ? `K-means cuts the inputs into ${count} clusters.` : 'With K = 1, all rows are one cluster.';
  const match = result.nmi
    ? ` Their match to the ${result.bayesError === null ? 'known' : 'true'} groups (NMI) is ${formatPercent(result.nmi[index])}.`
    : ' Outlined marks are the centres.';
  return {
    title: 'The clusters',
    summary: cut + (count > 1 ? match : '') + sampleNote(exploration),
    table: () => centresTable(exploration, [index]),
    draw: (look) => drawPanels(look, exploration, [index], project(exploration, [across, up], logAxes)),
  };
}

function agreementNote(exploration: Exploration): string {
  const { nmi } = exploration.result;
  if (!nmi) return '';
  const best = indexOfLeast(nmi.map((value) => -value));
  const leader =
    new Set(nmi.map(formatPercent)).size === 1
      ? 'The clusters follow the known groups'
      : `${candidateName(exploration, best)} follows the known groups best,`;
  return `${leader} with an NMI of ${formatPercent(nmi[best])}; 100% is a perfect match. `;
}

/** Every candidate's clusters. */
export function partitionsFigure(
  exploration: Exploration,
  across: number,
  up: number,
  logAxes: LogAxes,
): FigureSpec {
  const order = candidatesBestFirst(exploration);
  const regions =
    exploration.scene.axes.length <= 2
      ? 'shading shows the region that each wins.'
      : 'their regions aren’t shaded, as they are cut in more dimensions than are shown.';
  return {
    title: 'The partitions',
    summary: `${agreementNote(exploration)}The candidate with the least test error comes first. Outlined marks are the centres; ${regions}${sampleNote(exploration)}`,
    table: () => centresTable(exploration, order),
    draw: (look) => drawPanels(look, exploration, order, project(exploration, [across, up], logAxes)),
  };
}

export function partitionIn3d(exploration: Exploration, index: number): FigureSpec {
  const { scene } = exploration;
  const partition = scene.partitions[index];
  const centres = groupRows(
    partition.colours.map(() => 0),
    ['Centre'],
  );
  return {
    title: `The ${candidateName(exploration, index)} partition in three dimensions`,
    summary: 'Drag to rotate. The panels above show the same clusters from any two axes.',
    table: () => centresTable(exploration, [index]),
    draw: (look) => ({
      traces: [
        ...pointTraces(look, clusterGroups(partition), columnsOf(scene.places), look.palette.clusters),
        ...pointTraces(look, centres, columnsOf(partition.centres), [], {
          marker: { color: look.palette.ink, size: 6 },
        }),
      ],
      layout: spaceLayout(
        look,
        scene.axes.map(({ name }) => name),
      ),
    }),
  };
}
