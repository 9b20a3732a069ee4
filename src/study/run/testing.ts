// The stages that score a fit on its test rows.
import { sum } from '../../base/math/statistics';
import { partOf, type Progress } from '../../base/progress';
import { blendMembers } from '../../kfc/blend/explain';
import { normalisedMutualInformation } from '../../kfc/clustering/agreement';
import { groupsOf } from '../../kfc/clustering/groups/groups';
import { clustersOf } from '../../kfc/clustering/partition';
import { consensusIds } from '../../kfc/consensus/consensus';
import { ruleId } from '../../kfc/consensus/rules';
import type { Search } from '../../kfc/consensus/search/bandwidth-search';
import {
  bareModel,
  divergenceOf,
  estimatorsOf,
  fitConsensus,
  predict,
  type EstimatorId,
  type Fit,
  type Model,
  type Prediction,
} from '../../kfc/model';
import { featuresOf, type Examples, type Target } from '../../kfc/training/examples';
import { blendNotes } from '../report/blend-notes';
import { fittingNotes } from '../report/fitting-notes';
import type { RunResult, Tested } from '../result';
import { constantPrediction, score } from '../scoring/scores';
import { noGainWarnings } from '../warnings/no-gain';
import type { Given, Results } from './graph';

export function testedOf({ id, values, outputs, fallback }: Prediction, test: Target): Tested {
  return {
    values,
    outputs,
    result: { id, scores: score({ values, outputs }, test), fallbacks: sum(fallback) },
  };
}

/** None if no row was held out. */
function testAll(model: Model, ids: EstimatorId[], test: Examples, progress?: Progress): Tested[] {
  if (test.y.length === 0) return [];
  return predict(model, test.x, ids, progress).map((prediction) => testedOf(prediction, test));
}

function clusteredColumns(
  { clusters, groups, candidates: [{ partition }] }: Model,
  train: Examples,
): string[] {
  if (partition.axes) return [...new Set(partition.axes.map(({ feature }) => feature.name))];
  if (groups && clusters === 1) return [];
  return featuresOf(train).flatMap(({ name, first }) => (first < partition.centres.cols ? [name] : []));
}

export function baselineOf({ split, candidates, summary, settings }: Given<'baseline'>): Baseline {
  const { train, test, groups, bayesError } = split;
  const model = bareModel(candidates);
  const labels = model.candidates.map(({ partition }) => clustersOf(partition, train.x));
  const percent = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
    100 * normalisedMutualInformation(a, b);
  const tested = testAll(model, estimatorsOf(model).slice(0, -1), test);
  return {
    tested,
    result: {
      run: settings.run,
      setting: settings.clusters,
      clusters: model.clusters,
      clusterOn: clusteredColumns(model, train),
      groups: summary,
      choice: model.choice,
      members: [],
      estimators: tested.map(({ result }) => result),
      bayesError,
      divergences: model.candidates.map(divergenceOf),
      nmi: groups && labels.map((own) => percent(own, groups)),
      groupsNmi: groups && model.groups && percent(groupsOf(model.groups, train.x), groups),
      mutualNmi: labels.map((own) => labels.map((other) => percent(own, other))),
      trainingRows: train.y.length,
      testRows: test.y.length,
      isInTimeOrder: train.times !== undefined,
      notes: fittingNotes(candidates),
      warnings: [],
    },
  };
}

/** The paper's C step, with every rule's test scores. */
export interface TunedRules extends Fit {
  tested: Tested[];
  /** Every rule that has been tuned on these candidates, so that adding a kernel, or putting one back, redoes no other. */
  known: { search: Search; tested: Tested | undefined }[];
}

export function tuneRules(
  { split, candidates, settings, earlier }: Given<'rules'>,
  progress: Progress,
): TunedRules {
  const known = earlier?.known ?? [];
  const searches = known.map(({ search }) => search);
  const fit = fitConsensus(candidates, settings, split.seed, partOf(progress, 0, 0.7), searches);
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
  { split: { train, test }, model, settings }: Given<'answer'>,
  progress: Progress,
): FinalAnswer {
  const tested = testAll(model, ['kfc'], test, progress);
  return {
    tested,
    choice: model.choice,
    members: model.blend ? blendMembers(model.blend) : [],
    notes: blendNotes(model.blend, train.y.length, settings),
    warnings: noGainWarnings(tested[0], constantPrediction(train, test.y.length), test),
  };
}

/** The part of a result that K and F settle. */
export interface Baseline {
  result: RunResult;
  tested: Tested[];
}

/** The part that the model's own answer settles. */
export interface FinalAnswer extends Pick<RunResult, 'choice' | 'members' | 'notes' | 'warnings'> {
  tested: Tested[];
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
    ...(answer && { choice: answer.choice, members: answer.members }),
    estimators: [...own, ...(rivals ?? [])],
    notes: [...baseline.result.notes, ...(answer?.notes ?? [])],
    warnings: [...(warnings ?? []), ...(answer?.warnings ?? [])],
    ...(reliance && { reliance }),
  };
}
