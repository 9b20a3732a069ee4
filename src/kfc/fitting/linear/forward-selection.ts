import { addScaled, dot } from '../../../base/math/linear-algebra';
import { columnsOf, type Matrix } from '../../../base/math/matrix';
import { square } from '../../../base/math/portable';
import { indexOfLeast, mean, sum } from '../../../base/math/statistics';
import { mapPlanes, type LinearModel } from './partial-pooling';

/**
 * The columns in the order that forward selection takes them: each time the one that most lowers the squared error of
 * `targets`, given those before it. It stops at `most`, or when none takes `leastFall` of what is left. Those `given`
 * are in from the start, and aren't listed.
 */
export function forwardSelection(
  x: Matrix,
  targets: Matrix,
  most: number,
  { given = [], leastFall = 0 }: { given?: ArrayLike<number>; leastFall?: number } = {},
): number[] {
  const centred = (matrix: Matrix): Float64Array[] =>
    columnsOf(matrix).map((values) => {
      const centre = mean(values);
      return values.map((value) => value - centre);
    });
  const [columns, rests] = [centred(x), centred(targets)];
  const sizes = columns.map((values) => dot(values, values));
  const takeOut = (column: number): void => {
    const taken = columns[column].slice();
    const size = dot(taken, taken);
    if (size > 1e-6 * sizes[column])
      for (const values of [...columns, ...rests]) addScaled(values, taken, -dot(values, taken) / size);
  };
  Array.from(given).forEach(takeOut);
  const chosen: number[] = [];
  while (chosen.length < most) {
    const falls = columns.map((values, j) => {
      const size = dot(values, values);
      return size > 1e-6 * sizes[j] ? -sum(rests.map((rest) => square(dot(values, rest)))) / size : 0;
    });
    const best = indexOfLeast(falls);
    if (!(-falls[best] > leastFall * sum(rests.map((rest) => dot(rest, rest))))) break;
    chosen.push(best);
    takeOut(best);
  }
  return chosen;
}

/** A model of some `columns`, as one of all `width`. */
export function widened(model: LinearModel, columns: number[], width: number): LinearModel {
  return mapPlanes(model, ({ intercept, slopes }) => {
    const all = new Array<number>(width).fill(0);
    columns.forEach((column, j) => (all[column] = slopes[j]));
    return { intercept, slopes: all };
  });
}
