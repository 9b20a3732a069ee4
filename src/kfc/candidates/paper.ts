// K and F as the paper has them: K-means on every number, and a model of its own in each cluster.

import { indices, takeRows } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { indexOfLeast, mean, standardDeviation } from '../../base/math/statistics';
import { partOf, type Progress } from '../../base/progress';
import { fitPartition } from '../clustering/partition';
import { ROUGH_TOLERANCE } from '../fitting/linear/logistic';
import { LOCAL_MODELS } from '../fitting/local-models';
import { MAX_CLUSTERS, type CandidateSettings } from '../presets';
import { foldsFrom } from '../training/cross-validation';
import { clusteringInputs, takeExamples, takeTarget, type Examples } from '../training/examples';
import { dealFolds, rowsInside, rowsOutside } from '../training/folds';
import { squaredErrors } from '../training/outputs';
import { FOLD_COUNT, K_MEANS, ROWS } from '../tuning';
import {
  candidateOutputs,
  fitCandidate,
  outOfFoldOutputs,
  referenceOf,
  type CandidateSet,
} from './candidate';

interface Effort {
  divergences: CandidateSettings['divergences'];
  tolerance?: number;
}

/** The paper's halves get the full search. On all the rows it would take longer than the rest of a run. */
function effortFor({ split, divergences }: CandidateSettings): Effort {
  if (split === 'halves') return { divergences };
  const firstAndLast = divergences.filter((_, i) => i === 0 || i === divergences.length - 1);
  return { divergences: firstAndLast, tolerance: ROUGH_TOLERANCE };
}

/**
 * The smallest K whose candidates, averaged, come within one standard error of the least out-of-fold squared
 * error. The least alone often falls on a large K by chance.
 */
function chooseClusters(
  examples: Examples,
  settings: CandidateSettings,
  seed: number,
  progress: Progress,
): number {
  const random = randomStream(seed, 'choose clusters');
  const sample = takeExamples(examples, sampleIndices(examples.y.length, ROWS.clusterChoice, random));
  const inputs = clusteringInputs(sample);
  const folds = foldsFrom(sample, dealFolds(sample, FOLD_COUNT, random));
  const { divergences, tolerance } = effortFor(settings);
  const errors = Array.from({ length: MAX_CLUSTERS }, (_, index) => {
    const options = {
      ...settings,
      clusters: index + 1,
      restarts: Math.min(K_MEANS.choiceRestarts, settings.restarts),
    };
    const outputs = divergences.map((id) => {
      const partition = fitPartition(inputs, { id, power: settings.power }, options, random);
      return outOfFoldOutputs(partition, sample, folds, settings.localModel, tolerance);
    });
    const average = {
      ...outputs[0],
      data: outputs[0].data.map((_, at) => mean(outputs.map(({ data }) => data[at]))),
    };
    progress((index + 1) / MAX_CLUSTERS);
    return squaredErrors(average, takeTarget(sample, folds.judged));
  });
  const losses = errors.map(mean);
  const best = indexOfLeast(losses);
  const limit = losses[best] + standardDeviation(errors[best]) / Math.sqrt(errors[best].length);
  return losses.findIndex((loss, index) => loss <= limit || index === best) + 1;
}

/** With times, K and F get the earlier half. */
function halvesOf(train: Examples, seed: number): [fit: Int32Array, consensus: Int32Array] {
  const halves = dealFolds(train, 2, randomStream(seed, 'halves'));
  const consensusHalf = train.times ? 1 : 0;
  return [rowsOutside(halves, consensusHalf), rowsInside(halves, consensusHalf)];
}

export function paperCandidates(
  train: Examples,
  settings: CandidateSettings,
  seed: number,
  progress: Progress,
): CandidateSet {
  const { localModel, power } = settings;
  const { classCount } = train;
  const halves = settings.split === 'halves' ? halvesOf(train, seed) : null;
  const fitOn = halves ? takeExamples(train, halves[0]) : train;
  const consensusRows = halves?.[1] ?? indices(train.y.length);
  const clusters =
    settings.clusters === 'auto'
      ? chooseClusters(fitOn, settings, seed, partOf(progress, 0, 0.5))
      : settings.clusters;
  const candidates = settings.divergences.map((id, index, { length }) => {
    const random = randomStream(seed, 'partition', id);
    const partition = fitPartition(clusteringInputs(fitOn), { id, power }, { ...settings, clusters }, random);
    partOf(progress, 0.5, 1)((index + 1) / length);
    return fitCandidate(partition, fitOn, localModel);
  });
  const rows = sampleIndices(consensusRows.length, ROWS.consensus, randomStream(seed, 'consensus rows')).map(
    (i) => consensusRows[i],
  );
  const folds = halves
    ? null
    : foldsFrom(train, dealFolds(train, FOLD_COUNT, randomStream(seed, 'local model folds')), rows);
  const outputs = candidates.map((candidate) =>
    folds
      ? outOfFoldOutputs(candidate.partition, train, folds, localModel, ROUGH_TOLERANCE)
      : candidateOutputs(candidate, takeRows(train.x, rows), classCount),
  );
  const single = LOCAL_MODELS[localModel].fit(train);
  return {
    clusters,
    single,
    candidates,
    reference: referenceOf(train, rows, outputs),
    availableRows: consensusRows.length,
    heldOut: null,
  };
}
