// A radix sort, which never compares, and so takes a fraction of the time of JavaScript's on a column.
import { get, put } from './doubles';

const STARTS = memory.data(8 * 256 * 4, 16);

/** An integer that rises as the value does. NaN comes last. */
function keyOf(value: f64): u64 {
  const bits = reinterpret<i64>(value + 0);
  return isNaN(value) ? <u64>-1 : <u64>(bits ^ ((bits >> 63) | i64.MIN_VALUE));
}

function slotOf(key: u64, byte: i32): usize {
  return STARTS + (byte << 10) + (((<usize>(key >> (byte << 3))) & 255) << 2);
}

/** Writes the rows from the least value to the greatest, ties in their order, and those values. `work` has 32 bytes a row. */
export function sortValues(values: usize, count: i32, work: usize, order: usize, sorted: usize): void {
  const bytes = (<usize>count) << 4;
  let entries = work;
  let spare = work + bytes;
  memory.fill(STARTS, 0, 8 * 256 * 4);
  for (let i = 0; i < count; i++) {
    const key = keyOf(get(values, i));
    store<u64>(entries + (i << 4), key);
    store<i64>(entries + (i << 4), i, 8);
    for (let byte = 0; byte < 8; byte++) store<i32>(slotOf(key, byte), load<i32>(slotOf(key, byte)) + 16);
  }
  for (let byte = 0; byte < 8; byte++) {
    if (load<u32>(slotOf(load<u64>(entries), byte)) == <u32>bytes) continue;
    for (let slot = slotOf(0, byte), end = slot + 1024, total = 0; slot < end; slot += 4) {
      const size = load<i32>(slot);
      store<i32>(slot, total);
      total += size;
    }
    for (let at = entries; at < entries + bytes; at += 16) {
      const slot = slotOf(load<u64>(at), byte);
      const place = load<i32>(slot);
      v128.store(spare + place, v128.load(at));
      store<i32>(slot, place + 16);
    }
    const held = entries;
    entries = spare;
    spare = held;
  }
  for (let i = 0; i < count; i++) {
    const row = load<i32>(entries + (i << 4), 8);
    store<i32>(order + (i << 2), row);
    put(sorted, i, get(values, row));
  }
}

/** How many of the `count` ascending values lie below `value`, without a branch. */
function countBelow(sorted: usize, count: i32, value: f64): i32 {
  let low = 0;
  for (; count > 1; count -= count >> 1)
    low += (count >> 1) & -(<i32>(get(sorted, low + (count >> 1) - 1) < value));
  return count > 0 ? low + <i32>(get(sorted, low) < value) : 0;
}

export function writeCountsBelow(values: usize, count: i32, sorted: usize, length: i32, counts: usize): void {
  for (let i = 0; i < count; i++)
    store<i32>(counts + (i << 2), inline.always(countBelow(sorted, length, get(values, i))));
}

/** Replaces every `stride`th value by its height on a broken line, which is level beyond its ends. */
export function interpolate(
  values: usize,
  count: i32,
  stride: i32,
  knots: usize,
  heights: usize,
  length: i32,
): void {
  for (let at = 0; at < count * stride; at += stride) {
    const value = get(values, at);
    const above = inline.always(countBelow(knots, length, value));
    const below = max(0, above - 1);
    let height = get(heights, below);
    if (above > 0 && above < length) {
      const along = (value - get(knots, below)) / (get(knots, above) - get(knots, below));
      height += along * (get(heights, above) - height);
    }
    put(values, at, height);
  }
}
