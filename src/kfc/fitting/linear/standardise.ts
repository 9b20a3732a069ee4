import { columnsOf, mapCells, type Matrix } from '../../../base/math/matrix';
import { isConstant, mean, standardDeviation } from '../../../base/math/statistics';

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
