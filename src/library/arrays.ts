// The method on plain arrays, for programs that have no table.
import { InputError } from '../base/errors';
import { columnsOf, indices, type Matrix } from '../base/math/matrix';
import { encode } from '../data/encoding/encoder';
import { estimatorsOf, predict as predictMatrix, type EstimatorId, type Model } from '../kfc/model';
import type { Task } from '../kfc/training/examples';
import { predictRows, rowDetails } from '../study/prediction/predict-rows';
import type { Predictor } from '../study/prediction/predictor';
import { ALL_ROWS } from '../study/run/graph';
import { computeStage } from '../study/run/stages';
import { DEFAULT_SEED, STUDY_SETTINGS } from '../study/settings/method-settings';
import { arrayDataset, checkedMatrix, type Label, type Rows } from './array-data';
import { checkedSeed, checkedValue, settingsFrom, shown, type MethodOptions } from './options';

export interface FitOptions extends MethodOptions {
  /** By default, strings are classes and numbers are amounts. */
  task?: Task;
  seed?: number;
  /** Names for the columns of `x`, which `clusterOn` and the groups' names use. By default x1, x2 and so on. */
  columns?: string[];
}

/** What `fit` returns. It is plain data. */
export interface FittedModel<Target extends Label = number> extends Model {
  /** The held-out scores, the groups' names, the intervals and any warnings. */
  about: Omit<Predictor, 'model'>;
  /** The classes as they were given, in order; none in regression. */
  labels: Target[];
}

export interface NumberDetails {
  prediction: number;
  /** The ends of the 90% interval. */
  lower: number;
  upper: number;
  group: string;
}

export interface ClassDetails<Target extends Label = Label> {
  prediction: Target;
  shares: Record<string, number>;
  group: string;
}

export type Details<Target extends Label = Label> = NumberDetails | ClassDetails<Target>;

function checkIsModel(model: unknown): void {
  if (typeof model === 'object' && model !== null && ('candidates' in model || 'encoder' in model)) return;
  throw new InputError(
    `The model must be one that fit, fitPredictor or readModel returned, not ${shown(model)}.`,
  );
}

export function predictorOf(model: FittedModel<Label> | Predictor): Predictor {
  checkIsModel(model);
  if ('encoder' in model) return model;
  if (!model.about)
    throw new InputError('This is only a predictor’s “model” field. Pass the whole predictor.');
  const { about, labels, ...fitted } = model;
  return { ...about, classes: labels.map(String), model: fitted };
}

function rowsFor({ encoder }: Predictor, x: Rows): Matrix {
  const category = encoder.inputs.find(({ kind }) => kind === 'category');
  if (category) {
    throw new InputError(
      `The model reads the category ${shown(category.name)}, which rows of numbers can’t hold. Use predictTable.`,
    );
  }
  const columns = columnsOf(checkedMatrix(x, encoder.inputs.length));
  return encode(
    encoder,
    encoder.inputs.map(({ name }, j) => ({ name, values: columns[j], levels: null })),
    indices(x.length),
  );
}

function labelsOf({ numericClasses, classes }: Predictor): Label[] {
  return numericClasses ?? classes;
}

/**
 * Fits the KFC procedure of Has, Fischer and Mougeot (2021) on rows of numbers.
 * @param x A row of finite numbers for each observation.
 * @param y A number or a class for each row. Classes are any strings, or any numbers with `task: 'classification'`.
 * @param options A preset, any settings to change in it, the task, the seed and the columns' names.
 * @throws InputError that names the bad row, target or option.
 * @example
 * const x = Array.from({ length: 100 }, (_, i) => [i]);
 * const model = fit(x, x.map(([day]) => Math.abs(day - 50)), { columns: ['day'] });
 * model.groups.deciding[0].name; // → 'day'
 */
