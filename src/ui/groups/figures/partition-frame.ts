// Which columns a partition is drawn on: two axes, and panels for the pieces of a third.
import { axesOf } from '../../../kfc/clustering/axes';
import { cutsOf } from '../../../kfc/clustering/groups/division';
import { featureValues } from '../../../kfc/training/examples';
import { levelWords, rangeWords } from '../../../study/explaining/naming/box-words';
import { meets, type Condition } from '../../../study/explaining/naming/boxes';
import type { LogAxes } from '../../charts/axes';
import type { Pictured, Pictures, Plotted } from '../pictured';
import { scaleFor, type Column, type Scale } from './scales';

const MOST_PANELS = 4;
/** Up to this many levels have room for their names side by side. */
const LANES_ACROSS = 3;

/** A feature by its place, or the target. */
export type AxisSource = number | 'target';

export interface Piece {
  heading: string;
  /** Null for the one piece that holds every row. */
  condition: Condition | null;
  holds: (row: number) => boolean;
}

export interface Frame {
  sources: AxisSource[];
  scales: Scale[];
  pieces: Piece[];
}

export function targetColumn({ split: { names } }: Plotted): Column {
  return { name: names.target, levels: names.classes, isDate: names.isDate, unit: names.unit };
}

/** The pieces into which the groups' own cuts divide one column; none if they are cells. */
function piecesOf({ features, rows, valuesOf }: Plotted, { division }: Pictured, place: number): Piece[] {
  if (division.kind === 'cells') return [];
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
function groupOfLevel(values: Float64Array, labels: Int32Array): (level: number) => number {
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

/** The columns that one could draw on, most telling first. Without groups they are the leading predictors. */
function drawableColumns({ plotted, summary, groups, candidates }: Pictures): number[] {
  const clustered = candidates[0].parts.length > 1 || !summary ? candidates[0].deciding : [];
  const deciding = [...new Set([...(groups?.deciding ?? []), ...clustered])];
  if (deciding.length > 0) return deciding;
  const leading = (summary?.slopes ?? []).map(({ column }) =>
    plotted.features.findIndex(({ name }) => name === column),
  );
  return [...new Set([...leading, ...plotted.features.keys()])].slice(0, 2);
}

/** Every model of a run gets the same frame, so that they can be compared. */
export function frameOf(pictures: Pictures, logAxes: LogAxes): Frame {
  const { plotted, groups, candidates } = pictures;
  const columns = drawableColumns(pictures);
  const [third] = (groups && columns.length === 3 ? columns : [])
    .map((place) => ({ place, pieces: piecesOf(plotted, groups as Pictured, place) }))
    .filter(({ pieces }) => pieces.length > 1 && pieces.length <= MOST_PANELS)
    .sort(
      (a, b) =>
        a.pieces.length - b.pieces.length ||
        plotted.features[b.place].levels.length - plotted.features[a.place].levels.length,
    );
  const sources: AxisSource[] = [
    ...columns.filter((place) => place !== third?.place),
    'target' as const,
  ].slice(0, 2);
  const scales = sources.map((source) => {
    if (source === 'target') return scaleFor(targetColumn(plotted), plotted.rows.y, logAxes);
    const values = plotted.valuesOf(source);
    return scaleFor(
      plotted.features[source],
      values,
      logAxes,
      groupOfLevel(values, (groups ?? candidates[0]).labels),
    );
  });
  // The names of levels read best down the side.
  const [across, up] = scales.map(({ lanes }) => lanes?.length ?? 0);
  const isTurned = across > up && (sources[1] !== 'target' || across > LANES_ACROSS);
  return {
    sources: isTurned ? sources.toReversed() : sources,
    scales: isTurned ? scales.toReversed() : scales,
    pieces: third?.pieces ?? [{ heading: '', condition: null, holds: () => true }],
  };
}
