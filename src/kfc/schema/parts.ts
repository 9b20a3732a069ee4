// Validators that turn parsed JSON back into the method's plain data. Typed arrays are saved as plain arrays.
import * as v from 'valibot';
import type { Matrix } from '../../base/math/matrix';
import { sum } from '../../base/math/statistics';
import type { RankScale } from '../training/ranks';

export type Schema<T> = v.GenericSchema<unknown, T>;

export const finite = v.pipe(v.number(), v.finite());
export const positive = v.pipe(finite, v.gtValue(0));
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const numbers = v.array(finite);

export const float64Array: Schema<Float64Array> = v.pipe(
  numbers,
  v.transform((values) => Float64Array.from(values)),
);

export const matrixSchema: Schema<Matrix> = v.pipe(
  v.object({ rows: count, cols: count, data: float64Array }),
  v.check(({ rows, cols, data }) => data.length === rows * cols, 'a matrix has the wrong number of values'),
);

/** The sizes that every part of one model must share. */
export interface Shape {
  inputCount: number;
  classCount: number;
}

export const share = v.pipe(finite, v.minValue(0), v.maxValue(1));

export const rankScaleSchema: Schema<RankScale> = v.pipe(
  v.object({ knots: numbers, ranks: v.array(share) }),
  v.check(
    ({ knots, ranks }) =>
      knots.length > 0 &&
      knots.length === ranks.length &&
      knots.every((knot, i) => i === 0 || knot > knots[i - 1]),
    'its knots don’t rise',
  ),
);

/** Whether they are as many as the members, with a sum of 1. */
export function areWeightsOf(
  { weights, powers }: { weights: number[]; powers: number[] },
  members: number,
): boolean {
  return weights.length === members && powers.length === members && Math.abs(sum(weights) - 1) < 1e-9;
}
