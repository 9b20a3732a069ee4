// A held-out row's neighbours, summed in rings of distance around it, so that any kernel is tried in a few steps.
// A ring is `width` floats: the count of its neighbours, and their summed pulls.
import { clear, from, get, plusProduct, put } from './doubles';
import { addMultiple } from './linear-algebra';

/** A row of `votes` is a 1 and then its vote, and `offsets` are added to each. `work` has room for the rings and two doubles a row. */
export function writeRings(
  nearness: usize,
  count: i32,
  votes: usize,
  width: i32,
  offsets: usize,
  ringCount: i32,
  work: usize,
  rings: usize,
): void {
  const near = from(work, ringCount * width);
  let end = near;
  for (let i = 0; i < count; i++) {
    store<f64>(end, get(nearness, i));
    store<i32>(end, i, 8);
    end += (<usize>(get(nearness, i) > 0)) << 4;
  }
  clear(work, ringCount * width);
  for (let at = near; at < end; at += 16) {
    const ring = min(ringCount - 1, <i32>(ringCount * sqrt(1 - load<f64>(at))));
    inline.always(addMultiple(from(work, ring * width), from(votes, load<i32>(at, 8) * width), 1, width));
  }
  for (let ring = 0, sums = work; ring < ringCount; ring++, sums = from(sums, width)) {
    addMultiple(from(sums, 1), offsets, get(sums, 0), width - 1);
    for (let o = 0; o < width; o++, rings += 4) store<f32>(rings, <f32>get(sums, o));
  }
}

/**
 * Under the `weights` of the first `used` rings, writes each row's total weight and weighted pulls to `sums`. To
 * `summaries` go that weight, pulls · residuals, and pulls · pulls. Returns the sum of the total weights.
 */
export function weighRings(
  rings: usize,
  rows: i32,
  ringCount: i32,
  width: i32,
  weights: usize,
  used: i32,
  residuals: usize,
  sums: usize,
  summaries: usize,
): f64 {
  let allWeight = 0.0;
  for (let row = 0; row < rows; row++, rings += (ringCount * width) << 2, sums = from(sums, width)) {
    for (let o = 0; o < width; o += 2) {
      let pair = f64x2.splat(0);
      for (let ring = 0, at = rings + (o << 2); ring < used; ring++, at += width << 2) {
        const own = f64x2.promote_low_f32x4(v128.load64_zero(at));
        pair = plusProduct(pair, v128.load64_splat(from(weights, ring)), own);
      }
      put(sums, o, f64x2.extract_lane(pair, 0));
      if (o + 1 < width) put(sums, o + 1, f64x2.extract_lane(pair, 1));
    }
    let agreement = 0.0;
    let size = 0.0;
    for (let o = 1; o < width; o++, residuals += 8) {
      agreement += get(sums, o) * load<f64>(residuals);
      size += get(sums, o) * get(sums, o);
    }
    put(summaries, 3 * row, get(sums, 0));
    put(summaries, 3 * row + 1, agreement);
    put(summaries, 3 * row + 2, size);
    allWeight += get(sums, 0);
  }
  return allWeight;
}

/** With shift = pulls / (damping + weight), writes Σ shift · residual, the sum of its squares, and Σ shift · shift. */
export function sumShifts(summaries: usize, rows: i32, damping: f64, totals: usize): void {
  let agreement = 0.0;
  let squares = 0.0;
  let size = 0.0;
  for (let row = 0; row < rows; row++, summaries = from(summaries, 3)) {
    const share = 1 / (damping + get(summaries, 0));
    const own = share * get(summaries, 1);
    agreement += own;
    squares += own * own;
    size += share * share * get(summaries, 2);
  }
  put(totals, 0, agreement);
  put(totals, 1, squares);
  put(totals, 2, size);
}
