import { DOUBLE_BYTES } from '../../../base/math/linear-algebra';
import { doublesAt, loops, place, reserve, type Address } from '../../../base/math/loops';
import { columnsOf, mapCells, type Matrix } from '../../../base/math/matrix';
import { heightAt, type Plane } from '../../../base/math/planes';
import { isConstant, mean, standardDeviation } from '../../../base/math/statistics';

const { describeColumns, scaleColumns } = loops<{
  describeColumns(x: Address, rows: number, cols: number, summaries: Address): void;
  scaleColumns(
    x: Address,
    rows: number,
    cols: number,
    width: number,
    origins: Address,
    factors: Address,
  ): void;
}>();

const SUMMARY_SIZE = 5;

/** Rows in the loops' memory: the scaled inputs, a 1 for the intercept, then any targets. */
export interface Design {
  address: Address;
  rows: number;
  width: number;
  /** The inputs and the intercept. */
  size: number;
  /** Each input's mean, or 0 if it is mostly zeros, which the loops then skip. */
  origins: Float64Array;
  /** One over the standard deviation; 0 for a constant column, which so drops out of a fit. */
  factors: Float64Array;
}

/** Call it inside `withScratch`. */
export function placeDesign({ rows, cols, data }: Matrix, targets?: Matrix): Design {
  const size = cols + 1;
  const width = size + (targets?.cols ?? 0);
  const address = reserve(rows * width * DOUBLE_BYTES);
  const summariesAt = reserve(cols * SUMMARY_SIZE * DOUBLE_BYTES);
  doublesAt(address, data.length).set(data);
  describeColumns(address, rows, cols, summariesAt);
  const summaries = doublesAt(summariesAt, cols * SUMMARY_SIZE);
  const origins = new Float64Array(cols);
  const factors = new Float64Array(cols);
  for (let j = 0, at = 0; j < cols; j++, at += SUMMARY_SIZE) {
    const low = summaries[at + 2];
    const high = summaries[at + 3];
    const varies = high - low > 1e-14 * Math.max(Math.abs(low), Math.abs(high));
    origins[j] = 2 * summaries[at + 4] >= rows ? 0 : summaries[at];
    factors[j] = varies ? 1 / Math.sqrt(summaries[at + 1] / (rows - 1)) : 0;
  }
  scaleColumns(address, rows, cols, width, place(origins), place(factors));
  if (targets) {
    const cells = doublesAt(address, rows * width);
    for (let i = 0, at = 0; i < rows; i++) {
      for (let o = size; o < width; o++) cells[i * width + o] = targets.data[at++];
    }
  }
  return { address, rows, width, size, origins, factors };
}

/** A ridge penalty on the standardised slopes. */
export interface Penalty {
  size: number;
  /**
   * The columns from this one on are indicators. Standardising would free a rare level from the penalty, so
   * theirs is on the step from 0 to 1.
   */
  firstIndicator?: number;
}

export function slopePenalties(
  { factors }: Design,
  { size, firstIndicator = Infinity }: Penalty,
): Float64Array {
  return factors.map((factor, j) => (j >= firstIndicator && factor > 0 ? size * factor * factor : size));
}

/** The plane in the inputs' own units, from a weight for each scaled input and one for the intercept. */
export function planeOf({ origins, factors }: Design, weights: ArrayLike<number>): Plane {
  const slopes = Array.from(factors, (factor, j) => (factor > 0 ? weights[j] * factor : 0));
  const intercept = slopes.reduce((rest, slope, j) => rest - slope * origins[j], weights[slopes.length]);
  return { intercept, slopes };
}

/** The reverse of `planeOf`. */
export function weightsOf({ origins, factors }: Design, plane: Plane): number[] {
  return [
    ...plane.slopes.map((slope, j) => (factors[j] > 0 ? slope / factors[j] : 0)),
    heightAt(plane, origins),
  ];
}

export interface Standardised {
  z: Matrix;
  means: number[];
  /** One over the standard deviation; 0 for a constant column, which so drops out of a fit. */
  factors: number[];
}

export function standardise(x: Matrix): Standardised {
  const columns = columnsOf(x);
  const means = columns.map(mean);
  const factors = columns.map((column) => (isConstant(column) ? 0 : 1 / standardDeviation(column)));
  return { z: mapCells(x, (value, j) => (value - means[j]) * factors[j]), means, factors };
}
