import { addMultiple, addToGrams, DOUBLE_BYTES } from '../../../base/math/linear-algebra';
import { doublesAt, loops, place, reserve, withScratch, type Address } from '../../../base/math/loops';
import { copyRows, type Matrix } from '../../../base/math/matrix';
import { heightAt, type Plane } from '../../../base/math/planes';

const { describeColumns, scaleColumns } = loops<{
  describeColumns(x: Address, rows: number, cols: number, summaries: Address, room: number): void;
  scaleColumns(
    x: Address,
    rows: number,
    cols: number,
    width: number,
    origins: Address,
    factors: Address,
    targets: Address,
  ): void;
}>();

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

/** The mean of each column at `address`, one over its standard deviation, and the origin that a design gives it. */
function describeAt(
  address: Address,
  rows: number,
  cols: number,
): Record<'means' | 'factors' | 'origins', Float64Array> {
  const room = cols + (cols % 2);
  const summariesAt = reserve(5 * room * DOUBLE_BYTES);
  describeColumns(address, rows, cols, summariesAt, room);
  const summaries = doublesAt(summariesAt, 5 * room);
  const [origins, factors] = [new Float64Array(cols), new Float64Array(cols)];
  for (let j = 0; j < cols; j++) {
    const low = summaries[2 * room + j];
    const high = summaries[3 * room + j];
    const varies = high - low > 1e-14 * Math.max(Math.abs(low), Math.abs(high));
    origins[j] = 2 * summaries[4 * room + j] >= rows ? 0 : summaries[j];
    factors[j] = varies ? 1 / Math.sqrt(summaries[room + j] / (rows - 1)) : 0;
  }
  return { means: summaries.subarray(0, cols), factors, origins };
}

/** One over each column's standard deviation; 0 for a constant one. */
export function scaleFactors({ rows, cols, data }: Matrix): Float64Array {
  return withScratch(() => describeAt(place(data), rows, cols).factors);
}

/** Of all the rows of `x`, or only of those `chosen`. Call it inside `withScratch`. */
export function placeDesign(x: Matrix, targets?: Matrix, chosen?: Int32Array): Design {
  const { cols, data } = x;
  const rows = chosen?.length ?? x.rows;
  const size = cols + 1;
  const width = size + (targets?.cols ?? 0);
  const address = reserve(rows * width * DOUBLE_BYTES);
  if (chosen) copyRows(data, cols, chosen, doublesAt(address, rows * cols));
  else doublesAt(address, data.length).set(data);
  const { origins, factors } = describeAt(address, rows, cols);
  scaleColumns(address, rows, cols, width, place(origins), place(factors), targets ? place(targets.data) : 0);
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
export function planeOf({ origins, factors }: Design, weights: Float64Array): Plane {
  const slopes: number[] = [];
  let intercept = weights[factors.length];
  for (let j = 0; j < factors.length; j++) {
    slopes.push(factors[j] > 0 ? weights[j] * factors[j] : 0);
    intercept -= slopes[j] * origins[j];
  }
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

export function standardise({ rows, cols, data }: Matrix): Standardised {
  return withScratch(() => {
    const address = place(data);
    const described = describeAt(address, rows, cols);
    const [means, factors] = [described.means.slice(), described.factors];
    scaleColumns(address, rows, cols, cols, place(means), place(factors), 0);
    return {
      z: { rows, cols, data: doublesAt(address, data.length).slice() },
      means: Array.from(means),
      factors: Array.from(factors),
    };
  });
}

/** The Gram matrix of a design's rows. Call it inside `withScratch`. */
export function gramOf({ address, rows, width }: Design): Address {
  const gram = reserve(width * width * DOUBLE_BYTES);
  addToGrams(gram, address, rows, width, 0, -1);
  return gram;
}

/** One for each bin, in a row. The fullest is the `total` less the others, which saves most rows where one level is usual. */
export function gramsByBin(
  { address, rows, width }: Design,
  total: Address,
  bins: Int32Array,
  sizes: Int32Array,
): Address {
  const cells = width * width;
  const grams = reserve(sizes.length * cells * DOUBLE_BYTES);
  const fullest = sizes.indexOf(Math.max(...sizes));
  const rest = grams + fullest * cells * DOUBLE_BYTES;
  addToGrams(grams, address, rows, width, place(bins), fullest);
  addMultiple(rest, total, 1, cells);
  for (let bin = 0; bin < sizes.length; bin++)
    if (bin !== fullest) addMultiple(rest, grams + bin * cells * DOUBLE_BYTES, -1, cells);
  return grams;
}
