import { studentQuantile } from '../../base/math/probability';
import type { EstimatorId } from '../../kfc/model';
import { estimatorLabel, estimatorName, hasTrees } from '../report/labels';
import { hasGroups, type EstimatorResult, type RunResult } from '../result';
import { summarise, type Summary } from '../scoring/summaries';
import { differencesFromBest } from './differences';
import { intervalAround, intervalOf, scoresOf, valueOf, type Interval, type Measure } from './measures';

export const CONFIDENCE = 0.95;
/** Two runs that happen to differ alike look like certainty. */
export const LEAST_TELLING_RUNS = 3;
/** Cuts in time share half of their test rows, which gives 1. So few stretches also pin the spread down badly. */
const TIME_OVERLAP = 2;

/** One estimator's score in every run. */
export interface Series extends Summary {
  estimator: EstimatorId;
  label: string;
  /** As it reads inside a sentence. */
  name: string;
  values: number[];
}

/**
 * The estimators that every run has scored, as rivals may have reached only some so far. None comes twice: without
 * trees `consensus` is `kfc`, and where no run found any, `groups` is `single`.
 */
export function commonEstimators(results: RunResult[]): EstimatorId[] {
  const isCopy = (id: EstimatorId): boolean =>
    id === 'consensus' ? !hasTrees(results[0]) : id === 'groups' && !results.some(hasGroups);
  return (results[0]?.estimators ?? [])
    .map(({ id }) => id)
    .filter((id) => !isCopy(id) && results.every((result) => scoresOf(result, id)));
}

export function seriesOf(
  results: RunResult[],
  measure: Measure,
  ids: EstimatorId[] = commonEstimators(results),
): Series[] {
  return ids.map((estimator) => {
    const values = results.map((result) => valueOf(scoresOf(result, estimator), measure));
    const [label, name] = [estimatorLabel(estimator, results[0]), estimatorName(estimator, results[0])];
    return { estimator, label, name, values, ...summarise(values) };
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

/** Scores further apart than this share of the larger don't look level, whatever a test says. */
const WIDE_GAP = 0.25;

/** Follows "is level with …". */
export function levelCaveat(one: Series, other: Series): string {
  const isWide =
    Math.abs(one.mean - other.mean) > WIDE_GAP * Math.max(Math.abs(one.mean), Math.abs(other.mean));
  return isWide ? ' as far as these rows can show' : '';
}

/** A sign test can't reach 95% on fewer rows than these, all one way. */
const FEWEST_ROWS_APART = 6;

/** Errors are compared part by part, by a paired t test. For another score, each one's interval must exclude the other. */
function isBehindInRun(
  result: RunResult,
  behind: EstimatorId,
  ahead: EstimatorId,
  measure: Measure,
): boolean {
  const [own, other] = [behind, ahead].map(
    (id) => result.estimators.find((each) => each.id === id) as EstimatorResult,
  );
  const [low, high] = [other, own].map(({ scores }) => valueOf(scores, measure));
  if (!(measure.sign * (high - low) > 0)) return false;
  if (measure.id !== 'error') {
    const excludes = ({ scores }: EstimatorResult, value: number): boolean =>
      intervalOf(scores, measure)?.every((end, side) => (side ? value <= end : value >= end)) === false;
    return excludes(own, low) && excludes(other, high);
  }
  if (measure.isPercent && Math.round(((high - low) * result.testRows) / 100) < FEWEST_ROWS_APART)
    return false;
  const { mean, sd } = summarise(own.partErrors.map((error, part) => error - other.partErrors[part]));
  const parts = own.partErrors.length;
  return mean > (studentQuantile((1 + CONFIDENCE) / 2, parts - 1) * sd) / Math.sqrt(parts);
}

/** Whether `behind` can't be the best of the contenders. With few runs, the test rows of each must show it. */
export function isClearlyBehind(
  behind: Series,
  contenders: Series[],
  results: RunResult[],
  measure: Measure,
): boolean {
  if (results.length < LEAST_TELLING_RUNS)
    return results.every((result) =>
      isBehindInRun(result, behind.estimator, leaderOf(contenders, measure).estimator, measure),
    );
  const losses = contenders.map(({ values }) => values.map((value) => measure.sign * value));
  return differencesFromBest(losses, overlapOf(results))[contenders.indexOf(behind)].isClear;
}
