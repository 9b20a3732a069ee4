import { sampleIndices, type Random } from '../../../base/math/random';
import type { Target } from '../../training/examples';
import { dealFolds, FOLD_COUNT, scoredRows } from '../../training/folds';

export interface SearchFolds {
  /** Each row's fold. FOLD_COUNT marks a row that is in none, and is a neighbour in all. */
  folds: Int32Array;
  /** The rows that are predicted and scored. */
  heldOut: Int32Array;
}

/** The search costs held-out rows × all rows, and is kept to about this many such pairs. */
const PAIR_BUDGET = 750_000;

export function heldOutCountFor(rowCount: number): number {
  return Math.min(rowCount, Math.round(PAIR_BUDGET / rowCount));
}

/**
 * Five folds. Past the budget, only a sample of the rows is held out. Independent rows outside it can be neighbours of
 * their own fold too. Rows with units or times can't: they may be the same patient's, or lie in the future.
 */
export function searchFolds(target: Target, random: Random): SearchFolds {
  const folds = dealFolds(target, FOLD_COUNT, random);
  const scored = scoredRows(target, folds);
  const heldOut = sampleIndices(scored.length, heldOutCountFor(folds.length), random).map((i) => scored[i]);
  if (target.units || target.times) return { folds, heldOut };
  const isHeldOut = new Set(heldOut);
  return { folds: folds.map((fold, row) => (isHeldOut.has(row) ? fold : FOLD_COUNT)), heldOut };
}
