import { columnOf, indices } from '../../../base/math/matrix';
import { isConstant, standardDeviation } from '../../../base/math/statistics';
import type { Examples } from '../../training/examples';
import type { LinearModel } from './anchored';

/** A slope on a number may differ between groups and cancel over all rows, so numbers get this share first. */
const NUMBERS_SHARE = 0.75;

/** At most `most` columns, ascending: those that move the model's output furthest. */
export function leadingColumns(model: LinearModel, { x, numericCount }: Examples, most: number): number[] {
  const all = Array.from(indices(x.cols));
  if (x.cols <= most) return all;
  const planes = model.kind === 'linear' ? [model.plane] : model.planes;
  const reach = all.map((column) => {
    const values = columnOf(x, column);
    const steepest = Math.max(0, ...planes.map(({ slopes }) => Math.abs(slopes[column])));
    return isConstant(values) ? 0 : steepest * standardDeviation(values);
  });
  const ranked = all.sort((a, b) => reach[b] - reach[a]);
  const numbers = ranked.filter((column) => column < numericCount).slice(0, NUMBERS_SHARE * most);
  return [...new Set([...numbers, ...ranked])].slice(0, most).sort((a, b) => a - b);
}
