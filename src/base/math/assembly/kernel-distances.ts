// Distances from one query to many rows, and the kernels' weights on them, in double precision.
// Rows lie in blocks of four, column by column. Each block has a bit per column that says whether any of its rows
// is non-zero there: indicators mostly aren't, and a column that is zero on both sides adds nothing.
import { plusProduct } from './doubles';

const BLOCK_COLUMN_BYTES: usize = 32;

function wordsFor(cols: i32): usize {
  return <usize>((cols + 63) >> 6);
}

function markColumn(marks: usize, column: i32): void {
  const at = marks + ((<usize>(column >> 6)) << 3);
  store<u64>(at, load<u64>(at) | (u64(1) << u64(column & 63)));
}

/** Lays out the listed rows of a matrix, each column over its divisor. `count` is a multiple of four. */
export function packBlocks(
  matrix: usize,
  cols: i32,
  divisors: usize,
  rows: usize,
  count: i32,
  blocks: usize,
  marks: usize,
): void {
  for (let i = 0; i < count; i++) {
    const from = matrix + ((<usize>(load<i32>(rows + (i << 2)) * cols)) << 3);
    const to = blocks + <usize>((i >> 2) * cols) * BLOCK_COLUMN_BYTES + ((i & 3) << 3);
    const own = marks + ((<usize>(i >> 2) * wordsFor(cols)) << 3);
    for (let j = 0; j < cols; j++) {
      const value = load<f64>(from + (j << 3));
      if (value == 0) continue;
      store<f64>(to + <usize>j * BLOCK_COLUMN_BYTES, value / load<f64>(divisors + (j << 3)));
      markColumn(own, j);
    }
  }
}

/** Divides a query in place, and marks its non-zero columns. */
export function packQuery(query: usize, cols: i32, divisors: usize, marks: usize): void {
  memory.fill(marks, 0, wordsFor(cols) << 3);
  for (let j = 0; j < cols; j++) {
    const value = load<f64>(query + (j << 3));
    if (value == 0) continue;
    store<f64>(query + (j << 3), value / load<f64>(divisors + (j << 3)));
    markColumn(marks, j);
  }
}

/** Writes Σ gap², Σ gap and max gap, `count` of each, where gap = min(|row − query|, cap). */
export function measureBlocks(
  blocks: usize,
  marks: usize,
  count: i32,
  cols: i32,
  query: usize,
  queryMarks: usize,
  cap: f64,
  lengths: usize,
): void {
  const markBytes = wordsFor(cols) << 3;
  const normBytes = (<usize>count) << 3;
  const caps = f64x2.splat(cap);
  for (let to = lengths; to < lengths + normBytes; to += 32) {
    let squaresLow = f64x2.splat(0);
    let squaresHigh = squaresLow;
    let totalLow = squaresLow;
    let totalHigh = squaresLow;
    let topLow = squaresLow;
    let topHigh = squaresLow;
    for (let word: usize = 0; word < markBytes; word += 8) {
      for (let bits = load<u64>(marks + word) | load<u64>(queryMarks + word); bits != 0; bits &= bits - 1) {
        const column = (word << 3) + <usize>ctz(bits);
        const value = v128.load64_splat(query + (column << 3));
        const at = blocks + column * BLOCK_COLUMN_BYTES;
        const low = f64x2.pmin(f64x2.abs(f64x2.sub(v128.load(at), value)), caps);
        const high = f64x2.pmin(f64x2.abs(f64x2.sub(v128.load(at, 16), value)), caps);
        squaresLow = f64x2.add(squaresLow, f64x2.mul(low, low));
        squaresHigh = f64x2.add(squaresHigh, f64x2.mul(high, high));
        totalLow = f64x2.add(totalLow, low);
        totalHigh = f64x2.add(totalHigh, high);
        topLow = f64x2.pmax(topLow, low);
        topHigh = f64x2.pmax(topHigh, high);
      }
    }
    v128.store(to, squaresLow);
    v128.store(to, squaresHigh, 16);
    v128.store(to + normBytes, totalLow);
    v128.store(to + normBytes, totalHigh, 16);
    v128.store(to + 2 * normBytes, topLow);
    v128.store(to + 2 * normBytes, topHigh, 16);
    blocks += <usize>cols * BLOCK_COLUMN_BYTES;
    marks += markBytes;
  }
}

/** Makes Σ gap the distance under every norm. */
export function useTotalAsLength(lengths: usize, count: i32): void {
  const normBytes = (<usize>count) << 3;
  for (let at = lengths; at < lengths + normBytes; at += 16) {
    const total = v128.load(at + normBytes);
    v128.store(at, f64x2.mul(total, total));
    v128.store(at + 2 * normBytes, total);
  }
}

function cappedGap(block: usize, query: usize, column: i32, caps: v128): v128 {
  const value = v128.load64_splat(query + (column << 3));
  return f64x2.pmin(f64x2.abs(f64x2.sub(v128.load(block + <usize>column * BLOCK_COLUMN_BYTES), value)), caps);
}

