import { randomStream } from '../../../base/math/random';
import { partOf, type Progress } from '../../../base/progress';
import type { LocalModel } from '../../fitting/local-models';
import { boost, tryBoosting, type BoostingPlan } from '../../fitting/trees/boosting';
import { MOST_DEPTH } from '../../fitting/trees/ensemble';
import { fitForest, tryForest, type ForestPlan } from '../../fitting/trees/forest';
import { rankColumns, type Ranked } from '../../fitting/trees/ranked';
import { constantOutput } from '../../fitting/trees/scores';
import { takeTarget, type Target } from '../../training/examples';
import type { LinearEntrants } from './linear-members';
import { startingScores } from './member';
import { joinFolds, type Entrant, type Trial } from './trial';

/** No tree learns from more rows than these, which bounds both the time and the size of a saved model. */
export const TREE_ROWS = 8000;
const FOLD_TREES = 20;
/** The final forest has more trees the more weight it has. */
const FINAL_TREES = { least: 24, perWeight: 120 };
const MOST_TRIES = 24;
/** Boosting looks only at the columns that the forest of the same rows gained most from. */
const BOOSTED_COLUMNS = 48;
/** The final fit has a quarter more rows than a fold's, and can take more rounds. */
const FINAL_ROUNDS = 1.15;
/** Few rounds leave much to chance, so the final fit goes as far in at least this many smaller steps. */
const LEAST_FINAL_ROUNDS = 150;

function triesAmong(columns: number, perRoot: number): number {
  return Math.min(MOST_TRIES, Math.ceil(perRoot * Math.sqrt(columns)));
}

/** Extremely randomised trees (Geurts, Ernst and Wehenkel, 2006). */
function forestPlan({ rows: { x, classCount } }: Trial, trees: number): ForestPlan {
  const [perRoot, leafRows] = classCount > 0 ? [2, 1] : [3, 2];
  return {
    trees,
    sample: TREE_ROWS,
    search: 'random',
    tries: triesAmong(x.cols, perRoot),
    depth: MOST_DEPTH,
    leafRows,
  };
}

/** The best cuts find sharp thresholds. Random ones add up to a smooth surface. */
function boostingPlan(kind: 'boosted' | 'smooth', { rows: { x, classCount } }: Trial): BoostingPlan {
  const hasManyClasses = classCount > 2;
  const perRoot = (kind === 'boosted' ? 2 : 3) / (hasManyClasses ? 2 : 1);
  return {
    search: kind === 'boosted' ? 'binned' : 'random',
    tries: triesAmong(Math.min(x.cols, BOOSTED_COLUMNS), perRoot),
    // A round costs more with each class.
    ...(hasManyClasses
      ? { rounds: 100, rate: 0.3, penalty: 0.5 }
      : { rounds: 240, rate: 0.12, penalty: classCount > 0 ? 1 : 3 }),
    depth: 5,
    leafRows: 3,
    rowShare: 0.6,
    mostRows: TREE_ROWS,
  };
}

function finalPlan(plan: BoostingPlan, bestRounds: number): BoostingPlan {
  const steps = Math.round(FINAL_ROUNDS * bestRounds);
  const rounds = steps > 0 ? Math.max(steps, Math.min(plan.rounds, LEAST_FINAL_ROUNDS)) : 0;
  return { ...plan, rounds, rate: (plan.rate * steps) / Math.max(1, rounds) };
}

function leadingColumns(gains: Float64Array): Int32Array {
  return Int32Array.from([...gains.keys()].sort((a, b) => gains[b] - gains[a]).slice(0, BOOSTED_COLUMNS));
}

/** A tree with no cut. */
function constantModel(target: Target): LocalModel {
  return { kind: 'tree', root: { output: constantOutput(target) } };
}

function tryBoosted(
  kind: 'boosted' | 'smooth',
  trial: Trial,
  table: Ranked,
  starts: LinearEntrants['shrunk'],
  gains: { byFold: Float64Array[]; whole: Float64Array },
): Entrant {
  const { rows, range } = trial;
  const plan = boostingPlan(kind, trial);
  const random = randomStream(trial.seed, 'member', kind);
  const folds = trial.folds.map(({ learners, heldOut }, f) => ({
    learners,
    heldOut,
    start: startingScores(starts.byFold[f], rows.x, range),
    columns: leadingColumns(gains.byFold[f]),
  }));
  const { rounds, outputs } = tryBoosting(table, rows, folds, plan, random);
  return {
    kind,
    outputs: joinFolds(trial, outputs),
    finish() {
      const start = starts.whole();
      const from = { start: startingScores(start, rows.x, range), columns: leadingColumns(gains.whole) };
      const trees = boost(
        table,
        rows,
        from,
        finalPlan(plan, rounds),
        randomStream(trial.seed, 'final', kind),
      );
      return { kind, start, trees };
    },
  };
}

/** A forest and two kinds of boosting, and how much of the target each column explained in the forest. */
export function tryTreeMembers(
  trial: Trial,
  shrunk: LinearEntrants['shrunk'],
  progress: Progress,
): { entrants: Entrant[]; gains: Float64Array } {
  const { rows, folds, seed } = trial;
  const table = rankColumns(rows.x);
  const grown = folds.map((fold, f) => {
    partOf(progress, 0, 0.3)(f / folds.length);
    return tryForest(
      table,
      rows,
      fold,
      forestPlan(trial, FOLD_TREES),
      randomStream(seed, 'member', 'forest', f),
    );
  });
  const forest: Entrant = {
    kind: 'forest',
    outputs: joinFolds(
      trial,
      grown.map(({ outputs }) => outputs),
    ),
    finish(weight) {
      const plan = forestPlan(trial, Math.round(FINAL_TREES.least + FINAL_TREES.perWeight * weight));
      return { kind: 'forest', forest: fitForest(table, rows, plan, randomStream(seed, 'final', 'forest')) };
    },
  };
  const byFold = grown.map(({ gains }) => gains);
  const gains = { byFold, whole: byFold.reduce((total, own) => total.map((gain, j) => gain + own[j])) };
  const constant = {
    byFold: folds.map(({ learners }) => constantModel(takeTarget(rows, learners))),
    whole: () => constantModel(rows),
  };
  progress(0.3);
  const boosted = tryBoosted('boosted', trial, table, constant, gains);
  progress(0.7);
  // A plane carries a number's trends further than trees can. But with classes it makes them sure too soon, and on
  // a wide table they couldn't mend its errors in the columns that they don't see.
  const startsFromPlane = rows.classCount === 0 && rows.x.cols <= BOOSTED_COLUMNS;
  const smooth = tryBoosted('smooth', trial, table, startsFromPlane ? shrunk : constant, gains);
  return { entrants: [forest, boosted, smooth], gains: gains.whole };
}
