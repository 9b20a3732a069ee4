import { indices } from '../../base/math/matrix';
import type { Variable } from '../../data/dataset/dataset';
import { CLEAR } from './repeats';
import { correlation, neighbours, rowsInOrder, type RowSample } from './row-sample';

const TIME_NAME =
  /^(?:t|time|timestamp|time[\W_]?step|step|period|date|day|week|year)(?:[\W_]?(?:index|no|number))?$/i;
/** A slow drift is faint between two neighbours, and plain over many. */
const LAGS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
/** A weaker correlation flatters no score, however sure it is. */
const RELATED = 0.1;
const FEWEST_TIMES = 10;

/** It rises from each row of the file to the next. */
function isRunning({ values }: Variable, inFileOrder: Int32Array): boolean {
  return inFileOrder.every((row, at) => at === 0 || values[row] > values[inFileOrder[at - 1]]);
}

/** A file that was sorted by its target and then numbered has no past and future. */
function isSortedBy({ values, levels }: Variable, order: Int32Array): boolean {
  let [rises, falls] = [0, 0];
  for (let at = 1; at < order.length; at++) {
    rises += Number(values[order[at]] > values[order[at - 1]]);
    falls += Number(values[order[at]] < values[order[at - 1]]);
  }
  return levels ? rises + falls < levels.length : rises === 0 || falls === 0;
}

/** The residuals' correlation between next neighbours, or over the first few lags; 0 unless it is clear. */
function strengthOf({ values }: Variable, sample: RowSample): number {
  const order = rowsInOrder(values);
  if (new Set(values).size < FEWEST_TIMES || isSortedBy(sample.target, order)) return 0;
  const strengths = [LAGS.slice(0, 1), LAGS].map((lags) => {
    const pairs = neighbours([order], sample, lags);
    const related = correlation(sample.residuals(), pairs);
    // The mean over many lags has a longer upper tail than a normal curve.
    const bar = lags.length === 1 ? CLEAR : CLEAR + 1;
    return related > Math.max(RELATED, bar / Math.sqrt(pairs.first.length)) ? related : 0;
  });
  return Math.max(...strengths);
}

/** The date or running index along which residuals are related, if there is one. A date comes first. */
export function findOrder(sample: RowSample): Variable | null {
  const { places, bystanders, predictors } = sample;
  const inFileOrder = indices(places.length).sort((a, b) => places[a] - places[b]);
  const isIndex = (column: Variable): boolean =>
    isRunning(column, inFileOrder) && (bystanders.includes(column) || column.values.every(Number.isInteger));
  const [best] = [...bystanders, ...predictors]
    .filter((column) => !column.levels && (column.isDate || TIME_NAME.test(column.name) || isIndex(column)))
    .map((column) => ({ column, strength: strengthOf(column, sample) }))
    .filter(({ strength }) => strength > 0)
    .sort(
      (a, b) =>
        Number(b.column.isDate ?? false) - Number(a.column.isDate ?? false) || b.strength - a.strength,
    );
  return best?.column ?? null;
}