/** Writes each row's `rank`th smallest gap: the least one that has `rank` gaps at or below it. */
export function measureRankedGap(
  blocks: usize,
  count: i32,
  cols: i32,
  query: usize,
  cap: f64,
  rank: i32,
  lengths: usize,
): void {
  const caps = f64x2.splat(cap);
  for (let i = 0; i < count; i += 2) {
    const block = blocks + <usize>((i >> 2) * cols) * BLOCK_COLUMN_BYTES + ((i & 3) << 3);
    let least = f64x2.splat(Infinity);
    for (let j = 0; j < cols; j++) {
      const gap = cappedGap(block, query, j, caps);
      let within = i64x2.splat(0);
      for (let k = 0; k < cols; k++)
        within = i64x2.sub(within, f64x2.le(cappedGap(block, query, k, caps), gap));
      least = v128.bitselect(f64x2.pmin(least, gap), least, i64x2.ge_s(within, i64x2.splat(rank)));
    }
    v128.store(lengths + (i << 3), least);
  }
}

/** Writes the weighted sum of the two halves, or the larger of them, and returns the least. */
export function joinLengths(
  inputs: usize,
  predictions: usize,
  count: i32,
  inputWeight: f64,
  predictionWeight: f64,
  isLargest: bool,
  joined: usize,
): f64 {
  const inputWeights = f64x2.splat(inputWeight);
  const predictionWeights = f64x2.splat(predictionWeight);
  let least = f64x2.splat(Infinity);
  for (let at: usize = 0; at < (<usize>count) << 3; at += 16) {
    const first = f64x2.mul(v128.load(inputs + at), inputWeights);
    const second = f64x2.mul(v128.load(predictions + at), predictionWeights);
    const both = isLargest ? f64x2.pmax(second, first) : f64x2.add(first, second);
    least = f64x2.pmin(least, both);
    v128.store(joined + at, both);
  }
  return min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}

/** Replaces each v by (1 − v)₊ to a power from 0 to 3. */
export function weighByPower(values: usize, count: i32, power: i32): void {
  const one = f64x2.splat(1);
  for (let at = values; at < values + ((<usize>count) << 3); at += 16) {
    const v = v128.load(at);
    const room = f64x2.sub(one, v);
    let weight = power > 0 ? room : one;
    if (power > 1) weight = f64x2.mul(weight, room);
    if (power > 2) weight = f64x2.mul(weight, room);
    v128.store(at, v128.and(weight, f64x2.lt(v, one)));
  }
}

/** 1 / k!, for k from 0 to 11. */
const TAYLOR = memory.data<f64>([
  1,
  1,
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
]);
/** Adding the last, 1.5 × 2⁵², rounds to a whole number and leaves it in the lowest bits. */
const REDUCTION = memory.data<f64>([Math.LOG2E, Math.LN2, 6755399441055744.0]);

/** Four terms of the series from the one at `terms`, in pairs that don't wait for each other. */
function fourTerms(terms: usize, r: v128, squared: v128): v128 {
  const low = plusProduct(v128.load64_splat(terms), r, v128.load64_splat(terms, 8));
  const high = plusProduct(v128.load64_splat(terms, 16), r, v128.load64_splat(terms, 24));
  return plusProduct(low, squared, high);
}

/** eˣ = 2ᵏ eʳ with |r| ≤ ln 2 / 2, where Taylor's series to r¹¹ is good to 14 digits. For −700 < x ≤ 0. */
function expOfPair(x: v128): v128 {
  const rounder = v128.load64_splat(REDUCTION, 16);
  const shifted = plusProduct(rounder, x, v128.load64_splat(REDUCTION));
  const r = f64x2.sub(x, f64x2.mul(f64x2.sub(shifted, rounder), v128.load64_splat(REDUCTION, 8)));
  const squared = f64x2.mul(r, r);
  const fourth = f64x2.mul(squared, squared);
  const tail = plusProduct(fourTerms(TAYLOR + 32, r, squared), fourth, fourTerms(TAYLOR + 64, r, squared));
  return i64x2.add(plusProduct(fourTerms(TAYLOR, r, squared), fourth, tail), i64x2.shl(shifted, 52));
}

/** Replaces each v by exp(−rate (v − origin)), or by 0 where the exponent passes `reach`. */
export function weighExponentially(values: usize, count: i32, origin: f64, rate: f64, reach: f64): void {
  for (let at = values; at < values + ((<usize>count) << 3); at += 16) {
    const exponent = f64x2.mul(f64x2.sub(f64x2.splat(origin), v128.load(at)), f64x2.splat(rate));
    const isWithin = f64x2.gt(exponent, f64x2.splat(-reach));
    v128.store(at, v128.any_true(isWithin) ? v128.and(expOfPair(exponent), isWithin) : isWithin);
  }
}

/** Σ weight × value over the rows from `start` up to `end`, both multiples of four. */
export function sumWeighted(weights: usize, values: usize, start: i32, end: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (let at = (<usize>start) << 3; at < (<usize>end) << 3; at += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(weights + at), v128.load(values + at)));
    high = f64x2.add(high, f64x2.mul(v128.load(weights + at, 16), v128.load(values + at, 16)));
  }
  const both = f64x2.add(low, high);
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}
