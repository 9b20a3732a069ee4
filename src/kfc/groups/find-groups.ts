// The groups of some rows, with a model in each, and how steady they are.
import { dot } from '../../base/math/linear-algebra';
import { columnsOf, rowsAbove, take } from '../../base/math/matrix';
import { randomStream } from '../../base/math/random';
import { extent, mean, sum } from '../../base/math/statistics';
import { ignoreProgress, type Progress } from '../../base/progress';
import { adjustedRandIndex } from '../clustering/agreement';
import { hardMemberships, likeliest } from '../clustering/mixture/mixture';
import { inferSlopes, type Inference } from '../fitting/linear/inference';
import {
  deviatedModel,
  fitDeviations,
  pooledFrom,
  type LinearModel,
  type Pooled,
} from '../fitting/linear/partial-pooling';
import { modelOutputs } from '../fitting/local-models';
import { featuresNamed, takeExamples, type Examples } from '../training/examples';
import { dealFolds, rowsOutside } from '../training/folds';
import { onModelScale, type Learning } from '../training/learning';
import { squaredErrors } from '../training/outputs';
import { STABILITY } from '../tuning';
import type { Curve } from './curve';
import { decidingFeatures, divide } from './division';
import type { Groups } from './groups';
import { searchedRows } from './sample';
import { searchGroups, searchRules, type Grouping, type GroupsRequest, type Search } from './search';

/** Plain data. */
export interface FoundGroups {
  groups: Groups;
  /** Each training row's group, by its target too where that tells, and how likely that group is. */
  labels: Int32Array;
  probabilities: Float64Array;
  /** For each group, and for all the rows. */
  inferences: Inference[];
  overall: Inference;
  /** One model serves every group. */
  sharesModel: boolean;
  /** The held-out squared error of a model in each group as a share of one model's, if each row's group were known. */
  knownShare: number;
  curve: Curve | null;
  /** The searches that gave the best account, or came near it. */
  contenders: Search[];
}

export interface GroupsSettings {
  clusterOn: 'auto' | 'all' | string[];
  clusters: number | 'auto';
}

function requestOf(rows: Examples, { clusterOn, clusters }: GroupsSettings): GroupsRequest {
  return { named: Array.isArray(clusterOn) ? featuresNamed(clusterOn, rows) : null, clusters };
}

/** One group's model: unpenalised where its rows allow, and else held to the pooled model's. */
function fitGroup(pooled: Pooled, shares: Float64Array, penalty: number): Inference {
  const { examples } = pooled;
  const members = rowsAbove(shares, 0.5);
  const shrunk = deviatedModel(pooled, fitDeviations(pooled, members, [penalty])[0]);
  if (members.length === 0) return { model: shrunk, errors: null, aliased: [] };
  if (examples.classCount > 0) return inferSlopes(takeExamples(examples, members), shrunk);
  const partly = rowsAbove(shares, 1e-3);
  return inferSlopes(takeExamples(examples, partly), shrunk, take(shares, partly));
}

/** The search for `rules` alone, to predict with. */
export function findBoxes(
  rows: Examples,
  single: LinearModel,
  settings: GroupsSettings,
  seed: number,
): Groups {
  const { division, penalties } = searchRules(
    takeExamples(rows, searchedRows(rows, seed)),
    requestOf(rows, settings),
    randomStream(seed, 'groups'),
  ).scored;
  const pooled = pooledFrom(rows, rows, single);
  const models = columnsOf(hardMemberships(divide(division, rows.x), penalties.length)).map(
    (shares, group) => fitGroup(pooled, shares, penalties[group]).model,
  );
  return { kind: 'rules', deciding: decidingFeatures(division), division, models };
}

export function findGroups(
  train: Examples,
  learning: Learning,
  single: LinearModel,
  settings: GroupsSettings,
): FoundGroups {
  const { rows, seed } = learning;
  const sample = takeExamples(rows, searchedRows(rows, seed));
  const grouping = searchGroups(sample, requestOf(rows, settings), randomStream(seed, 'groups'));
  return fitGroups(grouping, train, learning, single);
}

