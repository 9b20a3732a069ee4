// A cluster that no box fits is named by how it leans: "high width, low height", or "high width for its height".
import { columnOf, take, takeColumns, type Matrix } from '../../../base/math/matrix';
import { mean, standardDeviation } from '../../../base/math/statistics';
import { rowsInside, rowsOutside } from '../../../kfc/training/folds';
import { discriminants } from '../../scene/projections';
import type { NamedFeature } from '../predictors';

/** In standard deviations: a cluster that lies this far from the other rows is plainly high or low. */
const PLAIN = 0.6;
/** A second column is named if it weighs this much of the first. */
const SECOND = 0.35;

function shiftOf(values: Float64Array, labels: Int32Array, group: number): number {
  const [inside, outside] = [rowsInside, rowsOutside].map((side) => mean(take(values, side(labels, group))));
  return (inside - outside) / (standardDeviation(values) || 1);
}

/** `features` are the numbers that tell the clusters apart, most telling first. */
export function leaningOf(x: Matrix, features: NamedFeature[], labels: Int32Array, group: number): string {
  const cloud = takeColumns(
    x,
    features.map(({ first }) => first),
  );
  const [{ weights, scores }] = discriminants(
    cloud,
    labels.map((label) => Number(label === group)),
    2,
  );
  const lean = shiftOf(scores, labels, group);
  if (!(Math.abs(lean) >= PLAIN)) return `middling ${features[0].name}`;
  const [first, second] = features
    .map(({ name, isDate, isYear }, j) => {
      const sign = Math.sign(weights[j] * lean);
      const words = `${(isDate || isYear ? ['early', 'late'] : ['low', 'high'])[Number(sign > 0)]} ${name}`;
      return {
        name,
        words,
        weight: Math.abs(weights[j]),
        shift: sign * shiftOf(columnOf(cloud, j), labels, group),
      };
    })
    .sort((a, b) => b.weight - a.weight)
    .filter(({ weight }, i, [heaviest]) => i < 2 && weight >= SECOND * heaviest.weight)
    .sort((a, b) => b.shift - a.shift);
  if (!second) return first.words;
  return second.shift >= PLAIN ? `${first.words}, ${second.words}` : `${first.words} for its ${second.name}`;
}
