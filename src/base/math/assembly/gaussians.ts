// Mixtures of normal clouds. A component is a record: its size, centre, covariance, and that one's Cholesky factor.
import { clear, copy, from, get, plusProduct, put } from './doubles';
import { addToWeightedGrams } from './grams';
import { addMultiple, dotProduct, factorInPlace } from './linear-algebra';
import { packFourRows, storeFourRows } from './planes';

/** For each row, `height` + `factor` × the squared length of L⁻¹(row − centre), every `stride` doubles. `work` has room for four rows. */
export function writeMahalanobis(
  x: usize,
  rows: i32,
  size: i32,
  centre: usize,
  lower: usize,
  height: f64,
  factor: f64,
  work: usize,
  out: usize,
  stride: i32,
): void {
  for (let i = 0; i < rows; i += 4) {
    inline.always(packFourRows(x, i, rows, size, work));
    let first = f64x2.splat(0);
    let second = first;
    for (let a = 0, line = lower; a < size; a++, line = from(line, size)) {
      const own = from(work, 4 * a);
      let low = f64x2.sub(v128.load(own), v128.load64_splat(from(centre, a)));
      let high = f64x2.sub(v128.load(own, 16), v128.load64_splat(from(centre, a)));
      for (let at = line, earlier = work; earlier < own; at += 8, earlier += 32) {
        low = f64x2.sub(low, f64x2.mul(v128.load64_splat(at), v128.load(earlier)));
        high = f64x2.sub(high, f64x2.mul(v128.load64_splat(at), v128.load(earlier, 16)));
      }
      const scale = f64x2.splat(1 / get(line, a));
      low = f64x2.mul(low, scale);
      high = f64x2.mul(high, scale);
      v128.store(own, low);
      v128.store(own, high, 16);
      first = plusProduct(first, low, low);
      second = plusProduct(second, high, high);
    }
    first = plusProduct(f64x2.splat(height), f64x2.splat(factor), first);
    second = plusProduct(f64x2.splat(height), f64x2.splat(factor), second);
    inline.always(storeFourRows(first, second, out, i, rows, stride));
  }
}

function recordAt(records: usize, k: i32, size: i32): usize {
  return from(records, k * (1 + size + 2 * size * size));
}

/** Takes a component's size × centre centreᵀ off a matrix. */
function takeOffCentre(matrix: usize, record: usize, size: i32): void {
  const centre = from(record, 1);
  for (let a = 0; a < size; a++)
    addMultiple(from(matrix, a * size), centre, -get(record, 0) * get(centre, a), size);
}

/** Writes each component's size and centre, and turns the rows' Gram matrix into their covariance around their own centres. */
export function fitCentres(
  x: usize,
  rows: i32,
  size: i32,
  shares: usize,
  count: i32,
  records: usize,
  gram: usize,
): void {
  for (let k = 0; k < count; k++) {
    const record = recordAt(records, k, size);
    let total = 1e-9;
    for (let i = 0; i < rows; i++) total += get(shares, i * count + k);
    for (let j = 0; j < size; j += 4) {
      let low = f64x2.splat(0);
      let high = low;
      for (let i = 0, cells = from(x, j); i < rows; i++, cells = from(cells, size)) {
        const share = v128.load64_splat(from(shares, i * count + k));
        low = plusProduct(low, share, v128.load(cells));
        high = plusProduct(high, share, v128.load(cells, 16));
      }
      const unit = f64x2.splat(total);
      storeFourRows(f64x2.div(low, unit), f64x2.div(high, unit), from(record, 1), j, size, 1);
    }
    put(record, 0, total);
    takeOffCentre(gram, record, size);
  }
  for (let at = 0; at < size * size; at++) put(gram, at, get(gram, at) / rows);
}

/** After `fitCentres`: each covariance, held toward the `pooled` one as if by so many rows. With infinitely many it is that one. */
export function fitCovariances(
  x: usize,
  rows: i32,
  size: i32,
  shares: usize,
  count: i32,
  records: usize,
  pooled: usize,
  pooledRows: f64,
  ridges: usize,
  grams: usize,
): void {
  const cells = size * size;
  clear(grams, count * cells);
  if (isFinite(pooledRows)) addToWeightedGrams(grams, x, rows, size, shares, count);
  for (let k = 0; k < count; k++) {
    const record = recordAt(records, k, size);
    const scatter = from(grams, k * cells);
    const covariance = from(record, 1 + size);
    takeOffCentre(scatter, record, size);
    const unit = 1 / (get(record, 0) + pooledRows);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b <= a; b++) {
        const common = get(pooled, a * size + b);
        const value = common + unit * (get(scatter, a * size + b) - get(record, 0) * common);
        put(covariance, a * size + b, value);
        put(covariance, b * size + a, value);
      }
    }
    copy(from(covariance, cells), covariance, cells);
    factorInPlace(from(covariance, cells), size, size, ridges);
  }
}

/** Each component's log share plus its log density, but for the constant that all normal curves have. */
export function writeGaussianLogs(
  x: usize,
  rows: i32,
  size: i32,
  count: i32,
  records: usize,
  work: usize,
  logs: usize,
): void {
  let total = 0.0;
  for (let k = 0; k < count; k++) total += get(recordAt(records, k, size), 0);
  for (let k = 0; k < count; k++) {
    const record = recordAt(records, k, size);
    const lower = from(record, 1 + size + size * size);
    let height = Math.log(get(record, 0) / total);
    for (let a = 0; a < size; a++) height -= Math.log(get(lower, a * size + a));
    writeMahalanobis(x, rows, size, from(record, 1), lower, height, -0.5, work, from(logs, k), count);
  }
}

/** FastICA's fixed point (Hyvärinen, 1999) from a direction, with a bounded contrast. The rows are whitened. */
export function pursue(x: usize, rows: i32, size: i32, steps: i32, direction: usize, moved: usize): void {
  for (let step = 0; step < steps; step++) {
    let slope = 0.0;
    clear(moved, size);
    for (let i = 0, row = x; i < rows; i++, row = from(row, size)) {
      const along = inline.always(dotProduct(direction, row, size));
      const damping = 1 / sqrt(1 + along * along);
      slope += damping * damping * damping;
      inline.always(addMultiple(moved, row, along * damping, size));
    }
    addMultiple(moved, direction, -slope, size);
    const length = sqrt(dotProduct(moved, moved, size));
    for (let j = 0; j < size; j++) put(direction, j, length > 0 ? get(moved, j) / length : 0);
  }
}

/** Takes column `j` out of the others, in a covariance. `column` has room for a copy of it. */
export function eliminateColumn(matrix: usize, size: i32, j: i32, column: usize): void {
  copy(column, from(matrix, j * size), size);
  for (let a = 0; a < size; a++)
    addMultiple(from(matrix, a * size), column, -get(column, a) / get(column, j), size);
}
