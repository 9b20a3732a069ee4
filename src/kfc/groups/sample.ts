// Which rows the search for groups looks at, and in what order.
import { columnOf } from '../../base/math/matrix';
import { ascending } from '../../base/math/sorting';
import { extent } from '../../base/math/statistics';
import type { Examples } from '../training/examples';
import { outputCount } from '../training/outputs';
import { ROWS } from '../tuning';

function scrambled(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * A seeded sample in a seeded order. Both follow from where each value lies in its column's range, so that no finding
 * changes with the order of the rows or columns, or with their units.
 */
export function searchedRows({ x, y, classCount }: Examples, seed: number): Int32Array {
  const hashes = new Int32Array(y.length);
  for (let j = 0; j <= x.cols; j++) {
    const values = j < x.cols ? columnOf(x, j) : y;
    const [low, high] = extent(values);
    // A prime number of steps keeps round values off the borders between steps.
    const steps = 65_521 / (high - low || 1);
    for (let row = 0; row < y.length; row++)
      hashes[row] += scrambled(seed + scrambled(Math.floor((values[row] - low) * steps + 0.37)));
  }
  // Equal rows are counted off, or a sample would take all of them or none.
  const seen = new Map<number, number>();
  const keys = Float64Array.from(hashes, (hash, row) => {
    const before = seen.get(hash) ?? 0;
    seen.set(hash, before + 1);
    return (scrambled(hash + scrambled(before)) >>> 4) * y.length + row;
  });
  return Int32Array.from(
    ascending(keys).subarray(0, searchedRowCount(y.length, classCount)),
    (key) => key % y.length,
  );
}

export function searchedRowCount(rowCount: number, classCount: number): number {
  return Math.min(rowCount, ROWS.searched, Math.floor(ROWS.searchedOutputs / outputCount(classCount)));
}
