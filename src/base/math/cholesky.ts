export interface Cholesky {
  size: number;
  lower: Float64Array;
  /** The least share of a column that the columns before it don't explain. Near 0 means collinear. */
  leastPivot: number;
}

/** Factors a symmetric matrix, of which only the lower triangle is read. */
export function factor(matrix: Float64Array, size: number): Cholesky {
  const lower = new Float64Array(size * size);
  let leastPivot = 1;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let value = matrix[i * size + j];
      for (let k = 0; k < j; k++) value -= lower[i * size + k] * lower[j * size + k];
      if (j < i) {
        lower[i * size + j] = value / lower[j * size + j];
      } else {
        const diagonal = matrix[i * size + i];
        leastPivot = Math.min(leastPivot, value > 0 ? value / diagonal : 0);
        // A direction with no information gets an infinite pivot, and so a coefficient of 0.
        lower[i * size + i] = value > 1e-14 * diagonal ? Math.sqrt(value) : Infinity;
      }
    }
  }
  return { size, lower, leastPivot };
}

export function solve({ size, lower }: Cholesky, right: Float64Array): Float64Array {
  const x = right.slice();
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i * size + k] * x[k];
    x[i] /= lower[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) x[i] -= lower[k * size + i] * x[k];
    x[i] /= lower[i * size + i];
  }
  return x;
}

export function withRidge(matrix: Float64Array, size: number, penalty: number): Float64Array {
  const penalised = matrix.slice();
  for (let i = 0; i < size; i++) penalised[i * size + i] += penalty;
  return penalised;
}
