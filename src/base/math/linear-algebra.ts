import { loops, type Address } from './loops';
import { zeros, type Matrix } from './matrix';
import { square } from './portable';

/** The loops of assembly/linear-algebra.ts and grams.ts, which say what each does. */
export const { dotProduct, addMultiple, addToGrams, factorInPlace, solveInPlace, explainedSquares } = loops<{
  dotProduct(a: Address, b: Address, length: number): number;
  addMultiple(target: Address, source: Address, factor: number, length: number): void;
  addToGrams(
    grams: Address,
    design: Address,
    rows: number,
    width: number,
    bins: Address,
    skipped: number,
  ): void;
  factorInPlace(matrix: Address, width: number, size: number, penalties: Address): number;
  solveInPlace(lower: Address, width: number, size: number, vector: Address): void;
  explainedSquares(gram: Address, width: number, size: number, penalties: Address): number;
}>();

export const DOUBLE_BYTES = 8;

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function addScaled(total: Float64Array, values: Float64Array, factor: number): void {
  for (let at = 0; at < total.length; at++) total[at] += factor * values[at];
}

export function difference(a: Matrix, b: Matrix): Matrix {
  const data = a.data.slice();
  addScaled(data, b.data, -1);
  return { ...a, data };
}

export function squaredDistance(a: Matrix, b: Matrix): number {
  let total = 0;
  for (let at = 0; at < a.data.length; at++) total += square(a.data[at] - b.data[at]);
  return total;
}

export function weightedMean(outputs: Matrix[], weights: number[]): Matrix {
  const total = zeros(outputs[0].rows, outputs[0].cols);
  outputs.forEach(({ data }, m) => addScaled(total.data, data, weights[m]));
  return total;
}

export function evenMean(outputs: Matrix[]): Matrix {
  return weightedMean(
    outputs,
    outputs.map(() => 1 / outputs.length),
  );
}
