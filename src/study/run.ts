import { sum } from '../base/math/statistics';
import { ignoreProgress, partOf, type Progress } from '../base/progress';
import { blendMembers, type MemberSummary } from '../kfc/blend/explain';
import { fitCandidates, type CandidateSet } from '../kfc/candidates';
import { normalisedMutualInformation } from '../kfc/clustering/agreement';
import type { DivergenceId } from '../kfc/clustering/divergences';
import { groupsOf } from '../kfc/clustering/groups/groups';
import { clustersOf } from '../kfc/clustering/partition';
import {
  divergenceOf,
  estimatorsOf,
  finishModel,
  predict,
  type Choice,
  type EstimatorId,
  type Fit,
  type Model,
  type Prediction,
} from '../kfc/model';
import type { MethodSettings } from '../kfc/presets';
import { rivalPredictions } from '../kfc/rivals/rivals';
import { featuresOf, type Examples, type Target } from '../kfc/training/examples';
import { relianceOf, type Reliance } from './explaining/reliance/reliance';
import { summariseGroups, type GroupsSummary } from './explaining/summary';
import { blendNotes } from './report/blend-notes';
import { fittingNotes } from './report/fitting-notes';
import { score, type Scores } from './scoring/scores';
import { drawSplit, runSeed, type Source, type Split } from './scoring/split';
import { findWarnings } from './warnings/find-warnings';
import type { Warning } from './warnings/warning';

export interface RunJob {
  source: Source;
  settings: MethodSettings;
  seed: number;
  /** Counts from 1. */
  run: number;
  /** How many runs the study has. Rows in time order are cut later in each. */
  runs?: number;
  /** Also measure what `kfc` relies on, which takes about a tenth longer. */
  explain?: boolean;
}

/** A run after K and F. */
export interface Prepared {
  split: Split;
  fitted: CandidateSet;
  summary: GroupsSummary | null;
}

export interface EstimatorResult {
  id: EstimatorId;
  scores: Scores;
  /** Test rows that had no training row near enough. */
  fallbacks: number;
  /** For a candidate or a rule, the cross-validated loss by which `choice` is made when there is no blend. */
  validationLoss?: number;
}

export interface RunResult {
  run: number;
  /** K as it was set, and as it was used. */
  setting: MethodSettings['clusters'];
  clusters: number;
  /** The columns that the divergences cluster on; none if the search found no groups. */
  clusterOn: string[];
  /** Null under the paper's K step. */
  groups: GroupsSummary | null;
  choice: Choice;
  /** The blend's members, heaviest first; none without a blend. */
  members: MemberSummary[];
  estimators: EstimatorResult[];
  bayesError: number | null;
  divergences: DivergenceId[];
  /** In percent, per divergence, against the known groups. */
  nmi: number[] | null;
  /** The same for the `groups` model. */
  groupsNmi: number | null;
  /** In percent, between the divergences' partitions. */
  mutualNmi: number[][];
  trainingRows: number;
  testRows: number;
  /** The test rows are the training rows' future, so runs overlap more than random splits do. */
  isInTimeOrder: boolean;
  notes: string[];
  /** None until `kfc` has been scored. */
  warnings: Warning[];
  /** Only if the job asked for it. */
  reliance?: Reliance;
}

function splitOf({ source, seed, run, runs }: RunJob): Split {
  return drawSplit(source, runSeed(seed, run), { run, runs });
}

export function prepareRun(job: RunJob, progress: Progress = ignoreProgress): Prepared {
  const split = splitOf(job);
  const fitted = fitCandidates(split.train, job.settings, runSeed(job.seed, job.run), progress);
  return { split, fitted, summary: fitted.groups && summariseGroups(fitted.groups, fitted.single, split) };
}

export function scoreEstimator({ id, values, outputs, fallback }: Prediction, test: Target): EstimatorResult {
  return { id, scores: score({ values, outputs }, test), fallbacks: sum(fallback) };
}

