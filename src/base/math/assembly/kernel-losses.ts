// One held-out row's losses, from its kernel sums, which are emptied for the next row.
// `totals` has twelve doubles a slot: four each of the loss, a detail of it, and the rows with an empty kernel.

const TOTAL_BYTES = 96;

function addFour(at: usize, floats: v128): void {
  const high = v128.shuffle<f32>(floats, floats, 2, 3, 2, 3);
  v128.store(at, f64x2.add(v128.load(at), f64x2.promote_low_f32x4(floats)));
  v128.store(at, f64x2.add(v128.load(at, 16), f64x2.promote_low_f32x4(high)), 16);
}

function raiseFour(at: usize, floats: v128): void {
  const high = v128.shuffle<f32>(floats, floats, 2, 3, 2, 3);
  v128.store(at, f64x2.pmax(v128.load(at), f64x2.promote_low_f32x4(floats)));
  v128.store(at, f64x2.pmax(v128.load(at, 16), f64x2.promote_low_f32x4(high)), 16);
}

/** Adds copies × (estimate − y)², and keeps it in `errors`, a vector per slot. The detail is the largest such term. */
export function addSquaredErrors(
  sums: usize,
  firstSlot: i32,
  lastSlot: i32,
  y: f32,
  copies: f32,
  fallback: usize,
  totals: usize,
  errors: usize,
): void {
  const zero = f32x4.splat(0);
  for (let slot = firstSlot; slot <= lastSlot; slot++) {
    const at = sums + (slot << 5);
    const weight = v128.load(at);
    const hasRows = f32x4.gt(weight, zero);
    const estimate = v128.bitselect(
      f32x4.div(v128.load(at, 16), weight),
      v128.load32_splat(fallback),
      hasRows,
    );
    const miss = f32x4.sub(estimate, f32x4.splat(y));
    const error = f32x4.mul(f32x4.mul(miss, miss), f32x4.splat(copies));
    v128.store(at, zero);
    v128.store(at, zero, 16);
    v128.store(errors + (slot << 4), error);
    addFour(totals + slot * TOTAL_BYTES, error);
    raiseFour(totals + slot * TOTAL_BYTES + 32, error);
    addFour(totals + slot * TOTAL_BYTES + 64, v128.andnot(f32x4.splat(copies), hasRows));
  }
}

/** Adds the misclassified copies, and as the detail the squared error of the vote shares. Shares within `tie` go to the first. */
export function addVoteErrors(
  sums: usize,
  firstSlot: i32,
  lastSlot: i32,
  y: i32,
  copies: f32,
  fallback: usize,
  totals: usize,
  classCount: i32,
  tie: f32,
): void {
  const zero = f32x4.splat(0);
  const amount = f32x4.splat(copies);
  for (let slot = firstSlot; slot <= lastSlot; slot++) {
    const at = sums + ((slot * classCount) << 4);
    let total = zero;
    for (let c = 0; c < classCount; c++) total = f32x4.add(total, v128.load(at + (c << 4)));
    const hasRows = f32x4.gt(total, zero);
    let toBeat = f32x4.splat(-1);
    let isRight = zero;
    let squares = zero;
    for (let c = 0; c < classCount; c++) {
      const voted = f32x4.div(v128.load(at + (c << 4)), total);
      const share = v128.bitselect(voted, v128.load32_splat(fallback + (c << 2)), hasRows);
      v128.store(at + (c << 4), zero);
      const leads = f32x4.gt(share, toBeat);
      toBeat = v128.bitselect(f32x4.add(share, f32x4.splat(tie)), toBeat, leads);
      isRight = c == y ? leads : v128.andnot(isRight, leads);
      // The floor keeps the square from becoming a denormal number, which is slow.
      const miss = f32x4.pmax(c == y ? f32x4.sub(f32x4.splat(1), share) : share, f32x4.splat(1e-15));
      squares = f32x4.add(squares, f32x4.mul(miss, miss));
    }
    addFour(totals + slot * TOTAL_BYTES, v128.andnot(amount, isRight));
    addFour(totals + slot * TOTAL_BYTES + 32, f32x4.mul(squares, amount));
    addFour(totals + slot * TOTAL_BYTES + 64, v128.andnot(amount, hasRows));
  }
}

/** Raises each row's `worst` to its largest error × factor. `errors` has `slots` vectors a row. */
export function raiseWorstErrors(errors: usize, rows: i32, slots: i32, factors: usize, worst: usize): void {
  for (let row = 0; row < rows; row++) {
    let top = v128.load32_splat(worst + (row << 2));
    for (let slot = 0; slot < slots; slot++) {
      const error = v128.load(errors + ((row * slots + slot) << 4));
      top = f32x4.pmax(top, f32x4.mul(error, v128.load(factors + (slot << 4))));
    }
    top = f32x4.pmax(top, v128.shuffle<f32>(top, top, 2, 3, 0, 1));
    store<f32>(worst + (row << 2), max(f32x4.extract_lane(top, 0), f32x4.extract_lane(top, 1)));
  }
}
