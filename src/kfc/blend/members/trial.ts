// The folds that every member is tried on.
import { indices, putRows, zeros, type Matrix } from '../../../base/math/matrix';
import { randomStream, sampleIndices } from '../../../base/math/random';
import { extent } from '../../../base/math/statistics';
import { takeExamples, type Examples } from '../../training/examples';
import { dealFolds, FOLD_COUNT, learningRows, scoredRows } from '../../training/folds';
import { learnRankScales, type RankScale } from '../inputs/ranks';
import { rowsOf, takeFrom, type Rows } from '../inputs/rows';
import { confine, type Member, type OutputRange } from './member';

/** On more rows than these, the members are fitted on a seeded sample, and judged and corrected on another. */
export const MEMBER_ROWS = 100_000;
export const JUDGED_ROWS = 8000;
const RANK_SHARE = 0.7;

export interface Fold {
  /** As `dealFolds` numbers it. */
  index: number;
  learners: Int32Array;
  heldOut: Int32Array;
  /** Where the held-out rows are among the judged ones, and those rows themselves. */
  places: Int32Array;
  inside: Rows;
}

export interface Trial {
  rows: Rows;
  scales: RankScale[];
  range: OutputRange;
  /** Those that have rows to judge on. */
  folds: Fold[];
  /** The folds' held-out rows, in the table's order, and where they are in the table. */
  judged: Rows;
  judgedRows: Int32Array;
  seed: number;
}

/** A member that has been cross-validated. */
export interface Entrant {
  kind: Member['kind'];
  /** At the judged rows, each from a fit without its fold. */
  outputs: Matrix;
  /** By how many rows' worth of loss those flatter it, because a part of it has seen every fold. */
  optimism?: number;
  /** Fits it on all the rows. */
  finish(weight: number): Member;
}

/**
 * On a long table two folds hold all the rows that are judged, and the others needn't be fitted. Units and stretches
 * of time differ more than rows do, so with those every fold counts.
 */
function foldsToJudge({ y, units, times }: Examples): number {
  return units || times ? FOLD_COUNT : Math.max(2, Math.ceil((FOLD_COUNT * JUDGED_ROWS) / y.length));
}

export function startTrial(train: Examples, usesRanks: boolean, seed: number): Trial {
  const random = randomStream(seed, 'blend');
  const sample = sampleIndices(train.y.length, MEMBER_ROWS, random);
  const examples = sample.length < train.y.length ? takeExamples(train, sample) : train;
  const scales = learnRankScales(examples.x, usesRanks ? RANK_SHARE : 0);
  const rows = rowsOf(scales, examples);
  const dealt = dealFolds(rows, FOLD_COUNT, random);
  const judgedFolds = foldsToJudge(examples);
  const scored = scoredRows(rows, dealt).filter((row) => dealt[row] < judgedFolds);
  const kept = sampleIndices(scored.length, JUDGED_ROWS, random).map((at) => scored[at]);
  const folds = Array.from({ length: FOLD_COUNT }, (_, index): Fold => {
    const places = indices(kept.length).filter((place) => dealt[kept[place]] === index);
    const heldOut = places.map((place) => kept[place]);
    return {
      index,
      learners: learningRows(rows, dealt, index),
      heldOut,
      places,
      inside: takeFrom(rows, heldOut),
    };
  });
  const [low, high] = extent(rows.y);
  return {
    rows,
    scales,
    range: { classCount: rows.classCount, low, high },
    folds: folds.filter(({ heldOut }) => heldOut.length > 0),
    judged: kept.length < rows.y.length ? takeFrom(rows, kept) : rows,
    judgedRows: kept.map((row) => sample[row]),
    seed,
  };
}

/** Puts the folds' outputs at their held-out rows together. */
export function joinFolds({ folds, judged, range }: Trial, byFold: Matrix[]): Matrix {
  const joined = zeros(judged.y.length, judged.targets.cols);
  folds.forEach(({ places }, f) => putRows(joined, places, byFold[f]));
  return confine(joined, range);
}
