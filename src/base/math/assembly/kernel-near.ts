// Which rows lie within reach of one held-out row, in single precision. Those that do are listed in `near`, by their
// distances, and in `nearRows`, by where they are in `votes`. That has 32 bytes a row: (copies, target, copies,
// target), then its class.

const FIRST_ROWS = memory.data<i32>([0, 32, 64, 96, 128], 16);

export function narrowLengths(doubles: usize, count: i32, floats: usize): void {
  for (let i = 0; i < count; i += 2)
    v128.store64_lane(floats + (i << 2), f32x4.demote_f64x2_zero(v128.load(doubles + (i << 3))), 0);
}

function joinFour(first: v128, second: v128, isLargest: bool): v128 {
  return isLargest ? f32x4.pmax(first, second) : f32x4.add(first, second);
}

export function nearestJoined(
  inputs: usize,
  predictions: usize,
  count: i32,
  inputWeight: f32,
  predictionWeight: f32,
  isLargest: bool,
): f32 {
  let least = f32x4.splat(Infinity);
  for (let at: usize = 0; at < (<usize>count) << 2; at += 16) {
    const first = f32x4.mul(v128.load(inputs + at), f32x4.splat(inputWeight));
    const second = f32x4.mul(v128.load(predictions + at), f32x4.splat(predictionWeight));
    least = f32x4.pmin(least, joinFour(first, second, isLargest));
  }
  least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1));
  return min(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 1));
}

/**
 * Lists the rows whose joined distance, less `origin`, is below `limit`. `packings` has, for each choice of the four
 * lanes, the shuffle that moves them to the front: no branch then depends on the data.
 */
export function gatherNear(
  inputs: usize,
  predictions: usize,
  count: i32,
  inputWeight: f32,
  predictionWeight: f32,
  isLargest: bool,
  origin: f32,
  limit: f32,
  packings: usize,
  near: usize,
  nearRows: usize,
): i32 {
  let rows = v128.load(FIRST_ROWS);
  const stride = v128.load32_splat(FIRST_ROWS, 16);
  let to: usize = 0;
  for (let at: usize = 0; at < (<usize>count) << 2; at += 16) {
    const first = f32x4.mul(v128.load(inputs + at), f32x4.splat(inputWeight));
    const second = f32x4.mul(v128.load(predictions + at), f32x4.splat(predictionWeight));
    const distances = f32x4.sub(joinFour(first, second, isLargest), f32x4.splat(origin));
    const kept = i32x4.bitmask(f32x4.lt(distances, f32x4.splat(limit)));
    const packing = v128.load(packings + (kept << 4));
    v128.store(near + to, i8x16.swizzle(distances, packing));
    v128.store(nearRows + to, i8x16.swizzle(rows, packing));
    to += popcnt(kept) << 2;
    rows = i32x4.add(rows, stride);
  }
  return <i32>(to >> 2);
}
