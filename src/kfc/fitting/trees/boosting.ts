// Gradient boosting (Friedman, 2001). One tree a round serves all the classes: it is grown on the residuals by
// squared error, and its leaves take a Newton step.
import { doublesAt, loops, place, reserve, withScratch, type Address } from '../../../base/math/loops';
import { indices, type Matrix } from '../../../base/math/matrix';
import type { Random } from '../../../base/math/random';
import type { Target } from '../../training/examples';
import { BOOSTING } from '../../tuning';
import { collectTrees, ensembleSums, type Ensemble } from './ensemble';
import { targetCount } from './forest';
import { NODE_FIELDS, openGrower, type Growth, type Ranked } from './grower';
import { outputsFromScores } from './scores';

export interface BoostingPlan extends Growth {
  rounds: number;
  rate: number;
  /** Added to each leaf's curvature, which holds small leaves back. */
  penalty: number;
  /** Each tree gets this share of the rows, and `mostRows` at most. */
  rowShare: number;
  mostRows: number;
}

/** Every row's scores before the first tree, and the columns to cut if not all. */
export interface Outset {
  start: Matrix;
  columns?: Int32Array;
}

/** The rows to learn from, and those to judge on. */
export interface BoostingFold extends Outset {
  learners: Int32Array;
  heldOut: Int32Array;
}

type Layout = [stats: Address, stride: number];

const wasm = loops<{
  writeResiduals(
    rows: Address,
    count: number,
    y: Address,
    scores: Address,
    width: number,
    link: number,
    ...layout: Layout
  ): void;
  squaredResiduals(rows: Address, count: number, width: number, ...layout: Layout): number;
  addCurvatures(rows: Address, count: number, width: number, ...rest: [...Layout, Address, Address]): void;
  addLeaves(
    rows: Address,
    count: number,
    width: number,
    leafOf: Address,
    leaves: Address,
    sums: Address,
  ): void;
}>();

interface Booster {
  /** Adds a tree, and returns views of its nodes and leaves. */
  step(): [nodes: Int32Array, leaves: Float64Array];
  /** The squared error of the held-out rows' outputs. */
  loss(): number;
  heldOutScores(): Float64Array;
}

/** A booster for each fold, sharing one grower. Call it inside `withScratch`. */
function openBoosters(
  table: Ranked,
  { y, classCount }: Target,
  folds: BoostingFold[],
  plan: BoostingPlan,
  random: Random,
): Booster[] {
  const width = targetCount(classCount);
  const link = classCount > 2 ? 2 : Number(classCount > 0);
  const grower = openGrower(table, width, plan, random);
  const { stats, stride, leafOf } = grower;
  const [targets, steps] = [place(y), reserve(8 * width * table.rows)];
  return folds.map(({ learners, heldOut, start, columns }) => {
    const count = learners.length + heldOut.length;
    const listed = new Int32Array(count);
    listed.set(learners);
    listed.set(heldOut, learners.length);
    const [list, scores] = [place(listed), place(start.data)];
    const judged = list + 4 * learners.length;
    const size = Math.min(plan.mostRows, Math.ceil(plan.rowShare * learners.length));
    const writeResiduals = (rows: Address, length: number): void =>
      wasm.writeResiduals(rows, length, targets, scores, width, link, stats, 8 * stride);
    return {
      step() {
        grower.draw(list, learners.length, size);
        writeResiduals(list, size);
        const nodes = grower.grow(list, size, count, columns);
        const leafCount = (nodes.length / NODE_FIELDS + 1) / 2;
        const leaves = doublesAt(steps, leafCount * width).fill(0);
        if (link > 0) wasm.addCurvatures(list, size, width, stats, 8 * stride, leafOf, steps);
        const totals = doublesAt(grower.leafTotals, leafCount * stride);
        for (let at = 0, first = 0; at < leaves.length; first += stride) {
          for (let c = 1; c <= width; c++, at++) {
            leaves[at] =
              (plan.rate * totals[first + c]) / ((link > 0 ? leaves[at] : totals[first]) + plan.penalty);
          }
        }
        wasm.addLeaves(list, count, width, leafOf, steps, scores);
        return [nodes, leaves];
      },
      loss() {
        writeResiduals(judged, heldOut.length);
        return wasm.squaredResiduals(judged, heldOut.length, width, stats, 8 * stride);
      },
      heldOutScores() {
        const [all, own] = [doublesAt(scores, start.data.length), new Float64Array(heldOut.length * width)];
        for (let i = 0, at = 0; i < heldOut.length; i++) {
          for (let c = 0; c < width; c++) own[at++] = all[heldOut[i] * width + c];
        }
        return own;
      },
    };
  });
}

/** The trees to add to the starting scores. */
export function boost(
  table: Ranked,
  target: Target,
  outset: Outset,
  plan: BoostingPlan,
  random: Random,
): Ensemble {
  const collector = collectTrees(table, outset.start.cols);
  withScratch(() => {
    const all = { learners: indices(table.rows), heldOut: indices(0), ...outset };
    const [booster] = openBoosters(table, target, [all], plan, random);
    for (let round = 0; round < plan.rounds; round++) collector.add(...booster.step());
  });
  return collector.finish(1);
}

/** Boosts all the folds in step, until their held-out loss stops falling. Returns each fold's outputs at its least. */
export function tryBoosting(
  table: Ranked,
  target: Target,
  folds: BoostingFold[],
  plan: BoostingPlan,
  random: Random,
): { rounds: number; outputs: Matrix[] } {
  return withScratch(() => {
    const boosters = openBoosters(table, target, folds, plan, random);
    const measure = (): number => boosters.reduce((total, booster) => total + booster.loss(), 0);
    let best = { rounds: 0, loss: measure(), scores: boosters.map((each) => each.heldOutScores()) };
    for (let round = 1; round <= plan.rounds; round++) {
      for (const booster of boosters) booster.step();
      if (round % BOOSTING.checkEvery > 0) continue;
      const loss = measure();
      if (loss < (1 - BOOSTING.leastProgress) * best.loss) {
        best = { rounds: round, loss, scores: boosters.map((each) => each.heldOutScores()) };
      } else if (round - best.rounds > BOOSTING.patience + BOOSTING.patienceShare * best.rounds) break;
    }
    const outputs = folds.map(({ heldOut, start }, fold) =>
      outputsFromScores(
        { rows: heldOut.length, cols: start.cols, data: best.scores[fold] },
        target.classCount,
      ),
    );
    return { rounds: best.rounds, outputs };
  });
}

/** The outputs at `x` of `trees` added to the scores `start`. */
export function boostedOutputs(trees: Ensemble, start: Matrix, x: Matrix, classCount: number): Matrix {
  const scores = ensembleSums(trees, x);
  for (let at = 0; at < scores.data.length; at++) scores.data[at] += start.data[at];
  return outputsFromScores(scores, classCount);
}
