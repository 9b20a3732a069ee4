// The stages that score a fit on its test rows.
import { indexOfLeast, sum } from '../../base/math/statistics';
import { partOf, type Progress } from '../../base/progress';
import { blendMembers } from '../../kfc/blend/blend';
import { normalisedMutualInformation } from '../../kfc/clustering/agreement';
import { clustersOf } from '../../kfc/clustering/partition';
import { ruleId } from '../../kfc/consensus/rules';
import type { Search } from '../../kfc/consensus/search/bandwidth-search';
import { consensusIds, tuneConsensus } from '../../kfc/consensus/tune-rules';
import {
  bareModel,
  divergenceOf,
  estimatorsOf,
  inTargetUnits,
  kernelConsensusIds,
  predict,
  type EstimatorId,
  type Model,
  type Prediction,
} from '../../kfc/model';
import { rivalPredictions } from '../../kfc/rivals';
import { featuresOf, type Examples, type Target } from '../../kfc/training/examples';
import { onModelScale } from '../../kfc/training/learning';
import { decideAll } from '../../kfc/training/outputs';
import { columnNameOf } from '../explaining/predictors';
import { consensusNotes, fittingNotes, ruleNotes } from '../report/fitting-notes';
import type { EstimatorResult, RunResult, Tested } from '../result';
import { constantPrediction, score } from '../scoring/scores';
import { testError } from '../scoring/split';
import { partErrors } from '../scoring/uncertainty';
import { noGainWarnings } from '../warnings/no-gain';
import type { Given, Results } from './graph';

function testedOf({ id, values, outputs, fallback }: Prediction, test: Target): Tested {
  return {
    values,
    outputs,
    result: {
      id,
      scores: score({ values, outputs }, test),
      fallbacks: sum(fallback),
      partErrors: partErrors(values, test),
    },
  };
}

/** None if no row was held out. */
function testAll(model: Model, ids: EstimatorId[], test: Examples, progress?: Progress): Tested[] {
  if (test.y.length === 0) return [];
  return predict(model, test.x, ids, progress).map((prediction) => testedOf(prediction, test));
}

export function baselineOf({
  split,
  learning,
  candidates,
  groups: found,
  summary,
  settings,
}: Given<'baseline'>): Baseline {
  const { train, test, groups, bayesError } = split;
  const model = { ...bareModel(candidates, learning.isLog), groups: found?.groups ?? null };
  const labels = model.candidates.map(({ partition }) => clustersOf(partition, train.x));
  const percent = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
    100 * normalisedMutualInformation(a, b);
  const tested = testAll(model, estimatorsOf(model).slice(0, -1), test);
  const [{ partition }] = model.candidates;
  const clustered =
    partition.axes?.map(({ feature }) => feature) ??
    featuresOf(train).filter(({ first }) => first < partition.centres.cols);
  const partitions = { clusters: model.clusters, columns: [...new Set(clustered.map(columnNameOf))] };
  return {
    tested,
    result: {
      run: settings.run,
      setting: settings.clusters,
      clusters: summary?.groups.length ?? partitions.clusters,
      clusterOn: summary?.clusterOn ?? partitions.columns,
      partitions,
      groups: summary,
      choice: model.choice,
      kernel: null,
      members: [],
      estimators: tested.map(({ result }) => result),
      constantError: testError(constantPrediction(train, test.y.length).values, test),
      bayesError,
      divergences: model.candidates.map(divergenceOf),
      nmi: groups && labels.map((own) => percent(own, groups)),
      groupsNmi: groups && found && percent(found.labels, groups),
      mutualNmi: labels.map((own) => labels.map((other) => percent(own, other))),
      trainingRows: train.y.length,
      testRows: test.y.length,
      isInTimeOrder: train.times !== undefined,
      notes: [...split.notes, ...fittingNotes(candidates, found !== null), ...ruleNotes(candidates)],
      warnings: [],
    },
  };
}

/** The paper's C step, with every rule's test scores. */
export interface TunedRules {
  /** K, F and these rules, with the best of them as its choice. */
  model: Model;
  /** The loss curves and surfaces behind `model.rules`, in their order. */
  searches: Search[];
  /** The cross-validated loss of each candidate and rule, on the same rows. */
  losses: Partial<Record<EstimatorId, number>>;
  tested: Tested[];
  /** Every rule that has been tuned on these candidates, so that adding a kernel, or putting one back, redoes no other. */
  known: { search: Search; tested: Tested | undefined }[];
}

