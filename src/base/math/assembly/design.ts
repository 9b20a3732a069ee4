import { addAt } from './doubles';

/** Writes five numbers per column: its mean, centred sum of squares, least, greatest, and count of zeros. */
export function describeColumns(x: usize, rows: i32, cols: i32, summaries: usize): void {
  for (let j = 0; j < cols; j++) {
    store<f64>(summaries + j * 40, Infinity, 16);
    store<f64>(summaries + j * 40, -Infinity, 24);
  }
  for (let i = 0, at = x; i < rows; i++) {
    for (let j = 0, summary = summaries; j < cols; j++, at += 8, summary += 40) {
      const value = load<f64>(at);
      addAt(summary, 0, value);
      if (value < load<f64>(summary, 16)) store<f64>(summary, value, 16);
      if (value > load<f64>(summary, 24)) store<f64>(summary, value, 24);
      addAt(summary, 4, <f64>(<i32>(value == 0)));
    }
  }
  for (let j = 0; j < cols; j++) store<f64>(summaries + j * 40, load<f64>(summaries + j * 40) / rows);
  for (let i = 0, at = x; i < rows; i++) {
    for (let j = 0, summary = summaries; j < cols; j++, at += 8, summary += 40) {
      const gap = load<f64>(at) - load<f64>(summary);
      addAt(summary, 1, gap * gap);
    }
  }
}

/** Spreads the rows of `x` out to `width` columns, in place: (value − origin) × factor, then a 1. */
export function scaleColumns(
  x: usize,
  rows: i32,
  cols: i32,
  width: i32,
  origins: usize,
  factors: usize,
): void {
  for (let i = rows - 1; i >= 0; i--) {
    const from = x + ((<usize>i * cols) << 3);
    const to = x + ((<usize>i * width) << 3);
    store<f64>(to + (cols << 3), 1);
    for (let at = (cols - 1) << 3; at >= 0; at -= 8) {
      store<f64>(to + at, (load<f64>(from + at) - load<f64>(origins + at)) * load<f64>(factors + at));
    }
  }
}