export function fit(x: Rows, y: ArrayLike<number>, options?: FitOptions): FittedModel<number>;
export function fit<Target extends Label>(
  x: Rows,
  y: ArrayLike<Target>,
  options?: FitOptions,
): FittedModel<Target>;
export function fit(x: Rows, y: ArrayLike<Label>, options: FitOptions = {}): FittedModel<Label> {
  const settings = settingsFrom(options, ['task', 'seed', 'columns']);
  const { task, seed = DEFAULT_SEED, columns } = options;
  const dataset = arrayDataset(
    x,
    y,
    task === undefined ? task : checkedValue('task', task, STUDY_SETTINGS.task),
    columns,
  );

  const job = { settings, seed: checkedSeed(seed), run: ALL_ROWS };
  // The paper's halves are those that this seed has always drawn here.
  const source = {
    kind: 'file',
    dataset,
    ...(settings.split === 'halves' && { allRowsSeed: job.seed }),
  } as const;
  const { model, ...about } = computeStage('saved', { ...job, source });
  const numericClasses =
    about.classes.length > 0 && typeof y[0] === 'number' ? about.classes.map(Number) : null;
  return {
    ...model,
    about: { ...about, ...(numericClasses && { numericClasses }) },
    labels: numericClasses ?? about.classes,
  };
}

/**
 * One estimator's prediction for each row: a number, or a class as `fit` was given it.
 * @param model From `fit` or `readModel`. A predictor's bare `model` takes encoded rows and gives class indices.
 * @param x Rows with the same columns as in training.
 * @param estimator `kfc`, `consensus`, `single`, `groups`, a divergence such as `gkl`, or a rule such as `comb3/gaussian`.
 * @example
 * const x = Array.from({ length: 60 }, (_, i) => [i]);
 * const model = fit(x, x.map(([degrees]) => (degrees < 30 ? 'cold' : 'hot')));
 * predict(model, [[5], [55]]); // → ['cold', 'hot']
 */
export function predict<Target extends Label>(
  model: FittedModel<Target>,
  x: Rows,
  estimator?: EstimatorId,
): Target[];
export function predict(model: Model, x: Rows, estimator?: EstimatorId): number[];
export function predict(model: Predictor, x: Rows, estimator?: EstimatorId): Label[];
export function predict(
  given: FittedModel<Label> | Model | Predictor,
  x: Rows,
  estimator: EstimatorId = 'kfc',
): Label[] {
  checkIsModel(given);
  const predictor = 'about' in given || 'encoder' in given ? predictorOf(given) : null;
  const model = predictor?.model ?? (given as Model);
  if (!estimatorsOf(model).includes(estimator)) {
    throw new InputError(`The model has ${estimatorsOf(model).join(', ')}, but no ${estimator}.`);
  }
  const rows = predictor ? rowsFor(predictor, x) : checkedMatrix(x, model.panel.reference.x.cols);
  const labels = predictor ? labelsOf(predictor) : [];
  const { values } =
    predictor?.threshold && estimator === 'kfc'
      ? predictRows(predictor, rows)
      : predictMatrix(model, rows, [estimator])[0];
  return Array.from(values, (value) => (labels.length > 0 ? labels[value] : value));
}

/**
 * KFC's prediction for each row, with the row's group, and its 90% interval or its share of each class.
 * @param model From `fit` or `readModel`.
 * @param x Rows with the same columns as in training.
 * @example
 * const x = Array.from({ length: 100 }, (_, i) => [i]);
 * const model = fit(x, x.map(([day]) => Math.abs(day - 50) + (day % 3)), { columns: ['day'] });
 * const [{ lower, upper, group }] = predictDetails(model, [[10]]);
 * lower < 41 && 41 < upper; // → true
 * group.startsWith('day up to'); // → true
 */
export function predictDetails<Target extends Label>(model: FittedModel<Target>, x: Rows): Details<Target>[];
export function predictDetails(model: Predictor, x: Rows): Details[];
export function predictDetails(model: FittedModel<Label> | Predictor, x: Rows): Details[] {
  const predictor = predictorOf(model);
  const labels = labelsOf(predictor);
  return rowDetails(predictor, rowsFor(predictor, x)).map((details) =>
    'shares' in details ? { ...details, prediction: labels[details.prediction] } : details,
  );
}
