import { indices, rowOf, takeRows, zeros, type Matrix } from '../../../base/math/matrix';
import { exp, log, log1p } from '../../../base/math/portable';
import { sum } from '../../../base/math/statistics';
import type { Smoothed } from './normal-curves';

/** The Dirichlet prior on a segment's shares. It is small, as most stretches hold only some of the clusters. */
const PRIOR_COUNT = 0.1;
/** The prior odds of a cut between two bins. */
const CUT_ODDS = 0.02;
const NEGLIGIBLE_LOG = -25;

/** Stirling's series at x + 2, good to about five decimals for every x > 0. */
export function logGamma(x: number): number {
  const z = x + 2;
  return (z - 0.5) * log(z) - z + 0.9189385332 + (1 - 1 / (30 * z * z)) / (12 * z) - log(x * (x + 1));
}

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
  const base = log(CUT_ODDS) + logGamma(cols * PRIOR_COUNT) - cols * logGamma(PRIOR_COUNT);
  for (let from = 0; from < rows; from++) {
    for (let to = from + 1; to < rows; to++) {
      let score = base;
      let total = 0;
      for (let k = 0; k < cols; k++) {
        const count = data[to * cols + k] - data[from * cols + k] + PRIOR_COUNT;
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
        let total = cols * PRIOR_COUNT;
        for (let k = 0; k < cols; k++) total += running.data[to * cols + k] - running.data[from * cols + k];
        const weight = exp(logged) / total;
        for (let k = 0; k < cols; k++) {
          longer[k] += weight * (running.data[to * cols + k] - running.data[from * cols + k] + PRIOR_COUNT);
        }
      }
      for (let k = 0; k < cols; k++) shares.data[(to - 1) * cols + k] += longer[k];
    }
  }
  // The first segment needs no cut.
  return { shares, evidence: after[0] - log(CUT_ODDS) - (rows - 1) * log1p(CUT_ODDS) };
}

/**
 * Each cluster's share in each bin, averaged over every way to cut the bins into segments of constant shares,
 * by how well each way explains the `counts`. Gradual changes come out smooth, and sudden ones stay sudden.
 */
export function averageOverCuts(counts: Matrix): Smoothed {
  const occupied = indices(counts.rows).filter((bin) => sum(rowOf(counts, bin)) > 0);
  const { shares: smoothed, evidence } = smoothOccupied(takeRows(counts, occupied));
  const shares = zeros(counts.rows, counts.cols);
  // An empty bin takes the shares of the nearest one that has rows.
  for (let bin = 0, nearest = 0; bin < counts.rows; bin++) {
    if (occupied[nearest + 1] - bin < bin - occupied[nearest]) nearest++;
    rowOf(shares, bin).set(rowOf(smoothed, nearest));
  }
  return { shares, evidence };
}
