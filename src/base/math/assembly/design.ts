import { from, get, plusProduct, put } from './doubles';

/** Writes five lists, each `room` long: the columns' means, centred sums of squares, least, greatest, and counts of zeros. */
export function describeColumns(x: usize, rows: i32, cols: i32, summaries: usize, room: i32): void {
  const zero = f64x2.splat(0);
  const squares = from(summaries, room);
  const lows = from(summaries, 2 * room);
  const highs = from(summaries, 3 * room);
  const zeros = from(summaries, 4 * room);
  for (let j = 0; j < room; j++) {
    put(lows, j, Infinity);
    put(highs, j, -Infinity);
  }
  for (let i = 0, row = x; i < rows; i++, row = from(row, cols)) {
    for (let at = 0; at < cols << 3; at += 16) {
      const pair = v128.load(row + at);
      v128.store(summaries + at, f64x2.add(v128.load(summaries + at), pair));
      v128.store(lows + at, f64x2.pmin(v128.load(lows + at), pair));
      v128.store(highs + at, f64x2.pmax(v128.load(highs + at), pair));
      v128.store(zeros + at, i64x2.sub(v128.load(zeros + at), f64x2.eq(pair, zero)));
    }
  }
  for (let j = 0; j < cols; j++) {
    put(summaries, j, get(summaries, j) / rows);
    put(zeros, j, <f64>load<i64>(from(zeros, j)));
  }
  for (let i = 0, row = x; i < rows; i++, row = from(row, cols)) {
    for (let at = 0; at < cols << 3; at += 16) {
      const gaps = f64x2.sub(v128.load(row + at), v128.load(summaries + at));
      v128.store(squares + at, plusProduct(v128.load(squares + at), gaps, gaps));
    }
  }
}

/** Spreads the rows of `x` out to `width` columns, in place: (value − origin) × factor, then a 1, then the row's `targets`. */
export function scaleColumns(
  x: usize,
  rows: i32,
  cols: i32,
  width: i32,
  origins: usize,
  factors: usize,
  targets: usize,
): void {
  const targetCount = width - cols - 1;
  for (let i = rows - 1; i >= 0; i--) {
    const source = from(x, i * cols);
    const row = from(x, i * width);
    for (let o = 0; o < targetCount; o++) put(row, cols + 1 + o, get(targets, i * targetCount + o));
    if (width > cols) put(row, cols, 1);
    for (let j = cols - 1; j >= 0; j--) put(row, j, (get(source, j) - get(origins, j)) * get(factors, j));
  }
}
