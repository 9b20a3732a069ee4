import {
  doublesAt,
  integersAt,
  loops,
  place,
  reserve,
  withScratch,
  type Address,
} from '../../../base/math/loops';
import { indices, zeros, type Matrix } from '../../../base/math/matrix';
import type { Random } from '../../../base/math/random';
import { mean } from '../../../base/math/statistics';
import type { Target } from '../../training/examples';
import { collectTrees, ensembleSums, type Ensemble } from './ensemble';
import { NODE_FIELDS, openGrower, type Grower, type Growth, type Ranked } from './grower';

/** The mean of many trees, each with a mean target or class shares in its leaves. */
export interface Forest {
  /** The trees hold numbers less this, and with two classes only the second's share. */
  level: number;
  trees: Ensemble;
}

export interface ForestPlan extends Growth {
  trees: number;
  /** Each tree gets a bootstrap sample, or this many rows at most, drawn without replacement. */
  sample: 'bootstrap' | number;
}

const { addLeaves } = loops<{
  addLeaves(
    rows: Address,
    count: number,
    width: number,
    leafOf: Address,
    leaves: Address,
    sums: Address,
  ): void;
}>();

/** A number, or the second of two classes, needs one target; more classes need one each. */
export function targetCount(classCount: number): number {
  return classCount > 2 ? classCount : 1;
}

/** Draws how often each row is in a bootstrap sample. The rows of one unit are drawn together. */
export function bootstrapper({ y, units }: Target, rows: Int32Array, random: Random): () => Int32Array {
  const numbers = new Map<number, number>();
  const unitOf = rows.map((row) => {
    const unit = units ? units[row] : row;
    if (!numbers.has(unit)) numbers.set(unit, numbers.size);
    return numbers.get(unit) as number;
  });
  const [draws, weights] = [new Int32Array(numbers.size), new Int32Array(y.length)];
  return () => {
    draws.fill(0);
    for (let i = 0; i < draws.length; i++) draws[Math.floor(random() * draws.length)]++;
    for (let i = 0; i < rows.length; i++) weights[rows[i]] = draws[unitOf[i]];
    return weights;
  };
}

function writeStats(grower: Grower, { y, classCount }: Target, level: number, weights: Int32Array): void {
  const { stride } = grower;
  const stats = doublesAt(grower.stats, y.length * stride);
  for (let row = 0; row < y.length; row++) {
    stats[row * stride] = weights[row];
    if (classCount > 2) stats[row * stride + 1 + y[row]] = weights[row];
    else stats[row * stride + 1] = weights[row] * (y[row] - level);
  }
}

function writeLeafMeans({ leafTotals, stride }: Grower, width: number, means: Float64Array): void {
  const totals = doublesAt(leafTotals, (means.length / width) * stride);
  for (let at = 0, start = 0; at < means.length; start += stride) {
    for (let c = 1; c <= width; c++) means[at++] = totals[start + c] / totals[start];
  }
}

/** Grows the trees on `learners`, and hands each one's nodes and leaves to `use`. Returns the columns' gains. */
function growForest(
  table: Ranked,
  target: Target,
  { learners, riders, level }: { learners: Int32Array; riders: Int32Array; level: number },
  plan: ForestPlan,
  random: Random,
  use: (nodes: Int32Array, leaves: Float64Array, grower: Grower) => void,
): Float64Array {
  const width = targetCount(target.classCount);
  const grower = openGrower(table, width, plan, random);
  const [list, means] = [reserve(4 * table.rows), reserve(8 * width * table.rows)];
  const drawWeights = plan.sample === 'bootstrap' ? bootstrapper(target, learners, random) : null;
  const listed = integersAt(list, table.rows);
  let count = learners.length;
  listed.set(learners);
  writeStats(grower, target, level, new Int32Array(table.rows).fill(1));
  for (let tree = 0; tree < plan.trees; tree++) {
    if (drawWeights) {
      const weights = drawWeights();
      writeStats(grower, target, level, weights);
      count = 0;
      for (let i = 0; i < learners.length; i++) if (weights[learners[i]] > 0) listed[count++] = learners[i];
    }
    const size = plan.sample === 'bootstrap' ? count : Math.min(count, plan.sample);
    if (size < count) listed.set(learners);
    grower.draw(list, count, size);
    listed.set(riders, size);
    const nodes = grower.grow(list, size, size + riders.length);
    const leaves = doublesAt(means, (width * (nodes.length / NODE_FIELDS + 1)) / 2);
    writeLeafMeans(grower, width, leaves);
    use(nodes, leaves, grower);
  }
  return grower.gains();
}

function levelOf({ y, classCount }: Target, rows: Int32Array): number {
  return classCount > 0 ? 0 : mean(Float64Array.from(rows, (row) => y[row]));
}

function asOutputs(means: Matrix, level: number, classCount: number): Matrix {
  if (classCount > 2) return means;
  const outputs = zeros(means.rows, Math.max(1, classCount));
  means.data.forEach((value, row) => {
    if (classCount === 2) [outputs.data[2 * row], outputs.data[2 * row + 1]] = [1 - value, value];
    else outputs.data[row] = classCount === 1 ? 1 : level + value;
  });
  return outputs;
}

export function fitForest(table: Ranked, target: Target, plan: ForestPlan, random: Random): Forest {
  const learners = indices(table.rows);
  const level = levelOf(target, learners);
  const collector = collectTrees(table, targetCount(target.classCount));
  withScratch(() =>
    growForest(table, target, { learners, riders: indices(0), level }, plan, random, collector.add),
  );
  return { level, trees: collector.finish(1 / plan.trees) };
}

export function forestOutputs({ level, trees }: Forest, x: Matrix, classCount: number): Matrix {
  return asOutputs(ensembleSums(trees, x), level, classCount);
}

/** The outputs at the `heldOut` rows of a forest that is grown on `learners` and not kept, and its columns' gains. */
export function tryForest(
  table: Ranked,
  target: Target,
  { learners, heldOut }: { learners: Int32Array; heldOut: Int32Array },
  plan: ForestPlan,
  random: Random,
): { outputs: Matrix; gains: Float64Array } {
  const width = targetCount(target.classCount);
  const level = levelOf(target, learners);
  return withScratch(() => {
    const [rows, sums] = [place(heldOut), reserve(8 * width * table.rows)];
    const gains = growForest(
      table,
      target,
      { learners, riders: heldOut, level },
      plan,
      random,
      (_, leaves, { leafOf }) => addLeaves(rows, heldOut.length, width, leafOf, leaves.byteOffset, sums),
    );
    const totals = doublesAt(sums, width * table.rows);
    const means = zeros(heldOut.length, width);
    for (let at = 0, i = 0; i < heldOut.length; i++) {
      for (let c = 0; c < width; c++) means.data[at++] = totals[heldOut[i] * width + c] / plan.trees;
    }
    return { outputs: asOutputs(means, level, target.classCount), gains };
  });
}
