// Grows one tree, depth first. Columns hold ranks ("codes"), one column after another. The tree learns from some
// rows; others only ride along, to find their leaf.
import {
  binShift,
  gainOfBinnedCut,
  gainOfCut,
  gainOfExactCut,
  gainOfIndicator,
  isPure,
  latestCut,
  sumRows,
} from './tree-cuts';

const EXACT = 0;
const RANDOM = 2;

let allCodes: usize, valueCounts: usize, rowCount: i32, columnCount: i32, stride: i32;
let columns: usize, codes: usize, spare: usize;
let nodes: usize, leafTotals: usize, leafOf: usize, gains: usize;
let search: i32, tries: i32, leastWeight: f64;
let nodeCount: i32, leafCount: i32;
let state: u32;
/** The least and greatest code that `gather` saw. */
let first: i32, last: i32;

export function prepareTable(codesAt: usize, countsAt: usize, rows: i32, bytes: i32, scratch: usize): void {
  allCodes = codesAt;
  valueCounts = countsAt;
  rowCount = rows;
  stride = bytes;
  codes = scratch;
  spare = codes + (rows << 2);
  columns = spare + (rows << 2);
}

export function prepareTree(nodesAt: usize, totalsAt: usize, leafOfAt: usize, gainsAt: usize): void {
  nodes = nodesAt;
  leafTotals = totalsAt;
  leafOf = leafOfAt;
  gains = gainsAt;
}

export function prepareSearch(kind: i32, columnTries: i32, least: f64, seed: u32): void {
  search = kind;
  tries = columnTries;
  leastWeight = least;
  state = seed;
}

/** Uniform below `count`, from the high bits of a linear congruential generator. */
function drawBelow(count: i32): i32 {
  state = state * 1664525 + 1013904223;
  return <i32>((<u64>state * <u64>count) >> 32);
}

function swap(list: usize, a: i32, b: i32): void {
  const held = load<i32>(list + (a << 2));
  store<i32>(list + (a << 2), load<i32>(list + (b << 2)));
  store<i32>(list + (b << 2), held);
}

/** Moves a random `size` of the `count` rows to the front. */
export function drawRows(rows: usize, count: i32, size: i32): void {
  if (size < count) for (let i = 0; i < size; i++) swap(rows, i, i + drawBelow(count - i));
}

function columnAt(column: i32): usize {
  return allCodes + ((<usize>column * rowCount) << 2);
}

function gather(column: i32, rows: usize, count: i32): void {
  const from = columnAt(column);
  const to = codes;
  let low = i32x4.splat(i32.MAX_VALUE);
  let high = i32x4.splat(0);
  for (let i = 0; i < count << 2; i += 4) {
    const code = v128.load32_zero(from + (load<i32>(rows + i) << 2));
    v128.store32_lane(to + i, code, 0);
    low = i32x4.min_s(low, code);
    high = i32x4.max_s(high, code);
  }
  first = i32x4.extract_lane(low, 0);
  last = i32x4.extract_lane(high, 0);
}

/** Moves the rows with codes up to `cut` to the front, in their order and without a branch, and counts them. */
function divide(column: i32, cut: i32, rows: usize, count: i32): i32 {
  const from = columnAt(column);
  const highRows = spare;
  let low = rows;
  let high = highRows;
  for (let i = 0; i < count << 2; i += 4) {
    const row = load<i32>(rows + i);
    const step = (<usize>(load<i32>(from + (row << 2)) <= cut)) << 2;
    store<i32>(low, row);
    store<i32>(high, row);
    low += step;
    high += 4 - step;
  }
  for (let at: usize = 0; highRows + at < high; at += 4) store<i32>(low + at, load<i32>(highRows + at));
  return <i32>((low - rows) >> 2);
}

/** Searches again around a cut between wide bins, so that a sharp threshold is found where it is. */
function sharpen(column: i32, cut: i32, rows: usize, count: i32, total: usize): i32 {
  gather(column, rows, count);
  const width = 1 << binShift(first, last);
  if (width == 1) return cut;
  const from = cut - width;
  const to = cut + width - 1;
  for (let i = 0; i < count << 2; i += 4) {
    const code = v128.load32_zero(codes + i);
    v128.store32_lane(codes + i, i32x4.min_s(i32x4.max_s(code, i32x4.splat(from)), i32x4.splat(to)), 0);
  }
  return gainOfBinnedCut(rows, codes, count, total, from, to) > 0 ? latestCut() : cut;
}

