// The one cross-validator. Its folds come from folds.ts, so copies, `together` and `order` hold wherever it is used.
import { putRows, rowsLabelled, rowsMeeting, zeros, type Matrix } from '../../base/math/matrix';
import { sampleIndices, type Random } from '../../base/math/random';
import { sum } from '../../base/math/statistics';
import { FOLD_COUNT } from '../tuning';
import { takeTarget, type Target } from './examples';
import { dealFolds, learningRows, scoredRows } from './folds';
import { squaredErrors } from './outputs';

export interface Fold {
  /** As `dealFolds` numbers it. */
  index: number;
  learners: Int32Array;
  heldOut: Int32Array;
  /** Where the held-out rows are among the judged ones. */
  places: Int32Array;
}

/** Plain data. */
export interface Folds {
  /** Those that have rows to judge on. */
  list: Fold[];
  /** All their held-out rows, ascending. */
  judged: Int32Array;
}

/** `dealt` gives each row's fold. */
export function foldsFrom(target: Target, dealt: Int32Array, judged = scoredRows(target, dealt)): Folds {
  const present = Int32Array.from(new Set(judged.map((row) => dealt[row]))).sort();
  const list = Array.from(present, (index): Fold => {
    const places = rowsMeeting(judged.length, (place) => dealt[judged[place]] === index);
    return {
      index,
      learners: learningRows(target, dealt, index),
      heldOut: places.map((place) => judged[place]),
      places,
    };
  });
  return { list, judged };
}

/**
 * On a long table two folds hold all of the `mostJudged` rows, and the others needn't be fitted. Units and stretches of
 * time differ more than rows do, so with those every fold counts.
 */
export function makeFolds(target: Target, random: Random, mostJudged = Infinity, count = FOLD_COUNT): Folds {
  const { y, units, times } = target;
  const dealt = dealFolds(target, count, random);
  const needed = units || times ? count : Math.max(2, Math.ceil((count * mostJudged) / y.length));
  const scored = scoredRows(target, dealt).filter((row) => dealt[row] < needed);
  return foldsFrom(
    target,
    dealt,
    sampleIndices(scored.length, mostJudged, random).map((at) => scored[at]),
  );
}

/** The outputs at the judged rows. `predict` gives a fold's held-out rows theirs, from its learners alone. */
export function crossValidate({ list, judged }: Folds, predict: (fold: Fold, f: number) => Matrix): Matrix {
  const byFold = list.map(predict);
  const joined = zeros(judged.length, byFold[0]?.cols ?? 1);
  list.forEach(({ places }, f) => putRows(joined, places, byFold[f]));
  return joined;
}

/** The summed squared error of `crossValidate`'s outputs: for classes, Brier's score. */
export function heldOutLoss(outputs: Matrix, target: Target, { judged }: Folds): number {
  return sum(squaredErrors(outputs, takeTarget(target, judged)));
}

/** The same folds, for some of `rowCount` rows alone. */
export function foldsAmong({ list, judged }: Folds, rows: Int32Array, rowCount: number): Folds {
  const [isAmong, places] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  for (let i = 0; i < rows.length; i++) isAmong[rows[i]] = 1;
  const kept = rowsLabelled(judged, isAmong, 1);
  for (let place = 0; place < kept.length; place++) places[kept[place]] = place;
  const own = list.map(({ index, learners, heldOut: all }) => {
    const heldOut = rowsLabelled(all, isAmong, 1);
    return {
      index,
      learners: rowsLabelled(learners, isAmong, 1),
      heldOut,
      places: heldOut.map((row) => places[row]),
    };
  });
  return { list: own, judged: kept };
}
