// Models of tables, and model files.
import * as modelFile from '../study/prediction/model-file';
import * as predicting from '../study/prediction/predict-table';
import * as fitting from '../study/run/stages';
import type { Progress } from '../base/progress';
import type { Dataset } from '../data/dataset/dataset';
import type { Table } from '../data/table';
import type { Predictor } from '../study/prediction/predictor';
import { DEFAULT_SEED } from '../study/settings/method-settings';
import type { Label } from './array-data';
import { predictorOf, type FittedModel } from './arrays';
import { checkedSeed, settingsFrom, type MethodOptions } from './options';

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
