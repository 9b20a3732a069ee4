import { takeRows, type Matrix } from '../../base/math/matrix';
import { randomStream } from '../../base/math/random';
import { ignoreProgress, type Progress } from '../../base/progress';
import { modelOutputs, type LocalModel } from '../fitting/local-models';
import type { Single } from '../fitting/single';
import { boost, boostedOutputs, tryBoosting, type BoostingPlan } from '../fitting/trees/boosting';
import { MOST_DEPTH, type Ensemble } from '../fitting/trees/ensemble';
import { fitForest, forestOutputs, tryForest, type Forest, type ForestPlan } from '../fitting/trees/forest';
import { rankColumns } from '../fitting/trees/grower';
import { constantOutput, scoresFromOutputs } from '../fitting/trees/scores';
import { findBoxes, type FoundGroups, type GroupsSettings } from '../groups/find-groups';
import { groupsOutputs, type Groups } from '../groups/groups';
import { crossValidate } from '../training/cross-validation';
import { takeTarget, type Examples, type Target } from '../training/examples';
import { learnersOf, type Learning } from '../training/learning';
import { BLEND, ROWS, TREES } from '../tuning';
import { weighMembers } from './weights';

function triesAmong(columns: number, perRoot: number): number {
  return Math.min(TREES.mostTries, Math.ceil(perRoot * Math.sqrt(columns)));
}

/** Extremely randomised trees (Geurts, Ernst and Wehenkel, 2006). */
function forestPlan({ x, classCount }: Examples, trees: number): ForestPlan {
  const [perRoot, leafRows] = classCount > 0 ? [2, 1] : [3, 2];
  return {
    trees,
    sample: ROWS.trees,
    search: 'random',
    tries: triesAmong(x.cols, perRoot),
    depth: MOST_DEPTH,
    leafRows,
  };
}

/** The best cuts find sharp thresholds. Random ones add up to a smooth surface. */
function boostingPlan(kind: 'boosted' | 'smooth', { x, classCount }: Examples): BoostingPlan {
  const hasManyClasses = classCount > 2;
  const perRoot = (kind === 'boosted' ? 2 : 3) / (hasManyClasses ? 2 : 1);
  return {
    search: kind === 'boosted' ? 'binned' : 'random',
    tries: triesAmong(Math.min(x.cols, TREES.boostedColumns), perRoot),
    // A round costs more with each class.
    ...(hasManyClasses
      ? { rounds: 100, rate: 0.3, penalty: 0.5 }
      : { rounds: 240, rate: 0.12, penalty: classCount > 0 ? 1 : 3 }),
    depth: 5,
    leafRows: 3,
    rowShare: 0.6,
    mostRows: ROWS.trees,
  };
}

function finalPlan(plan: BoostingPlan, bestRounds: number): BoostingPlan {
  const steps = Math.round(TREES.finalRounds * bestRounds);
  const rounds = steps > 0 ? Math.max(steps, Math.min(plan.rounds, TREES.leastFinalRounds)) : 0;
  return { ...plan, rounds, rate: (plan.rate * steps) / Math.max(1, rounds) };
}

function boostedColumns(gains: Float64Array): Int32Array {
  return Int32Array.from(
    [...gains.keys()].sort((a, b) => gains[b] - gains[a]).slice(0, TREES.boostedColumns),
  );
}

/** A tree with no cut. */
function constantModel(target: Target): LocalModel {
  return { kind: 'tree', root: { output: constantOutput(target) } };
}

export type TreeMember =
  | { kind: 'forest'; forest: Forest }
  /** One tree, with a line in each leaf. */
  | { kind: 'groups'; groups: Groups }
  /** The trees are added to the scores of `start`. */
  | { kind: 'boosted' | 'smooth'; start: LocalModel; trees: Ensemble };

/** The kinds of trees that earn a place beside the single model, each with its outputs at the judged rows. */
export type Trees = { member: TreeMember; heldOut: Matrix }[];

interface TriedTrees {
  heldOut: Matrix;
  grow(weight: number): TreeMember;
}

