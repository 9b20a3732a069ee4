// The multinomial log loss. The first class is the baseline: its label is −1, and it has no plane or share.
import { clear, copy, get, put } from './doubles';
import { addMultiple, dotProduct } from './linear-algebra';

/** Returns the loss with its ridge, and writes its gradient and each row's shares. Scores start from `offsets`, unless that is 0. */
export function logLossAndGradient(
  design: usize,
  rows: i32,
  width: i32,
  planes: i32,
  labels: usize,
  offsets: usize,
  penalties: usize,
  weights: usize,
  shares: usize,
  gradient: usize,
): f64 {
  if (offsets) copy(shares, offsets, rows * planes);
  else clear(shares, rows * planes);
  for (let at = 0; at < planes * width; at++) put(gradient, at, get(weights, at) * get(penalties, at));
  let loss = dotProduct(gradient, weights, planes * width) / 2;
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
