import type { Matrix } from '../../../base/math/matrix';
import { randomStream } from '../../../base/math/random';
import type { Examples } from '../../training/examples';
import { boost, boostedOutputs, type BoostingPlan } from './boosting';
import type { Ensemble } from './ensemble';
import { rankColumns } from './ranked';
import { constantOutput, constantScores } from './scores';

/** Boosted trees as a cluster's local model. */
export interface BoostedModel {
  kind: 'boosted';
  /** The output before the first tree: the mean target, or the classes' shares. */
  start: number[];
  trees: Ensemble;
}

/** Small and fixed, as a run fits it for every cluster, fold and divergence. */
export function fitBoosted(examples: Examples): BoostedModel {
  const { x, classCount } = examples;
  const plan: BoostingPlan = {
    rounds: 60,
    rate: classCount > 0 ? 0.2 : 0.12,
    penalty: 1,
    rowShare: 0.8,
    mostRows: 10_000,
    search: 'binned',
    tries: Math.ceil(3 * Math.sqrt(x.cols)),
    depth: 4,
    leafRows: 5,
  };
  const start = constantOutput(examples);
  const scores = constantScores(start, x.rows, classCount);
  // A local model is a function of its rows alone, so the draws have a stream of their own.
  const trees = boost(rankColumns(x), examples, { start: scores }, plan, randomStream(x.rows, 'boosted'));
  return { kind: 'boosted', start, trees };
}

export function boostedModelOutputs({ start, trees }: BoostedModel, x: Matrix): Matrix {
  const classCount = start.length > 1 ? start.length : 0;
  return boostedOutputs(trees, constantScores(start, x.rows, classCount), x, classCount);
}