/** −1 if the column doesn't vary in these rows. */
function gainOfColumn(column: i32, rows: usize, count: i32, total: usize): f64 {
  if (search != EXACT && stride == 16 && load<i32>(valueCounts + (column << 2)) == 2) {
    const gain = gainOfIndicator(rows, columnAt(column), count, total, search != RANDOM);
    // A random cut is drawn even where there is only one.
    if (search == RANDOM && gain >= 0) drawBelow(1);
    return gain;
  }
  gather(column, rows, count);
  if (first == last) return -1;
  if (search == RANDOM) return gainOfCut(rows, codes, count, total, first + drawBelow(last - first));
  if (search == EXACT) return gainOfExactCut(rows, codes, count, total, first, last);
  return gainOfBinnedCut(rows, codes, count, total, first, last);
}

function markLeaf(rows: usize, count: i32): void {
  for (let i = 0; i < count << 2; i += 4) store<i32>(leafOf + (load<i32>(rows + i) << 2), leafCount);
}

/** The first `constants` of `columns` are known not to vary in these rows. */
function grow(rows: usize, count: i32, riders: usize, riderCount: i32, depth: i32, constants: i32): void {
  const node = nodes + 12 * nodeCount++;
  const total = leafTotals + leafCount * stride;
  sumRows(rows, count, total);
  let best: f64 = 0;
  let column = -1;
  let cut = 0;
  if (depth > 0 && count > 1 && load<f64>(total) >= 2 * leastWeight && !isPure(rows, count)) {
    for (let at = constants; at < columnCount && at - constants < tries; at++) {
      if (search != EXACT) swap(columns, at, at + drawBelow(columnCount - at));
      const tried = load<i32>(columns + (at << 2));
      const gain = gainOfColumn(tried, rows, count, total);
      if (gain < 0) {
        swap(columns, at, constants++);
        continue;
      }

      if (gain > best || (search == EXACT && gain == best && tried < column)) {
        best = gain;
        column = tried;
        cut = latestCut();
      }
    }
  }
  store<i32>(node, column);
  if (column < 0) {
    markLeaf(rows, count);
    markLeaf(riders, riderCount);
    leafCount++;
    return;
  }
  store<f64>(gains + (column << 3), load<f64>(gains + (column << 3)) + best * load<f64>(total));
  if (search != EXACT && search != RANDOM && count > 2) cut = sharpen(column, cut, rows, count, total);
  const lowCount = divide(column, cut, rows, count);
  const highRows = rows + (lowCount << 2);
  let lowCode = cut;
  let highCode = cut + 1;
  if (search != RANDOM) {
    gather(column, rows, lowCount);
    lowCode = last;
    gather(column, highRows, count - lowCount);
    highCode = first;
  }
  store<i32>(node, lowCode, 4);
  store<i32>(node, highCode, 8);
  const lowRiders = divide(column, (lowCode + highCode - 1) >> 1, riders, riderCount);
  grow(rows, lowCount, riders, lowRiders, depth - 1, constants);
  grow(highRows, count - lowCount, riders + (lowRiders << 2), riderCount - lowRiders, depth - 1, constants);
}

/**
 * Learns from the first `count` of the `allCount` rows, which it reorders, and cuts only the `allowed` columns.
 * Writes each node in preorder as its
 * column, or −1 for a leaf, and the codes on either side of its cut. Returns the number of nodes.
 */
export function growTree(
  rows: usize,
  count: i32,
  allCount: i32,
  depth: i32,
  allowed: usize,
  allowedCount: i32,
): i32 {
  columnCount = allowedCount;
  memory.copy(columns, allowed, allowedCount << 2);
  nodeCount = leafCount = 0;
  grow(rows, count, rows + (count << 2), allCount - count, depth, 0);
  return nodeCount;
}
