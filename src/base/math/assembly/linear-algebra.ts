// Matrices are row-major doubles. Of a symmetric one, only the lower triangle is written or read.
import { from, get, put } from './doubles';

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

function rotate(p: usize, q: usize, count: i32, step: i32, cosine: f64, sine: f64): void {
  for (let at = 0; at < count * step; at += step) {
    const first = get(p, at);
    put(p, at, cosine * first - sine * get(q, at));
    put(q, at, sine * first + cosine * get(q, at));
  }
}

const MOST_SWEEPS = 30;

/** Jacobi's rotations, which leave the eigenvalues on the diagonal of a whole symmetric matrix, and turn `vectors` alike. */
export function diagonalise(matrix: usize, size: i32, vectors: usize): void {
  for (let sweep = 0, isTurning = true; isTurning && sweep < MOST_SWEEPS; sweep++) {
    isTurning = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const first = get(matrix, p * size + p);
        const second = get(matrix, q * size + q);
        const between = get(matrix, p * size + q);
        if (!(abs(between) > 1e-10 * (abs(first) + abs(second)))) continue;
        isTurning = true;
        const ratio = (second - first) / (2 * between);
        const tangent = (ratio < 0 ? -1 : 1) / (abs(ratio) + sqrt(ratio * ratio + 1));
        const cosine = 1 / sqrt(tangent * tangent + 1);
        rotate(from(matrix, p), from(matrix, q), size, size, cosine, tangent * cosine);
        rotate(from(matrix, p * size), from(matrix, q * size), size, 1, cosine, tangent * cosine);
        rotate(from(vectors, p * size), from(vectors, q * size), size, 1, cosine, tangent * cosine);
      }
    }
  }
}
