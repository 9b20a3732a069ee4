// Validators that turn parsed JSON back into the method's plain data. Typed arrays are saved as plain arrays.
import * as v from 'valibot';
import type { Matrix } from '../../base/math/matrix';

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
