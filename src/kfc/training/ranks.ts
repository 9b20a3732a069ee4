import { columnOf, mapCells, type Matrix } from '../../base/math/matrix';
import { firstNotBelow, isConstant } from '../../base/math/statistics';
import { RANKS } from '../tuning';

/** A broken line that takes a column's training values to [0, 1], by their rank. */
export interface RankScale {
  /** Strictly ascending; a constant column has one. */
  knots: number[];
  ranks: number[];
}

/** With `rankShare` 1 the scale is the rank, with 0 the position in the range, and otherwise a mix. */
export function learnRankScale(values: Float64Array, rankShare: number): RankScale {
  if (isConstant(values)) return { knots: [values[0]], ranks: [0.5] };
  const sorted = values.toSorted();
  const quantiles = Array.from(
    { length: RANKS.knots },
    (_, i) => sorted[Math.round((i * (sorted.length - 1)) / (RANKS.knots - 1))],
  );
  const knots = [...new Set(quantiles)];
  // Tied values share the middle of their ranks.
  const middles = knots.map(
    (knot, i) =>
      firstNotBelow(sorted, knot) + sorted.lastIndexOf(knot, firstNotBelow(sorted, knots[i + 1] ?? Infinity)),
  );
  const position = (list: number[], i: number): number =>
    (list[i] - list[0]) / (list[list.length - 1] - list[0]);
  return {
    knots,
    ranks: knots.map((_, i) => rankShare * position(middles, i) + (1 - rankShare) * position(knots, i)),
  };
}

export function learnRankScales(x: Matrix, rankShare: number): RankScale[] {
  return Array.from({ length: x.cols }, (_, j) => learnRankScale(columnOf(x, j), rankShare));
}

export function rankOf({ knots, ranks }: RankScale, value: number): number {
  const above = firstNotBelow(knots, value);
  if (above === 0) return ranks[0];
  if (above === knots.length) return ranks[above - 1];
  const along = (value - knots[above - 1]) / (knots[above] - knots[above - 1]);
  return ranks[above - 1] + along * (ranks[above] - ranks[above - 1]);
}

export function toRanks(scales: RankScale[], x: Matrix): Matrix {
  return mapCells(x, (value, j) => rankOf(scales[j], value));
}
