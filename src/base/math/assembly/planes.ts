// Many rows under a few planes. `slopes` has a row per plane, and `heights` a column.
import { from, get, plusProduct, put } from './doubles';
import { weighExponentially } from './kernel-distances';

/** Lays four rows side by side, column after column. Past the last row, that one is repeated. */
export function packFourRows(x: usize, first: i32, rows: i32, cols: i32, packed: usize): void {
  const a = from(x, first * cols);
  const b = from(x, min(first + 1, rows - 1) * cols);
  const c = from(x, min(first + 2, rows - 1) * cols);
  const d = from(x, min(first + 3, rows - 1) * cols);
  for (let at = 0; at < cols << 3; at += 8, packed += 32) {
    v128.store(packed, v128.load64_lane(b + at, v128.load64_zero(a + at), 1));
    v128.store(packed, v128.load64_lane(d + at, v128.load64_zero(c + at), 1), 16);
  }
}

/** Writes a value for each of those four rows that exists, every `stride` doubles. */
export function storeFourRows(low: v128, high: v128, out: usize, first: i32, rows: i32, stride: i32): void {
  v128.store64_lane(from(out, first * stride), low, 0);
  if (first + 1 < rows) v128.store64_lane(from(out, (first + 1) * stride), low, 1);
  if (first + 2 < rows) v128.store64_lane(from(out, (first + 2) * stride), high, 0);
  if (first + 3 < rows) v128.store64_lane(from(out, (first + 3) * stride), high, 1);
}

/** `work` has room for four rows. */
export function writeHeights(
  x: usize,
  rows: i32,
  cols: i32,
  slopes: usize,
  intercepts: usize,
  planes: i32,
  work: usize,
  heights: usize,
): void {
  for (let i = 0; i < rows; i += 4) {
    inline.always(packFourRows(x, i, rows, cols, work));
    for (let p = 0, slope = slopes; p < planes; p++) {
      let low = v128.load64_splat(from(intercepts, p));
      let high = low;
      for (let at = work; at < from(work, 4 * cols); at += 32, slope += 8) {
        low = plusProduct(low, v128.load64_splat(slope), v128.load(at));
        high = plusProduct(high, v128.load64_splat(slope), v128.load(at, 16));
      }
      inline.always(storeFourRows(low, high, from(heights, p), i, rows, planes));
    }
  }
}

/** The greatest of some values, without a branch. */
function greatest(values: usize, count: i32): f64 {
  let top = f64x2.splat(-Infinity);
  for (let k = 0; k < count; k++) top = f64x2.pmax(top, v128.load64_zero(from(values, k)));
  return f64x2.extract_lane(top, 0);
}

/** Each row's highest plane; the first, where they tie. */
export function writeHighest(heights: usize, rows: i32, planes: i32, labels: usize): void {
  for (let i = 0; i < rows; i++, heights = from(heights, planes)) {
    const top = inline.always(greatest(heights, planes));
    let best = 0;
    for (let p = planes - 1; p >= 0; p--) best += (p - best) & -(<i32>(get(heights, p) == top));
    store<i32>(labels + (i << 2), best);
  }
}

/** The softmax of 0 for the first of `classes` and of the heights for the others. `shares` has a column for every class. */
export function writeSoftmax(
  heights: usize,
  rows: i32,
  planes: i32,
  classes: usize,
  classCount: i32,
  shares: usize,
): void {
  for (let i = 0; i < rows; i++, heights += planes << 3, shares += classCount << 3) {
    let top = 0.0;
    for (let p = 0; p < planes; p++) top = max(top, load<f64>(heights + (p << 3)));
    let total = 0.0;
    for (let c = 0; c <= planes; c++) {
      const odds = Math.exp((c == 0 ? 0 : load<f64>(heights + ((c - 1) << 3))) - top);
      store<f64>(shares + (load<i32>(classes + (c << 2)) << 3), odds);
      total += odds;
    }
    for (let at = 0; at < classCount << 3; at += 8) store<f64>(shares + at, load<f64>(shares + at) / total);
  }
}

/** Below e⁻¹⁴ of the greatest, a share changes no sum that matters, and its cluster can skip the row. */
const LEAST_LOG_SHARE = 14;

/** Turns each row of logarithms, times `factor`, into shares with a sum of 1. Returns the sum of the rows' log totals. */
export function normaliseLogs(logs: usize, rows: i32, cols: i32, factor: f64): f64 {
  let logTotals = 0.0;
  for (let i = 0, row = logs; i < rows; i++, row = from(row, cols)) {
    const top = inline.always(greatest(row, cols));
    for (let k = 0; k < cols; k++) put(row, k, top - get(row, k));
    logTotals += factor * top;
  }
  weighExponentially(logs, rows * cols, 0, factor, LEAST_LOG_SHARE);
  // One logarithm serves many rows.
  let product = 1.0;
  for (let i = 0, row = logs; i < rows; i++, row = from(row, cols)) {
    let total = 0.0;
    for (let k = 0; k < cols; k++) total += get(row, k);
    for (let k = 0; k < cols; k++) put(row, k, get(row, k) / total);
    product *= total;
    if (product < 1e200) continue;
    logTotals += Math.log(product);
    product = 1;
  }
  return logTotals + Math.log(product);
}
