import {
  columnOf,
  mapCells,
  normaliseRows,
  rowOf,
  rowsMeeting,
  takeRows,
  zeros,
  type Matrix,
} from '../../../base/math/matrix';
import { exp, log, log1p, square } from '../../../base/math/portable';
import { logGamma } from '../../../base/math/probability';
import { extent, sum } from '../../../base/math/statistics';
import { GATE } from '../../tuning';

const NEGLIGIBLE_LOG = -25;

function logSum(a: number, b: number): number {
  const gap = -Math.abs(a - b);
  return Math.max(a, b) + (gap > NEGLIGIBLE_LOG ? log1p(exp(gap)) : 0);
}

/** Row b holds the counts of all the bins before b. */
function runningCounts({ rows, cols, data }: Matrix): Matrix {
  const running = zeros(rows + 1, cols);
  for (let at = 0; at < data.length; at++) running.data[at + cols] = running.data[at] + data[at];
  return running;
}

/** At (from, to): the log probability of the labels in the bins from `from` to before `to`, as one segment. */
function segmentScores({ rows, cols, data }: Matrix): Matrix {
  const scores = zeros(rows, rows);
  const base = log(GATE.cutOdds) + logGamma(cols * GATE.priorCount) - cols * logGamma(GATE.priorCount);
  for (let from = 0; from < rows; from++) {
    for (let to = from + 1; to < rows; to++) {
      let score = base;
      let total = 0;
      for (let k = 0; k < cols; k++) {
        const count = data[to * cols + k] - data[from * cols + k] + GATE.priorCount;
        score += logGamma(count);
        total += count;
      }
      scores.data[from * rows + to] = score - logGamma(total);
    }
  }
  return scores;
}

/** The log probability of all that lies before each boundary, and of all that lies after it. */
function sidesOf({ rows, data }: Matrix): { before: Float64Array; after: Float64Array } {
  const before = new Float64Array(rows).fill(-Infinity, 1);
  const after = new Float64Array(rows).fill(-Infinity, 0, rows - 1);
  for (let to = 1; to < rows; to++) {
    for (let from = 0; from < to; from++)
      before[to] = logSum(before[to], before[from] + data[from * rows + to]);
  }
  for (let from = rows - 2; from >= 0; from--) {
    for (let to = from + 1; to < rows; to++)
      after[from] = logSum(after[from], after[to] + data[from * rows + to]);
  }
  return { before, after };
}

function smoothOccupied(counts: Matrix): Smoothed {
  const { rows, cols } = counts;
  const running = runningCounts(counts);
  const scores = segmentScores(running);
  const { before, after } = sidesOf(scores);
  const shares = zeros(rows, cols);
  const longer = new Float64Array(cols);
  for (let from = 0; from < rows; from++) {
    // A bin lies in every segment from `from` that ends after it, so longer segments are summed first.
    longer.fill(0);
    for (let to = rows; to > from; to--) {
      const logged = before[from] + scores.data[from * (rows + 1) + to] + after[to] - after[0];
      if (logged > NEGLIGIBLE_LOG) {
        let total = cols * GATE.priorCount;
        for (let k = 0; k < cols; k++) total += running.data[to * cols + k] - running.data[from * cols + k];
        const weight = exp(logged) / total;
        for (let k = 0; k < cols; k++) {
          longer[k] +=
            weight * (running.data[to * cols + k] - running.data[from * cols + k] + GATE.priorCount);
        }
      }
      for (let k = 0; k < cols; k++) shares.data[(to - 1) * cols + k] += longer[k];
    }
  }
  // The first segment needs no cut.
  return { shares, evidence: after[0] - log(GATE.cutOdds) - (rows - 1) * log1p(GATE.cutOdds) };
}

/**
 * Each cluster's share in each bin, averaged over every way to cut the bins into segments of constant shares,
 * by how well each way explains the `counts`. Gradual changes come out smooth, and sudden ones stay sudden.
 */
export function averageOverCuts(counts: Matrix): Smoothed {
  const occupied = rowsMeeting(counts.rows, (bin) => sum(rowOf(counts, bin)) > 0);
  const { shares: smoothed, evidence } = smoothOccupied(takeRows(counts, occupied));
  const shares = zeros(counts.rows, counts.cols);
  // An empty bin takes the shares of the nearest one that has rows.
  for (let bin = 0, nearest = 0; bin < counts.rows; bin++) {
    if (occupied[nearest + 1] - bin < bin - occupied[nearest]) nearest++;
    rowOf(shares, bin).set(rowOf(smoothed, nearest));
  }
  return { shares, evidence };
}

/** Each cluster's share in each bin of one input, and the log probability of the counted labels. */
export interface Smoothed {
  shares: Matrix;
  evidence: number;
}

/** No cluster is ever ruled out, and no curve is narrower than this share of the input's range. */
const LEAST_SHARE = 1e-6;
const LEAST_WIDTH = 1e-3;

/** The log height of a normal curve with the area, mean and variance of one cluster's `counts`. */
function normalCurveOf(counts: Float64Array, values: Float64Array): (value: number) => number {
  const [low, high] = extent(values);
  const size = sum(counts) + LEAST_SHARE;
  const centre = sum(counts.map((count, bin) => count * values[bin])) / size;
  const squares = sum(counts.map((count, bin) => count * square(values[bin] - centre)));
  const variance = squares / size + square(LEAST_WIDTH * (high - low) || 1);
  return (value) => log(size) - (log(variance) + square(value - centre) / variance) / 2;
}

/**
 * Shares from a normal curve per cluster, which knows how a cluster's tail goes on where no row has fallen.
 * `values` says where each bin lies. The evidence is Schwarz's approximation.
 */
export function fitNormalCurves(counts: Matrix, values: Float64Array): Smoothed {
  const curves = Array.from({ length: counts.cols }, (_, k) => normalCurveOf(columnOf(counts, k), values));
  const shares = mapCells(counts, (_, k, bin) => curves[k](values[bin]));
  for (let bin = 0; bin < shares.rows; bin++) {
    const row = rowOf(shares, bin);
    const [, top] = extent(row);
    row.set(row.map((logged) => exp(logged - top) + LEAST_SHARE));
  }
  normaliseRows(shares);
  const fit = sum(counts.data.map((count, at) => count * log(shares.data[at])));
  const parameters = 3 * (counts.cols - 1);
  return { shares, evidence: fit - (parameters * log(sum(counts.data))) / 2 };
}
