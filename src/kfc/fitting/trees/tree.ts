import { doublesAt, place, withScratch } from '../../../base/math/loops';
import { indices, zeros, type Matrix } from '../../../base/math/matrix';
import { mean } from '../../../base/math/statistics';
import type { Examples } from '../../training/examples';
import { outputCount } from '../../training/outputs';
import { NODE_FIELDS, openGrower } from './grower';
import { rankColumns, thresholdBetween } from './ranked';

export type TreeNode =
  { output: number[] } | { column: number; threshold: number; below: TreeNode; above: TreeNode };

export interface TreeModel {
  kind: 'tree';
  root: TreeNode;
}

const TREE_DEPTH = 3;
const LEAF_ROWS = 5;

/** Each cut is the one that most lowers the squared error, which for class shares is the Gini impurity. */
export function fitTree({ x, y, classCount }: Examples): TreeModel {
  const table = rankColumns(x);
  const width = outputCount(classCount);
  // Centred targets keep the gains exact when the target is large and its spread small.
  const level = classCount > 0 ? 0 : mean(y);
  return withScratch(() => {
    const growth = { search: 'exact', tries: x.cols, depth: TREE_DEPTH, leafRows: LEAF_ROWS } as const;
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
