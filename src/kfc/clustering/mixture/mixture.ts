// The soft form of the K step: each row has a share in every cluster. Bregman K-means is the limit of this as the
// shares harden, since a divergence is the log density of an exponential family (Theorem 1 of the paper).
import { doublesAt, loops, place, withScratch, type Address } from '../../../base/math/loops';
import { columnOf, rowsAbove, zeros, type Matrix } from '../../../base/math/matrix';
import { modelOutputs, type LocalModel } from '../../fitting/local-models';
import { outputCount, plurality } from '../../training/outputs';

export interface Mixed {
  /** A row per point that sums to 1. */
  memberships: Matrix;
  logLikelihood: number;
}

/** A mixture's components, as fitted to some memberships, and each one's log share plus log density at each row. */
export type Family<Components> = (memberships: Matrix) => { components: Components; logs: Matrix };

export function hardMemberships(labels: ArrayLike<number>, count: number): Matrix {
  const memberships = zeros(labels.length, count);
  for (let i = 0; i < labels.length; i++) memberships.data[i * count + labels[i]] = 1;
  return memberships;
}

export function likeliest({ rows, cols, data }: Matrix): Int32Array {
  const labels = new Int32Array(rows);
  for (let row = 0; row < rows; row++) labels[row] = plurality(data, row * cols, cols);
  return labels;
}

/** Bayes' rule, from `factor` times the log densities. */
export function softmax({ rows, cols, data }: Matrix, factor = 1): Mixed {
  return withScratch(() => {
    const at = place(data);
    const logLikelihood = normaliseLogs(at, rows, cols, factor);
    return { memberships: { rows, cols, data: doublesAt(at, data.length).slice() }, logLikelihood };
  });
}

export const { normaliseLogs } = loops<{
  normaliseLogs(logs: Address, rows: number, cols: number, factor: number): number;
}>();

/** Repeats a `step` that returns its log likelihood: for so many rounds, or until one gains less than `leastGain`. */
export function ascend(step: () => number, rounds: number, leastGain: number): number {
  for (let round = 1, before = -Infinity; ; round++) {
    const logLikelihood = step();
    if (round >= rounds || !(logLikelihood - before >= leastGain)) return logLikelihood;
    before = logLikelihood;
  }
}

/** EM (Dempster, Laird and Rubin, 1977), for so many rounds or until one gains less than `tolerance` a row. */
export function fitMixture<Components>(
  family: Family<Components>,
  start: Matrix,
  rounds: number,
  tolerance = -Infinity,
): Mixed & { components: Components } {
  let fit: (Mixed & { components: Components }) | undefined;
  const step = (): number => {
    const { components, logs } = family(fit?.memberships ?? start);
    return (fit = { ...softmax(logs), components }).logLikelihood;
  };
  ascend(step, rounds, tolerance * start.rows);
  return fit as NonNullable<typeof fit>;
}

function addShares(
  outputs: Float64Array,
  own: Float64Array,
  cols: number,
  rows: Int32Array,
  shares: Float64Array,
): void {
  for (let i = 0, from = 0; i < rows.length; i++) {
    for (let to = rows[i] * cols, end = to + cols; to < end; to++)
      outputs[to] += shares[rows[i]] * own[from++];
  }
}

/** Each row's outputs under every model, weighed by its memberships. */
export function mixOutputs(memberships: Matrix, models: LocalModel[], x: Matrix, classCount: number): Matrix {
  const outputs = zeros(x.rows, outputCount(classCount));
  models.forEach((model, k) => {
    const shares = columnOf(memberships, k);
    const rows = rowsAbove(shares, 0);
    addShares(outputs.data, modelOutputs(model, x, classCount, rows).data, outputs.cols, rows, shares);
  });
  return outputs;
}
