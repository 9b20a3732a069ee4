// The rows that the warnings look at, and the one measure that they share: how alike the rows of some pairs are.
import { take } from '../../base/math/matrix';
import { square } from '../../base/math/portable';
import { randomStream, sampleIndices, shuffledIndices } from '../../base/math/random';
import { orderOf } from '../../base/math/sorting';
import { extent } from '../../base/math/statistics';
import { withoutGaps } from '../../data/columns/summary';
import type { Dataset, Variable } from '../../data/dataset/dataset';
import { roughResiduals, type Term } from '../../data/dataset/rough-fit';
import { DATE_LEVELS, DATE_WAVES, partValue } from '../../data/encoding/date-parts';
import { rowsByKey } from '../../kfc/training/folds';

/** Of a larger table, runs of consecutive rows are sampled, which keeps neighbours and most units whole. */
const MOST_ROWS = 10_000;
const RUN_ROWS = 500;

/** The dataset's rows, shuffled so that ties in a column fall in no order. */
export interface RowSample {
  target: Variable;
  predictors: Variable[];
  bystanders: Variable[];
  /** Each row's place in the file. */
  places: Int32Array;
  /** Rows of one unit are known to be alike, and make no pair. */
  units?: Float64Array;
  /** Of a quick model: a column in regression, and one for each of the commonest classes. */
  residuals: () => Float64Array[];
}

/** Two rows each: `first[i]` and `second[i]`. */
export interface Pairs {
  first: number[];
  second: number[];
}

export function sampleRowsOf(dataset: Dataset, rowCount: number): RowSample {
  const random = randomStream(0, 'warnings');
  const runs = new Set(sampleIndices(Math.ceil(rowCount / RUN_ROWS), MOST_ROWS / RUN_ROWS, random));
  const places = shuffledIndices(rowCount, random).filter((row) => runs.has(Math.floor(row / RUN_ROWS)));
  const sampled = (variable: Variable): Variable => ({ ...variable, values: take(variable.values, places) });
  const [target, predictors] = [sampled(dataset.target), dataset.predictors.map(sampled)];
  let residuals: Float64Array[] | undefined;
  return {
    target,
    predictors,
    bystanders: (dataset.bystanders ?? []).map(sampled),
    places,
    units: dataset.units && take(dataset.units, places),
    residuals: () => (residuals ??= roughResiduals(target, predictors.flatMap(withCalendar))),
  };
}

/** The rows that have a value, from least to greatest. */
export function rowsInOrder(values: Float64Array): Int32Array {
  return orderOf(values).slice(0, withoutGaps(values).length);
}

/** The rows of each value, gaps aside. */
export function levelRows(values: Float64Array): number[][] {
  return rowsByKey(values).filter(([row]) => !Number.isNaN(values[row]));
}

/** Each row of each chain with those that are `lags` places on, unless they are of one unit. */
export function neighbours(chains: ArrayLike<number>[], { units }: RowSample, lags = [1]): Pairs {
  const pairs: Pairs = { first: [], second: [] };
  for (const chain of chains) {
    for (const lag of lags) {
      for (let at = lag; at < chain.length; at++) {
        if (units && units[chain[at - lag]] === units[chain[at]]) continue;
        pairs.first.push(chain[at - lag]);
        pairs.second.push(chain[at]);
      }
    }
  }
  return pairs;
}

/** The mean over the pairs of a squared difference, or for levels of being different. Pairs with a gap are skipped. */
export function meanDistance(
  { values, levels }: Pick<Variable, 'values' | 'levels'>,
  { first, second }: Pairs,
): number {
  let [total, count] = [0, 0];
  for (let i = 0; i < first.length; i++) {
    const difference = values[first[i]] - values[second[i]];
    if (Number.isNaN(difference)) continue;
    total += levels ? Number(difference !== 0) : square(difference);
    count++;
  }
  return total / count;
}

/** The same rows, paired at random. */
export function strangers({ first, second }: Pairs): Pairs {
  const order = shuffledIndices(second.length, randomStream(0, 'strangers'));
  return { first, second: Array.from(order, (at) => second[at]) };
}

/** 1 − (distance within the pairs) / (distance within the others): 0 for unrelated rows, and 1 for equal ones. */
export function likeness(variable: Pick<Variable, 'values' | 'levels'>, pairs: Pairs, others: Pairs): number {
  return 1 - meanDistance(variable, pairs) / meanDistance(variable, others);
}

/** The correlation within the pairs, over all the columns. */
export function correlation(columns: Float64Array[], { first, second }: Pairs): number {
  let [products, squares] = [0, 0];
  for (const values of columns) {
    let centre = 0;
    for (let i = 0; i < first.length; i++)
      centre += (values[first[i]] + values[second[i]]) / (2 * first.length);
    for (let i = 0; i < first.length; i++) {
      const a = values[first[i]] - centre;
      const b = values[second[i]] - centre;
      products += a * b;
      squares += (a * a + b * b) / 2;
    }
  }
  return squares > 0 ? products / squares : 0;
}

/**
 * A model makes a trend, weekdays and seasons of a date, so what those explain is no sign of related rows. Lines that
 * could bend would follow a drift too, and hide it.
 */
function withCalendar(variable: Variable): Term[] {
  const { name, values, isDate } = variable;
  if (!isDate) return [variable];
  const { weekday } = DATE_LEVELS;
  const waves = Object.keys(DATE_WAVES) as (keyof typeof DATE_WAVES)[];
  const [first, last] = extent(values);
  return [
    { ...variable, isStraight: true },
    { name, values: values.map((days) => weekday.levelOf(days)), levels: weekday.levels },
    ...waves
      .filter((wave) => last - first >= DATE_WAVES[wave].span)
      .flatMap((wave) =>
        [0, DATE_WAVES[wave].period / 4].map((peak) => ({
          name,
          values: values.map((days) => partValue({ name: wave, peak }, days)),
          levels: null,
          isStraight: true,
        })),
      ),
  ];
}
