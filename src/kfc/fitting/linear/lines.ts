// A linear or logistic model as one line that can be read.
import type { Plane } from '../../../base/math/planes';
import { indexOfLeast } from '../../../base/math/statistics';
import type { Target } from '../../training/examples';
import type { LocalModel } from '../local-models';

/** The class whose chance is drawn unless the user picks another: the second of two, or else the commonest. */
export function followedClass({ y, classCount }: Target): number {
  if (classCount <= 2) return Math.max(0, classCount - 1);
  const counts = new Float64Array(classCount);
  for (const label of y) counts[label]--;
  return indexOfLeast(counts);
}

/**
 * The prediction itself, or the mean log-odds of the class `followed` against each of the others. Null for a
 * model that has no such line, as in a group with a single class.
 */
export function lineOf(model: LocalModel, followed: number): Plane | null {
  if (model.kind === 'linear') return model.plane;
  if (model.kind !== 'logistic' || model.planes.length === 0 || !model.classes.includes(followed))
    return null;
  const { classes, planes } = model;
  const combined = (termOf: (plane: Plane) => number): number =>
    planes.reduce(
      (total, plane, c) => total + termOf(plane) * (classes[c + 1] === followed ? 1 : -1 / planes.length),
      0,
    );
  return {
    intercept: combined(({ intercept }) => intercept),
    slopes: planes[0].slopes.map((_, j) => combined(({ slopes }) => slopes[j])),
  };
}
