// The multinomial log loss. The first class is the baseline: its label is −1, and it has no plane or share.
import { addMultiple, addOuterProduct, dotProduct } from './linear-algebra';

/** Returns the loss and adds its gradient. `shares` holds each row's offsets before, and its shares after. */
export function logLossAndGradient(
  design: usize,
  rows: i32,
  width: i32,
  planes: i32,
  labels: usize,
  weights: usize,
  shares: usize,
  gradient: usize,
): f64 {
  let loss = 0.0;
  for (let i = 0, row = design, own = shares; i < rows; i++, row += width << 3, own += planes << 3) {
    const label = load<i32>(labels + (i << 2));
    let top = 0.0;
    for (let c = 0; c < planes; c++) {
      const score =
        load<f64>(own + (c << 3)) + inline.always(dotProduct(weights + ((c * width) << 3), row, width));
      store<f64>(own + (c << 3), score);
      if (score > top) top = score;
    }
    loss += label < 0 ? top : top - load<f64>(own + (label << 3));
    let total = top == 0 ? 1.0 : Math.exp(-top);
    for (let c = 0; c < planes; c++) {
      const score = load<f64>(own + (c << 3));
      const odds = score == top ? 1.0 : Math.exp(score - top);
      store<f64>(own + (c << 3), odds);
      total += odds;
    }
    loss += Math.log(total);
    for (let c = 0; c < planes; c++) {
      const share = load<f64>(own + (c << 3)) / total;
      store<f64>(own + (c << 3), share);
      inline.always(addMultiple(gradient + ((c * width) << 3), row, c == label ? share - 1 : share, width));
    }
  }
  return loss;
}

/** Adds each class's own block of the Hessian, Σ p(1 − p) x xᵀ, over the rows where p(1 − p) exceeds `least`. */
export function addHessianBlocks(
  design: usize,
  rows: i32,
  width: i32,
  planes: i32,
  shares: usize,
  least: f64,
  blocks: usize,
): void {
  for (let i = 0, row = design, at = shares; i < rows; i++, row += width << 3) {
    for (let c = 0; c < planes; c++, at += 8) {
      const weight = load<f64>(at) * (1 - load<f64>(at));
      if (weight > least) addOuterProduct(blocks + ((c * width * width) << 3), row, weight, width);
    }
  }
}

/** Adds the Hessian times `vector` to `product`, taking shares up to `least` for 0. */
export function addHessianProduct(
  design: usize,
  rows: i32,
  width: i32,
  planes: i32,
  shares: usize,
  least: f64,
  vector: usize,
  changes: usize,
  product: usize,
): void {
  for (let i = 0, row = design, own = shares; i < rows; i++, row += width << 3, own += planes << 3) {
    let meanChange = 0.0;
    for (let c = 0; c < planes; c++) {
      const share = load<f64>(own + (c << 3));
      if (share <= least) continue;
      const change = inline.always(dotProduct(vector + ((c * width) << 3), row, width));
      store<f64>(changes + (c << 3), change);
      meanChange += share * change;
    }
    for (let c = 0; c < planes; c++) {
      const share = load<f64>(own + (c << 3));
      if (share <= least) continue;
      const weight = share * (load<f64>(changes + (c << 3)) - meanChange);
      inline.always(addMultiple(product + ((c * width) << 3), row, weight, width));
    }
  }
}
