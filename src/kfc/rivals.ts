// What KFC is scored against. They get the same rows and encoded inputs, and are no part of a model.
import { zeros, type Matrix } from '../base/math/matrix';
import { randomStream, type Random } from '../base/math/random';
import { ignoreProgress, partOf, type Progress } from '../base/progress';
import { boost, boostedOutputs, type BoostingPlan } from './fitting/trees/boosting';
import { MOST_DEPTH } from './fitting/trees/ensemble';
import { fitForest, forestOutputs, type ForestPlan } from './fitting/trees/forest';
import { rankColumns } from './fitting/trees/grower';
import { constantOutput, constantScores } from './fitting/trees/scores';
import type { Prediction } from './model';
import type { Examples } from './training/examples';
import { decideAll, outputCount } from './training/outputs';
import { RIVAL_TREES } from './tuning';

/** The forest is grown and used a few trees at a time, as all of them would fill the memory on a long table. */
const FOREST_BATCHES = 10;

type Rival = (train: Examples, x: Matrix, random: Random, progress: Progress) => Matrix;

/** Breiman's forest with scikit-learn's defaults: full-grown trees, which try every column for a number and √columns for classes. */
const forest: Rival = (train, x, random, progress) => {
  const { classCount } = train;
  const plan: ForestPlan = {
    trees: RIVAL_TREES / FOREST_BATCHES,
    sample: 'bootstrap',
    search: 'binned',
    tries: classCount > 0 ? Math.floor(Math.sqrt(x.cols)) : x.cols,
    depth: MOST_DEPTH,
    leafRows: 1,
  };
  const table = rankColumns(train.x);
  const outputs = zeros(x.rows, outputCount(classCount));
  for (let batch = 1; batch <= FOREST_BATCHES; batch++) {
    const { data } = forestOutputs(fitForest(table, train, plan, random), x, classCount);
    for (let at = 0; at < data.length; at++) outputs.data[at] += data[at];
    progress(batch / FOREST_BATCHES);
  }
  return { ...outputs, data: outputs.data.map((total) => total / FOREST_BATCHES) };
};

/** The rounds and rate of scikit-learn's histogram boosting, with trees of about its size. */
const boosting: Rival = (train, x, random) => {
  const { classCount, y } = train;
  const plan: BoostingPlan = {
    rounds: 100,
    rate: classCount > 2 ? 0.2 : 0.1,
    penalty: classCount > 0 ? 0.1 : 0,
    rowShare: 1,
    mostRows: Infinity,
    search: 'binned',
    tries: Math.ceil((classCount > 2 ? 1.5 : 5) * Math.sqrt(x.cols)),
    depth: 7,
    // Small tables would otherwise have no cut at all.
    leafRows: Math.min(classCount > 2 ? 10 : 20, Math.ceil(y.length / 20)),
  };
  const start = (rows: number): Matrix => constantScores(constantOutput(train), rows, classCount);
  const trees = boost(rankColumns(train.x), train, { start: start(y.length) }, plan, random);
  return boostedOutputs(trees, start(x.rows), x, classCount);
};

const RIVALS = {
  forest,
  boosting,
};

export function rivalPrediction(
  id: keyof typeof RIVALS,
  train: Examples,
  x: Matrix,
  seed: number,
  progress: Progress = ignoreProgress,
): Prediction {
  const outputs = RIVALS[id](train, x, randomStream(seed, 'rival', id), progress);
  progress(1);
  return { id, outputs, values: decideAll(outputs, train.classCount), fallback: new Uint8Array(x.rows) };
}

/** The predictions at `x` of the forest and boosting. */
export function rivalPredictions(
  train: Examples,
  x: Matrix,
  seed: number,
  progress: Progress = ignoreProgress,
): Prediction[] {
  return [
    rivalPrediction('forest', train, x, seed, partOf(progress, 0, 0.6)),
    rivalPrediction('boosting', train, x, seed, partOf(progress, 0.6, 1)),
  ];
}
