// Which variables a partition is drawn on: two axes, and a panel for each piece of a third.
import { rowsMeeting, take } from '../../base/math/matrix';
import { correlationOf, indexOfLeast, mean, standardDeviation, sum } from '../../base/math/statistics';
import { crossCounts } from '../../kfc/clustering/agreement';
import { axesOf } from '../../kfc/clustering/partition';
import { cutsOf, isRegion } from '../../kfc/groups/division';
import { featureValues } from '../../kfc/training/examples';
import { levelWords, rangeWords } from '../../study/explaining/naming/box-words';
import { meets, type Condition } from '../../study/explaining/naming/boxes';
import { shareAlong, type LogAxes } from '../charts/axes';
import { kindOf, type Clustering, type GroupsModel, type PlottedRows } from './clusterwise';
import { RESIDUAL } from './derived-axes';
import { usualPredictor } from './lines-figure';
import { outcomePlaces } from './outcome-figure';
import { scaleFor, targetVariable, type VariableScale } from './scales';

const MOST_FACETS = 4;
/** Up to this many levels have room for their names side by side. */
const LANES_ACROSS = 3;
/** A picture that is harder to read must be this much clearer to be chosen. */
const CLEARER = 0.03;
/** What it costs a picture of lines, in clarity, if they are e times as thick. */
const BLUR_COST = 0.15;
/** So many columns, at most, are tried in pairs. */
const MOST_TRIED = 8;

interface Facet {
  heading: string;
  /** Null for the one that holds every row. */
  condition: Condition | null;
  holds: (row: number) => boolean;
}

export interface Projection {
  /** Across, and up. */
  names: string[];
  /** Their places among the features; −1 for the target or a derived axis. */
  places: number[];
  scales: VariableScale[];
  facets: Facet[];
}

