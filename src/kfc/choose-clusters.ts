import { fitPartition } from './clustering/partition';
import { clusteringInputs, takeExamples, type Examples } from './examples';
import { outOfFoldOutputs } from './fitting/candidate';
import { rowOf } from './matrix';
import { squaredError } from './outputs';
import type { Progress } from './progress';
import { randomStream, sampleIndices } from './random';
import { MAX_CLUSTERS, type CandidateSettings } from './settings';
import { dealFolds, FOLD_COUNT } from './splits';
import { indexOfLeast, mean, standardDeviation } from './statistics';

export const CLUSTER_CHOICE_ROWS = 2000;
/** Ranking the values of K needs less care than the final partitions do. */
const RESTARTS = 2;

/**
 * The smallest K whose candidates, averaged, come within one standard error of the least out-of-fold squared
 * error. The least alone often falls on a large K by chance.
 */
export function chooseClusters(
  examples: Examples,
  settings: CandidateSettings,
  seed: number,
  progress: Progress,
): number {
  const random = randomStream(seed, 'choose clusters');
  const sample = takeExamples(examples, sampleIndices(examples.y.length, CLUSTER_CHOICE_ROWS, random));
  const inputs = clusteringInputs(sample);
  const folds = dealFolds(sample, FOLD_COUNT, random);
  const errors = Array.from({ length: MAX_CLUSTERS }, (_, index) => {
    const options = { ...settings, clusters: index + 1, restarts: Math.min(RESTARTS, settings.restarts) };
    const outputs = settings.divergences.map((id) => {
      const partition = fitPartition(inputs, { id, power: settings.power }, options, random);
      return outOfFoldOutputs(partition, sample, folds, settings.localModel);
    });
    const average = {
      ...outputs[0],
      data: outputs[0].data.map((_, at) => mean(outputs.map(({ data }) => data[at]))),
    };
    progress((index + 1) / MAX_CLUSTERS);
    return sample.y.map((y, row) => squaredError(rowOf(average, row), y, sample.classCount));
  });
  const losses = errors.map(mean);
  const best = indexOfLeast(losses);
  const limit = losses[best] + standardDeviation(errors[best]) / Math.sqrt(sample.y.length);
  return losses.findIndex((loss, index) => loss <= limit || index === best) + 1;
}
