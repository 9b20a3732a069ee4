// What the checks of a model are drawn from: its predictions for rows that it wasn't fitted on.
import { indices, take } from '../../base/math/matrix';
import { square } from '../../base/math/portable';
import { indexOfLeast, mean, quantile } from '../../base/math/statistics';
import { TIE } from '../../kfc/training/outputs';

const NORMAL_QUANTILE = 1.96;
const MOST_BINS = 10;
const LEAST_BIN_ROWS = 20;

/** One class against the rest: each row's share of it, and 1 where the row truly has it. */
export interface ClassShares {
  shares: Float64Array;
  isMember: Float64Array;
}

/** Of two classes, the rarer is nearly always the one sought. Of more, the rarest has too few rows for a curve. */
export function classToFind(sizes: number[]): number {
  return indexOfLeast(sizes.map((size) => (sizes.length === 2 ? size : -size)));
}

/** The rows in ascending order of their values, in runs of at least `size` that never part equal values. */
function runsOf(values: Float64Array, size: number): Int32Array[] {
  const order = indices(values.length).sort((a, b) => values[a] - values[b]);
  const runs: Int32Array[] = [];
  for (let start = 0, end = 1; end <= order.length; end++) {
    const isFull = end - start >= size && order.length - end >= size;
    if (end < order.length && !(isFull && values[order[end]] !== values[order[end - 1]])) continue;
    runs.push(order.subarray(start, end));
    start = end;
  }
  return runs;
}

function binsOf(values: Float64Array): Int32Array[] {
  return runsOf(values, Math.max(LEAST_BIN_ROWS, Math.floor(values.length / MOST_BINS)));
}

export interface RocPoint {
  /** Rows with at least this share are given the class. */
  share: number;
  /** The shares of the other rows, and of the class's own, that are given it. */
  falseAlarms: number;
  found: number;
}

/** From (0, 0) to (1, 1), with a point for each distinct share. It needs rows both in and outside the class. */
export function rocCurve({ shares, isMember }: ClassShares): RocPoint[] {
  const members = isMember.filter(Boolean).length;
  const curve = [{ share: Infinity, falseAlarms: 0, found: 0 }];
  let [hits, misses] = [0, 0];
  for (const rows of runsOf(shares, 1).reverse()) {
    const own = rows.filter((row) => isMember[row]).length;
    hits += own;
    misses += rows.length - own;
    curve.push({
      share: shares[rows[0]],
      falseAlarms: misses / (shares.length - members),
      found: hits / members,
    });
  }
  return curve;
}

/** By trapezoids, so that a tie counts half. */
export function areaUnder(curve: RocPoint[]): number {
  return curve
    .slice(1)
    .reduce(
      (area, to, i) => area + ((to.falseAlarms - curve[i].falseAlarms) * (to.found + curve[i].found)) / 2,
      0,
    );
}

export interface CalibrationBin {
  rows: number;
  /** The rows' mean share, and how many of them truly have the class, with its 95% interval. */
  predicted: number;
  observed: number;
  low: number;
  high: number;
}

/** Bins of about equal size. The interval is Wilson's: (p + z²/2n ± z √(p(1 − p)/n + z²/4n²)) / (1 + z²/n). */
export function calibrationBins({ shares, isMember }: ClassShares): CalibrationBin[] {
  return binsOf(shares).map((rows) => {
    const observed = mean(take(isMember, rows));
    const pull = square(NORMAL_QUANTILE) / rows.length;
    const reach = Math.sqrt(pull * observed * (1 - observed) + square(pull) / 4);
    const [low, high] = [-reach, reach].map((step) => (observed + pull / 2 + step) / (1 + pull));
    return { rows: rows.length, predicted: mean(take(shares, rows)), observed, low, high };
  });
}

export interface Outcomes {
  hits: number;
  misses: number;
  falseAlarms: number;
  rejections: number;
}

/** What follows from giving the class to rows whose share is above the threshold, or at it if it `winsTies`. */
export function outcomesAt(
  { shares, isMember }: ClassShares,
  threshold: number,
  winsTies: boolean,
): Outcomes {
  const outcomes = { hits: 0, misses: 0, falseAlarms: 0, rejections: 0 };
  shares.forEach((share, row) => {
    const isGiven = winsTies ? share >= threshold - TIE / 2 : share > threshold + TIE / 2;
    if (isMember[row]) outcomes[isGiven ? 'hits' : 'misses']++;
    else outcomes[isGiven ? 'falseAlarms' : 'rejections']++;
  });
  return outcomes;
}

export interface ResidualBin {
  rows: number;
  predicted: number;
  /** Of actual less predicted: the mean, and the range of the middle 80%. */
  mean: number;
  low: number;
  high: number;
}

export function residualBins(predicted: Float64Array, residuals: Float64Array): ResidualBin[] {
  return binsOf(predicted).map((rows) => {
    const own = take(residuals, rows);
    return {
      rows: rows.length,
      predicted: mean(take(predicted, rows)),
      mean: mean(own),
      low: quantile(own, 0.1),
      high: quantile(own, 0.9),
    };
  });
}
