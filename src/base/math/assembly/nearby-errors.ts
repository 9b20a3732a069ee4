// The blend's kernel correction at one point. Places and residuals lie column after column, each `bytes` long,
// which is a multiple of 64.

/** nearness = (open − Σ sharpness × |place − point|)₊, where `open` is 1 for a row that may count, or else 0. Returns whether any is above 0. */
export function writeNearness(
  places: usize,
  bytes: i32,
  cols: i32,
  point: usize,
  sharpness: usize,
  open: usize,
  nearness: usize,
): bool {
  const zero = f64x2.splat(0);
  let top = zero;
  for (let at = 0; at < bytes; at += 64) {
    let a = v128.load(open + at);
    let b = v128.load(open + at, 16);
    let c = v128.load(open + at, 32);
    let d = v128.load(open + at, 48);
    for (let j = 0, from = places + at; j < cols << 3; j += 8, from += bytes) {
      const centre = v128.load64_splat(point + j);
      const scale = v128.load64_splat(sharpness + j);
      a = f64x2.sub(a, f64x2.mul(scale, f64x2.abs(f64x2.sub(v128.load(from), centre))));
      b = f64x2.sub(b, f64x2.mul(scale, f64x2.abs(f64x2.sub(v128.load(from, 16), centre))));
      c = f64x2.sub(c, f64x2.mul(scale, f64x2.abs(f64x2.sub(v128.load(from, 32), centre))));
      d = f64x2.sub(d, f64x2.mul(scale, f64x2.abs(f64x2.sub(v128.load(from, 48), centre))));
    }
    v128.store(nearness + at, f64x2.pmax(zero, a));
    v128.store(nearness + at, f64x2.pmax(zero, b), 16);
    v128.store(nearness + at, f64x2.pmax(zero, c), 32);
    v128.store(nearness + at, f64x2.pmax(zero, d), 48);
    top = f64x2.pmax(top, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
  }
  return v128.any_true(top);
}

function sumOfLanes(a: v128, b: v128): f64 {
  const both = f64x2.add(a, b);
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

function eighthPower(value: v128): v128 {
  const square = f64x2.mul(value, value);
  const fourth = f64x2.mul(square, square);
  return f64x2.mul(fourth, fourth);
}

/** weight = nearness⁸ */
export function writeEighthPowers(nearness: usize, bytes: i32, weights: usize): void {
  for (let at = 0; at < bytes; at += 16) v128.store(weights + at, eighthPower(v128.load(nearness + at)));
}

/** Writes each residual column's weighted sum, and returns the sum of the weights. */
export function sumNearbyErrors(weights: usize, bytes: i32, residuals: usize, width: i32, sums: usize): f64 {
  let a = f64x2.splat(0);
  let b = a;
  for (let at = 0; at < bytes; at += 32) {
    a = f64x2.add(a, v128.load(weights + at));
    b = f64x2.add(b, v128.load(weights + at, 16));
  }
  const total = sumOfLanes(a, b);
  for (let o = 0, from = residuals; o < width; o++, from += bytes) {
    a = b = f64x2.splat(0);
    for (let at = 0; at < bytes; at += 32) {
      a = f64x2.add(a, f64x2.mul(v128.load(weights + at), v128.load(from + at)));
      b = f64x2.add(b, f64x2.mul(v128.load(weights + at, 16), v128.load(from + at, 16)));
    }
    store<f64>(sums + (o << 3), sumOfLanes(a, b));
  }
  return total;
}

/** pull = nearness⁷ × (miss · residual − own): how a row's nearness moves the squared miss, up to a factor. */
export function writePulls(
  nearness: usize,
  bytes: i32,
  residuals: usize,
  width: i32,
  miss: usize,
  own: f64,
  pulls: usize,
): void {
  for (let at = 0; at < bytes; at += 16) {
    let pull = f64x2.splat(-own);
    for (let o = 0, from = residuals + at; o < width << 3; o += 8, from += bytes) {
      pull = f64x2.add(pull, f64x2.mul(v128.load64_splat(miss + o), v128.load(from)));
    }
    const near = v128.load(nearness + at);
    const square = f64x2.mul(near, near);
    v128.store(pulls + at, f64x2.mul(f64x2.mul(pull, near), f64x2.mul(square, f64x2.mul(square, square))));
  }
}

/** Σ pull × |place − point| in one column. */
export function sumPulledGaps(column: usize, bytes: i32, point: f64, pulls: usize): f64 {
  const centre = f64x2.splat(point);
  let a = f64x2.splat(0);
  let b = a;
  for (let at = 0; at < bytes; at += 32) {
    const first = f64x2.abs(f64x2.sub(v128.load(column + at), centre));
    const second = f64x2.abs(f64x2.sub(v128.load(column + at, 16), centre));
    a = f64x2.add(a, f64x2.mul(v128.load(pulls + at), first));
    b = f64x2.add(b, f64x2.mul(v128.load(pulls + at, 16), second));
  }
  return sumOfLanes(a, b);
}

/** Each row's distance in bandwidths, squared if asked; infinite where its nearness is 0. */
export function writeBandwidthsAway(
  nearness: usize,
  bytes: i32,
  bandwidth: f64,
  isSquared: bool,
  away: usize,
): void {
  for (let at = 0; at < bytes; at += 16) {
    const near = v128.load(nearness + at);
    const u = f64x2.div(f64x2.sub(f64x2.splat(1), near), f64x2.splat(bandwidth));
    const isFar = f64x2.eq(near, f64x2.splat(0));
    v128.store(away + at, v128.bitselect(f64x2.splat(Infinity), isSquared ? f64x2.mul(u, u) : u, isFar));
  }
}
