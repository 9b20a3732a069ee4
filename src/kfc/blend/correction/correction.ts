import { withScratch } from '../../../base/math/loops';
import { indices, zeros, type Matrix } from '../../../base/math/matrix';
import { openNeighbourhood } from './neighbourhood';

/** The kernel average of the members' held-out residuals: strength × Σ w r / (damping + Σ w). */
export interface Correction {
  /** The inputs that the kernel looks at. */
  columns: number[];
  /** One over each one's bandwidth, in ranks. */
  sharpness: number[];
  /** The weight of an imaginary row with no residual, which shrinks the average where few rows are near. */
  damping: number;
  /** The share of the average that is added. */
  strength: number;
  /** Of the members' weighted mean, at the blend's held-out rows. */
  residuals: Matrix;
}

/** `places` and `queries` hold the ranks of the correction's columns. `isAlone` marks queries with no neighbour. */
export function correctionsAt(
  { sharpness, damping, strength, residuals }: Correction,
  places: Matrix,
  queries: Matrix,
): { shifts: Matrix; isAlone: Uint8Array } {
  const shifts = zeros(queries.rows, residuals.cols);
  const isAlone = new Uint8Array(queries.rows);
  withScratch(() => {
    const near = openNeighbourhood(places, residuals, [indices(places.rows)]);
    near.sharpness.set(sharpness);
    for (let i = 0, at = 0; i < queries.rows; i++) {
      const total = near.visit(queries, i, 0);
      for (let o = 0; o < shifts.cols; o++) shifts.data[at++] = (strength * near.sums[o]) / (total + damping);
      isAlone[i] = Number(total === 0);
    }
  });
  return { shifts, isAlone };
}

/** The part of each row's residual that is added at one query. They sum to less than 1, as the correction is shrunk. */
export function rowWeights(
  { sharpness, damping, strength, residuals }: Correction,
  places: Matrix,
  query: Matrix,
): Float64Array {
  return withScratch(() => {
    const near = openNeighbourhood(places, residuals, [indices(places.rows)]);
    near.sharpness.set(sharpness);
    const total = near.visit(query, 0, 0);
    return near.weights.map((weight) => (strength * weight) / (total + damping));
  });
}
