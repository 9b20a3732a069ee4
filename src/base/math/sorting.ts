// Sorting and searching whole columns, on the loops of assembly/sorting.ts.
import { doublesAt, integersAt, loops, place, reserve, withScratch, type Address } from './loops';

const wasm = loops<Record<'sortValues' | 'writeCountsBelow', (...numbers: number[]) => void>>();

/** JavaScript's own sort is as quick on fewer values, and needs less memory on more. */
const RADIX_COUNTS = { least: 64, most: 200_000 };

function radixSorted<Result>(
  values: Float64Array,
  read: (order: Address, sorted: Address) => Result,
): Result {
  return withScratch(() => {
    const { length } = values;
    const [order, sorted] = [reserve(4 * length), reserve(8 * length)];
    wasm.sortValues(place(values), length, reserve(32 * length), order, sorted);
    return read(order, sorted);
  });
}

/** A copy, from least to greatest. NaN comes last. */
export function ascending(values: Float64Array): Float64Array {
  if (values.length < RADIX_COUNTS.least || values.length > RADIX_COUNTS.most) return values.toSorted();
  return radixSorted(values, (_, sorted) => doublesAt(sorted, values.length).slice());
}

/** The rows from the least value to the greatest, and ties in their own order. */
export function orderOf(values: Float64Array): Int32Array {
  return radixSorted(values, (order) => integersAt(order, values.length).slice());
}

/** For each value, how many of `sorted` lie below it. */
export function countsBelow(sorted: Float64Array, values: Float64Array): Int32Array {
  return withScratch(() => {
    const counts = reserve(4 * values.length);
    wasm.writeCountsBelow(place(values), values.length, place(sorted), sorted.length, counts);
    return integersAt(counts, values.length).slice();
  });
}
