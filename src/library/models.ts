// Models of tables, and model files.
import * as modelFile from '../study/prediction/model-file';
import * as predicting from '../study/prediction/predict-table';
import * as fitting from '../study/run/stages';
import { InputError } from '../base/errors';
import type { Progress } from '../base/progress';
import type { Dataset } from '../data/dataset/dataset';
import type { Table } from '../data/table';
import { formulaOf, sqlOf } from '../study/prediction/formula';
import { withThreshold, type Predictor } from '../study/prediction/predictor';
import { ALL_ROWS } from '../study/run/graph';
import { DEFAULT_SEED } from '../study/settings/method-settings';
import type { Label } from './array-data';
import { predictorOf, type FittedModel } from './arrays';
import { checkedSeed, settingsFrom, shown, type MethodOptions } from './options';

/**
 * Fits on all of a dataset's rows, as the Predict view does.
 * @param dataset From `buildDataset`.
 * @param settings A preset, `recommended` by default, and any settings to change in it.
 * @param seed The same seed gives the same model.
 * @param progress Is told the finished share, from 0 to 1.
 * @example
 * const { dataset } = simulate({ spec: paperSpec('poisson', 40), task: 'regression', noise: PAPER_NOISE }, 1);
 * const { heldOut } = fitPredictor(dataset, { clusters: 3 });
 * heldOut.scores.error < heldOut.singleError; // → true
 */
export function fitPredictor(
  dataset: Dataset,
  settings: MethodOptions = {},
  seed: number = DEFAULT_SEED,
  progress?: Progress,
): Predictor {
  return fitting.fitPredictor(dataset, settingsFrom(settings), checkedSeed(seed), progress);
}

/**
 * Predicts a table's rows. Columns are matched by name, and read as they were in training.
 * @param model From `fitPredictor`, `fit` or `readModel`.
 * @param table From `readTable`.
 * @param progress Is told the finished share, from 0 to 1.
 * @returns The rows with their predictions as `csv`, and notes on what was filled in.
 * @example
 * const x = Array.from({ length: 40 }, (_, i) => [i]);
 * const model = fit(x, x.map(([size]) => 2 * size), { columns: ['size'] });
 * const { csv } = predictTable(model, await readTable('size\n7\n9\n'));
 * csv.includes('size,prediction'); // → true
 */
export function predictTable(
  model: Predictor | FittedModel<Label>,
  table: Table,
  progress?: Progress,
): predicting.PredictedTable {
  return predicting.predictTable(predictorOf(model), table, progress);
}

/**
 * The text of a model file, which the page and the command line open too. It contains training rows.
 * @param model From `fit`, `fitPredictor` or `readModel`.
 * @example
 * const x = Array.from({ length: 40 }, (_, i) => [i]);
 * JSON.parse(writeModel(fit(x, x.map(([size]) => 2 * size)))).format; // → 'kfc-explorer-model'
 */
export function writeModel(model: Predictor | FittedModel<Label>): string {
  return modelFile.writeModel(predictorOf(model));
}

/**
 * Opens a model file of any version so far, for `predict`, `predictDetails` or `predictTable`.
 * @param text The file's contents.
 * @throws InputError if the file is damaged, or from a newer version.
 * @example
 * const x = Array.from({ length: 40 }, (_, i) => [i]);
 * const saved = writeModel(fit(x, x.map(([size]) => (size < 20 ? 1 : 2)), { task: 'classification' }));
 * predict(readModel(saved), [[3], [35]]); // → [1, 2]
 */
export const readModel: (text: string) => Predictor = modelFile.readModel;

/**
 * Describes all of a dataset's rows: which kind of groups they have, each row's group, the slopes, and how steady it is.
 * @param dataset From `buildDataset`.
 * @param settings A preset and any settings to change in it. `clusterOn` and `clusters` steer the search.
 * @param seed The same seed gives the same description, and the same groups as `fitPredictor`.
 * @example
 * const { dataset } = simulate({ spec: paperSpec('gaussian2d', 60), task: 'regression', noise: PAPER_NOISE }, 1);
 * const { kind, groups } = describeGroups(dataset);
 * [kind, groups.length]; // → ['clusters', 3]
 */
export function describeGroups(
  dataset: Dataset,
  settings: MethodOptions = {},
  seed: number = DEFAULT_SEED,
): fitting.Description {
  const own = settingsFrom(settings);
  const searching = { ...own, clusterOn: own.clusterOn === 'all' ? ('auto' as const) : own.clusterOn };
  return fitting.describeRows({
    source: { kind: 'file', dataset },
    settings: searching,
    seed: checkedSeed(seed),
    run: ALL_ROWS,
  }) as fitting.Description;
}

/**
 * A model's groups and lines as text: a formula, or a query for SQLite whose `prediction` is `groups_prediction`.
 * @param model From `fit`, `fitPredictor` or `readModel`.
 * @param options `sql` for the query, on the table `table`; `short` for one line of few terms.
 * @example
 * const x = Array.from({ length: 40 }, (_, i) => [i]);
 * writeFormula(fit(x, x.map(([size]) => 3 + 2 * size), { columns: ['size'] })).includes('+ 2 × size'); // → true
 */
export function writeFormula(
  model: Predictor | FittedModel<Label>,
  { sql = false, short = false, table = 'my_table' } = {},
): string {
  const [predictor, id] = [predictorOf(model), short ? 'short' : 'groups'] as const;
  return sql ? sqlOf(predictor, id, table) : formulaOf(predictor, id);
}

/**
 * The same model, giving a row one class wherever its share is above a threshold. It is saved with the model.
 * @param model From `fit`, `fitPredictor` or `readModel`.
 * @param share From 0 to 1, or null for the plain vote.
 * @param label The class; by default the rarer of two, or the commonest of more.
 * @example
 * const x = Array.from({ length: 60 }, (_, i) => [i]);
 * const model = fit(x, x.map(([day]) => (day % 3 === 0 ? 'late' : 'paid')));
 * predict(setThreshold(model, 0.01, 'late'), [[10]]); // → ['late']
 */
export function setThreshold(
  model: Predictor | FittedModel<Label>,
  share: number | null,
  label?: string,
): Predictor {
  if (share !== null && !(share >= 0 && share <= 1))
    throw new InputError(`The threshold must be from 0 to 1, not ${shown(share)}.`);
  return withThreshold(predictorOf(model), share, label);
}
