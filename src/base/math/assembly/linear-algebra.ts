// Matrices are row-major doubles. Of a symmetric one, only the lower triangle is written or read.

export function dotProduct(a: usize, b: usize, length: i32): f64 {
  const end: usize = (<usize>length) << 3;
  let first = f64x2.splat(0);
  let second = f64x2.splat(0);
  let at: usize = 0;
  for (; at + 32 <= end; at += 32) {
    first = f64x2.add(first, f64x2.mul(v128.load(a + at), v128.load(b + at)));
    second = f64x2.add(second, f64x2.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  first = f64x2.add(first, second);
  let total = f64x2.extract_lane(first, 0) + f64x2.extract_lane(first, 1);
  for (; at < end; at += 8) total += load<f64>(a + at) * load<f64>(b + at);
  return total;
}

/** target += factor × source */
export function addMultiple(target: usize, source: usize, factor: f64, length: i32): void {
  const end: usize = (<usize>length) << 3;
  const factors = f64x2.splat(factor);
  let at: usize = 0;
  for (; at + 16 <= end; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(factors, v128.load(source + at))));
  }
  if (at < end) store<f64>(target + at, load<f64>(target + at) + factor * load<f64>(source + at));
}

/** gram += weight × row rowᵀ. Zeros are skipped, which makes indicator columns nearly free. */
export function addOuterProduct(gram: usize, row: usize, weight: f64, width: i32): void {
  for (let a = 0; a < width; a++) {
    const value = load<f64>(row + (a << 3));
    if (value != 0) inline.always(addMultiple(gram + ((a * width) << 3), row, weight * value, a + 1));
  }
}

/** Adds each row to the Gram matrix of its bin, or of bin 0 if `bins` is 0. */
export function addToGrams(grams: usize, design: usize, rows: i32, width: i32, bins: usize): void {
  for (let i = 0; i < rows; i++) {
    const bin = bins ? load<i32>(bins + (i << 2)) : 0;
    addOuterProduct(grams + ((bin * width * width) << 3), design + ((<usize>i * width) << 3), 1, width);
  }
}

/**
 * Adds `penalties` to the first `size` diagonal entries and factors that block in place, by Cholesky. The rows
 * after it become L⁻¹ times themselves. Returns the least share of a column that those before it don't explain.
 */
export function factorInPlace(matrix: usize, width: i32, size: i32, penalties: usize): f64 {
  let leastPivot = 1.0;
  for (let i = 0; i < width; i++) {
    const row = matrix + ((i * width) << 3);
    for (let j = 0; j < min(i, size); j++) {
      const other = matrix + ((j * width) << 3);
      const rest = load<f64>(row + (j << 3)) - inline.always(dotProduct(row, other, j));
      store<f64>(row + (j << 3), rest / load<f64>(other + (j << 3)));
    }
    if (i >= size) continue;
    const diagonal = load<f64>(row + (i << 3)) + load<f64>(penalties + (i << 3));
    const rest = diagonal - dotProduct(row, row, i);
    if (diagonal > 0) leastPivot = min(leastPivot, max(0, rest / diagonal));
    // A direction with no information gets an infinite pivot, and so a coefficient of 0.
    store<f64>(row + (i << 3), rest > 1e-14 * diagonal ? sqrt(rest) : Infinity);
  }
  return leastPivot;
}

/** Replaces `vector` by (L Lᵀ)⁻¹ times it. */
export function solveInPlace(lower: usize, width: i32, size: i32, vector: usize): void {
  for (let i = 0; i < size; i++) {
    const row = lower + ((i * width) << 3);
    const rest = load<f64>(vector + (i << 3)) - dotProduct(row, vector, i);
    store<f64>(vector + (i << 3), rest / load<f64>(row + (i << 3)));
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = lower + ((i * width) << 3);
    const value = load<f64>(vector + (i << 3)) / load<f64>(row + (i << 3));
    store<f64>(vector + (i << 3), value);
    addMultiple(vector, row, -value, i);
  }
}

/** bᵀ(XᵀX + Λ)⁻¹b, summed over the targets, which are the columns after the first `size`. `gram` is spoilt. */
export function explainedSquares(gram: usize, width: i32, size: i32, penalties: usize): f64 {
  factorInPlace(gram, width, size, penalties);
  let total = 0.0;
  for (let target = size; target < width; target++) {
    const row = gram + ((target * width) << 3);
    total += dotProduct(row, row, size);
  }
  return total;
}

/** Adds each row to a Gram matrix for each of its `count` weights. */
export function addToWeightedGrams(
  grams: usize,
  design: usize,
  rows: i32,
  width: i32,
  weights: usize,
  count: i32,
): void {
  for (let i = 0, at = weights; i < rows; i++) {
    for (let k = 0; k < count; k++, at += 8) {
      const weight = load<f64>(at);
      if (weight != 0)
        addOuterProduct(
          grams + ((k * width * width) << 3),
          design + ((<usize>i * width) << 3),
          weight,
          width,
        );
    }
  }
}

/** For each row, the squared length of L⁻¹(row − centre), written every `stride` doubles. `work` has room for a row. */
export function writeMahalanobis(
  x: usize,
  rows: i32,
  size: i32,
  centre: usize,
  lower: usize,
  work: usize,
  out: usize,
  stride: i32,
): void {
  for (let i = 0, row = x; i < rows; i++, row += size << 3) {
    let total = 0.0;
    for (let a = 0, line = lower; a < size; a++, line += size << 3) {
      let rest = load<f64>(row + (a << 3)) - load<f64>(centre + (a << 3));
      for (let b = 0; b < a << 3; b += 8) rest -= load<f64>(line + b) * load<f64>(work + b);
      rest /= load<f64>(line + (a << 3));
      store<f64>(work + (a << 3), rest);
      total += rest * rest;
    }
    store<f64>(out + ((<usize>i * stride) << 3), total);
  }
}