/** Places every training row, and fits each group's model on all that may be learnt from. */
export function fitGroups(
  {
    kind,
    deciding,
    division,
    penalties,
    curve,
    knownShare,
    membershipsAt,
    contenders,
  }: Grouping & Pick<FoundGroups, 'contenders'>,
  train: Examples,
  { rows, isLog }: Learning,
  single: LinearModel,
): FoundGroups {
  const all = membershipsAt(onModelScale(train, isLog));
  const labels = likeliest(all);
  const memberships = columnsOf(rows.y.length === labels.length ? all : membershipsAt(rows));
  const overall = inferSlopes(rows, single);
  const pooled = penalties && pooledFrom(rows, rows, single);
  const inferences = memberships.map((shares, group) =>
    pooled ? fitGroup(pooled, shares, penalties[group]) : overall,
  );
  const models = inferences.map(({ model }) => model);
  const noiseOf = (model: LinearModel, group: number): number => {
    const size = sum(memberships[group]);
    const variance = dot(memberships[group], squaredErrors(modelOutputs(model, rows.x, 0), rows)) / size;
    // A new row meets the error of the fitted line too.
    return Math.sqrt(variance * (1 + (2 * Math.min(size / 4, rows.x.cols + 1)) / size));
  };
  return {
    groups: { kind, deciding, division, models, ...(kind === 'lines' && { noises: models.map(noiseOf) }) },
    labels,
    probabilities: Float64Array.from(labels, (label, row) => Math.min(1, all.data[row * all.cols + label])),
    inferences,
    overall,
    sharesModel: !penalties,
    knownShare,
    curve,
    contenders,
  };
}

/**
 * From 0 to 1: the mean adjusted Rand index between the groups and those found with each fifth of the rows left out. It
 * repeats only the searches that were in contention, since fewer rows seldom show more, and stops once the answer is clear.
 */
export function stabilityOf(
  { rows, origins, seed }: Learning,
  { groups, labels, curve, contenders }: FoundGroups,
  settings: GroupsSettings,
  progress: Progress = ignoreProgress,
): number {
  const searched = searchedRows(rows, seed);
  const [sample, own] = [takeExamples(rows, searched), searched.map((row) => labels[origins[row]])];
  const request = {
    ...requestOf(rows, settings),
    searches: contenders.length > 0 ? contenders : ['rules' as const],
  };
  const parts = dealFolds(
    { y: sample.y, classCount: 0, units: sample.units },
    STABILITY.parts,
    randomStream(seed, 'resample'),
  );
  // Where boxes have no rival and are no curve, nothing else needs to be weighed.
  const isBoxesAlone =
    groups.kind !== 'curve' && request.searches.join() === 'rules' && settings.clusters !== 1;
  const agreementWith = (part: number): number => {
    const [rest, random] = [
      takeExamples(sample, rowsOutside(parts, part)),
      randomStream(seed, 'resample', part),
    ];
    if (isBoxesAlone)
      return adjustedRandIndex(own, divide(searchRules(rest, request, random).scored.division, sample.x));
    const other = searchGroups(rest, request, random);
    // A curve's pieces are arbitrary, so all that must hold is its column.
    const isSameCurve = groups.kind === 'curve' && other.curve?.column === curve?.column;
    return isSameCurve ? 1 : adjustedRandIndex(own, likeliest(other.membershipsAt(sample)));
  };
  const agreements: number[] = [];
  for (let part = 0; part < STABILITY.parts; part++) {
    progress(agreements.push(Math.max(0, agreementWith(part))) / STABILITY.parts);
    const [low, high] = extent(agreements);
    const isOneSided = Math.max(low - STABILITY.steady, STABILITY.steady - high) > STABILITY.margins[part];
    const isLost = sum(agreements) + STABILITY.parts - agreements.length < STABILITY.steady * STABILITY.parts;
    if (isOneSided || isLost) break;
  }
  return mean(agreements);
}
