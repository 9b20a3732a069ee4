// A prediction for each of a table's rows, by a model that never saw its target.
import { indices, putRows, rowsMeeting, take, takeRows, type Matrix } from '../../base/math/matrix';
import { randomStream } from '../../base/math/random';
import { counted, formatCount, quoted } from '../../base/wording';
import type { Dataset, Variable } from '../../data/dataset/dataset';
import { inTargetUnits, predict } from '../../kfc/model';
import { hasConsensus, type MethodSettings } from '../../kfc/presets';
import { foldsFrom, type Fold } from '../../kfc/training/cross-validation';
import { dealFolds } from '../../kfc/training/folds';
import { outputCount } from '../../kfc/training/outputs';
import { FOLD_COUNT, ROWS } from '../../kfc/tuning';
import { targetOf } from '../scoring/split';
import type { Results } from './graph';

export interface RowPredictions {
  /** A number in the target's units, or each class's share. NaN for a row that has none. */
  outputs: Matrix;
  /** How many of them come from the cross-validation of the model of all the rows. */
  validated: number;
}

/** Some of a dataset's rows, with only what a fit reads. */
export function takeDataset(dataset: Dataset, rows: ArrayLike<number>): Dataset {
  const { task, predictors, target, order, units } = dataset;
  const part = (variable: Variable): Variable => ({ ...variable, values: take(variable.values, rows) });
  return {
    task,
    rowCount: rows.length,
    predictors: predictors.map(part),
    target: part(target),
    groups: null,
    ...(order && { order: part(order) }),
    ...(units && { units: take(units, rows) }),
    notes: [],
  };
}

/** What the fit of all the rows knows already. The paper's method knows nothing, and has no such `stages`. */
export function validatedRows(
  { rowCount, target }: Dataset,
  stages: Pick<Results, 'split' | 'learning' | 'fit'> | null,
): RowPredictions {
  const cols = outputCount(target.levels?.length ?? 0);
  const outputs = { rows: rowCount, cols, data: new Float64Array(rowCount * cols).fill(NaN) };
  if (!stages?.fit.heldOut) return { outputs, validated: 0 };
  const { origins, folds } = stages.learning;
  const { model, heldOut } = stages.fit;
  putRows(outputs, take(origins, folds.judged), inTargetUnits(model, heldOut.outputs));
  if (rowCount <= ROWS.judged && origins.length < rowCount) {
    // The model set the rows with wild values aside, so it may answer them itself.
    const learnt = new Set(origins);
    const wild = rowsMeeting(rowCount, (row) => !learnt.has(row));
    putRows(outputs, wild, predict(model, takeRows(stages.split.train.x, wild), ['kfc'])[0].outputs);
  }
  return { outputs, validated: folds.judged.length };
}

/** Halves are enough to learn from in a long table. In time order they would leave half the rows without a past. */
function partCount({ rowCount, order }: Dataset): number {
  return rowCount > ROWS.judged && !order ? 2 : FOLD_COUNT;
}

/** The further fits that it takes to predict the rows which `known` lacks. */
export function furtherFits(dataset: Dataset, seed: number, known: RowPredictions): Fold[] {
  if (known.validated > 0 && dataset.rowCount <= ROWS.judged) return [];
  const target = targetOf(dataset);
  const { list } = foldsFrom(target, dealFolds(target, partCount(dataset), randomStream(seed, 'row parts')));
  const isLacking = (row: number): boolean => Number.isNaN(known.outputs.data[row * known.outputs.cols]);
  return list
    .map((fold) => ({ ...fold, heldOut: fold.heldOut.filter(isLacking) }))
    .filter(({ heldOut }) => heldOut.length > 0);
}

/** How the predictions were made. */
export function originText(
  dataset: Dataset,
  settings: MethodSettings,
  { outputs, validated }: RowPredictions,
): string {
  const { rowCount, order } = dataset;
  const parts = order
    ? `a fit on the earlier fifths of the rows, by ${quoted(order.name)}`
    : partCount(dataset) === 2
      ? 'a fit on the other half of the rows'
      : 'a fit on the other four fifths of the rows';
  const lacking = indices(rowCount).filter((row) => Number.isNaN(outputs.data[row * outputs.cols])).length;
  const made = !hasConsensus(settings)
    ? `Each prediction comes from ${parts}.`
    : rowCount <= ROWS.judged
      ? 'The predictions come from the model’s own cross-validation, as Predict’s scores do.'
      : `${formatCount(validated)} predictions come from the model’s own cross-validation, and each of the others from ${parts}.`;
  return order && lacking > 0
    ? `${made} The earliest ${counted(lacking, 'row')} have no past to learn from.`
    : made;
}
