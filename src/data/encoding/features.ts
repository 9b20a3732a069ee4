import { indices } from '../../base/math/matrix';
import type { Feature } from '../../kfc/training/examples';
import type { Variable } from '../dataset/dataset';
import { MISSING_LEVEL, OTHER_LEVEL } from '../dataset/levels';
import type { Encoder } from './encoder';
import { columnNames, indicatedLevels, inMatrixOrder, type CategoryInput } from './encoder-inputs';

/** Where each of the user's columns lies in the encoder's matrix. */
export function encodedFeatures({ inputs }: Encoder): Feature[] {
  let next = 0;
  return inMatrixOrder(inputs).map((input) => {
    const [first, count] = [next, columnNames(input).length];
    next += count;
    return { name: input.name, first, count, isCategory: input.kind === 'category' };
  });
}

/** A category's levels, as `featureValue` numbers them. */
export function levelNames(input: CategoryInput): string[] {
  const extras = [...(input.hasOther ? [OTHER_LEVEL] : []), ...(input.hasMissing ? [MISSING_LEVEL] : [])];
  return [input.typical, ...indicatedLevels(input), ...extras];
}

/** For each feature, the places in `rows` where a number was missing and so was filled in. */
export function gapRows({ inputs }: Encoder, predictors: Variable[], rows: ArrayLike<number>): Int32Array[] {
  const byName = new Map(predictors.map(({ name, values }) => [name, values]));
  const places = indices(rows.length);
  return inMatrixOrder(inputs).map(({ name, kind }) => {
    const values = kind === 'category' ? undefined : byName.get(name);
    return values ? places.filter((i) => Number.isNaN(values[rows[i]])) : indices(0);
  });
}
