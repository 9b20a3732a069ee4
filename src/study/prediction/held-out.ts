// What a fitted procedure predicts for its own rows without having seen their targets, and without fitting it again.
import { mapCells, normaliseRows, rowOf, takeRows, zeros, type Matrix } from '../../base/math/matrix';
import { deriveSeed, randomStream, sampleIndices } from '../../base/math/random';
import type { Blend } from '../../kfc/blend/blend';
import type { CandidateSet } from '../../kfc/candidates';
import { candidateOutputs, fitCandidate } from '../../kfc/clustering/candidate';
import { predictConsensus } from '../../kfc/consensus/consensus';
import { ruleId } from '../../kfc/consensus/rules';
import { takeReference } from '../../kfc/consensus/space';
import { fitRoughly, modelOutputs } from '../../kfc/fitting/local-models';
import { divergenceOf, fitConsensus, type Model } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
import { takeExamples, takeTarget, type Examples, type Target } from '../../kfc/training/examples';
import { dealFolds, FOLD_COUNT, learningRows, rowsInside, scoredRows } from '../../kfc/training/folds';
import { decideAll, outputCount } from '../../kfc/training/outputs';
import { testError } from '../scoring/split';

/** The single model is cross-validated on a seeded sample of this many rows at most. */
const SINGLE_ROWS = 8000;

export interface HeldOutRows extends Target {
  x: Matrix;
  outputs: Matrix;
}

type Rows = Target & { x: Matrix };

/** The rows that may judge a model, each with the outputs that `fitAndPredict` gave for its fold. */
function crossPredict(
  rows: Rows,
  seed: number,
  fitAndPredict: (learning: Int32Array, inside: Int32Array, fold: number) => Matrix,
): HeldOutRows {
  const folds = dealFolds(rows, FOLD_COUNT, randomStream(seed, 'held-out folds'));
  const scored = scoredRows(rows, folds);
  const outputs = zeros(folds.length, outputCount(rows.classCount));
  for (const fold of new Set(scored.map((row) => folds[row]))) {
    const inside = rowsInside(folds, fold);
    const predicted = fitAndPredict(learningRows(rows, folds, fold), inside, fold);
    inside.forEach((row, i) => rowOf(outputs, row).set(rowOf(predicted, i)));
  }
  return { ...takeTarget(rows, scored), x: takeRows(rows.x, scored), outputs: takeRows(outputs, scored) };
}

function outputsFrom(residuals: Matrix, { y, classCount }: Target): Matrix {
  if (classCount === 0) return mapCells(residuals, (residual, _, i) => y[i] - residual);
  const shares = mapCells(residuals, (residual, c, i) => Math.max(0, Number(y[i] === c) - residual));
  normaliseRows(shares);
  return shares;
}

function fromBlend({ heldOut }: Blend, train: Examples): HeldOutRows {
  const { rows, x, residuals } = heldOut;
  const target = takeTarget(train, rows);
  return { ...target, x, outputs: outputsFrom(residuals, target) };
}

/**
 * The partitions stay, and the candidates' predictions for C's rows are held out already. A rule's bandwidths
 * were picked on those very rows, so each fold picks its own, for that one kernel.
 */
function fromChoice(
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
    return crossPredict(train, seed, (learning, inside) => {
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
  return crossPredict(reference, seed, (learning, inside, fold) => {
    const part = { ...fitted, reference: takeReference(reference, learning) };
    const tuned = fitConsensus(part, narrowed, deriveSeed(seed, 'held out', fold)).model;
    const [estimates] = predictConsensus(tuned, [model.choice], takeReference(reference, inside)).values();
    return estimates.outputs;
  });
}

export function heldOutRows(
  fitted: CandidateSet,
  model: Model,
  train: Examples,
  settings: Pick<MethodSettings, 'split' | 'localModel' | 'bandwidths'>,
  seed: number,
): HeldOutRows {
  return model.blend ? fromBlend(model.blend, train) : fromChoice(fitted, model, train, settings, seed);
}

/** On the blend's folds if there is one, or else on folds of its own. */
export function singleError(
  { blend }: Model,
  train: Examples,
  { localModel }: Pick<MethodSettings, 'localModel'>,
  seed: number,
): number {
  if (blend?.heldOut.singleResiduals) {
    const target = takeTarget(train, blend.heldOut.rows);
    return testError(decideAll(outputsFrom(blend.heldOut.singleResiduals, target), train.classCount), target);
  }
  const sample = takeExamples(
    train,
    sampleIndices(train.y.length, SINGLE_ROWS, randomStream(seed, 'single rows')),
  );
  const heldOut = crossPredict(sample, seed, (learning, inside) => {
    const single = fitRoughly(localModel, takeExamples(sample, learning));
    return modelOutputs(single, takeRows(sample.x, inside), train.classCount);
  });
  return testError(decideAll(heldOut.outputs, train.classCount), heldOut);
}
