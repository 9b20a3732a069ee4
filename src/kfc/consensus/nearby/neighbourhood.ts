import { doublesAt, loops, reserve, type Address } from '../../../base/math/loops';
import type { Matrix } from '../../../base/math/matrix';
import type { Kernel } from '../kernels';
import { weigher } from '../weighing';

const ROWS_PER_BLOCK = 8;

/** See assembly/nearby-errors.ts. */
const wasm =
  loops<
    Record<
      | 'writeNearness'
      | 'writeEighthPowers'
      | 'writeBandwidthsAway'
      | 'sumNearbyErrors'
      | 'writePulls'
      | 'sumPulledGaps',
      (...numbers: number[]) => number
    >
  >();

/** Rows with residuals, weighed from one point at a time by w = (1 − Σ sharpness × |gap|)₊⁸. Its arrays are views. */
export interface Neighbourhood {
  /** For the caller to set. */
  sharpness: Float64Array;
  /** Leaves at `nearness` each row's (1 − distance)₊ from a row of `points`, or 0 if it isn't in the list. Says whether any is near. */
  measure(points: Matrix, row: number, list: number): boolean;
  nearness: Address;
  /** Returns a function that weighs the rows as last measured by a kernel instead, and returns Σw. */
  weigherFor(kernel: Kernel, bandwidth: number): () => number;
  /** Weighs the rows of one of the lists from a row of `points`, and returns Σw. */
  visit(points: Matrix, row: number, list: number): number;
  /** Of the latest visit: each row's w, and Σ w × residual. */
  weights: Float64Array;
  sums: Float64Array;
  /** Of the latest visit, for each column: Σ w⁷ᐟ⁸ × (miss · residual − own) × |gap|. */
  pulledGaps(miss: Float64Array, own: number): Float64Array;
}

/** Call it inside `withScratch`, and reserve nothing while it is in use. */
export function openNeighbourhood(places: Matrix, residuals: Matrix, lists: Int32Array[]): Neighbourhood {
  const { cols } = places;
  const width = residuals.cols;
  const length = ROWS_PER_BLOCK * Math.ceil(places.rows / ROWS_PER_BLOCK);
  const bytes = 8 * length;
  const byColumn = (matrix: Matrix): Address => {
    const address = reserve(bytes * matrix.cols);
    const view = doublesAt(address, length * matrix.cols);
    for (let i = 0, at = 0; i < matrix.rows; i++) {
      for (let j = 0; j < matrix.cols; j++) view[j * length + i] = matrix.data[at++];
    }
    return address;
  };
  const [placesAt, residualsAt] = [byColumn(places), byColumn(residuals)];
  const open = lists.map((rows) => {
    const address = reserve(bytes);
    const view = doublesAt(address, length);
    for (let i = 0; i < rows.length; i++) view[rows[i]] = 1;
    return address;
  });
  const [nearness, weights, pulls] = [reserve(bytes), reserve(bytes), reserve(bytes)];
  const [pointAt, sharpness, sums, missAt] = [cols, cols, width, width].map((count) => reserve(8 * count));
  const [point, misses, gaps] = [doublesAt(pointAt, cols), doublesAt(missAt, width), new Float64Array(cols)];
  const measure = ({ data }: Matrix, row: number, list: number): boolean => {
    for (let j = 0; j < cols; j++) point[j] = data[row * cols + j];
    return wasm.writeNearness(placesAt, bytes, cols, pointAt, sharpness, open[list], nearness) > 0;
  };
  const addUp = (): number => wasm.sumNearbyErrors(weights, bytes, residualsAt, width, sums);
  return {
    measure,
    nearness,
    weigherFor(kernel, bandwidth) {
      const weigh = weigher(kernel, weights, length);
      return () => {
        wasm.writeBandwidthsAway(nearness, bytes, bandwidth, Number(kernel.norm === 'euclidean'), weights);
        weigh(0);
        return addUp();
      };
    },
    sharpness: doublesAt(sharpness, cols),
    weights: doublesAt(weights, places.rows),
    sums: doublesAt(sums, width),
    visit(points, row, list) {
      measure(points, row, list);
      wasm.writeEighthPowers(nearness, bytes, weights);
      return addUp();
    },
    pulledGaps(miss, own) {
      misses.set(miss);
      wasm.writePulls(nearness, bytes, residualsAt, width, missAt, own, pulls);
      for (let j = 0; j < cols; j++)
        gaps[j] = wasm.sumPulledGaps(placesAt + j * bytes, bytes, point[j], pulls);
      return gaps;
    },
  };
}
