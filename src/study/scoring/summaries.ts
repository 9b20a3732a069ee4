import { indexOfLeast, mean, standardDeviation } from '../../base/math/statistics';
import type { EstimatorId } from '../../kfc/model';
import { errorOf, type RunResult } from '../result';

export interface Summary {
  mean: number;
  sd: number;
}

export interface EstimatorSummary extends Summary {
  estimator: EstimatorId;
  /** One per run, in the runs' order. */
  errors: number[];
}

export function summarise(values: number[]): Summary {
  return { mean: mean(values), sd: standardDeviation(values) };
}

export function leastMean<T extends { mean: number }>(summaries: T[]): T {
  return summaries[indexOfLeast(summaries.map(({ mean }) => mean))];
}

/** `results` share their settings, and so their estimators. */
export function summariseErrors(results: RunResult[]): EstimatorSummary[] {
  return (results[0]?.estimators ?? []).map(({ id }) => {
    const errors = results.map((result) => errorOf(result, id));
    return { estimator: id, ...summarise(errors), errors };
  });
}

/** Per divergence, against the known groups; null without them. */
export function summariseNmi(results: RunResult[]): Summary[] | null {
  return results[0]?.nmi?.map((_, m) => summarise(results.map(({ nmi }) => nmi?.[m] ?? NaN))) ?? null;
}

export function summariseMutualNmi(results: RunResult[]): Summary[][] {
  return (results[0]?.mutualNmi ?? []).map((row, a) =>
    row.map((_, b) => summarise(results.map(({ mutualNmi }) => mutualNmi[a][b]))),
  );
}
