// What only a model file of version 1 has.
import * as v from 'valibot';
import type { Committee } from '../blend/version-1/committee';
import { outputCount } from '../training/outputs';
import { count, matrixSchema, type Shape } from './parts';

const columns = v.pipe(v.array(count), v.nonEmpty());

export const sketchesSchema = v.pipe(
  v.array(
    v.object({ cutColumns: columns, centres: matrixSchema, planeColumns: columns, planes: matrixSchema }),
  ),
  v.nonEmpty(),
);

export function committeeFits({ sketches }: Committee, shape: Shape): boolean {
  return sketches.every(
    ({ cutColumns, centres, planeColumns, planes }) =>
      [...cutColumns, ...planeColumns].every((column) => column < shape.inputCount) &&
      centres.rows > 0 &&
      centres.cols === cutColumns.length &&
      planes.rows === centres.rows &&
      planes.cols === outputCount(shape.classCount) * (planeColumns.length + 1),
  );
}

const blendSchema = v.looseObject({
  weights: v.array(v.unknown()),
  powers: v.optional(v.undefined()),
  heldOut: v.looseObject({ residuals: v.unknown() }),
  correction: v.nullable(v.looseObject({})),
});

/** Gives a blend of version 1 today's shape, and leaves anything else as it is. Its residuals were the correction's. */
export function upgradeBlend(blend: unknown): unknown {
  if (!v.is(blendSchema, blend)) return blend;
  const { weights, heldOut, correction } = blend;
  return {
    ...blend,
    powers: weights.map(() => 1),
    heldOut: { ...heldOut, rows: [], singleResiduals: null },
    correction: correction && { ...correction, residuals: heldOut.residuals },
  };
}
