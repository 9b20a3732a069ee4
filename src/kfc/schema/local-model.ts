import * as v from 'valibot';
import type { LocalModel } from '../fitting/local-models';
import type { TreeNode } from '../fitting/trees/tree';
import { outputCount } from '../training/outputs';
import { count, finite, numbers, type Schema, type Shape } from './parts';
import { ensembleFits, ensembleSchema } from './trees';

const planeSchema = v.object({ intercept: finite, slopes: numbers });

const treeNodeSchema: Schema<TreeNode> = v.lazy(() =>
  v.union([
    v.object({ output: numbers }),
    v.object({ column: count, threshold: finite, below: treeNodeSchema, above: treeNodeSchema }),
  ]),
);

export const localModelSchema: Schema<LocalModel> = v.variant('kind', [
  v.object({ kind: v.literal('linear'), plane: planeSchema }),
  v.object({ kind: v.literal('logistic'), classes: v.array(count), planes: v.array(planeSchema) }),
  v.object({ kind: v.literal('tree'), root: treeNodeSchema }),
  v.object({ kind: v.literal('boosted'), start: numbers, trees: ensembleSchema }),
]);

function treeFits(node: TreeNode, shape: Shape): boolean {
  if ('output' in node) return node.output.length === outputCount(shape.classCount);
  return node.column < shape.inputCount && treeFits(node.below, shape) && treeFits(node.above, shape);
}

export function localModelFits(model: LocalModel, shape: Shape): boolean {
  if (model.kind === 'tree') return treeFits(model.root, shape);
  if (model.kind === 'boosted')
    return model.start.length === outputCount(shape.classCount) && ensembleFits(model.trees, shape);
  if (model.kind === 'linear')
    return shape.classCount === 0 && model.plane.slopes.length === shape.inputCount;
  return (
    model.classes.length === model.planes.length + 1 &&
    model.classes.every((label) => label < shape.classCount) &&
    model.planes.every(({ slopes }) => slopes.length === shape.inputCount)
  );
}
