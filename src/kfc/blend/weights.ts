import { addScaled, difference, dot, squaredDistance, weightedMean } from '../../base/math/linear-algebra';
import { normaliseRows, takeRows, zeros, type Matrix } from '../../base/math/matrix';
import { pow } from '../../base/math/portable';
import { leastOnSimplex } from '../../base/math/simplex';
import { descendFrom, sum } from '../../base/math/statistics';
import { crossValidate, type Folds } from '../training/cross-validation';
import { takeTarget, type Target } from '../training/examples';
import { learnsFrom } from '../training/folds';
import { targetsOf } from '../training/outputs';
import { BLEND } from '../tuning';

/** `products` holds the sums of the products of the members' misses, over `rowCount` rows. The first gets `leastFirst` or more. */
export function chooseWeights(products: number[][], rowCount: number, leastFirst = 0): number[] {
  if (rowCount === 0) return products.map(() => 1 / products.length);
  const perRow = Math.min(...products.map((row, m) => row[m])) / rowCount;
  const gram = products.map((row, m) =>
    row.map((product, n) => product + (m === n ? perRow * BLEND.evenness : 0)),
  );
  const kept = leastOnSimplex(gram).map((weight) => (weight < BLEND.leastWeight ? 0 : weight));
  const first = Math.max(leastFirst, kept[0] / sum(kept));
  return kept.map((weight, m) => (m === 0 ? first : weight && (weight * (1 - first)) / sum(kept.slice(1))));
}

/**
 * Huber's weights, in place. A few rows that the best mean of the members misses by far would otherwise settle
 * the weights by luck.
 */
function softenOutliers(misses: Float64Array[]): void {
  const products = misses.map((own) => misses.map((other) => dot(own, other)));
  const weights = chooseWeights(products, misses[0].length);
  const blended = new Float64Array(misses[0].length);
  misses.forEach((own, m) => addScaled(blended, own, weights[m]));
  const limit = BLEND.outlierSize * Math.sqrt(dot(blended, blended) / blended.length);
  blended.forEach((miss, i) => {
    if (Math.abs(miss) > limit) for (const own of misses) own[i] *= Math.sqrt(limit / Math.abs(miss));
  });
}

export interface Weighed {
  /** With a sum of 1. */
  weights: number[];
  /** What each member's class shares are raised to; 1 in regression. */
  powers: number[];
  /** The weighted mean at the judged rows, each fold's under weights that were chosen without it. */
  heldOut: Matrix;
}

/** The weights whose mean of the members' held-out `outputs` comes nearest to the targets, in squared error. */
export function weighMembers(rows: Target, folds: Folds, outputs: Matrix[], leastFirst: number): Weighed {
  const targets = targetsOf(takeTarget(rows, folds.judged));
  const powers = outputs.map((own) => (rows.classCount > 0 ? choosePower(own, targets) : 1));
  const sharpened = outputs.map((own, m) => sharpen(own, powers[m]));
  const parts = folds.list.map(({ index, places }) => {
    const inside = sharpened.map((own) => takeRows(own, places));
    const misses = inside.map((own) => difference(own, takeRows(targets, places)).data);
    if (rows.classCount === 0) softenOutliers(misses);
    return { index, inside, products: misses.map((own) => misses.map((other) => dot(own, other))) };
  });
  const weightsFrom = (some: typeof parts): number[] => {
    const products = outputs.map((_, m) =>
      outputs.map((_, n) => sum(some.map((part) => part.products[m][n]))),
    );
    return chooseWeights(products, sum(some.map(({ inside }) => inside[0].rows)), leastFirst);
  };
  const heldOut = crossValidate(folds, ({ index }, f) =>
    weightedMean(parts[f].inside, weightsFrom(parts.filter((other) => learnsFrom(rows, index, other.index)))),
  );
  return { weights: weightsFrom(parts), powers, heldOut };
}

/** Class shares in proportion to share^power. */
export function sharpen(shares: Matrix, power: number): Matrix {
  if (power === 1) return shares;
  const sharpened = zeros(shares.rows, shares.cols);
  const { data } = shares;
  for (let at = 0; at < data.length; at++) if (data[at] > 0) sharpened.data[at] = pow(data[at], power);
  normaliseRows(sharpened);
  return sharpened;
}

/**
 * A forest's shares are too timid, and a logistic model's often too sure. Left so, they would be weighed for that
 * rather than for how well they tell the classes apart.
 */
export function choosePower(shares: Matrix, targets: Matrix): number {
  const best = descendFrom(BLEND.powers.indexOf(1), BLEND.powers.length, (at) =>
    squaredDistance(sharpen(shares, BLEND.powers[at]), targets),
  );
  return BLEND.powers[best];
}
