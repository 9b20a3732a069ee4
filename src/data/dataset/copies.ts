// Copies: rows that agree on the target and on every predictor, in a table where chance doesn't explain it.
import { take } from '../../base/math/matrix';
import { sum } from '../../base/math/statistics';
import { rowsByKey } from '../../kfc/training/folds';
import type { Dataset } from './dataset';

/** A table of fewer different rows is a tally of cases. */
const FEWEST_DISTINCT = 20;
/** Equal pairs must be this many times as common as chance would make them. */
const BEYOND_CHANCE = 4;
/** One row that makes up more than this share of a table is a common case, such as "bought nothing". */
const COMMON_SHARE = 0.1;

/** Parts each block of rows by a further column, and drops the rows that are left alone. Gaps are alike. */
function refine(blocks: number[][], values: Float64Array): number[][] {
  return blocks.flatMap((rows) => {
    if (rows.every((row) => values[row] === values[rows[0]])) return [rows];
    return rowsByKey(take(values, rows))
      .filter((places) => places.length > 1)
      .map((places) => places.map((place) => rows[place]));
  });
}

function pairsWithin(blocks: number[][]): number {
  return sum(blocks.map(({ length }) => (length * (length - 1)) / 2));
}

/**
 * How many pairs of equal rows chance would give: by the columns' frequencies if they were independent, or by
 * the pairs with equal predictors whose targets differ, which allows for columns that go together.
 */
function chancePairs(
  { predictors, target, rowCount }: Dataset,
  distinct: number[],
  differing: number,
): number {
  const matchChance = (values: Float64Array, isLevel: boolean): number => {
    const pairs = pairsWithin(rowsByKey(take(values, distinct)));
    // A level that only one of the different rows has can still be drawn again, unlike a measurement.
    const self = isLevel ? distinct.length / 2 : 0;
    return (pairs + self) / ((distinct.length * (distinct.length - 1)) / 2 + self);
  };
  const sameTarget = matchChance(target.values, target.levels !== null);
  // Equal predictors often settle a class, so an equal class is no further evidence.
  const independent = predictors.reduce(
    (pairs, { values, levels }) => pairs && pairs * matchChance(values, levels !== null),
    ((rowCount * (rowCount - 1)) / 2) * (target.levels ? 1 : sameTarget),
  );
  return Math.max(independent, (differing * sameTarget) / (1 - sameTarget));
}

/** Each set of rows that are copies of each other. */
export function findCopies(dataset: Dataset): number[][] {
  const { predictors, target, rowCount } = dataset;
  const rows = Array.from({ length: rowCount }, (_, row) => row);
  const samePredictors = predictors.reduce((blocks, { values }) => refine(blocks, values), [rows]);
  const equal = refine(samePredictors, target.values);
  const copies = equal.filter(({ length }) => length <= COMMON_SHARE * rowCount);
  if (copies.length === 0) return [];
  const repeated = new Set(equal.flatMap((block) => block.slice(1)));
  const distinct = rows.filter((row) => !repeated.has(row));
  if (distinct.length < FEWEST_DISTINCT) return [];
  const chance = chancePairs(dataset, distinct, pairsWithin(samePredictors) - pairsWithin(equal));
  return pairsWithin(copies) > BEYOND_CHANCE * chance ? copies : [];
}
