import { difference } from '../../base/math/linear-algebra';
import { columnOf, normaliseRows, zeros, type Matrix } from '../../base/math/matrix';
import { square } from '../../base/math/portable';
import type { Target } from './examples';

/** Shares this close are a tie; the fast search and the exact formula round differently. */
export const TIE = 1e-9;

/** A model's output for one row is one number in regression, and a share per class in classification. */
export function outputCount(classCount: number): number {
  return Math.max(1, classCount);
}

/** A tied vote goes to the first tied class. */
export function plurality(shares: ArrayLike<number>, start = 0, count = shares.length): number {
  let best = 0;
  for (let c = 1; c < count; c++) if (shares[start + c] > shares[start + best] + TIE) best = c;
  return best;
}

export function decide(output: ArrayLike<number>, classCount: number): number {
  return classCount > 0 ? plurality(output) : output[0];
}

export function decideAll(outputs: Matrix, classCount: number): Float64Array {
  if (classCount === 0) return columnOf(outputs, 0);
  const { rows, cols, data } = outputs;
  const values = new Float64Array(rows);
  for (let i = 0; i < rows; i++) values[i] = plurality(data, i * cols, cols);
  return values;
}

/** Adds a number, or a vote for a class, to an output. */
export function addTo(output: Float64Array, value: number, weight: number, classCount: number): void {
  if (classCount > 0) output[value] += weight;
  else output[0] += weight * value;
}

/** The squared error of a number, or of class shares against the true class. */
export function squaredError(output: ArrayLike<number>, y: number, classCount: number): number {
  if (classCount === 0) return square(output[0] - y);
  let total = 0;
  for (let c = 0; c < classCount; c++) total += square(output[c] - (c === y ? 1 : 0));
  return total;
}

/** `squaredError` for each row of `outputs`. */
export function squaredErrors({ rows, cols, data }: Matrix, { y, classCount }: Target): Float64Array {
  const errors = new Float64Array(rows);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let o = 0; o < cols; o++)
      errors[i] += square(data[at++] - (classCount > 0 ? Number(o === y[i]) : y[i]));
  }
  return errors;
}

/** Mean squared error, or the share of rows misclassified. */
export function meanLoss(predicted: ArrayLike<number>, { y, classCount }: Target): number {
  let total = 0;
  for (let i = 0; i < y.length; i++) {
    total += classCount > 0 ? Number(predicted[i] !== y[i]) : square(predicted[i] - y[i]);
  }
  return total / y.length;
}

/** A mean loss as people read it: RMSE, or percent misclassified. */
export function errorFromLoss(loss: number, classCount: number): number {
  return classCount > 0 ? 100 * loss : Math.sqrt(loss);
}

/** What a perfect model would output: the number, or a 1 for the row's class. */
export function targetsOf({ y, classCount }: Target): Matrix {
  if (classCount === 0) return { rows: y.length, cols: 1, data: y };
  const targets = zeros(y.length, classCount);
  for (let i = 0; i < y.length; i++) targets.data[i * classCount + y[i]] = 1;
  return targets;
}

/** The target less the outputs. With two classes one column says all, scaled so that its squares are Brier's score. */
export function residualsOf(outputs: Matrix, target: Target): Matrix {
  const residuals = difference(targetsOf(target), outputs);
  if (target.classCount !== 2) return residuals;
  return { ...residuals, cols: 1, data: columnOf(residuals, 1).map((value) => Math.SQRT2 * value) };
}

/** In place: class shares become non-negative, with a sum of 1. */
export function asShares(outputs: Matrix, classCount: number): Matrix {
  if (classCount === 0) return outputs;
  const { data } = outputs;
  for (let at = 0; at < data.length; at++) if (data[at] < 0) data[at] = 0;
  normaliseRows(outputs);
  return outputs;
}
