import { indices, takeRows } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { ignoreProgress, type Progress } from '../../base/progress';
import { axesOf, type Axis } from '../clustering/partition';
import { ROUGH_TOLERANCE } from '../fitting/linear/logistic';
import { LOCAL_MODELS } from '../fitting/local-models';
import type { Single } from '../fitting/single';
import { tunesCandidates, type CandidateSettings } from '../presets';
import { featuresNamed, type Examples } from '../training/examples';
import { onModelScale, type Learning } from '../training/learning';
import { ROWS } from '../tuning';
import { outOfFoldOutputs, referenceOf, type CandidateSet } from './candidate';
import { paperCandidates } from './paper';
import { axisOfColumn } from './plan';
import { tuneCandidates, type TunedSettings } from './tuned';

/** What the user set the partitions to see; null to choose among all the columns. */
function chosenAxes(rows: Examples, clusterOn: CandidateSettings['clusterOn']): Axis[] | null {
  if (clusterOn === 'auto') return null;
  if (clusterOn !== 'all') return featuresNamed(clusterOn, rows).flatMap((feature) => axesOf(feature));
  return Array.from(indices(rows.numericCount || rows.x.cols), (column) => axisOfColumn(rows, column));
}

/** K and F. `train` has all the training rows, and `single` is there wherever a consensus follows. */
export function fitCandidates(
  train: Examples,
  learning: Learning,
  single: Single | null,
  settings: TunedSettings & CandidateSettings & { tuned: boolean },
  progress: Progress = ignoreProgress,
): CandidateSet {
  const { rows, folds, seed, isLog } = learning;
  const { localModel } = settings;
  if (!single || !tunesCandidates(settings)) {
    const fitted = paperCandidates(onModelScale(train, isLog), settings, seed, progress);
    const heldOut =
      single &&
      fitted.candidates.map(({ partition }) =>
        outOfFoldOutputs(partition, rows, folds, localModel, ROUGH_TOLERANCE),
      );
    return { ...fitted, heldOut };
  }
  const { candidates, heldOut, clusters } = tuneCandidates(
    learning,
    single,
    settings,
    chosenAxes(rows, settings.clusterOn),
    progress,
  );
  const kept = sampleIndices(folds.judged.length, ROWS.consensus, randomStream(seed, 'consensus rows'));
  return {
    clusters,
    single: localModel === 'ridge' ? single.model : LOCAL_MODELS[localModel].fit(rows),
    candidates,
    reference: referenceOf(
      rows,
      kept.map((at) => folds.judged[at]),
      heldOut.map((own) => takeRows(own, kept)),
    ),
    availableRows: train.y.length,
    heldOut,
  };
}
