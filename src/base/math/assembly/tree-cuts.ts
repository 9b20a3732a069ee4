// The best cut of one node along one column. A row's statistics are its weight and then its weighted targets,
// padded to whole vectors; `stride` is their size in bytes. `codes` holds the ranks of the node's rows, in order.

let stats: usize, stride: i32, histogram: usize, below: usize, leastWeight: f64;
let cutCode: i32;

export function prepareCuts(
  statsAt: usize,
  bytes: i32,
  histogramAt: usize,
  belowAt: usize,
  least: f64,
): void {
  stats = statsAt;
  stride = bytes;
  histogram = histogramAt;
  below = belowAt;
  leastWeight = least;
}

/** Of the latest cut that had a gain: the last code on its low side. */
export function latestCut(): i32 {
  return cutCode;
}

function addVectors(to: usize, from: usize, bytes: i32): void {
  for (let at = 0; at < bytes; at += 16) {
    v128.store(to + at, f64x2.add(v128.load(to + at), v128.load(from + at)));
  }
}

function clearVectors(to: usize, bytes: i32): void {
  for (let at = 0; at < bytes; at += 16) v128.store(to + at, f64x2.splat(0));
}

/** Three vectors at a time, of which those past the stride are dropped. */
export function sumRows(rows: usize, count: i32, total: usize): void {
  const bytes = stride;
  for (let at = 0; at < bytes; at += 48) {
    const from = stats + at;
    let first = f64x2.splat(0);
    let second = first;
    let third = first;
    for (let i = 0; i < count << 2; i += 4) {
      const row = from + load<i32>(rows + i) * bytes;
      first = f64x2.add(first, v128.load(row));
      second = f64x2.add(second, v128.load(row, 16));
      third = f64x2.add(third, v128.load(row, 32));
    }
    v128.store(total + at, first);
    if (at + 16 < bytes) v128.store(total + at, second, 16);
    if (at + 32 < bytes) v128.store(total + at, third, 32);
  }
}

/** Whether all the rows have the same targets. */
export function isPure(rows: usize, count: i32): bool {
  const model = stats + load<i32>(rows) * stride;
  for (let i = 1; i < count; i++) {
    const other = stats + load<i32>(rows + (i << 2)) * stride;
    for (let at = 8; at < stride; at += 8) {
      if (load<f64>(model + at) * load<f64>(other) != load<f64>(other + at) * load<f64>(model)) return false;
    }
  }
  return true;
}

/** Σ (low sum − its share of the total)² / (low weight × high weight): the fall in squared error, per unit weight. */
function gainOfBelow(total: usize): f64 {
  const low = load<f64>(below);
  const all = load<f64>(total);
  if (low < leastWeight || all - low < leastWeight) return 0;
  let gain: f64 = 0;
  for (let at = 0; at < stride; at += 16) {
    const share = f64x2.div(f64x2.mul(v128.load(total + at), f64x2.splat(low)), f64x2.splat(all));
    const excess = f64x2.sub(v128.load(below + at), share);
    const squares = f64x2.mul(excess, excess);
    gain = gain + f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  }
  return gain / (low * (all - low));
}

/** It spoils `codes`. */
export function gainOfCut(rows: usize, codes: usize, count: i32, total: usize, cut: i32): f64 {
  cutCode = cut;
  if (stride > 16) {
    let lowRows = codes;
    for (let i = 0; i < count << 2; i += 4) {
      const step = (<usize>(load<i32>(codes + i) <= cut)) << 2;
      store<i32>(lowRows, load<i32>(rows + i));
      lowRows += step;
    }
    sumRows(codes, (<i32>(lowRows - codes)) >> 2, below);
    return gainOfBelow(total);
  }
  const from = stats;
  const limit = i32x4.splat(cut);
  let sum = f64x2.splat(0);
  for (let i = 0; i < count << 2; i += 4) {
    const isHigh = i32x4.gt_s(v128.load32_splat(codes + i), limit);
    sum = f64x2.add(sum, v128.andnot(v128.load(from + (load<i32>(rows + i) << 4)), isHigh));
  }
  v128.store(below, sum);
  return gainOfBelow(total);
}

/** How far codes are shifted right, so that those from `first` to `last` fit the small histogram. */
export function binShift(first: i32, last: i32): i32 {
  return max(0, 26 - clz(last - first));
}

