import { indices, take } from '../../base/math/matrix';
import { square } from '../../base/math/portable';
import { correlationOf, standardDeviation, sum } from '../../base/math/statistics';
import type { Variable } from '../../data/dataset/dataset';
import { rowsByKey } from '../../kfc/training/folds';
import { levelRows, meanDistance, neighbours, rowsInOrder, type RowSample } from './row-sample';

/** The share of the target's spread that a leak may leave: an R² of 0.99, or one row in 100 of two even classes. */
const LEFT_OVER = { numbers: 0.01, classes: 0.04 };
/** A leak shows on far fewer rows than this. */
const ENOUGH_ROWS = 300;
const FEWEST_PAIRS = 15;
const MOST_NAMED = 3;
const MONOTONE = 0.95;
/** A recoding leaves nothing over, in whatever order it puts the values. */
const EXACT = 1e-6;

/** The mean distance between two rows drawn at random. */
function spreadOf({ values, levels }: Variable): number {
  if (!levels) return 2 * square(standardDeviation(values));
  return 1 - sum(rowsByKey(values).map(({ length }) => square(length / values.length)));
}

/** Ties share their mean rank. */
function ranksOf(values: Float64Array): Float64Array {
  const ranks = new Float64Array(values.length);
  let below = 0;
  for (const rows of levelRows(values).sort(([a], [b]) => values[a] - values[b])) {
    for (const row of rows) ranks[row] = below + rows.length / 2;
    below += rows.length;
  }
  return ranks;
}

/**
 * The predictors in which neighbours have almost the same target, worst first. That needs no model, so it sees a
 * curve, a recoding, or a column that is filled in for one class only.
 */
export function findLeaks(sample: RowSample): Variable[] {
  const { target, predictors } = sample;
  const isClasses = target.levels !== null;
  // A few huge values can hide a leak from the squares, or make one up. So the ranks have their say.
  const [raw, ranked] = [target, isClasses ? target : { ...target, values: ranksOf(target.values) }];
  const [rawSpread, rankSpread] = [spreadOf(raw), spreadOf(ranked)];
  const limit = isClasses ? LEFT_OVER.classes : LEFT_OVER.numbers;
  const leftOver = ({ values: all, levels }: Variable, rowCount: number): number => {
    const values = take(all, indices(Math.min(rowCount, all.length)));
    const gaps = indices(values.length).filter((row) => Number.isNaN(values[row]));
    const pairs = neighbours([...(levels ? levelRows(values) : [rowsInOrder(values)]), gaps], sample);
    if (pairs.first.length < Math.max(FEWEST_PAIRS, values.length / 4)) return Infinity;
    const byRank = meanDistance(ranked, pairs) / rankSpread;
    return byRank < 10 * limit ? Math.min(byRank, meanDistance(raw, pairs) / rawSpread) : byRank;
  };
  // A number that was worked out from the target rises or falls with it. One that it merely bends along is an honest cause.
  const couldBeDerived = ({ values, levels }: Variable, left: number): boolean => {
    if (isClasses || levels || left < EXACT) return true;
    const rows = rowsInOrder(values);
    return Math.abs(correlationOf(ranksOf(take(values, rows)), take(ranked.values, rows))) > MONOTONE;
  };
  return predictors
    .filter(
      (predictor) =>
        (!predictor.isDate || target.isDate || isClasses) && leftOver(predictor, ENOUGH_ROWS) < 10 * limit,
    )
    .map((predictor) => ({ predictor, left: leftOver(predictor, Infinity) }))
    .filter(({ predictor, left }) => left < limit && couldBeDerived(predictor, left))
    .sort((a, b) => a.left - b.left)
    .slice(0, MOST_NAMED)
    .map(({ predictor }) => predictor);
}
