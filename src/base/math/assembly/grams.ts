// Gram matrices, Σ weight × row rowᵀ, of which the lower triangle is written. Rows are queued, and a tile of 4 × 4 cells
// stays in registers while the queue passes. Each cell still adds its rows in their order.
import { from, get, plusProduct, put } from './doubles';

const QUEUE_ROWS = 128;
/** For each row, its weight and its address. */
const QUEUE = memory.data(QUEUE_ROWS * 16, 16);
/** For each row that has something in the tile's four lines: its four weighted values, and its address. */
const STRIP = memory.data(QUEUE_ROWS * 48, 16);
const TILE = memory.data(128, 16);

/** Returns the end of the strip. Rows of zeros are left out, which makes indicator columns nearly free. */
function writeStrip(queueEnd: usize, first: i32, width: i32): usize {
  const lines = i64x2.splat(width - first);
  const inLow = i64x2.lt_s(i64x2(0, 1), lines);
  const inHigh = i64x2.lt_s(i64x2(2, 3), lines);
  let end = STRIP;
  for (let at = QUEUE; at < queueEnd; at += 16) {
    const row = <usize>load<u32>(at, 8);
    const low = v128.and(v128.load(from(row, first)), inLow);
    const high = v128.and(v128.load(from(row, first), 16), inHigh);
    const weight = v128.load64_splat(at);
    v128.store(end, f64x2.mul(weight, low));
    v128.store(end, f64x2.mul(weight, high), 16);
    store<u32>(end, <u32>row, 32);
    end += 48 * <usize>v128.any_true(v128.or(low, high));
  }
  return end;
}

function addStripToTile(stripEnd: usize, first: i32): void {
  let a0 = v128.load(TILE);
  let a1 = v128.load(TILE, 16);
  let b0 = v128.load(TILE, 32);
  let b1 = v128.load(TILE, 48);
  let c0 = v128.load(TILE, 64);
  let c1 = v128.load(TILE, 80);
  let d0 = v128.load(TILE, 96);
  let d1 = v128.load(TILE, 112);
  for (let at = STRIP; at < stripEnd; at += 48) {
    const cells = from(load<u32>(at, 32), first);
    const low = v128.load(cells);
    const high = v128.load(cells, 16);
    let factor = v128.load64_splat(at);
    a0 = plusProduct(a0, factor, low);
    a1 = plusProduct(a1, factor, high);
    factor = v128.load64_splat(at, 8);
    b0 = plusProduct(b0, factor, low);
    b1 = plusProduct(b1, factor, high);
    factor = v128.load64_splat(at, 16);
    c0 = plusProduct(c0, factor, low);
    c1 = plusProduct(c1, factor, high);
    factor = v128.load64_splat(at, 24);
    d0 = plusProduct(d0, factor, low);
    d1 = plusProduct(d1, factor, high);
  }
  v128.store(TILE, a0);
  v128.store(TILE, a1, 16);
  v128.store(TILE, b0, 32);
  v128.store(TILE, b1, 48);
  v128.store(TILE, c0, 64);
  v128.store(TILE, c1, 80);
  v128.store(TILE, d0, 96);
  v128.store(TILE, d1, 112);
}

/** A tile may reach up to three doubles past a row. What it makes of those, and of the upper triangle, is dropped. */
function addQueue(gram: usize, width: i32, queueEnd: usize): void {
  for (let top = 0; top < width; top += 4) {
    const stripEnd = writeStrip(queueEnd, top, width);
    if (stripEnd == STRIP) continue;
    const lines = min(4, width - top);
    for (let left = 0; left <= top; left += 4) {
      const corner = from(gram, top * width + left);
      for (let a = 0; a < lines; a++) {
        v128.store(from(TILE, 4 * a), v128.load(from(corner, a * width)));
        v128.store(from(TILE, 4 * a), v128.load(from(corner, a * width), 16), 16);
      }
      addStripToTile(stripEnd, left);
      for (let a = 0; a < lines; a++) {
        if (left == top) for (let b = 0; b <= a; b++) put(corner, a * width + b, get(TILE, 4 * a + b));
        else {
          v128.store(from(corner, a * width), v128.load(from(TILE, 4 * a)));
          v128.store(from(corner, a * width), v128.load(from(TILE, 4 * a), 16), 16);
        }
      }
    }
  }
}

/** Returns the queue's new end. It has no branch on `counts`, which no processor could foresee. */
function enqueue(gram: usize, width: i32, end: usize, row: usize, weight: f64, counts: bool): usize {
  store<f64>(end, weight);
  store<u32>(end, <u32>row, 8);
  end += (<usize>counts) << 4;
  if (end < QUEUE + QUEUE_ROWS * 16) return end;
  addQueue(gram, width, end);
  return QUEUE;
}

/** Adds each row to the Gram matrix of its bin, or of bin 0 if `bins` is 0. The bin `skipped` gets none. */
export function addToGrams(
  grams: usize,
  design: usize,
  rows: i32,
  width: i32,
  bins: usize,
  skipped: i32,
): void {
  let last = 0;
  if (bins) for (let i = 0; i < rows; i++) last = max(last, load<i32>(bins + (i << 2)));
  for (let bin = 0; bin <= last; bin++) {
    if (bin == skipped) continue;
    const gram = from(grams, bin * width * width);
    let end = QUEUE;
    for (let i = 0, row = design; i < rows; i++, row = from(row, width))
      end = inline.always(enqueue(gram, width, end, row, 1, !bins || load<i32>(bins + (i << 2)) == bin));
    addQueue(gram, width, end);
  }
}

/** Adds each row to a Gram matrix for each of its `count` weights. */
export function addToWeightedGrams(
  grams: usize,
  design: usize,
  rows: i32,
  width: i32,
  weights: usize,
  count: i32,
): void {
  for (let k = 0; k < count; k++) {
    const gram = from(grams, k * width * width);
    let end = QUEUE;
    for (let i = 0, row = design; i < rows; i++, row = from(row, width)) {
      const weight = get(weights, i * count + k);
      end = inline.always(enqueue(gram, width, end, row, weight, weight != 0));
    }
    addQueue(gram, width, end);
  }
}
