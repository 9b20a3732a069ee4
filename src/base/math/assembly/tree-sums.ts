// What is done with grown trees: a step of boosting, and the sum of many trees' leaves.

/**
 * Writes each listed row's statistics: a weight of 1, then its targets less its outputs, which for squared error
 * and for log loss alike is the downhill gradient. `link` is 0 for a number, 1 for log-odds, 2 for softmax.
 */
export function writeResiduals(
  rows: usize,
  count: i32,
  y: usize,
  scores: usize,
  width: i32,
  link: i32,
  stats: usize,
  stride: i32,
): void {
  for (let i = 0; i < count; i++) {
    const row = load<i32>(rows + (i << 2));
    const target = load<f64>(y + (row << 3));
    const from = scores + ((row * width) << 3);
    const to = stats + row * stride;
    store<f64>(to, 1);
    if (link < 2) {
      const score = load<f64>(from);
      store<f64>(to, target - (link == 0 ? score : 1 / (1 + Math.exp(-score))), 8);
      continue;
    }
    let top = load<f64>(from);
    for (let c = 1; c < width; c++) if (load<f64>(from + (c << 3)) > top) top = load<f64>(from + (c << 3));
    let total: f64 = 0;
    for (let c = 0; c < width; c++) {
      const odds = Math.exp(load<f64>(from + (c << 3)) - top);
      store<f64>(to + (c << 3), odds, 8);
      total += odds;
    }
    const scale = 1 / total;
    for (let c = 0; c < width; c++) {
      store<f64>(to + (c << 3), <f64>(<f64>c == target) - scale * load<f64>(to + (c << 3), 8), 8);
    }
  }
}

/** The sum of the listed rows' squared residuals. */
export function squaredResiduals(rows: usize, count: i32, width: i32, stats: usize, stride: i32): f64 {
  let total: f64 = 0;
  for (let i = 0; i < count; i++) {
    const from = stats + load<i32>(rows + (i << 2)) * stride;
    for (let c = 0; c < width; c++) total += load<f64>(from + (c << 3), 8) * load<f64>(from + (c << 3), 8);
  }
  return total;
}

/** Adds each listed row's curvature of the log loss, p (1 − p), to its leaf's. */
export function addCurvatures(
  rows: usize,
  count: i32,
  width: i32,
  stats: usize,
  stride: i32,
  leafOf: usize,
  curvatures: usize,
): void {
  for (let i = 0; i < count; i++) {
    const row = load<i32>(rows + (i << 2));
    const to = curvatures + ((load<i32>(leafOf + (row << 2)) * width) << 3);
    for (let c = 0; c < width << 3; c += 8) {
      const size = abs(load<f64>(stats + row * stride + c, 8));
      store<f64>(to + c, load<f64>(to + c) + size * (1 - size));
    }
  }
}

export function addLeaves(
  rows: usize,
  count: i32,
  width: i32,
  leafOf: usize,
  leaves: usize,
  scores: usize,
): void {
  for (let i = 0; i < count; i++) {
    const row = load<i32>(rows + (i << 2));
    const from = leaves + ((load<i32>(leafOf + (row << 2)) * width) << 3);
    const to = scores + ((row * width) << 3);
    for (let c = 0; c < width << 3; c += 8) store<f64>(to + c, load<f64>(to + c) + load<f64>(from + c));
  }
}

let unread: usize, steps: usize, nextStep: usize;

/** Unpacks a subtree into steps of 16 bytes: threshold, column offset, and the address of the two children. */
function unpack(step: usize, cutColumns: usize, thresholds: usize): void {
  const node = load<i32>(unread);
  unread += 4;
  if (node < 0) {
    store<i32>(step, ~node, 8);
    store<u32>(step, 0, 12);
    return;
  }
  const children = nextStep;
  nextStep += 32;
  store<f64>(step, load<f64>(thresholds + (node << 3)));
  store<i32>(step, load<i32>(cutColumns + (node << 2)) << 3, 8);
  store<u32>(step, <u32>children, 12);
  unpack(children, cutColumns, thresholds);
  unpack(children + 16, cutColumns, thresholds);
}

/** Unpacks the tree that starts at `nodes`, and returns where the next one starts. */
export function unpackTree(nodes: usize, cutColumns: usize, thresholds: usize, stepsAt: usize): usize {
  unread = nodes;
  steps = stepsAt;
  nextStep = steps + 16;
  unpack(steps, cutColumns, thresholds);
  return unread;
}

/**
 * Adds the unpacked tree's leaf to each row's sums. All rows take one step before any takes the next, so that
 * none waits for its own last load. `places` has room for two integers a row.
 */
export function addTree(
  x: usize,
  rows: i32,
  cols: i32,
  leaves: usize,
  width: i32,
  places: usize,
  sums: usize,
): void {
  const moving = places + (rows << 2);
  const rowBytes = cols << 3;
  for (let row = 0; row < rows; row++) {
    store<u32>(places + (row << 2), <u32>steps);
    store<i32>(moving + (row << 2), row);
  }
  let end = load<u32>(steps, 12) ? moving + (rows << 2) : moving;
  while (end > moving) {
    let kept = moving;
    for (let at = moving; at < end; at += 4) {
      const row = load<i32>(at);
      const step = <usize>load<u32>(places + (row << 2));
      const isHigh = load<f64>(x + row * rowBytes + load<i32>(step, 8)) > load<f64>(step);
      const child = load<u32>(step, 12) + ((<u32>isHigh) << 4);
      store<u32>(places + (row << 2), child);
      store<i32>(kept, row);
      kept += (<usize>(load<u32>(child, 12) != 0)) << 2;
    }
    end = kept;
  }
  for (let row = 0; row < rows; row++) {
    const from = leaves + ((load<i32>(load<u32>(places + (row << 2)), 8) * width) << 2);
    const to = sums + ((row * width) << 3);
    for (let c = 0; c < width; c++) {
      store<f64>(to + (c << 3), load<f64>(to + (c << 3)) + <f64>load<i32>(from + (c << 2)));
    }
  }
}
