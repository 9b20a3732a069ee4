import { take } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { indexOfLeast, mean, standardDeviation } from '../../base/math/statistics';
import type { Progress } from '../../base/progress';
import { ROUGH_TOLERANCE } from '../fitting/linear/logistic';
import { MAX_CLUSTERS, type CandidateSettings } from '../presets';
import { clusteringInputs, takeExamples, type Examples } from '../training/examples';
import { dealFolds, FOLD_COUNT, scoredRows } from '../training/folds';
import { squaredErrors } from '../training/outputs';
import { outOfFoldOutputs } from './candidate';
import { fitPartition } from './partition';

const CLUSTER_CHOICE_ROWS = 2000;
/** Ranking the values of K needs less care than the final partitions do. */
const RESTARTS = 2;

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
  const { divergences, tolerance } = effortFor(settings);
  const errors = Array.from({ length: MAX_CLUSTERS }, (_, index) => {
    const options = { ...settings, clusters: index + 1, restarts: Math.min(RESTARTS, settings.restarts) };
    const outputs = divergences.map((id) => {
      const partition = fitPartition(inputs, { id, power: settings.power }, options, random);
      return outOfFoldOutputs(partition, sample, folds, settings.localModel, tolerance);
    });
    const average = {
      ...outputs[0],
      data: outputs[0].data.map((_, at) => mean(outputs.map(({ data }) => data[at]))),
    };
    progress((index + 1) / MAX_CLUSTERS);
    return take(squaredErrors(average, sample), scoredRows(sample, folds));
  });
  const losses = errors.map(mean);
  const best = indexOfLeast(losses);
  const limit = losses[best] + standardDeviation(errors[best]) / Math.sqrt(errors[best].length);
  return losses.findIndex((loss, index) => loss <= limit || index === best) + 1;
}