/** All that an axis can show. */
export function axisOptions({ features, split, derived }: PlottedRows): { value: string; label: string }[] {
  const columns = [...new Set([...features.map(({ name }) => name), split.names.target])];
  return [
    ...columns.map((name) => ({ value: name, label: name })),
    ...derived.flatMap(({ name, label }) => (columns.includes(name) ? [] : [{ value: name, label }])),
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

function scaleNamed(clustering: Clustering, name: string, logAxes: LogAxes): VariableScale {
  const { features, derived, split, rows, isLog, valuesOf } = clustering.plotted;
  // A log axis would bend a line.
  const wish = logAxes === 'auto' && kindOf(clustering) === 'lines' ? 'off' : logAxes;
  const place = features.findIndex((feature) => feature.name === name);
  if (place >= 0)
    return scaleFor(features[place], valuesOf(place), wish, groupOfLevel(valuesOf(place), clustering.labels));
  const axis = name !== split.names.target && derived.find((each) => each.name === name);
  return axis
    ? { ...scaleFor({ name: axis.title, levels: [] }, axis.values, 'off'), note: axis.note }
    : scaleFor(targetVariable(split.names), rows.y, isLog && logAxes === 'auto' ? 'on' : wish);
}

/** From 0 to 1: how often the marks near a row are of its own cluster. Each cluster counts the same. */
function clarityOf(scales: VariableScale[], { labels, clusters }: Clustering): number {
  const side = Math.min(20, Math.ceil(Math.sqrt(labels.length) / 2));
  const [across, up] = scales.map(({ positions, attributes }) =>
    positions.map((at) => side * shareAlong(attributes, at)),
  );
  const [alike, sizes] = [clusters.map(() => 0), clusters.map(() => 0)];
  // Two grids, half a cell apart, so that no one border decides.
  for (const shift of [0, 0.5]) {
    const cells = across.map((at, row) => Math.floor(at + shift) * (side + 1) + Math.floor(up[row] + shift));
    const counts = crossCounts(cells, labels);
    const totals = counts.map(sum);
    cells.forEach((cell, row) => {
      // A lone mark says nothing, and a row that has none counts against the picture.
      if (totals[cell] === 1) return;
      sizes[labels[row]]++;
      if (cell >= 0) alike[labels[row]] += (counts[cell][labels[row]] - 1) / (totals[cell] - 1);
    });
  }
  return mean(alike.map((total, k) => total / (sizes[k] || 1)));
}

/** How far the marks lie from a line through their own group's: the mean logarithm of that, in the target's units. */
function blurOf(scales: VariableScale[], { labels, clusters }: Clustering): number {
  const [across, up] = scales.map(({ positions, attributes }) =>
    attributes.type === 'log' ? positions.map(Math.log) : positions,
  );
  const blurs = clusters.map((_, k) => {
    const rows = rowsMeeting(labels.length, (row) => labels[row] === k && !Number.isNaN(across[row]));
    const [x, y] = [take(across, rows), take(up, rows)];
    const noise = standardDeviation(y) * Math.sqrt(1 - (correlationOf(x, y) || 0) ** 2);
    return noise > 0 ? rows.length * Math.log(noise) : 0;
  });
  return sum(blurs) / labels.length;
}

/** The clearest pair of axes. `tiers` go from the easiest to read, and a later one must be plainly clearer. */
function clearest(clustering: Clustering, tiers: string[][][]): string[] {
  const scales = new Map(
    [...new Set(tiers.flat(2))].map((name) => [name, scaleNamed(clustering, name, 'auto')]),
  );
  const winners = tiers.flatMap((pairs, tier) =>
    pairs.map((names, i) => {
      const pair = names.map((name) => scales.get(name) as VariableScale);
      const clarity =
        clarityOf(pair, clustering) -
        (kindOf(clustering) === 'lines' ? BLUR_COST * blurOf(pair, clustering) : 0);
      // Within a tier, the more telling columns come first and win a near tie.
      return { names, worth: clarity - CLEARER * (tier + i / pairs.length / 3) };
    }),
  );
  return winners[indexOfLeast(winners.map(({ worth }) => -worth))].names;
}

function pairsOf(names: string[]): string[][] {
  return names.flatMap((second, j) => names.slice(0, j).map((first) => [first, second]));
}

/** Two columns if any show the clusters, the target among them; and else mixes of many. */
function clustersView(groups: Clustering): string[] {
  const { features, derived, split, rows } = groups.plotted;
  const deciding = groups.deciding.slice(0, MOST_TRIED).map((place) => features[place].name);
  const columns = rows.classCount > 0 && deciding.length > 1 ? deciding : [...deciding, split.names.target];
  const mixes = derived.map(({ name }) => name).filter((name) => name.startsWith('discriminant'));
  return clearest(groups, [
    pairsOf(columns),
    [],
    mixes.length === 1 ? columns.map((name) => [mixes[0], name]) : pairsOf(mixes),
  ]);
}

/** The target against a column if that shows the lines; and else what one model leaves of it. */
function linesView(groups: GroupsModel): string[] {
  const { features, split, derived } = groups.plotted;
  const numbers = features.flatMap(({ name, isCategory, isCoded }) => (isCategory || isCoded ? [] : [name]));
  const leading = groups.summary.coefficients
    .map(({ column }) => column)
    .filter((name) => numbers.includes(name));
  const columns = [...new Set([...leading, ...numbers])].slice(0, MOST_TRIED);
  const others = derived.map(({ name }) => name).filter((name) => name !== RESIDUAL);
  return clearest(groups, [
    columns.map((name) => [name, split.names.target]),
    columns.map((name) => [name, RESIDUAL]),
    others.map((name) => [name, RESIDUAL]),
  ]);
}

/** Where nothing is divided: the two columns that tell most about the target, or else the target itself against one. */
function undividedView(plotted: PlottedRows, groups: GroupsModel | null): string[] {
  const names = [...plotted.features.map(({ name }) => name), plotted.split.names.target];
  if (!groups) return names.slice(0, 2);
  const { summary } = groups;
  const telling = outcomePlaces(plotted, summary.followed);
  const places =
    telling.length > 0 ? telling : [usualPredictor(plotted, summary, summary.followed), names.length - 1];
  return places.map((place) => names[place]);
}

/** The variables that show a clustering best. */
function usualView(guide: Clustering, groups: GroupsModel | null): { names: string[]; facets?: Facet[] } {
  const { plotted, clusters, deciding, division } = guide;
  if (kindOf(guide) === 'lines') return { names: linesView(guide as GroupsModel) };
  if (kindOf(guide) === 'clusters') return { names: clustersView(guide) };
  if (clusters.length === 1 || deciding.length === 0) return { names: undividedView(plotted, groups) };
  const [third] = (deciding.length === 3 ? deciding : [])
    .map((place) => ({ place, facets: facetsOf(guide, place) }))
    .filter(({ facets }) => facets.length > 1 && facets.length <= MOST_FACETS)
    .sort(
      (a, b) =>
        a.facets.length - b.facets.length ||
        plotted.features[b.place].levels.length - plotted.features[a.place].levels.length,
    );
  const columns = deciding
    .filter((place) => place !== third?.place)
    .map((place) => plotted.features[place].name);
  // On components, the rows of a level would hide each other.
  const hasLevels = deciding.some((place) => plotted.features[place].isCategory);
  const components = hasLevels ? [] : pairsOf(plotted.derived.map(({ name }) => name));
  // The paper's own figures of three inputs show the first two.
  const names =
    division?.kind === 'cells' && (division.partition.axes ? columns.length > 2 : columns.length > 3)
      ? clearest(guide, [pairsOf(columns.slice(0, MOST_TRIED)), [], components])
      : [...new Set([...columns, plotted.split.names.target])].slice(0, 2);
  // The names of levels read best down the side.
  const [across, up] = names.map((name) => scaleNamed(guide, name, 'off').lanes?.length ?? 0);
  const isTurned = across > up && (columns.includes(names[1]) || across > LANES_ACROSS);
  return { names: isTurned ? names.toReversed() : names, facets: third?.facets };
}

/** A candidate on the columns of the groups' rules is drawn as they are, so that the two can be compared. */
export function projectionOf(
  shown: Clustering,
  groups: GroupsModel | null,
  chosen: (string | undefined)[] = [],
  logAxes: LogAxes = 'auto',
): Projection {
  const { plotted } = shown;
  const namesOf = ({ deciding, plotted: { features } }: Clustering): string[] =>
    deciding.map((place) => features[place].name);
  const isLikeGroups =
    groups?.division &&
    groups.deciding.length === 2 &&
    shown.deciding.length === 2 &&
    namesOf(shown).every((name) => namesOf(groups).includes(name));
  const usual = usualView(isLikeGroups ? groups : shown, groups);
  const options = axisOptions(plotted).map(({ value }) => value);
  const names = usual.names.map((name, j) => options.find((each) => each === chosen[j]) ?? name);
  const places = names.map((name) => plotted.features.findIndex((feature) => feature.name === name));
  const facets = usual.facets?.filter(({ condition }) => !places.includes(condition?.place ?? NaN)) ?? [];
  return {
    names,
    places,
    scales: names.map((name) => scaleNamed(shown, name, logAxes)),
    facets: facets.length > 0 ? facets : [{ heading: '', condition: null, holds: () => true }],
  };
}
