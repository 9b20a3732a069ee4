import { doublesAt, withScratch } from '../../../base/math/loops';
import { indices } from '../../../base/math/matrix';
import { exp, log, pow } from '../../../base/math/portable';
import { evenlySpaced, median } from '../../../base/math/statistics';
import { BANDWIDTH_SEARCH } from '../../tuning';
import { rulerFor, type RuleKind } from '../distances';
import { neighboursOf } from '../neighbours';
import type { RuleBasis } from '../space';

export const SURFACE_SIDE = 50;

export const EQUAL_RATIO_INDEX = 30;
const RATIOS = Array.from({ length: SURFACE_SIDE }, (_, i) =>
  pow(BANDWIDTH_SEARCH.ratioStep, i - EQUAL_RATIO_INDEX),
);
/** Between 0 and 1 every ε means the same for labels: exact agreement. */
export const LABEL_EPSILON = 0.5;

/** Every pairing of a ratio α/β with a scale, which is the smaller of α and β. */
export interface BandwidthGrid {
  scales: number[];
  /** Null for the rules that have no α. */
  ratios: number[] | null;
}

export function bandwidthsAt(
  ratio: number | undefined,
  scale: number,
): { alpha: number | null; beta: number } {
  if (ratio === undefined) return { alpha: null, beta: scale };
  return { alpha: scale * Math.max(1, ratio), beta: scale * Math.max(1, 1 / ratio) };
}

function nearestApart(squares: Float64Array): number {
  let least = Infinity;
  for (let i = 0; i < squares.length; i++) if (squares[i] > 1e-20 && squares[i] < least) least = squares[i];
  return Math.sqrt(least);
}

function largestSum(first: Float64Array, second: Float64Array | undefined): number {
  let largest = 0;
  for (let i = 0; i < first.length; i++) largest = Math.max(largest, first[i] + (second ? second[i] : 0));
  return largest;
}

/** The typical distance to the nearest different row, and a bound on the largest distance in any norm. */
function reach(
  kind: RuleKind,
  basis: RuleBasis,
  equivalents: Int32Array,
): { nearest: number; farthest: number } {
  const { reference } = basis;
  const rowCount = reference.y.length;
  const { rows } = neighboursOf(reference, equivalents, indices(rowCount));
  const ruler = rulerFor(kind === 'comb3' ? kind : 'comb2', basis, rows);
  const halves = kind === 'comb3' ? [ruler.predictions, ruler.inputs] : [ruler.predictions];
  const squares = halves.map((half) => doublesAt(half('euclidean'), rows.length));
  const totals = halves.map((half) => doublesAt(half('absolute'), rows.length));
  const gaps = halves.map((): number[] => []);
  let farthest = Infinity;
  for (const position of evenlySpaced(0, rowCount - 1, Math.min(rowCount, BANDWIDTH_SEARCH.probeRows))) {
    ruler.measure(reference, Math.round(position));
    squares.forEach((lengths, half) => gaps[half].push(nearestApart(lengths)));
    // No two rows are farther apart than twice the radius around any one row.
    farthest = Math.min(farthest, 2 * largestSum(totals[0], totals[1]));
  }
  const typical = gaps.map((values) => median(values)).filter(Number.isFinite);
  return typical.length > 0 ? { nearest: Math.min(...typical), farthest } : { nearest: 1, farthest: 1 };
}

function logSpaced(low: number, high: number, count: number): number[] {
  return evenlySpaced(log(low), log(high), count).map(exp);
}

export function gridFor(kind: RuleKind, basis: RuleBasis, equivalents: Int32Array): BandwidthGrid {
  if (kind === 'comb1' && basis.reference.classCount > 0) return { scales: [LABEL_EPSILON], ratios: null };
  const { nearest, farthest } = withScratch(() => reach(kind, basis, equivalents));
  const high = farthest * BANDWIDTH_SEARCH.aboveFarthest;
  const low = Math.max(nearest * BANDWIDTH_SEARCH.belowNearest, high / BANDWIDTH_SEARCH.greatestSpan);
  if (kind !== 'comb3') return { scales: logSpaced(low, high, BANDWIDTH_SEARCH.curveLength), ratios: null };
  return { scales: logSpaced(low, high, SURFACE_SIDE), ratios: RATIOS };
}
