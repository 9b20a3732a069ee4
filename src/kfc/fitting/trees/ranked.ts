import { columnOf, type Matrix } from '../../../base/math/matrix';

/** A table as trees see it. It is made without the target, so one serves every fold. */
export interface Ranked {
  rows: number;
  /** Each column's distinct values, ascending. */
  values: Float64Array[];
  /** Column after column: where each row's value is among them. */
  codes: Int32Array;
}

/** The first index whose value is not below `value`. */
export function firstNotBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function distinct(column: Float64Array): Float64Array {
  const sorted = column.toSorted();
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (i === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  return sorted.slice(0, count);
}

export function rankColumns(x: Matrix): Ranked {
  const codes = new Int32Array(x.rows * x.cols);
  const values = Array.from({ length: x.cols }, (_, j) => {
    const column = columnOf(x, j);
    const levels = distinct(column);
    for (let i = 0; i < x.rows; i++) codes[j * x.rows + i] = firstNotBelow(levels, column[i]);
    return levels;
  });
  return { rows: x.rows, values, codes };
}

/** Halfway, unless the two are so close that halfway rounds up to `high`. */
export function thresholdBetween(low: number, high: number): number {
  const middle = (low + high) / 2;
  return middle < high && middle >= low ? middle : low;
}
