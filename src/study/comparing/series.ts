import { studentQuantile } from '../../base/math/probability';
import type { EstimatorId } from '../../kfc/model';
import type { RunResult } from '../result';
import { summarise, type Summary } from '../scoring/summaries';
import { intervalAround, intervalOf, scoresOf, valueOf, type Interval, type Measure } from './measures';

export const CONFIDENCE = 0.95;
/** Two runs that happen to differ alike look like certainty. */
export const LEAST_TELLING_RUNS = 3;
/** Cuts in time share half of their test rows, which gives 1. So few stretches also pin the spread down badly. */
const TIME_OVERLAP = 2;

/** One estimator's score in every run. */
export interface Series extends Summary {
  estimator: EstimatorId;
  values: number[];
}

/** The estimators that every run has scored. Rivals may have reached only some runs so far. */
export function commonEstimators(results: RunResult[]): EstimatorId[] {
  return (results[0]?.estimators ?? [])
    .map(({ id }) => id)
    .filter((id) => results.every((result) => scoresOf(result, id)));
}

export function seriesOf(
  results: RunResult[],
  measure: Measure,
  ids: EstimatorId[] = commonEstimators(results),
): Series[] {
  return ids.map((estimator) => {
    const values = results.map((result) => valueOf(scoresOf(result, estimator), measure));
    return { estimator, values, ...summarise(values) };
  });
}

/** The first of those with the best mean. */
export function leaderOf<T extends { mean: number }>(series: T[], { sign }: Measure): T {
  return series.reduce((best, each) => (sign * each.mean < sign * best.mean ? each : best));
}

/**
 * ρ / (1 − ρ), where ρ is the share of test rows that two runs have in common. That is test rows per training row
 * for random splits of one file, and 0 for fresh draws of a simulation.
 */
export function overlapOf([{ bayesError, isInTimeOrder, testRows, trainingRows }]: RunResult[]): number {
  if (bayesError !== null) return 0;
  return isInTimeOrder ? TIME_OVERLAP : testRows / trainingRows;
}

/** Of a mean over runs: sd × √(1/runs + overlap), Nadeau and Bengio's correction for shared rows. */
export function standardErrorOver(runs: number, sd: number, overlap: number): number {
  return sd * Math.sqrt(1 / runs + overlap);
}

/** The 95% interval of a series' mean: from the test rows after one run, and from the runs after more. */
export function intervalOfMean(
  results: RunResult[],
  { estimator, mean, sd }: Series,
  measure: Measure,
): Interval | null {
  const runs = results.length;
  if (runs === 1) return intervalOf(scoresOf(results[0], estimator), measure);
  const margin =
    studentQuantile((1 + CONFIDENCE) / 2, runs - 1) * standardErrorOver(runs, sd, overlapOf(results));
  return intervalAround(mean, margin, measure);
}
