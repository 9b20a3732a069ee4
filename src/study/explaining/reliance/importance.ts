// Permutation importance (Breiman, 2001): how much the error on held-out rows rises when a column is shuffled.
import { indices, rowOf, takeRows, type Matrix } from '../../../base/math/matrix';
import { square } from '../../../base/math/portable';
import { shuffledIndices, type Random } from '../../../base/math/random';
import { mean, standardDeviation, sum } from '../../../base/math/statistics';
import { featuresOf, type Examples } from '../../../kfc/training/examples';
import { squaredError } from '../../../kfc/training/outputs';
import { columnNameOf } from '../predictors';

const MOST_SHUFFLES = 5;
/** This share of the budget is spread evenly, to learn which columns deserve the rest. */
const SCREENING_SHARE = 0.35;
const LEAST_SWAPS = 8;

/** In the target's units. For classes it is the RMSE of the predicted shares, in percentage points. */
export interface Importance {
  column: string;
  /** The rise in RMSE. */
  mean: number;
  /** Its standard error over the held-out rows. */
  sd: number;
}

/** A model, by what it answers: for any rows, and already for the held-out ones. */
export interface Probe {
  outputsAt: (x: Matrix) => Matrix;
  test: Examples;
  outputs: Matrix;
}

/** One column's shuffles so far. Swap t gives row `order[t]` the value of another row. */
interface Tally {
  name: string;
  /** The columns of the matrix that are made from it, which move together. */
  columns: number[];
  swaps: number;
  /** By row, the sum of the rises in loss. */
  rises: Float64Array;
  /** The sum of the squared changes in the output, which needs far fewer swaps than the loss to settle. */
  movement: number;
}

interface Swap {
  tally: Tally;
  row: number;
  donor: number;
}

/** Every column gets the same shuffles, so that luck with them doesn't decide the ranking. */
interface Shuffles {
  order: Int32Array;
  /** Each shuffle hands the values on by so many places in `order`. */
  shifts: Int32Array;
}

/** A swap of equal values changes nothing, and so counts without costing a prediction. */
function nextSwaps(x: Matrix, { order, shifts }: Shuffles, tally: Tally, count: number): Swap[] {
  const swaps: Swap[] = [];
  for (; swaps.length < count && tally.swaps < shifts.length * x.rows; tally.swaps++) {
    const shift = shifts[Math.floor(tally.swaps / x.rows)];
    const [row, donor] = [order[tally.swaps % x.rows], order[(tally.swaps + shift) % x.rows]];
    if (tally.columns.some((j) => x.data[row * x.cols + j] !== x.data[donor * x.cols + j]))
      swaps.push({ tally, row, donor });
  }
  return swaps;
}

/** Halved for classes, so that with two it is the squared error of either one's share. */
function lossAt({ y, classCount }: Examples, row: number, output: Float64Array): number {
  return squaredError(output, y[row], classCount) / (classCount > 0 ? 2 : 1);
}

function record({ outputsAt, test, outputs }: Probe, swaps: Swap[]): void {
  if (swaps.length === 0) return;
  const x = takeRows(
    test.x,
    swaps.map(({ row }) => row),
  );
  swaps.forEach(({ tally, donor }, i) => {
    for (const j of tally.columns) x.data[i * x.cols + j] = test.x.data[donor * x.cols + j];
  });
  const swapped = outputsAt(x);
  swaps.forEach(({ tally, row }, i) => {
    const [before, after] = [rowOf(outputs, row), rowOf(swapped, i)];
    tally.rises[row] += lossAt(test, row, after) - lossAt(test, row, before);
    for (let o = 0; o < after.length; o++) tally.movement += square(after[o] - before[o]);
  });
}

function estimate(
  { name, swaps, rises }: Tally,
  { order }: Shuffles,
  loss: number,
  scale: number,
): Importance {
  const perRow = Array.from(
    order.subarray(0, swaps),
    (row, t) => rises[row] / Math.ceil((swaps - t) / order.length),
  );
  if (perRow.length === 0) return { column: name, mean: 0, sd: 0 };
  const [rise, error] = [mean(perRow), standardDeviation(perRow) / Math.sqrt(perRow.length)];
  const rmse = (added: number): number => scale * Math.sqrt(Math.max(0, loss + added));
  return {
    column: name,
    mean: rmse(rise) - rmse(0),
    sd: (rmse(rise + error) - rmse(rise - error)) / 2,
  };
}

/**
 * By the user's column, largest first, from about `budget` predictions in two batches. A column's share of the
 * second grows with how far it moved the predictions in the first, as in Neyman's allocation.
 */
export function permutationImportance(probe: Probe, budget: number, random: Random): Importance[] {
  const { test, outputs } = probe;
  const { x } = test;
  const shuffles = {
    order: shuffledIndices(x.rows, random),
    shifts: shuffledIndices(Math.max(0, x.rows - 1), random)
      .slice(0, MOST_SHUFFLES)
      .map((shift) => shift + 1),
  };
  const features = featuresOf(test);
  const tallies = [...new Set(features.map(columnNameOf))].map((name) => ({
    name,
    columns: features.flatMap((feature) =>
      columnNameOf(feature) === name ? Array.from(indices(feature.count), (j) => feature.first + j) : [],
    ),
    swaps: 0,
    rises: new Float64Array(x.rows),
    movement: 0,
  }));
  const screened = Math.max(LEAST_SWAPS, Math.floor((SCREENING_SHARE * budget) / tallies.length));
  record(
    probe,
    tallies.flatMap((tally) => nextSwaps(x, shuffles, tally, screened)),
  );

  const movements = tallies.map(({ movement, swaps }) => Math.sqrt(movement / Math.max(1, swaps)));
  const perMovement = ((1 - SCREENING_SHARE) * budget) / sum(movements);
  record(
    probe,
    tallies.flatMap((tally, j) => nextSwaps(x, shuffles, tally, perMovement * movements[j])),
  );

  const loss = mean(test.y.map((_, row) => lossAt(test, row, rowOf(outputs, row))));
  return tallies
    .map((tally) => estimate(tally, shuffles, loss, test.classCount > 0 ? 100 : 1))
    .sort((a, b) => b.mean - a.mean);
}
