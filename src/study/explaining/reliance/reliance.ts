import type { Matrix } from '../../../base/math/matrix';
import { randomStream } from '../../../base/math/random';
import { mean } from '../../../base/math/statistics';
import { MISSING_LEVEL } from '../../../data/dataset/levels';
import { predict, type Model } from '../../../kfc/model';
import type { Examples } from '../../../kfc/training/examples';
import { columnsText } from '../group-words';
import { columnNameOf, givenValues, namedFeatures, type Training } from '../predictors';
import { effectCurves, type Effect } from './effects';
import { permutationImportance, type Importance, type Probe } from './importance';

/** Predictions to spend. The cost of a fit grows with its rows, and these come to about a tenth of it. */
const BUDGET = { perTrainingRow: 1.5, least: 1000, most: 3000 };
const EFFECT_COUNT = 3;
const EFFECT_ROWS = 20;
/** A column is named beside the first if it matters at least this much by comparison. */
const LEADING_SHARE = 0.05;

/** What `kfc` relies on, judged on the test rows. */
export interface Reliance {
  importance: Importance[];
  /** For the leading columns. */
  effects: Effect[];
}

function leadingOf(importance: Importance[]): Importance[] {
  return importance
    .filter(({ mean, sd }) => mean > sd && mean >= LEADING_SHARE * importance[0].mean)
    .slice(0, EFFECT_COUNT);
}

/** `outputs` are those of `kfc` for the test rows, and `seed` is the run's own. */
export function relianceOf(
  model: Model,
  split: Training & { test: Examples },
  outputs: Matrix,
  seed: number,
): Reliance {
  const { train, test, encoder } = split;
  const probe: Probe = { outputsAt: (x) => predict(model, x, ['kfc'])[0].outputs, test, outputs };
  const budget = Math.min(BUDGET.most, Math.max(BUDGET.least, BUDGET.perTrainingRow * train.y.length));
  const importance = permutationImportance(probe, budget, randomStream(seed, 'shuffled columns'));
  const features = namedFeatures(encoder);
  const leading = leadingOf(importance)
    .flatMap(({ column }) => {
      // A date's weekdays or months say more than its count of days does.
      const own = features.filter(
        (feature) =>
          columnNameOf(feature) === column &&
          !feature.isCoded &&
          !(feature.source && feature.levels.includes(MISSING_LEVEL)),
      );
      return own.length > 0 ? [features.indexOf(own[Math.min(1, own.length - 1)])] : [];
    })
    .map((place) => ({ feature: features[place], given: givenValues(split, features, place) }));
  return { importance, effects: effectCurves(probe, leading, EFFECT_ROWS) };
}

/** Means over the runs that measured it, of the standard errors too. A column that a run didn't use counts as 0 there. */
export function meanImportance(runs: { reliance?: Reliance }[]): Importance[] {
  const lists = runs.flatMap(({ reliance }) => (reliance ? [reliance.importance] : []));
  return [...new Set(lists.flat().map(({ column }) => column))]
    .map((column) => {
      const meanOf = (key: 'mean' | 'sd'): number =>
        mean(lists.map((list) => list.find((each) => each.column === column)?.[key] ?? 0));
      return { column, mean: meanOf('mean'), sd: meanOf('sd') };
    })
    .sort((a, b) => b.mean - a.mean);
}

export function relianceFinding(importance: Importance[]): string {
  const [first, ...others] = leadingOf(importance).map(({ column }) => column);
  if (first === undefined) return 'Shuffling no single column clearly hurts the model on the test rows.';
  const then = others.length > 0 ? `, then on ${columnsText(others)}` : '';
  const isClear = importance.some(({ mean, sd }) => mean > 2 * sd);
  return `The model ${isClear ? 'relies' : 'seems to rely'} most on ${columnsText([first])}${then}.`;
}
