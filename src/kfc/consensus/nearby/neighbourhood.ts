import { doublesAt, loops, reserve, type Address } from '../../../base/math/loops';
import type { Matrix } from '../../../base/math/matrix';

const ROWS_PER_BLOCK = 8;

const wasm = loops<{
  writeNearness(
    places: Address,
    bytes: number,
    cols: number,
    point: Address,
    sharpness: Address,
    open: Address,
    nearness: Address,
  ): void;
  sumNearbyErrors(
    nearness: Address,
    bytes: number,
    residuals: Address,
    width: number,
    weights: Address,
    sums: Address,
  ): number;
  writePulls(
    nearness: Address,
    bytes: number,
    residuals: Address,
    width: number,
    miss: Address,
    own: number,
    pulls: Address,
  ): void;
  sumPulledGaps(column: Address, bytes: number, point: number, pulls: Address): number;
}>();

/** Rows with residuals, weighed from one point at a time by w = (1 − Σ sharpness × |gap|)₊⁸. Its arrays are views. */
export interface Neighbourhood {
  /** For the caller to set. */
  sharpness: Float64Array;
  /** Each row's (1 − distance)₊ from a row of `points`, or 0 if it isn't in the list. */
  measure(points: Matrix, row: number, list: number): Float64Array;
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
  const nearnesses = doublesAt(nearness, places.rows);
  const measure = ({ data }: Matrix, row: number, list: number): Float64Array => {
    for (let j = 0; j < cols; j++) point[j] = data[row * cols + j];
    wasm.writeNearness(placesAt, bytes, cols, pointAt, sharpness, open[list], nearness);
    return nearnesses;
  };
  return {
    measure,
    sharpness: doublesAt(sharpness, cols),
    weights: doublesAt(weights, places.rows),
    sums: doublesAt(sums, width),
    visit(points, row, list) {
      measure(points, row, list);
      return wasm.sumNearbyErrors(nearness, bytes, residualsAt, width, weights, sums);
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
