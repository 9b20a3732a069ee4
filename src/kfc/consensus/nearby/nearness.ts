// What "near" means for the consensus: a bandwidth for each input and each candidate's prediction.
import { addScaled, dot } from '../../../base/math/linear-algebra';
import { rowOf, type Matrix } from '../../../base/math/matrix';
import { exp, log, square } from '../../../base/math/portable';
import { indexOfLeast } from '../../../base/math/statistics';
import type { RankScale } from '../../training/ranks';
import { NEARNESS } from '../../tuning';
import type { Neighbourhood } from './neighbourhood';

/** The distance of two rows is Σ sharpness × |gap|, over the ranks of some inputs and the candidates' predictions. */
export interface Metric {
  columns: number[];
  scales: RankScale[];
  /** For the columns, and then for the predictions. */
  sharpness: number[];
}

/** The held-out rows, as the kernel sees them. */
export interface Field {
  places: Matrix;
  /** The candidates' mean, and the target. */
  base: Matrix;
  targets: Matrix;
  /** Each row's fold, by its place in the list. */
  folds: Int32Array;
  /** For each fold, the rows that count as its neighbours. Its own share a model's errors, which a new row won't. */
  neighbours: Int32Array[];
}

export interface Shape {
  sharpness: Float64Array;
  damping: number;
}

/** A neighbour's vote: its target, less `carry` times the candidates' mean there. */
export function votesOf({ base, targets }: Pick<Field, 'base' | 'targets'>, carry: number): Matrix {
  const data = targets.data.slice();
  addScaled(data, base.data, -carry);
  return { ...targets, data };
}

/** Leaves in `miss` the error at a row, and returns the total weight and miss · (the output less the carried mean). */
function visit(
  field: Field,
  near: Neighbourhood,
  carry: number,
  damping: number,
  weight: number,
  row: number,
  miss: Float64Array,
): number {
  let own = 0;
  for (let o = 0, at = row * miss.length; o < miss.length; o++, at++) {
    const base = field.base.data[at];
    const shift = (near.sums[o] - (1 - carry) * base * weight) / (damping + weight);
    miss[o] = base + shift - field.targets.data[at];
    own += miss[o] * (shift + (1 - carry) * base);
  }
  return own;
}

/** The best of a coarse grid, with bandwidths in the proportions that `guess` gives. */
export function startingShape(
  field: Field,
  near: Neighbourhood,
  carry: number,
  guess: Float64Array,
  queries: Int32Array,
): Shape & { loss: number } {
  const miss = new Float64Array(field.base.cols);
  const dampings = [0.001, 0.01, 0.1, 1, 10];
  const trials = [0.5, 1.2, 3].flatMap((scale) => {
    const sharpness = guess.map((each) => each * scale);
    const losses = dampings.map(() => 0);
    near.sharpness.set(sharpness);
    for (const row of queries) {
      const weight = near.visit(field.places, row, field.folds[row]);
      dampings.forEach((damping, d) => {
        visit(field, near, carry, damping, weight, row, miss);
        losses[d] += dot(miss, miss);
      });
    }
    return dampings.map((damping, d) => ({ sharpness, damping, loss: losses[d] }));
  });
  return trials[indexOfLeast(trials.map(({ loss }) => loss))];
}

/** The slope of the rows' squared error in each log sharpness, and last in the log damping. */
export function gradientAt(
  field: Field,
  near: Neighbourhood,
  carry: number,
  { sharpness, damping }: Shape,
  rows: number[],
): Float64Array {
  const { places, folds, base } = field;
  const gradient = new Float64Array(places.cols + 1);
  const miss = new Float64Array(base.cols);
  near.sharpness.set(sharpness);
  for (const row of rows) {
    const weight = near.visit(places, row, folds[row]);
    const own = visit(field, near, carry, damping, weight, row, miss);
    const total = damping + weight;
    const gaps = near.pulledGaps(miss, own);
    // Twice the miss, times the slope of the kernel's eighth power.
    for (let j = 0; j < gaps.length; j++) gradient[j] -= (16 * sharpness[j] * gaps[j]) / total;
    gradient[places.cols] -= (2 * (own - (1 - carry) * dot(miss, rowOf(base, row))) * damping) / total;
  }
  return gradient;
}

/** Stochastic gradient descent on the logarithms, with each step scaled by its gradient's usual size. */
export function descend(
  field: Field,
  near: Neighbourhood,
  carry: number,
  start: Shape,
  order: Int32Array,
): Shape {
  const [steps, batchRows] = [NEARNESS.steps, NEARNESS.batchRows];
  const logs = Float64Array.of(...start.sharpness, start.damping).map((value) => log(value));
  const squares = new Float64Array(logs.length);
  const shapeAt = (): Shape => ({
    sharpness: logs.slice(0, -1).map((value) => exp(value)),
    damping: exp(logs[logs.length - 1]),
  });
  for (let step = 0; step < steps; step++) {
    const batch = Array.from({ length: batchRows }, (_, n) => order[(step * batchRows + n) % order.length]);
    const length = NEARNESS.rate * (1 - step / steps);
    gradientAt(field, near, carry, shapeAt(), batch).forEach((slope, j) => {
      squares[j] += square(slope);
      if (squares[j] > 0) logs[j] -= (length * slope) / Math.sqrt(squares[j] / (step + 1));
    });
  }
  return shapeAt();
}
