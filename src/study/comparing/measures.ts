// The scores that estimators are compared by, and how each is read.
import type { EstimatorId } from '../../kfc/model';
import type { Task } from '../../kfc/training/examples';
import { formatNumber, formatPercent } from '../report/format';
import type { RunResult } from '../result';
import type { ScoreId, Scores } from '../scoring/scores';
import { squaresInterval } from '../scoring/uncertainty';

/** Accuracy says nothing that the error doesn't. */
export type MeasureId = Exclude<ScoreId, 'accuracy'>;

export type Interval = [low: number, high: number];

const NORMAL_QUANTILE = 1.96;

export interface Measure {
  id: MeasureId;
  /** As it reads inside a sentence. */
  name: string;
  /** Completes "leads with …" before the number. */
  phrase: string;
  /** 1 where lower is better and −1 where higher is, so that `sign` × score is always a loss. */
  sign: 1 | -1;
  isPercent: boolean;
  format: (value: number) => string;
}

const threeDecimals = (value: number): string =>
  Number.isFinite(value)
    ? value
        .toFixed(3)
        .replace(/^-(?=[0.]+$)/, '')
        .replace('-', '−')
    : '–';
const amount = { sign: 1, isPercent: false, format: (value: number) => formatNumber(value) } as const;
const percent = { isPercent: true, format: formatPercent };
const share = { sign: -1, isPercent: false, format: threeDecimals } as const;

/** Each task's first is its error, which the paper reports. */
export const MEASURES: Record<Task, Measure[]> = {
  regression: [
    { id: 'error', name: 'RMSE', phrase: 'an RMSE of', ...amount },
    { id: 'r2', name: 'R²', phrase: 'an R² of', ...share },
    { id: 'mae', name: 'MAE', phrase: 'an MAE of', ...amount },
  ],
  classification: [
    { id: 'error', name: 'misclassification', phrase: 'an error of', sign: 1, ...percent },
    {
      id: 'balancedAccuracy',
      name: 'balanced accuracy',
      phrase: 'a balanced accuracy of',
      sign: -1,
      ...percent,
    },
    { id: 'logLoss', name: 'log loss', phrase: 'a log loss of', ...amount },
    { id: 'auc', name: 'AUC', phrase: 'an AUC of', ...share },
  ],
};

export const MEASURE_NAMES = Object.fromEntries(
  Object.values(MEASURES).flatMap((measures) => measures.map(({ id, name }) => [id, name])),
) as Record<MeasureId, string>;

/** The name with its unit, for an axis or a column. */
export function measureLabel({ name, isPercent }: Measure): string {
  return isPercent ? `${name} (%)` : name;
}

/** A difference between two scores; one between percentages is in points. */
export function formatGap(gap: number, { isPercent }: Measure): string {
  return `${formatNumber(gap, 2)}${isPercent ? ' points' : ''}`;
}

/** NaN where the score is undefined, as AUC is when the test rows are all of one class. */
export function valueOf(
  scores: Partial<Record<MeasureId, number | null>> | null | undefined,
  { id }: Measure,
): number {
  return scores?.[id] ?? NaN;
}

/** No score passes its perfect value, and only R² can be below zero. */
export function intervalAround(value: number, margin: number, { id, sign, isPercent }: Measure): Interval {
  // What R² leaves is a squared error, so its interval is even on the log scale, as the RMSE's is.
  const [low, high] = squaresInterval(1 - value, margin);
  if (id === 'r2' && value < 1 && Number.isFinite(high)) return [1 - high, 1 - low];
  const most = isPercent ? 100 : sign < 0 ? 1 : Infinity;
  return [Math.max(id === 'r2' ? -Infinity : 0, value - margin), Math.min(most, value + margin)];
}

/** The 95% interval that the test rows give a score; null if it isn't known. */
export function intervalOf(scores: Scores | undefined, measure: Measure): Interval | null {
  if (measure.id === 'error') return scores?.interval ?? null;
  const standardError = scores?.standardErrors[measure.id];
  return standardError
    ? intervalAround(valueOf(scores, measure), NORMAL_QUANTILE * standardError, measure)
    : null;
}

export function scoresOf({ estimators }: RunResult, id: EstimatorId): Scores | undefined {
  return estimators.find((estimator) => estimator.id === id)?.scores;
}

/** The measures that every run has a value of. */
export function measuresOf(results: RunResult[]): Measure[] {
  const firsts = results.map(({ estimators }) => estimators[0].scores);
  return MEASURES[firsts[0].task].filter(
    (measure) =>
      measure.id === 'error' || firsts.every((scores) => Number.isFinite(valueOf(scores, measure))),
  );
}

/** The wanted measure if these runs have it, and else their error. */
export function measureOf(results: RunResult[], wanted: MeasureId = 'error'): Measure {
  const measures = measuresOf(results);
  return measures.find(({ id }) => id === wanted) ?? measures[0];
}
