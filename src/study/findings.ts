// The sentences that open the views. Each is computed from the results beneath it.
import { counted, listed } from '../data/wording';
import type { Task } from '../kfc/examples';
import type { EstimatorId } from '../kfc/model';
import { indexOfLeast } from '../kfc/statistics';
import { pairedDifference, type Difference } from './differences';
import { formatNumber, formatPercent } from './format';
import { blockOf, choiceLabel, estimatorLabel, kernelOf, RULE_SYMBOLS, shortLabel } from './labels';
import { errorOf, type RunResult } from './run';
import { summariseErrors, type EstimatorSummary } from './summaries';
import { byClusters } from './tables';

/** An error must fall below this share of the single model's before a headline calls it a gain. */
const REAL_GAIN = 0.97;

export function taskOf(result: RunResult): Task {
  return result.estimators[0].scores.task;
}

export function formatError(error: number, task: Task): string {
  return task === 'regression' ? formatNumber(error) : formatPercent(error);
}

function errorPhrase(error: number, task: Task): string {
  return task === 'regression'
    ? `an RMSE of ${formatNumber(error)}`
    : `${formatPercent(error)} misclassified`;
}

export function runFinding(result: RunResult): string {
  const task = taskOf(result);
  const [single, kfc] = [errorOf(result, 'single'), errorOf(result, 'kfc')];
  const [from, to] = [formatError(single, task), formatError(kfc, task)];
  const helps = kfc < REAL_GAIN * single;
  if (task === 'regression' && helps)
    return `KFC cuts the test RMSE from ${from} with a single model to ${to}.`;
  const scored = task === 'regression' ? `has a test RMSE of ${to}` : `misclassifies ${to} of the test rows`;
  return `KFC ${scored}, against ${from} for a single model${helps ? '' : ': no real gain in this run'}.`;
}

/** How often each thing was chosen, most often first. */
function tally(choices: string[]): string {
  const counts = [...new Set(choices)].map((choice) => ({
    choice,
    count: choices.filter((each) => each === choice).length,
  }));
  if (counts.length === 1) return choices[0];
  return listed(
    counts.sort((a, b) => b.count - a.count),
    ({ choice, count }) => `${choice} (${counted(count, 'run')})`,
  );
}

export function choiceFinding(results: RunResult[]): string {
  const clusters =
    results[0].setting === 'auto'
      ? ` For the candidates it chose ${tally(results.map((each) => `K = ${each.clusters}`))}.`
      : '';
  return `Using the training rows alone, KFC chose ${tally(results.map(({ choice }) => choiceLabel(choice)))}.${clusters}`;
}

/** Runs on one file share training rows; fresh draws of a simulation don't. */
function overlapOf({ bayesError, testRows, trainingRows }: RunResult): number {
  return bayesError === null ? testRows / trainingRows : 0;
}

export function leastMean<T extends { mean: number }>(summaries: T[]): T {
  return summaries[indexOfLeast(summaries.map(({ mean }) => mean))];
}

/** Every estimator against one of them. Needs two runs or more. */
export function differencesFrom(
  results: RunResult[],
  baseline: EstimatorId,
): (Difference & { estimator: EstimatorId })[] {
  const summaries = summariseErrors(results);
  const comparison = { seriesCount: summaries.length, overlap: overlapOf(results[0]) };
  const errors = results.map((result) => errorOf(result, baseline));
  return summaries.map((summary) => ({
    estimator: summary.estimator,
    ...pairedDifference(summary.errors, errors, comparison),
  }));
}

export function bestRule(results: RunResult[]): EstimatorSummary {
  return leastMean(summariseErrors(results).filter(({ estimator }) => kernelOf(estimator) !== null));
}

/** Names the best kernel, and says whether its lead over the same rule's other kernels is real. */
export function kernelFinding(results: RunResult[]): string {
  const task = taskOf(results[0]);
  const best = bestRule(results);
  const rule = blockOf(best.estimator) as 'comb2' | 'comb3';
  const score = `${errorPhrase(best.mean, task)} over ${counted(results.length, 'run')}`;
  if (results.length < 2)
    return `${estimatorLabel(best.estimator)} leads with ${score}, which is too few to tell kernels apart.`;
  const isRival = ({ estimator }: Pick<EstimatorSummary, 'estimator'>): boolean =>
    blockOf(estimator) === rule && estimator !== best.estimator;
  const rivals = differencesFrom(results, best.estimator).filter(isRival);
  const tied = rivals.filter(({ isClear }) => !isClear);
  const names = (group: typeof rivals): string => listed(group, ({ estimator }) => shortLabel(estimator), 5);
  if (rivals.length === 0) return `${estimatorLabel(best.estimator)} has ${score}.`;
  if (tied.length === 0)
    return `The ${shortLabel(best.estimator)} kernel is clearly best for ${RULE_SYMBOLS[rule]}, with ${score}.`;
  if (tied.length === rivals.length) {
    return `There is no clear difference between the kernels. ${estimatorLabel(best.estimator)} is lowest, with ${score}.`;
  }
  const beaten = names(rivals.filter(({ isClear }) => isClear));
  return `${estimatorLabel(best.estimator)} is lowest, with ${score}. It clearly beats ${beaten}, but there is no clear difference from ${names(tied)}.`;
}

export function sweepFinding(results: RunResult[]): string {
  const sets = byClusters(results);
  // While runs are still coming in, only those that every K has can be paired.
  const shared = sets[0]
    .map(({ run }) => run)
    .filter((run) => sets.every((set) => set.some((each) => each.run === run)));
  if (shared.length < 2 || sets.length < 2) return 'It takes two runs of each K to compare them.';
  const series = sets.map((set) => {
    const [kfc] = summariseErrors(set.filter(({ run }) => shared.includes(run))).slice(-1);
    return { ...kfc, clusters: set[0].setting };
  });
  const best = leastMean(series);
  const comparison = { seriesCount: series.length, overlap: overlapOf(results[0]) };
  const tied = series.filter(
    (each) => each !== best && !pairedDifference(each.errors, best.errors, comparison).isClear,
  );
  const lead = `KFC’s error is lowest at K = ${best.clusters}, with ${errorPhrase(best.mean, taskOf(results[0]))}`;
  if (tied.length === 0) return `${lead}, clearly below every other K.`;
  return `${lead}, but there is no clear difference from K = ${listed(tied, ({ clusters }) => String(clusters), 7)}.`;
}
