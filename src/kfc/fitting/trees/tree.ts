import { doublesAt, place, withScratch } from '../../../base/math/loops';
import { indices, zeros, type Matrix } from '../../../base/math/matrix';
import { randomStream } from '../../../base/math/random';
import { mean } from '../../../base/math/statistics';
import type { Examples } from '../../training/examples';
import { outputCount } from '../../training/outputs';
import { SMALL_TREE } from '../../tuning';
import { boost, boostedOutputs, type BoostingPlan } from './boosting';
import type { Ensemble } from './ensemble';
import { NODE_FIELDS, openGrower, rankColumns, thresholdBetween } from './grower';
import { constantOutput, constantScores } from './scores';

export type TreeNode =
  { output: number[] } | { column: number; threshold: number; below: TreeNode; above: TreeNode };

export interface TreeModel {
  kind: 'tree';
  root: TreeNode;
}

/** Each cut is the one that most lowers the squared error, which for class shares is the Gini impurity. */
export function fitTree({ x, y, classCount }: Examples): TreeModel {
  const table = rankColumns(x);
  const width = outputCount(classCount);
  // Centred targets keep the gains exact when the target is large and its spread small.
  const level = classCount > 0 ? 0 : mean(y);
  return withScratch(() => {
    const growth = {
      search: 'exact',
      tries: x.cols,
      depth: SMALL_TREE.depth,
      leafRows: SMALL_TREE.leafRows,
    } as const;
    const grower = openGrower(table, width, growth, () => 0);
    const { stride } = grower;
    const list = place(indices(x.rows));
    const stats = doublesAt(grower.stats, x.rows * stride);
    y.forEach((target, row) => {
      stats[row * stride] = 1;
      if (classCount > 0) stats[row * stride + 1 + target] = 1;
      else stats[row * stride + 1] = target - level;
    });
    const nodes = grower.grow(list, x.rows, x.rows);
    let [at, leaf] = [0, 0];
    const read = (): TreeNode => {
      const [column, low, high] = nodes.subarray(at, (at += NODE_FIELDS));
      if (column < 0) {
        const [count, ...totals] = doublesAt(grower.leafTotals + 8 * stride * leaf++, width + 1);
        return { output: totals.map((total) => level + total / count) };
      }
      const threshold = thresholdBetween(table.values[column][low], table.values[column][high]);
      return { column, threshold, below: read(), above: read() };
    };
    return { kind: 'tree', root: read() };
  });
}

export function treeOutputs({ root }: TreeModel, { rows, cols, data }: Matrix, outputCount: number): Matrix {
  const outputs = zeros(rows, outputCount);
  for (let i = 0; i < rows; i++) {
    let node = root;
    while (!('output' in node))
      node = data[i * cols + node.column] <= node.threshold ? node.below : node.above;
    for (let o = 0; o < outputCount; o++) outputs.data[i * outputCount + o] = node.output[o];
  }
  return outputs;
}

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
