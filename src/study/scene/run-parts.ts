// One run in parts that workers compute apart, each from no more than it needs. `exploration.ts` joins them.
import { take } from '../../base/math/matrix';
import { partOf, type Progress } from '../../base/progress';
import { fitBlend, type Blend } from '../../kfc/blend/blend';
import { predictBlend } from '../../kfc/blend/predict';
import type { CandidateSet } from '../../kfc/candidates';
import { consensusIds } from '../../kfc/consensus/consensus';
import { ruleId } from '../../kfc/consensus/rules';
import type { Search } from '../../kfc/consensus/search/bandwidth-search';
import { estimatorsOf, fitConsensus, predict, type Fit, type Model, type Prediction } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
import { takeExamples, type Examples } from '../../kfc/training/examples';
import { decideAll } from '../../kfc/training/outputs';
import {
  prepareRun,
  scoreEstimator,
  scoreRun,
  type EstimatorResult,
  type Prepared,
  type RunJob,
  type RunResult,
} from '../run';
import { runSeed, type Split } from '../scoring/split';
import { plottedRows, sceneOf, type Scene } from './scene';

/** An estimator on the test rows. */
export interface Tested extends Pick<Prediction, 'values' | 'outputs'> {
  result: EstimatorResult;
  /** Its predictions for the plotted ones. */
  plotted: Float64Array;
}

/** K and F. The model has no rules yet, and the result no `kfc`. */
export interface CandidatesPart extends Prepared {
  scene: Scene;
  model: Model;
  result: RunResult;
  tested: Tested[];
  plottedTest: Examples;
}

/** C. `tested` leaves out the rules whose searches were known. */
export interface RulesPart extends Fit {
  tested: Tested[];
}

export interface BlendPart {
  blend: Blend;
  tested: Tested;
}

/** A job without its data, which the later parts don't need. */
export interface Recipe {
  settings: MethodSettings;
  /** The run's own. */
  seed: number;
}

function testedOf(prediction: Prediction, test: Examples, result = scoreEstimator(prediction, test)): Tested {
  const { values, outputs } = prediction;
  return { result, values, outputs, plotted: take(values, plottedRows(values.length)) };
}

export async function candidatesPart(job: RunJob, progress: Progress): Promise<CandidatesPart> {
  const prepared = prepareRun(job, progress);
  const { test } = prepared.split;
  const noRules = { ...job.settings, kernels: [], combiners: [], share: 1 };
  const { model } = fitConsensus(prepared.fitted, noRules, runSeed(job.seed, job.run));
  const predictions = predict(
    model,
    test.x,
    estimatorsOf(model).filter((id) => id !== 'kfc'),
  );
  const result = scoreRun(job, prepared, model, predictions);
  return {
    ...prepared,
    scene: await sceneOf(prepared),
    model,
    result,
    tested: predictions.map((prediction, i) => testedOf(prediction, test, result.estimators[i])),
    plottedTest: takeExamples(test, plottedRows(test.y.length)),
  };
}

export function rulesPart(
  fitted: CandidateSet,
  test: Examples,
  { settings, seed }: Recipe,
  known: Search[],
  progress: Progress,
): RulesPart {
  const fit = fitConsensus(fitted, settings, seed, partOf(progress, 0, 0.7), known);
  const reused: string[] = fit.searches
    .filter((search) => known.includes(search))
    .map(({ rule }) => ruleId(rule));
  const ids = consensusIds(fit.model).filter((id) => !reused.includes(id));
  const predictions = predict(fit.model, test.x, ids, partOf(progress, 0.7, 1));
  return { ...fit, tested: predictions.map((prediction) => testedOf(prediction, test)) };
}

export function blendPart(
  fitted: Pick<CandidateSet, 'groups' | 'candidates' | 'single'>,
  { train, test }: Pick<Split, 'train' | 'test'>,
  { settings, seed }: Recipe,
  progress: Progress,
): BlendPart {
  const blend = fitBlend(train, fitted, settings, seed, partOf(progress, 0, 0.9));
  const estimates = predictBlend(blend, test.x, partOf(progress, 0.9, 1));
  const values = decideAll(estimates.outputs, test.classCount);
  return { blend, tested: testedOf({ id: 'kfc', ...estimates, values }, test) };
}