export function tuneRules(
  { split, learning, candidates, settings, earlier }: Given<'rules'>,
  progress: Progress,
): TunedRules {
  const known = earlier?.known ?? [];
  const searches = known.map(({ search }) => search);
  const tuned = tuneConsensus(candidates.reference, settings, split.seed, partOf(progress, 0, 0.7), searches);
  const rated = [...candidates.candidates.map(divergenceOf), ...consensusIds(tuned.consensus)];
  const fit = {
    model: {
      ...bareModel(candidates, learning.isLog),
      ...tuned.consensus,
      choice: rated[indexOfLeast(tuned.losses)],
    },
    searches: tuned.searches,
    losses: Object.fromEntries(rated.map((id, i) => [id, tuned.losses[i]])),
  };
  const reused = known.filter(({ search }) => fit.searches.includes(search));
  const ids = consensusIds(fit.model);
  const lacking = ids.filter((id) => !reused.some(({ search }) => ruleId(search.rule) === id));
  const all = [
    ...testAll(fit.model, lacking, split.test, partOf(progress, 0.7, 1)),
    ...reused.flatMap(({ tested }) => tested ?? []),
  ];
  const testedAs = (id: EstimatorId): Tested | undefined => all.find(({ result }) => result.id === id);
  const added = fit.searches.filter((search) => !searches.includes(search));
  // A drawn kernel has a new shape with every drag.
  const isRedrawn = added.some(({ rule }) => rule.heights);
  return {
    ...fit,
    tested: ids.flatMap((id) => testedAs(id) ?? []),
    known: [
      ...known.filter(({ search }) => !(isRedrawn && search.rule.heights)),
      ...added.map((search) => ({ search, tested: testedAs(ruleId(search.rule)) })),
    ],
  };
}

export function answerOf(
  { split: { train, test }, fit: { model, heldOut }, settings }: Given<'answer'>,
  progress: Progress,
): FinalAnswer {
  const tested = testAll(model, [...kernelConsensusIds(model), 'kfc'], test, progress);
  const kfc = tested[tested.length - 1];
  const { choice, consensus, blend } = model;
  const crossValidated =
    heldOut && !model.isLog
      ? { rows: heldOut, outputs: heldOut.outputs, values: decideAll(heldOut.outputs, test.classCount) }
      : null;
  return {
    tested,
    kfc,
    choice,
    kernel: consensus && consensus.rules[consensus.best].kernel,
    members: blend ? blendMembers(blend, model.clusters) : [],
    notes: consensusNotes(model, train.y.length, settings),
    warnings: noGainWarnings(kfc, train, test, crossValidated),
  };
}

/** Beside the recommended method they learn from the very rows that it does: as many, and on the same scale. */
export function rivalsOf(
  { split: { train, test, seed }, learning, settings }: Given<'rivals'>,
  progress: Progress,
): EstimatorResult[] {
  const rows = settings.tuned ? learning.rows : onModelScale(train, learning.isLog);
  const constant = {
    ...constantPrediction(train, test.y.length),
    id: 'constant' as const,
    fallback: new Uint8Array(0),
  };
  const rivals = rivalPredictions(rows, test.x, seed, progress).map((rival) => {
    const outputs = inTargetUnits(learning, rival.outputs);
    return { ...rival, outputs, values: decideAll(outputs, test.classCount) };
  });
  return [constant, ...rivals].map((rival) => testedOf(rival, test).result);
}

/** The part of a result that K and F settle. */
export interface Baseline {
  result: RunResult;
  tested: Tested[];
}

/** The part that the model's own answer settles. */
export interface FinalAnswer extends Pick<RunResult, 'choice' | 'kernel' | 'members' | 'notes' | 'warnings'> {
  tested: Tested[];
  kfc: Tested;
}

export type ResultParts = Pick<Results, 'baseline'> &
  Partial<Pick<Results, 'rules' | 'answer' | 'warnings' | 'rivals' | 'reliance'>>;

export function testedIn({ baseline, rules, answer }: ResultParts): Tested[] {
  return [baseline, rules, answer].flatMap((part) => part?.tested ?? []);
}

export function resultOf(parts: ResultParts): RunResult {
  const { baseline, rules, answer, warnings, rivals, reliance } = parts;
  const own = testedIn(parts).map(({ result }) => {
    const validationLoss = rules?.losses[result.id];
    return validationLoss === undefined ? result : { ...result, validationLoss };
  });
  return {
    ...baseline.result,
    ...(answer && { choice: answer.choice, kernel: answer.kernel, members: answer.members }),
    estimators: [...own, ...(rivals ?? [])],
    notes: [...baseline.result.notes, ...(answer?.notes ?? [])],
    warnings: [...(warnings ?? []), ...(answer?.warnings ?? [])],
    ...(reliance && { reliance }),
  };
}
