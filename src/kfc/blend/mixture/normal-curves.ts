import { columnOf, mapCells, normaliseRows, rowOf, type Matrix } from '../../../base/math/matrix';
import { exp, log, square } from '../../../base/math/portable';
import { extent, sum } from '../../../base/math/statistics';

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
