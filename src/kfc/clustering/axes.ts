import { fromColumns, type Matrix } from '../../base/math/matrix';
import { featureValues, type Feature } from '../training/examples';

/** One coordinate for K-means: a number as it is, or 1 for the rows of a category that have one of `levels`. */
export interface Axis {
  feature: Feature;
  levels: number[] | null;
}

export function placeOn(axes: Axis[], x: Matrix): Matrix {
  return fromColumns(
    axes.map(({ feature, levels }) => {
      const values = featureValues(x, feature);
      return levels ? values.map((level) => Number(levels.includes(level))) : values;
    }),
  );
}

/** Levels that no set of `apart` separates share an axis. With no sets, each level has its own. */
export function axesOf(feature: Feature, apart: number[][] = []): Axis[] {
  if (!feature.isCategory) return [{ feature, levels: null }];
  const alike = new Map<string, number[]>();
  for (let level = 0; level <= feature.count; level++) {
    const sides = apart.length > 0 ? apart.map((levels) => levels.includes(level)).join() : String(level);
    alike.set(sides, [...(alike.get(sides) ?? []), level]);
  }
  const axes = [...alike.values()].map((levels) => ({ feature, levels }));
  // Of two sets, either says all.
  return axes.length === 2 ? axes.slice(1) : axes;
}
