import * as v from 'valibot';
import type { LocalModel } from '../fitting/local-models';
import { MOST_DEPTH, type Ensemble } from '../fitting/trees/ensemble';
import { targetCount } from '../fitting/trees/forest';
import type { TreeNode } from '../fitting/trees/tree';
import { outputCount } from '../training/outputs';
import { count, finite, float64Array, numbers, type Schema, type Shape } from './parts';

/** One check of the whole list, as a forest has too many numbers for a schema each. */
const int32Array: Schema<Int32Array> = v.pipe(
  v.custom<number[]>(
    (list) => Array.isArray(list) && list.every((value) => value === (value | 0)),
    'a list of whole numbers is expected',
  ),
  v.transform((values) => new Int32Array(values)),
);

/** Whether the nodes make whole trees, none too deep, out of cuts and leaves that exist. */
function isWhole({ nodes, columns, thresholds, leaves, width }: Ensemble): boolean {
  const openDepths: number[] = [];
  for (const node of nodes) {
    const depth = openDepths.pop() ?? 0;
    if (node < 0 ? (~node + 1) * width > leaves.length : node >= columns.length || depth >= MOST_DEPTH)
      return false;
    if (node >= 0) openDepths.push(depth + 1, depth + 1);
  }
  return openDepths.length === 0 && thresholds.length === columns.length;
}

export const ensembleSchema: Schema<Ensemble> = v.pipe(
  v.object({
    nodes: int32Array,
    columns: int32Array,
    thresholds: float64Array,
    leaves: int32Array,
    width: count,
    unit: finite,
  }),
  v.check((ensemble) => isWhole(ensemble), 'its trees are not whole'),
);

export function ensembleFits({ columns, width }: Ensemble, { inputCount, classCount }: Shape): boolean {
  return width === targetCount(classCount) && columns.every((column) => column >= 0 && column < inputCount);
}

const planeSchema = v.object({ intercept: finite, slopes: numbers });

const treeNodeSchema: Schema<TreeNode> = v.lazy(() =>
  v.union([
    v.object({ output: numbers }),
    v.object({ column: count, threshold: finite, below: treeNodeSchema, above: treeNodeSchema }),
  ]),
);

export const linearSchema = v.object({ kind: v.literal('linear'), plane: planeSchema });
export const logisticSchema = v.object({
  kind: v.literal('logistic'),
  classes: v.array(count),
  planes: v.array(planeSchema),
});

export const localModelSchema: Schema<LocalModel> = v.variant('kind', [
  linearSchema,
  logisticSchema,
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