function scanOneTarget(occupied: u64, total: usize, first: i32, shift: i32): f64 {
  const all = load<f64>(total);
  const mean = load<f64>(total, 8) / all;
  const least = leastWeight;
  let sum = f64x2.splat(0);
  let best: f64 = 0;
  for (; occupied; occupied &= occupied - 1) {
    const bin = <i32>ctz(occupied);
    const slot = histogram + (bin << 4);
    sum = f64x2.add(sum, v128.load(slot));
    v128.store(slot, f64x2.splat(0));
    const low = f64x2.extract_lane(sum, 0);
    const excess = f64x2.extract_lane(sum, 1) - mean * low;
    const weights = low * (all - low);
    if (excess * excess > best * weights && low >= least && all - low >= least) {
      best = (excess * excess) / weights;
      cutCode = first + ((bin + 1) << shift) - 1;
    }
  }
  return best;
}

/**
 * The one cut of a column with two codes, for one target, straight from the table; −1 if it doesn't vary in these rows.
 * An indicator's two bins would each wait for their own last sum.
 */
export function gainOfIndicator(rows: usize, column: usize, count: i32, total: usize, isBinned: bool): f64 {
  const from = stats;
  let sum = f64x2.splat(0);
  let highCount = 0;
  for (let at = rows; at < rows + (count << 2); at += 4) {
    const row = load<i32>(at);
    const code = load<i32>(column + (row << 2));
    sum = f64x2.add(sum, v128.and(v128.load(from + (row << 4)), i32x4.splat(code - 1)));
    highCount += code;
  }
  if (highCount == 0 || highCount == count) return -1;
  cutCode = 0;
  v128.store(isBinned ? histogram : below, sum);
  return isBinned ? scanOneTarget(1, total, 0, 0) : gainOfBelow(total);
}

/** Tries the edges of up to 64 bins, from the code `first` to `last`. Their occupancy fits one integer. */
export function gainOfBinnedCut(
  rows: usize,
  codes: usize,
  count: i32,
  total: usize,
  first: i32,
  last: i32,
): f64 {
  const shift = binShift(first, last);
  const from = stats;
  const bytes = stride;
  const bins = histogram;
  let occupied: u64 = 0;
  if (bytes == 16) {
    for (let i = 0; i < count << 2; i += 4) {
      const bin = (load<i32>(codes + i) - first) >> shift;
      occupied |= (<u64>1) << bin;
      const slot = bins + (bin << 4);
      v128.store(slot, f64x2.add(v128.load(slot), v128.load(from + (load<i32>(rows + i) << 4))));
    }
    return scanOneTarget(occupied, total, first, shift);
  }
  for (let i = 0; i < count << 2; i += 4) {
    const bin = (load<i32>(codes + i) - first) >> shift;
    occupied |= (<u64>1) << bin;
    addVectors(bins + bin * bytes, from + load<i32>(rows + i) * bytes, bytes);
  }
  clearVectors(below, bytes);
  let best: f64 = 0;
  for (; occupied; occupied &= occupied - 1) {
    const bin = <i32>ctz(occupied);
    addVectors(below, bins + bin * bytes, bytes);
    clearVectors(bins + bin * bytes, bytes);
    const gain = gainOfBelow(total);
    if (gain > best) {
      best = gain;
      cutCode = first + ((bin + 1) << shift) - 1;
    }
  }
  return best;
}

/**
 * Tries every cut, with a bin for each code. A bin lists its rows, which are then added one by one: where two
 * columns tie, rounding picks the winner, and this order of sums is the one that the paper preset is held to.
 */
export function gainOfExactCut(
  rows: usize,
  codes: usize,
  count: i32,
  total: usize,
  first: i32,
  last: i32,
): f64 {
  const links = histogram + ((last - first + 1) << 2);
  memory.fill(histogram, 0xff, links - histogram);
  for (let i = (count - 1) << 2; i >= 0; i -= 4) {
    const head = histogram + ((load<i32>(codes + i) - first) << 2);
    store<i32>(links + i, load<i32>(head));
    store<i32>(head, i);
  }
  clearVectors(below, stride);
  let best: f64 = 0;
  for (let code = first; code < last; code++) {
    let i = load<i32>(histogram + ((code - first) << 2));
    if (i < 0) continue;
    for (; i >= 0; i = load<i32>(links + i)) addVectors(below, stats + load<i32>(rows + i) * stride, stride);
    const gain = gainOfBelow(total);
    if (gain > best) {
      best = gain;
      cutCode = code;
    }
  }
  return best;
}
