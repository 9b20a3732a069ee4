// Small symmetric systems as plain matrices, on the loops' one Cholesky factorisation.
import { DOUBLE_BYTES, factorInPlace, solveInPlace } from './linear-algebra';
import { doublesAt, loops, place, reserve, withScratch } from './loops';
import { takeColumns, takeRows, type Matrix } from './matrix';
import { log } from './portable';
import { sum } from './statistics';

const wasm = loops<Record<'addToWeightedGrams' | 'writeMahalanobis', (...numbers: number[]) => void>>();

/** L, with L Lᵀ = matrix + ridge × I. A column that those before it explain has an infinite pivot, and drops out. */
export function cholesky({ rows: size, data }: Matrix, ridge = 0): Matrix {
  return withScratch(() => {
    const at = place(data);
    factorInPlace(at, size, size, place(new Float64Array(size).fill(ridge)));
    return { rows: size, cols: size, data: doublesAt(at, data.length).slice() };
  });
}

export function solve(lower: Matrix, right: ArrayLike<number>): Float64Array {
  return withScratch(() => {
    const at = place(new Float64Array(right));
    solveInPlace(place(lower.data), lower.rows, lower.rows, at);
    return doublesAt(at, lower.rows).slice();
  });
}

export function diagonalOf({ rows, data }: Matrix): Float64Array {
  return new Float64Array(rows).map((_, i) => data[i * rows + i]);
}

export function logDeterminant(lower: Matrix): number {
  return 2 * sum(diagonalOf(lower).map((pivot) => log(pivot)));
}

/** XᵀWX, for each column of `weights`. */
export function weightedGrams({ rows, cols, data }: Matrix, weights: Matrix): Matrix[] {
  return withScratch(() => {
    const cells = cols * cols;
    const at = reserve(weights.cols * cells * DOUBLE_BYTES);
    wasm.addToWeightedGrams(at, place(data), rows, cols, place(weights.data), weights.cols);
    return Array.from({ length: weights.cols }, (_, k) => {
      const gram = doublesAt(at + k * cells * DOUBLE_BYTES, cells).slice();
      for (let a = 0; a < cols; a++) for (let b = 0; b < a; b++) gram[b * cols + a] = gram[a * cols + b];
      return { rows: cols, cols, data: gram };
    });
  });
}

/** The rows and columns `kept`, of a square matrix. */
export function submatrix(matrix: Matrix, kept: ArrayLike<number>): Matrix {
  return takeColumns(takeRows(matrix, kept), kept);
}

/** Each row's squared Mahalanobis distance from a centre, under the covariance that `lower` factors. */
export function mahalanobis({ rows, cols, data }: Matrix, centre: Float64Array, lower: Matrix): Float64Array {
  return withScratch(() => {
    const [work, out] = [reserve(4 * cols * DOUBLE_BYTES), reserve(rows * DOUBLE_BYTES)];
    wasm.writeMahalanobis(place(data), rows, cols, place(centre), place(lower.data), 0, 1, work, out, 1);
    return doublesAt(out, rows).slice();
  });
}
