// The function behind each stage of graph.ts. All are pure.
import { ignoreProgress, type Progress } from '../../base/progress';
import type { Dataset } from '../../data/dataset/dataset';
import { fitBlend } from '../../kfc/blend/blend';
import { fitCandidates } from '../../kfc/candidates';
import { bareModel } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
import { rivalPredictions } from '../../kfc/rivals/rivals';
import { relianceOf } from '../explaining/reliance/reliance';
import { summariseGroups } from '../explaining/summary';
import { predictorOf, type Predictor } from '../prediction/predictor';
import type { RunResult } from '../result';
import { sceneOf } from '../scene/scene';
import { allRows, drawSplit, runSeed } from '../scoring/split';
import { tableWarnings } from '../warnings/table-warnings';
import { Executor, type Perform } from './executor';
import { ALL_ROWS, type Given, type Results, type RunJob, type StageName } from './graph';
import { answerOf, baselineOf, resultOf, testedOf, tuneRules } from './testing';

const STAGES: { [Name in StageName]: (given: Given<Name>, progress: Progress) => Results[Name] } = {
  split: ({ settings: { source, seed, run, runs } }) =>
    run === ALL_ROWS ? allRows(source, seed) : drawSplit(source, runSeed(seed, run), { run, runs }),
  candidates: ({ split, settings }, progress) => fitCandidates(split.train, settings, split.seed, progress),
  summary: ({ split, candidates: { groups, single } }) => groups && summariseGroups(groups, single, split),
  rules: tuneRules,
  choice: ({ rules: { model } }) => model,
  blend: ({ split, candidates, settings }, progress) =>
    fitBlend(split.train, candidates, settings, split.seed, progress),
  model: ({ candidates, choice, blend }) => ({
    ...bareModel(candidates),
    ...choice,
    ...(blend && { blend, choice: 'blend' }),
  }),
  baseline: baselineOf,
  answer: answerOf,
  warnings: ({ settings: { source } }) =>
    source.kind === 'file' ? tableWarnings(source.dataset, source.trainingCount) : [],
  rivals: ({ split: { train, test, seed } }, progress) =>
    rivalPredictions(train, test.x, seed, progress).map((rival) => testedOf(rival, test).result),
  reliance: ({ split, model, answer }) => relianceOf(model, split, answer.tested[0].outputs, split.seed),
  result: resultOf,
  scene: sceneOf,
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
