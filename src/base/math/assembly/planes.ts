// Many rows under a few planes. `slopes` has a row per plane, and `heights` a column.

function heightOf(point: usize, cols: i32, slopes: usize, intercept: f64): f64 {
  let height = intercept;
  for (let at = 0; at < cols << 3; at += 8) height += load<f64>(slopes + at) * load<f64>(point + at);
  return height;
}

export function writeHeights(
  x: usize,
  rows: i32,
  cols: i32,
  slopes: usize,
  intercepts: usize,
  planes: i32,
  heights: usize,
): void {
  for (let i = 0; i < rows; i++, x += cols << 3) {
    for (let p = 0; p < planes; p++, heights += 8)
      store<f64>(heights, heightOf(x, cols, slopes + ((p * cols) << 3), load<f64>(intercepts + (p << 3))));
  }
}

/** Each row's highest plane; the first, where they tie. */
export function writeHighest(heights: usize, rows: i32, planes: i32, labels: usize): void {
  for (let i = 0; i < rows; i++) {
    let best = 0;
    let highest = -Infinity;
    for (let p = 0; p < planes; p++, heights += 8) {
      if (load<f64>(heights) > highest) {
        highest = load<f64>(heights);
        best = p;
      }
    }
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

/** Turns each row of logarithms, times `factor`, into shares with a sum of 1. Returns the sum of the rows' log totals. */
export function normaliseLogs(logs: usize, rows: i32, cols: i32, factor: f64): f64 {
  let logTotals = 0.0;
  for (let i = 0, row = logs; i < rows; i++, row += cols << 3) {
    let top = -Infinity;
    for (let k = 0; k < cols; k++) top = max(top, load<f64>(row + (k << 3)));
    let total = 0.0;
    for (let k = 0; k < cols; k++) {
      const gap = factor * (load<f64>(row + (k << 3)) - top);
      // So small a share changes no sum that matters, and its cluster can skip the row.
      const odds = gap == 0 ? 1.0 : gap > -14 ? Math.exp(gap) : 0.0;
      store<f64>(row + (k << 3), odds);
      total += odds;
    }
    for (let k = 0; k < cols; k++) store<f64>(row + (k << 3), load<f64>(row + (k << 3)) / total);
    logTotals += factor * top + Math.log(total);
  }
  return logTotals;
}