function startingScores(start: LocalModel, x: Matrix, classCount: number): Matrix {
  return scoresFromOutputs(modelOutputs(start, x, classCount), classCount);
}

export function treeMemberOutputs(member: TreeMember, x: Matrix, classCount: number): Matrix {
  if (member.kind === 'forest') return forestOutputs(member.forest, x, classCount);
  if (member.kind === 'groups') return groupsOutputs(member.groups, x, classCount);
  return boostedOutputs(member.trees, startingScores(member.start, x, classCount), x, classCount);
}

/** A forest and two kinds of boosting. They don't depend on K, F or C, so a change to those keeps them. */
export function growTrees(
  { rows, folds, seed }: Learning,
  single: Single,
  progress: Progress = ignoreProgress,
): Trees {
  const { x, classCount } = rows;
  const table = rankColumns(x);
  const gains: Float64Array[] = [];
  const forest: TriedTrees = {
    heldOut: crossValidate(folds, (fold, f) => {
      const grown = tryForest(
        table,
        rows,
        fold,
        forestPlan(rows, TREES.inFold),
        randomStream(seed, 'member', 'forest', f),
      );
      progress((0.2 * gains.push(grown.gains)) / folds.list.length);
      return grown.outputs;
    }),
    grow(weight) {
      const plan = forestPlan(rows, Math.round(TREES.leastFinal + TREES.finalPerWeight * weight));
      return { kind: 'forest', forest: fitForest(table, rows, plan, randomStream(seed, 'final', 'forest')) };
    },
  };
  const boosted = (
    kind: 'boosted' | 'smooth',
    { model, byFold }: { model: LocalModel; byFold: LocalModel[] },
  ): TriedTrees => {
    const plan = boostingPlan(kind, rows);
    const own = folds.list.map((fold, f) => ({
      ...fold,
      start: startingScores(byFold[f], x, classCount),
      columns: boostedColumns(gains[f]),
    }));
    const { rounds, outputs } = tryBoosting(table, rows, own, plan, randomStream(seed, 'member', kind));
    progress(kind === 'boosted' ? 0.5 : 0.75);
    return {
      heldOut: crossValidate(folds, (_, f) => outputs[f]),
      grow() {
        const columns = boostedColumns(gains.reduce((total, each) => total.map((gain, j) => gain + each[j])));
        const outset = { start: startingScores(model, x, classCount), columns };
        return {
          kind,
          start: model,
          trees: boost(table, rows, outset, finalPlan(plan, rounds), randomStream(seed, 'final', kind)),
        };
      },
    };
  };
  const constant = {
    model: constantModel(rows),
    byFold: folds.list.map(({ learners }) => constantModel(takeTarget(rows, learners))),
  };
  // A plane carries a number's trends further than trees can. But with classes it makes them sure too soon, and on
  // a wide table they couldn't mend its errors in the columns that they don't see.
  const startsFromPlane = classCount === 0 && x.cols <= TREES.boostedColumns;
  const tried = [
    forest,
    boosted('boosted', constant),
    boosted('smooth', startsFromPlane ? single : constant),
  ];
  const { weights } = weighMembers(rows, folds, [single.heldOut, ...tried.map(({ heldOut }) => heldOut)], 0);
  return tried.flatMap(({ heldOut, grow }, t) =>
    weights[t + 1] > 0 ? [{ heldOut, member: grow(weights[t + 1]) }] : [],
  );
}

/** Boxes that explain much are a tree too, and the best one where thresholds are sharp. Each fold searches for its own. */
export function tryBoxes(
  learning: Learning,
  single: Single,
  { groups, knownShare }: FoundGroups,
  settings: GroupsSettings,
): Trees {
  const { rows, folds, seed } = learning;
  if (groups.kind !== 'rules' || knownShare > BLEND.strongBoxes) return [];
  const heldOut = crossValidate(folds, (fold, f) =>
    groupsOutputs(
      findBoxes(learnersOf(learning, f), single.byFold[f], settings, seed),
      takeRows(rows.x, fold.heldOut),
      rows.classCount,
    ),
  );
  return [{ member: { kind: 'groups', groups }, heldOut }];
}
