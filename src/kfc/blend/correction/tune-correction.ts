import { dot } from '../../../base/math/linear-algebra';
import { withScratch } from '../../../base/math/loops';
import { columnsOf, rowOf, takeColumns, zeros, type Matrix } from '../../../base/math/matrix';
import { exp, log, square } from '../../../base/math/portable';
import { shuffledIndices, type Random } from '../../../base/math/random';
import { indexOfLeast, standardDeviation, sum } from '../../../base/math/statistics';
import type { Correction } from './correction';
import { openNeighbourhood, type Neighbourhood } from './neighbourhood';

const KERNEL_COLUMNS = 32;
const START_SHARPNESSES = [0.5, 1.5, 4];
const START_DAMPINGS = [0.01, 0.1, 1, 10];
const START_QUERIES = 300;
const DESCENT_STEPS = 50;
const BATCH_ROWS = 32;
const FIRST_STEP = 0.3;
const STANDARD_ERRORS = 2;

/** Held-out rows: where each lies, its residual, and its fold. */
export interface Field {
  places: Matrix;
  residuals: Matrix;
  folds: Int32Array;
  /** For each fold, the rows that count as its neighbours. Its own share a model's errors, which a new row won't. */
  neighbours: Int32Array[];
}

interface Kernel {
  sharpness: Float64Array;
  damping: number;
}

/** The best of a coarse grid, with bandwidths in the proportions that `shape` gives. */
function startingKernel(field: Field, near: Neighbourhood, shape: Float64Array, queries: Int32Array): Kernel {
  const trials = START_SHARPNESSES.flatMap((scale) => {
    const sharpness = shape.map((each) => each * scale);
    const losses = START_DAMPINGS.map(() => 0);
    near.sharpness.set(sharpness);
    for (const row of queries) {
      const total = near.visit(field.places, row, field.folds[row]);
      const [agreement, size] = [dot(near.sums, rowOf(field.residuals, row)), dot(near.sums, near.sums)];
      START_DAMPINGS.forEach((damping, d) => {
        losses[d] += (size / (total + damping) - 2 * agreement) / (total + damping);
      });
    }
    return START_DAMPINGS.map((damping, d) => ({ sharpness, damping, loss: losses[d] }));
  });
  return trials[indexOfLeast(trials.map(({ loss }) => loss))];
}

/** The slope of the rows' squared error in each log sharpness, and last in the log damping. */
export function gradientAt(
  { places, residuals, folds }: Field,
  near: Neighbourhood,
  { sharpness, damping }: Kernel,
  rows: number[],
): Float64Array {
  const gradient = new Float64Array(places.cols + 1);
  const miss = new Float64Array(residuals.cols);
  near.sharpness.set(sharpness);
  for (const row of rows) {
    const total = damping + near.visit(places, row, folds[row]);
    let own = 0;
    for (let o = 0; o < miss.length; o++) {
      miss[o] = near.sums[o] / total - residuals.data[row * miss.length + o];
      own += (miss[o] * near.sums[o]) / total;
    }
    const gaps = near.pulledGaps(miss, own);
    // Twice the miss, times the slope of the kernel's eighth power.
    for (let j = 0; j < gaps.length; j++) gradient[j] -= (16 * sharpness[j] * gaps[j]) / total;
    gradient[places.cols] -= (2 * own * damping) / total;
  }
  return gradient;
}

/** Stochastic gradient descent on the logarithms, with each step scaled by its gradient's usual size. */
function descend(field: Field, near: Neighbourhood, start: Kernel, order: Int32Array): Kernel {
  const logs = Float64Array.of(...start.sharpness, start.damping).map((value) => log(value));
  const squares = new Float64Array(logs.length);
  const kernelAt = (): Kernel => ({
    sharpness: logs.slice(0, -1).map((value) => exp(value)),
    damping: exp(logs[logs.length - 1]),
  });
  for (let step = 0; step < DESCENT_STEPS; step++) {
    const batch = Array.from({ length: BATCH_ROWS }, (_, n) => order[(step * BATCH_ROWS + n) % order.length]);
    const length = FIRST_STEP * (1 - step / DESCENT_STEPS);
    gradientAt(field, near, kernelAt(), batch).forEach((slope, j) => {
      squares[j] += square(slope);
      if (squares[j] > 0) logs[j] -= (length * slope) / Math.sqrt(squares[j] / (step + 1));
    });
  }
  return kernelAt();
}

function heldOutAverages({ places, residuals, folds }: Field, near: Neighbourhood, kernel: Kernel): Matrix {
  const averages = zeros(residuals.rows, residuals.cols);
  near.sharpness.set(kernel.sharpness);
  for (let row = 0, at = 0; row < places.rows; row++) {
    const total = kernel.damping + near.visit(places, row, folds[row]);
    for (let o = 0; o < averages.cols; o++) averages.data[at++] = near.sums[o] / total;
  }
  return averages;
}

/** The least-squares share of the correction, less two standard errors: tuning flatters a correction that is noise. */
function strengthOf(averages: Matrix, residuals: Matrix): number {
  const agreements = new Float64Array(residuals.rows).map((_, row) =>
    dot(rowOf(averages, row), rowOf(residuals, row)),
  );
  const doubt = STANDARD_ERRORS * standardDeviation(agreements) * Math.sqrt(agreements.length);
  const share = (sum(agreements) - doubt) / dot(averages.data, averages.data);
  return share > 0 ? Math.min(1, share) : 0;
}

/**
 * `all.places` holds every input's ranks, and `gains` how much of the target each explains. `shifts` is what the
 * correction adds at each held-out row, from that row's neighbours alone. Null if it doesn't help.
 */
export function tuneCorrection(
  all: Field,
  gains: Float64Array,
  random: Random,
): { correction: Correction; shifts: Matrix } | null {
  const spreads = columnsOf(all.places).map(standardDeviation);
  const columns = [...gains.keys()]
    .filter((j) => gains[j] > 0 && spreads[j] > 0)
    .sort((a, b) => gains[b] - gains[a])
    .slice(0, KERNEL_COLUMNS);
  if (columns.length === 0) return null;
  const field = { ...all, places: takeColumns(all.places, columns) };
  // At a scale of 1, a typical pair of rows lies about at the kernel's edge.
  const typical = sum(columns.map((j) => Math.sqrt(gains[j])));
  const shape = Float64Array.from(columns, (j) => Math.sqrt(gains[j]) / (spreads[j] * typical));
  const order = shuffledIndices(field.places.rows, random);
  const { residuals } = field;
  return withScratch(() => {
    const near = openNeighbourhood(field.places, residuals, field.neighbours);
    const kernel = descend(
      field,
      near,
      startingKernel(field, near, shape, order.slice(-START_QUERIES)),
      order,
    );
    const averages = heldOutAverages(field, near, kernel);
    const strength = strengthOf(averages, residuals);
    if (strength === 0) return null;
    return {
      correction: {
        columns,
        sharpness: Array.from(kernel.sharpness),
        damping: kernel.damping,
        strength,
        residuals,
      },
      shifts: { ...averages, data: averages.data.map((average) => strength * average) },
    };
  });
}
