// The function behind each stage of graph.ts. All are pure.
import type { Matrix } from '../../base/math/matrix';
import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import type { Dataset } from '../../data/dataset/dataset';
import { encode } from '../../data/encoding/encoder';
import { blendWithTrees } from '../../kfc/blend/blend';
import { growTrees, tryBoxes } from '../../kfc/blend/trees';
import { fitCandidates } from '../../kfc/candidates/candidates';
import { kernelChoices } from '../../kfc/consensus/kernels';
import { chooseKernel } from '../../kfc/consensus/nearby/consensus';
import { learnNearby } from '../../kfc/consensus/nearby/neighbours';
import { fitOf } from '../../kfc/fit';
import { shortModel } from '../../kfc/fitting/short';
import { tuneSingle } from '../../kfc/fitting/single';
import { findGroups, stabilityOf } from '../../kfc/groups/find-groups';
import { predict } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
import type { Fold } from '../../kfc/training/cross-validation';
import { learningOf } from '../../kfc/training/learning';
import { relianceOf } from '../explaining/reliance/reliance';
import { summariseGroups, type GroupsSummary } from '../explaining/summary';
import { predictorOf, type Predictor } from '../prediction/predictor';
import type { RunResult } from '../result';
import { sceneOf } from '../scene/scene';
import { allRows, drawSplit, runSeed } from '../scoring/split';
import { tableWarnings } from '../warnings/table-warnings';
import { Executor, type Perform } from './executor';
import { ALL_ROWS, type Given, type Results, type RunJob, type StageName } from './graph';
import { takeDataset } from './row-predictions';
import { answerOf, baselineOf, resultOf, rivalsOf, tuneRules } from './testing';

/** A need that is there whenever the stage is wanted. */
function met<Need>(need: Need | null): Need {
  return need as Need;
}

const STAGES: { [Name in StageName]: (given: Given<Name>, progress: Progress) => Results[Name] } = {
  split: ({ settings: { source, seed, run, runs, ...inputs } }) =>
    run === ALL_ROWS
      ? allRows(source, seed, inputs)
      : drawSplit(source, runSeed(seed, run), { run, runs }, inputs),
  learning: ({ split, settings }) => learningOf(split.train, split.seed, settings),
  single: ({ learning }) => tuneSingle(learning),
  groups: ({ split, learning, single, settings }) =>
    findGroups(split.train, learning, met(single).model, settings),
  summary: ({ split, learning, groups }) => summariseGroups(met(groups), split, learning.isLog),
  stability: ({ learning, groups, settings }, progress) =>
    stabilityOf(learning, met(groups), settings, progress),
  candidates: ({ split, learning, single, settings }, progress) =>
    fitCandidates(split.train, learning, single, settings, progress),
  rules: tuneRules,
  choice: ({ rules: { model } }) => model,
  nearby: ({ learning, candidates, settings }) => learnNearby(learning, candidates, settings.ranks),
  consensus: ({ nearby, settings }) => chooseKernel(met(nearby), kernelChoices(settings)),
  trees: ({ learning, single }, progress) => growTrees(learning, met(single), progress),
  boxes: ({ learning, single, groups, settings }) => tryBoxes(learning, met(single), met(groups), settings),
  blend: ({ learning, consensus, trees, boxes }) =>
    blendWithTrees(learning, met(consensus).heldOut, [...met(trees), ...(boxes ?? [])]),
  fit: fitOf,
  baseline: baselineOf,
  answer: answerOf,
  warnings: ({ settings: { source, ...inputs } }) =>
    source.kind === 'file' ? tableWarnings(source.dataset, source.trainingCount, inputs) : [],
  rivals: rivalsOf,
  reliance: ({ split, fit, answer }) => relianceOf(fit.model, split, answer.kfc.outputs, split.seed),
  result: resultOf,
  ownResult: resultOf,
  scene: sceneOf,
  short: ({ learning, single }) => shortModel(learning, met(single)),
  predictor: predictorOf,
  saved: ({
    predictor,
    rules: {
      model: { panel, combiners, rules },
    },
  }) => ({ ...predictor, model: { ...predictor.model, panel, combiners, rules } }),
};

export const perform: Perform<unknown> = (name, given, { progress = ignoreProgress }) =>
  STAGES[name](given as never, progress);

/** One stage of a run, in this thread. Pass an executor to share work between calls. */
export function computeStage<Name extends StageName>(
  name: Name,
  job: RunJob,
  progress?: Progress,
  executor = new Executor(),
): Results[Name] {
  return executor.compute(name, job, perform, progress);
}

/** One draw or split, all three steps, and every estimator's test scores. */
export function runOnce(job: RunJob, progress?: Progress): RunResult {
  return computeStage('result', job, progress);
}

/** Fits on all the rows, for a model file. */
export function fitPredictor(
  dataset: Dataset,
  settings: MethodSettings,
  seed: number,
  progress?: Progress,
): Predictor {
  return computeStage(
    'saved',
    { source: { kind: 'file', dataset }, settings, seed, run: ALL_ROWS },
    progress,
  );
}

/** The whole procedure on a fold's learners alone, and its outputs for the rows that the fold holds out. */
export function predictPart(
  dataset: Dataset,
  { learners, heldOut }: Fold,
  settings: MethodSettings,
  seed: number,
  progress?: Progress,
): Matrix {
  const executor = new Executor(Infinity);
  const job: RunJob = {
    source: { kind: 'file', dataset: takeDataset(dataset, learners) },
    settings,
    seed,
    run: ALL_ROWS,
  };
  const { model } = computeStage('fit', job, progress, executor);
  const { encoder } = computeStage('split', job, undefined, executor);
  return predict(model, encode(encoder, dataset.predictors, heldOut), ['kfc'])[0].outputs;
}

/** A table's groups, from all its rows. */
export interface Description extends GroupsSummary {
  stability: number;
  /** For each row of the dataset, its place among `groups`, and how likely that group is. */
  labels: Int32Array;
  probabilities: Float64Array;
}

/** Null under the paper's K step, which searches for no groups. */
export function describeRows(
  job: RunJob,
  progress: Progress = ignoreProgress,
  executor = new Executor(),
): Description | null {
  const stage = <Name extends StageName>(name: Name, part?: Progress): Results[Name] =>
    computeStage(name, { ...job, run: ALL_ROWS }, part, executor);
  const [summary, found] = [stage('summary', partOf(progress, 0, 0.3)), stage('groups')];
  if (!summary || !found) return null;
  return {
    ...summary,
    stability: met(stage('stability', partOf(progress, 0.3, 1))),
    labels: found.labels,
    probabilities: found.probabilities,
  };
}
