import { doublesAt, loops, place, withScratch } from '../../base/math/loops';
import { columnOf, type Matrix } from '../../base/math/matrix';
import { ascending } from '../../base/math/sorting';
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
  const sorted = ascending(values);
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

const { interpolate } = loops<Record<'interpolate', (...numbers: number[]) => void>>();

export function toRanks(scales: RankScale[], { rows, cols, data }: Matrix): Matrix {
  return withScratch(() => {
    const values = place(data);
    for (let j = 0; j < cols; j++) {
      const [knots, ranks] = [scales[j].knots, scales[j].ranks].map((list) => place(new Float64Array(list)));
      interpolate(values + 8 * j, rows, cols, knots, ranks, scales[j].knots.length);
    }
    return { rows, cols, data: doublesAt(values, data.length).slice() };
  });
}
