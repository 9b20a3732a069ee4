// What the paper's method predicts for its own rows without having seen their targets, and without fitting it again.
import { takeRows, type Matrix } from '../../base/math/matrix';
import { deriveSeed, randomStream, sampleIndices } from '../../base/math/random';
import { candidateOutputs, fitCandidate, type CandidateSet } from '../../kfc/candidates/candidate';
import { ruleId } from '../../kfc/consensus/rules';
import { takeReference } from '../../kfc/consensus/space';
import { predictConsensus, tuneConsensus } from '../../kfc/consensus/tune-rules';
import { fitRoughly, modelOutputs, type LocalModelId } from '../../kfc/fitting/local-models';
import { divergenceOf, type Model } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
import { crossValidate, foldsFrom, type Fold } from '../../kfc/training/cross-validation';
import { takeExamples, takeTarget, type Examples, type Target } from '../../kfc/training/examples';
import { dealFolds } from '../../kfc/training/folds';
import { FOLD_COUNT, ROWS } from '../../kfc/tuning';

export interface HeldOutRows extends Target {
  x: Matrix;
  outputs: Matrix;
}

/** The rows that may judge a model, each with the outputs that `predict` gave for its fold. */
function crossPredict(
  rows: Target & { x: Matrix },
  seed: number,
  predict: (fold: Fold) => Matrix,
): HeldOutRows {
  const folds = foldsFrom(rows, dealFolds(rows, FOLD_COUNT, randomStream(seed, 'held-out folds')));
  return {
    ...takeTarget(rows, folds.judged),
    x: takeRows(rows.x, folds.judged),
    outputs: crossValidate(folds, predict),
  };
}

/**
 * The partitions stay, and the candidates' predictions for C's rows are held out already. A rule's bandwidths
 * were picked on those very rows, so each fold picks its own, for that one kernel.
 */
export function heldOutOfChoice(
  fitted: CandidateSet,
  model: Model,
  train: Examples,
  settings: Pick<MethodSettings, 'split' | 'localModel' | 'bandwidths'>,
  seed: number,
): HeldOutRows {
  const { reference } = fitted;
  const candidate = model.candidates.find((each) => divergenceOf(each) === model.choice);
  if (candidate && settings.split === 'halves')
    return { ...reference, outputs: candidateOutputs(candidate, reference.x, train.classCount) };
  if (candidate) {
    return crossPredict(train, seed, ({ learners: learning, heldOut: inside }) => {
      const refitted = fitCandidate(candidate.partition, takeExamples(train, learning), settings.localModel);
      return candidateOutputs(refitted, takeRows(train.x, inside), train.classCount);
    });
  }
  const rule = model.rules.find((each) => ruleId(each) === model.choice);
  const narrowed = {
    ...settings,
    share: model.panel.share,
    emptyKernel: model.panel.emptyKernel,
    kernels: rule && rule.kind !== 'comb1' ? [rule.kernel] : [],
    drawnKernel: rule?.heights ?? [],
    combiners: model.combiners.map(({ id }) => id),
  };
  return crossPredict(reference, seed, ({ learners, heldOut, index }) => {
    const { consensus } = tuneConsensus(
      takeReference(reference, learners),
      narrowed,
      deriveSeed(seed, 'held out', index),
    );
    const [estimates] = predictConsensus(
      consensus,
      [model.choice],
      takeReference(reference, heldOut),
    ).values();
    return estimates.outputs;
  });
}

export function heldOutOfSingle(train: Examples, localModel: LocalModelId, seed: number): HeldOutRows {
  const sample = takeExamples(
    train,
    sampleIndices(train.y.length, ROWS.judged, randomStream(seed, 'single rows')),
  );
  return crossPredict(sample, seed, ({ learners, heldOut }) =>
    modelOutputs(
      fitRoughly(localModel, takeExamples(sample, learners)),
      takeRows(sample.x, heldOut),
      train.classCount,
    ),
  );
}
