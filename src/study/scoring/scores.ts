import { mapCells, zeros, type Matrix } from '../../base/math/matrix';
import { mean } from '../../base/math/statistics';
import { crossCounts } from '../../kfc/clustering/agreement';
import type { Target } from '../../kfc/training/examples';
import { addTo, decideAll, errorFromLoss, outputCount } from '../../kfc/training/outputs';
import { aucTerms, balancedAccuracy, balancedAccuracyTerms, logLossTerms } from './class-scores';
import { errorInterval, estimateMean, independentParts, rowLosses, type Parts } from './uncertainty';

export type ScoreId = 'error' | 'r2' | 'mae' | 'accuracy' | 'balancedAccuracy' | 'logLoss' | 'auc';

type StandardErrors = Partial<Record<ScoreId, number>>;

interface ErrorScore {
  /** RMSE, or percent misclassified. */
  error: number;
  /** A 95% interval for `error`. Null if the rows are all one unit's, and in a model file of version 1. */
  interval: [low: number, high: number] | null;
  /** In each score's own units; none where `interval` is null. */
  standardErrors: StandardErrors;
}

interface NumberScores extends ErrorScore {
  task: 'regression';
  /** Null when the test targets are all equal. */
  r2: number | null;
  mae: number;
}

interface ClassScores extends ErrorScore {
  task: 'classification';
  /** Both accuracies are in percent. */
  accuracy: number;
  balancedAccuracy: number;
  /** Null in a model file of version 1. */
  logLoss: number | null;
  /** From 0 to 1. Null then too, and when the test rows hold one class. */
  auc: number | null;
  /** `confusion[actual][predicted]` counts rows. */
  confusion: number[][];
}

export type Scores = NumberScores | ClassScores;

/** Numbers or class indices, and the outputs that they were decided from. */
export interface Predicted {
  values: Float64Array;
  outputs?: Matrix;
}

/** Without outputs, each row's class has the whole share. */
export function sharesOf({ values, outputs }: Predicted, classCount: number): Matrix {
  return outputs ?? mapCells(zeros(values.length, classCount), (_, c, i) => Number(values[i] === c));
}

/** The training rows' mean or class shares, for each of `rowCount` rows. */
export function constantPrediction({ y, classCount }: Target, rowCount: number): Required<Predicted> {
  const totals = new Float64Array(outputCount(classCount));
  for (const value of y) addTo(totals, value, 1, classCount);
  const outputs = mapCells(zeros(rowCount, totals.length), (_, o) => totals[o] / y.length);
  return { outputs, values: decideAll(outputs, classCount) };
}

/** Each score is a mean over the rows, or close to one, and takes its standard error from those terms. */
function standardErrorsOf(
  terms: Partial<Record<ScoreId, Float64Array | null>>,
  parts: Parts,
): StandardErrors {
  const entries = Object.entries(terms).map(([id, values]) => [
    id,
    values && estimateMean(values, parts).standardError,
  ]);
  return Object.fromEntries(entries.filter(([, error]) => Number.isFinite(error))) as StandardErrors;
}

export function score(predicted: Predicted, test: Target): Scores {
  const { y, classCount } = test;
  const { values } = predicted;
  const parts = independentParts(test);
  const losses = rowLosses(values, test);
  const loss = estimateMean(losses, parts);
  const error = errorFromLoss(loss.mean, classCount);
  const interval = loss.parts > 1 ? errorInterval(loss, test) : null;
  if (classCount > 0) {
    const shares = sharesOf(predicted, classCount);
    const confusion = crossCounts(y, values, classCount);
    const percents = losses.map((wrong) => 100 * wrong);
    const terms = {
      error: percents,
      accuracy: percents,
      balancedAccuracy: balancedAccuracyTerms(values, y, confusion),
      logLoss: logLossTerms(shares, y),
      auc: aucTerms(shares, y),
    };
    return {
      task: 'classification',
      error,
      interval,
      standardErrors: standardErrorsOf(terms, parts),
      accuracy: 100 - error,
      balancedAccuracy: balancedAccuracy(confusion),
      logLoss: mean(terms.logLoss),
      auc: terms.auc && Math.min(1, mean(terms.auc)),
      confusion,
    };
  }
  const deviations = rowLosses(new Float64Array(y.length).fill(mean(y)), test);
  const variance = mean(deviations);
  const unexplained = loss.mean / variance;
  const terms = {
    error: losses.map((squared) => (error > 0 ? squared / (2 * error) : 0)),
    r2: losses.map((squared, i) => (squared - unexplained * deviations[i]) / variance),
    mae: y.map((value, i) => Math.abs(value - values[i])),
  };
  return {
    task: 'regression',
    error,
    interval,
    standardErrors: standardErrorsOf(terms, parts),
    r2: variance > 0 ? 1 - unexplained : null,
    mae: mean(terms.mae),
  };
}
