import { fromColumns, indices, takeRows, type Matrix } from '../base/math/matrix';
import { randomStream, sampleIndices } from '../base/math/random';
import { ignoreProgress, partOf, type Progress } from '../base/progress';
import { placeOn } from './clustering/axes';
import { candidateOutputs, clusterFitter, type Candidate } from './clustering/candidate';
import { planClustering, type ClusteringPlan } from './clustering/cluster-on';
import { groupsOf, refitGroups, type Groups } from './clustering/groups/groups';
import { clustersOf, fitPartition, type Partition } from './clustering/partition';
import { CONSENSUS_ROWS } from './consensus/limits';
import type { Reference } from './consensus/space';
import { ROUGH_TOLERANCE } from './fitting/linear/logistic';
import { LOCAL_MODELS, outputsOf, type LocalModel } from './fitting/local-models';
import type { CandidateSettings } from './presets';
import { clusteringInputs, takeExamples, takeTarget, type Examples } from './training/examples';
import { dealFolds, FOLD_COUNT, rowsInside, rowsOutside } from './training/folds';
import { decideAll } from './training/outputs';

/** The outcome of K and F. */
export interface CandidateSet {
  /** K as set, or as chosen. A partition has fewer clusters when the data has fewer distinct rows. */
  clusters: number;
  /** One model with no clustering, on all training rows. */
  single: LocalModel;
  /** Null under the paper's K step. */
  groups: Groups | null;
  candidates: Candidate[];
  /** C's rows. None of their predictions comes from a model that saw the row's target. */
  reference: Reference;
  /** How many rows C could have used, before sampling. */
  availableRows: number;
}

export function candidatePredictions(candidates: Candidate[], x: Matrix, classCount: number): Matrix {
  return fromColumns(
    candidates.map((candidate) => decideAll(candidateOutputs(candidate, x, classCount), classCount)),
  );
}

/** With times, K and F get the earlier half. */
function halvesOf(train: Examples, seed: number): [fit: Int32Array, consensus: Int32Array] {
  const halves = dealFolds(train, 2, randomStream(seed, 'halves'));
  const consensusHalf = train.times ? 1 : 0;
  return [rowsOutside(halves, consensusHalf), rowsInside(halves, consensusHalf)];
}

/** K. Where groups were found, each divergence starts from them, and moves the boundaries in its own way. */
function fitPartitions(
  examples: Examples,
  { clusters, axes, groups }: ClusteringPlan,
  settings: CandidateSettings,
  seed: number,
): Partition[] {
  const inputs = axes ? placeOn(axes, examples.x) : clusteringInputs(examples);
  const start = groups?.models.length === clusters ? groupsOf(groups, examples.x) : undefined;
  return settings.divergences.map((id) => {
    const random = randomStream(seed, 'partition', id);
    const partition = fitPartition(
      inputs,
      { id, power: settings.power },
      { ...settings, clusters, start },
      random,
    );
    return { ...partition, ...(axes && { axes }) };
  });
}

export function fitCandidates(
  train: Examples,
  settings: CandidateSettings,
  seed: number,
  progress: Progress = ignoreProgress,
): CandidateSet {
  const { localModel } = settings;
  const { classCount } = train;
  const halves = settings.split === 'halves' ? halvesOf(train, seed) : null;
  const fitOn = halves ? takeExamples(train, halves[0]) : train;
  const consensusRows = halves?.[1] ?? indices(train.y.length);
  const folds = dealFolds(fitOn, FOLD_COUNT, randomStream(seed, 'local model folds'));
  const fitter = clusterFitter(fitOn, localModel, folds, ROUGH_TOLERANCE);
  const onAllRows = (): LocalModel => fitter.fit(indices(fitOn.y.length));
  const ridge = localModel === 'ridge' ? onAllRows : (): LocalModel => LOCAL_MODELS.ridge.fit(fitOn);
  const plan = planClustering(fitOn, ridge, settings, seed, partOf(progress, 0, 0.5));

  const kept = sampleIndices(consensusRows.length, CONSENSUS_ROWS, randomStream(seed, 'consensus rows'));
  const referenceRows = kept.map((i) => consensusRows[i]);
  const x = takeRows(train.x, referenceRows);
  const fitted = fitPartitions(fitOn, plan, settings, seed).map((partition, index, { length }) => {
    const labels = clustersOf(partition, fitOn.x);
    const members = Array.from({ length: partition.centres.rows }, (_, cluster) =>
      rowsInside(labels, cluster),
    );
    const candidate = { partition, models: members.map(fitter.fit) };
    const byFold = halves ? [] : members.map(fitter.fitWithoutEachFold);
    const outputs = halves
      ? candidateOutputs(candidate, x, classCount)
      : outputsOf((i) => byFold[labels[kept[i]]][folds[kept[i]]], x, classCount);
    partOf(progress, 0.5, 1)((index + 1) / length);
    return { candidate, predictions: decideAll(outputs, classCount) };
  });

  return {
    clusters: plan.clusters,
    single: halves ? LOCAL_MODELS[localModel].fit(train) : onAllRows(),
    groups: halves && plan.groups ? refitGroups(plan.groups, train) : plan.groups,
    candidates: fitted.map(({ candidate }) => candidate),
    reference: {
      x,
      ...takeTarget(train, referenceRows),
      predictions: fromColumns(fitted.map(({ predictions }) => predictions)),
    },
    availableRows: consensusRows.length,
  };
}