function clusteredColumns(
  { clusters, groups, candidates: [{ partition }] }: Model,
  train: Examples,
): string[] {
  if (partition.axes) return [...new Set(partition.axes.map(({ feature }) => feature.name))];
  if (groups && clusters === 1) return [];
  return featuresOf(train).flatMap(({ name, first }) => (first < partition.centres.cols ? [name] : []));
}

export function scoreRun(
  job: RunJob,
  { split, fitted, summary }: Prepared,
  model: Model,
  predictions: Prediction[],
  losses: Fit['losses'] = {},
): RunResult {
  const kfc = predictions.find(({ id }) => id === 'kfc');
  const { train, test, groups, bayesError } = split;
  const labels = model.candidates.map(({ partition }) => clustersOf(partition, train.x));
  const percent = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
    100 * normalisedMutualInformation(a, b);
  return {
    run: job.run,
    setting: job.settings.clusters,
    clusters: model.clusters,
    clusterOn: clusteredColumns(model, train),
    groups: summary,
    choice: model.choice,
    members: model.blend ? blendMembers(model.blend) : [],
    estimators: predictions.map((prediction) => ({
      ...scoreEstimator(prediction, test),
      ...(prediction.id in losses && { validationLoss: losses[prediction.id] }),
    })),
    bayesError,
    divergences: model.candidates.map(divergenceOf),
    nmi: groups && labels.map((own) => percent(own, groups)),
    groupsNmi: groups && model.groups && percent(groupsOf(model.groups, train.x), groups),
    mutualNmi: labels.map((own) => labels.map((other) => percent(own, other))),
    trainingRows: train.y.length,
    testRows: test.y.length,
    isInTimeOrder: train.times !== undefined,
    notes: [...fittingNotes(fitted), ...blendNotes(model.blend, train.y.length, job.settings)],
    warnings: kfc ? findWarnings(job.source, split, kfc) : [],
  };
}

/** The rivals need only the split, so they can be scored apart, and later. */
export function scoreRivals(
  job: RunJob,
  progress: Progress = ignoreProgress,
  split = splitOf(job),
): EstimatorResult[] {
  const predictions = rivalPredictions(split.train, split.test.x, runSeed(job.seed, job.run), progress);
  return predictions.map((prediction) => scoreEstimator(prediction, split.test));
}

export function withRivals(result: RunResult, rivals: EstimatorResult[]): RunResult {
  return { ...result, estimators: [...result.estimators, ...rivals] };
}

/** All of a run that follows K and F. */
export function finishRun(job: RunJob, prepared: Prepared, progress: Progress = ignoreProgress): RunResult {
  const { split, fitted } = prepared;
  const seed = runSeed(job.seed, job.run);
  const own = job.settings.rivals ? partOf(progress, 0, 0.8) : progress;
  const { model, losses } = finishModel(fitted, split.train, job.settings, seed, partOf(own, 0, 0.8));
  const predictions = predict(model, split.test.x, estimatorsOf(model), partOf(own, 0.8, 1));
  const kfc = job.explain && predictions.find(({ id }) => id === 'kfc');
  const result = {
    ...scoreRun(job, prepared, model, predictions, losses),
    ...(kfc && { reliance: relianceOf(model, split, kfc.outputs, seed) }),
  };
  return job.settings.rivals ? withRivals(result, scoreRivals(job, partOf(progress, 0.8, 1), split)) : result;
}

/** One draw or split, all three steps, and every estimator's test scores. */
export function runOnce(job: RunJob, progress: Progress = ignoreProgress): RunResult {
  return finishRun(job, prepareRun(job, partOf(progress, 0, 0.3)), partOf(progress, 0.3, 1));
}

export function kfcScores({ estimators }: RunResult): Scores {
  return (estimators.find(({ id }) => id === 'kfc') as EstimatorResult).scores;
}

export function errorOf(result: RunResult, id: EstimatorId): number {
  return result.estimators.find((estimator) => estimator.id === id)?.scores.error ?? NaN;
}
