// Which variables a partition is drawn on: two axes, and a panel for each piece of a third.
import { columnOf } from '../../base/math/matrix';
import { axesOf } from '../../kfc/clustering/partition';
import { cutsOf, isRegion } from '../../kfc/groups/division';
import { featureValues } from '../../kfc/training/examples';
import { levelWords, rangeWords } from '../../study/explaining/naming/box-words';
import { meets, type Condition } from '../../study/explaining/naming/boxes';
import { formatPercent } from '../../study/report/format';
import type { LogAxes } from '../charts/axes';
import type { Clustering, GroupsModel, PlottedRows } from './clusterwise';
import { scaleFor, targetVariable, type VariableScale } from './scales';

const MOST_FACETS = 4;
/** Up to this many levels have room for their names side by side. */
const LANES_ACROSS = 3;
/** With more columns than this, no two of them show much of a cell. */
const FEW_COLUMNS = 3;

/** As the link names them. */
export const COMPONENTS = ['component 1', 'component 2'];

interface Facet {
  heading: string;
  /** Null for the one that holds every row. */
  condition: Condition | null;
  holds: (row: number) => boolean;
}

export interface Projection {
  /** Across, and up. */
  names: string[];
  /** Their places among the features; −1 for the target or a component. */
  places: number[];
  scales: VariableScale[];
  facets: Facet[];
}

/** All that an axis can show. */
export function axisNames({ features, split, components }: PlottedRows): string[] {
  return [
    ...new Set([...features.map(({ name }) => name), split.names.target, ...(components ? COMPONENTS : [])]),
  ];
}

/** The pieces into which a division's own cuts divide one column; none if it is into cells. */
function facetsOf({ plotted: { features, rows, valuesOf }, division }: Clustering, place: number): Facet[] {
  if (!division || !isRegion(division)) return [];
  const feature = features[place];
  const cuts = cutsOf(division).filter((cut) => cut.feature.first === feature.first);
  const thresholds = new Set(cuts.flatMap((cut) => (cut.kind === 'threshold' ? [cut.threshold] : [])));
  const bounds = [-Infinity, ...[...thresholds].sort((a, b) => a - b), Infinity];
  const sets = axesOf(
    feature,
    cuts.flatMap((cut) => (cut.kind === 'levels' ? [cut.levels] : [])),
  ).map(({ levels }) => levels ?? []);
  const rest = [...feature.levels.keys()].filter((level) => !sets.flat().includes(level));
  const conditions: Condition[] = feature.isCategory
    ? [rest, ...sets].filter(({ length }) => length > 0).map((levels) => ({ place, levels }))
    : bounds.slice(1).map((high, i) => ({ place, low: bounds[i], high }));
  const [seen, given] = [featureValues(rows.x, feature), valuesOf(place)];
  return conditions.map((condition) => ({
    heading:
      'levels' in condition ? levelWords(feature, condition.levels) : rangeWords(feature, condition, given),
    condition,
    holds: (row) => meets(condition, seen[row]) && !Number.isNaN(given[row]),
  }));
}

/** Levels of one group lie side by side. */
function groupOfLevel(values: Float64Array, labels: ArrayLike<number>): (level: number) => number {
  const totals = new Map<number, [sum: number, count: number]>();
  values.forEach((level, row) => {
    const [sum, count] = totals.get(level) ?? [0, 0];
    totals.set(level, [sum + labels[row], count + 1]);
  });
  return (level) => {
    const [sum, count] = totals.get(level) ?? [0, 1];
    return Math.round(sum / count);
  };
}

function scaleNamed({ plotted, labels }: Clustering, name: string, logAxes: LogAxes): VariableScale {
  const { features, components, split, rows } = plotted;
  const place = features.findIndex((feature) => feature.name === name);
  if (place >= 0) {
    const values = plotted.valuesOf(place);
    return scaleFor(features[place], values, logAxes, groupOfLevel(values, labels));
  }
  if (!components || name === split.names.target)
    return scaleFor(targetVariable(split.names), rows.y, logAxes);
  const j = COMPONENTS.indexOf(name);
  const title = `Component ${j + 1} (${formatPercent(100 * components.shares[j])})`;
  return scaleFor({ name: title, levels: [] }, columnOf(components.scores, j), 'off');
}

/** The variables that show a clustering best. Where nothing is divided, they are the leading predictors. */
function usualView(guide: Clustering, groups: GroupsModel | null): { names: string[]; facets?: Facet[] } {
  const { plotted, clusters, deciding, division } = guide;
  const all = plotted.features.map(({ name }) => name);
  const pair = (names: string[]): string[] =>
    [...new Set([...names, plotted.split.names.target])].slice(0, 2);
  if (clusters.length === 1 || deciding.length === 0)
    return { names: pair([...(groups?.summary.slopes ?? []).map(({ column }) => column), ...all]) };
  if (division?.kind === 'cells' && deciding.length > FEW_COLUMNS && plotted.components)
    return { names: COMPONENTS };
  const [third] = (deciding.length === 3 ? deciding : [])
    .map((place) => ({ place, facets: facetsOf(guide, place) }))
    .filter(({ facets }) => facets.length > 1 && facets.length <= MOST_FACETS)
    .sort(
      (a, b) =>
        a.facets.length - b.facets.length ||
        plotted.features[b.place].levels.length - plotted.features[a.place].levels.length,
    );
  const names = pair(deciding.filter((place) => place !== third?.place).map((place) => all[place]));
  // The names of levels read best down the side.
  const [across, up] = names.map((name) => scaleNamed(guide, name, 'off').lanes?.length ?? 0);
  const isTurned = across > up && (all.includes(names[1]) || across > LANES_ACROSS);
  return { names: isTurned ? names.toReversed() : names, facets: third?.facets };
}

/** A candidate on the groups' own columns is drawn as they are, so that the two can be compared. */
export function projectionOf(
  shown: Clustering,
  groups: GroupsModel | null,
  chosen: (string | undefined)[] = [],
  logAxes: LogAxes = 'auto',
): Projection {
  const { plotted } = shown;
  const isLikeGroups =
    groups?.plotted === plotted && shown.deciding.every((place) => groups.deciding.includes(place));
  const guide = isLikeGroups ? groups : shown;
  const usual = usualView(guide, groups);
  const names = usual.names.map((name, j) => axisNames(plotted).find((each) => each === chosen[j]) ?? name);
  const places = names.map((name) => plotted.features.findIndex((feature) => feature.name === name));
  const facets = usual.facets?.filter(({ condition }) => !places.includes(condition?.place ?? NaN)) ?? [];
  return {
    names,
    places,
    scales: names.map((name) => scaleNamed(guide, name, logAxes)),
    facets: facets.length > 0 ? facets : [{ heading: '', condition: null, holds: () => true }],
  };
}
