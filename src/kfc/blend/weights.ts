import { addScaled, dot } from '../../base/math/linear-algebra';
import { normaliseRows, putRows, takeRows, zeros, type Matrix } from '../../base/math/matrix';
import { pow, square } from '../../base/math/portable';
import { leastOnSimplex } from '../../base/math/simplex';
import { sum } from '../../base/math/statistics';
import { learnsFrom } from '../training/folds';
import { difference } from './inputs/rows';
import type { Entrant, Trial } from './members/trial';

/** The penalty on uneven weights, in rows' worth of the best member's loss. */
const EVENNESS = 20;
/** In root mean squares. */
const OUTLIER_SIZE = 1.5;
const POWERS = [0.5, 0.75, 1, 1.5, 2, 3, 5];
/** A member with less weight than this isn't worth fitting. */
const LEAST_WEIGHT = 0.02;

/** `products` holds the sums of the products of the members' misses, over `rowCount` rows. */
export function chooseWeights(products: number[][], rowCount: number, optimism: number[]): number[] {
  if (rowCount === 0) return products.map(() => 1 / products.length);
  const perRow = Math.min(...products.map((row, m) => row[m])) / rowCount;
  // As the weights sum to 1, adding cₘ + cₙ to every product adds 2 Σ wₘ cₘ to the loss.
  const gram = products.map((row, m) =>
    row.map((product, n) => product + perRow * (optimism[m] + optimism[n] + (m === n ? EVENNESS : 0))),
  );
  const kept = leastOnSimplex(gram).map((weight) => (weight < LEAST_WEIGHT ? 0 : weight));
  return kept.map((weight) => weight / sum(kept));
}

/**
 * Huber's weights, in place. A few rows that the best mean of the members misses by far would otherwise settle
 * the weights by luck.
 */
function softenOutliers(misses: Float64Array[]): void {
  const products = misses.map((own) => misses.map((other) => dot(own, other)));
  const weights = chooseWeights(
    products,
    misses[0].length,
    misses.map(() => 0),
  );
  const blended = new Float64Array(misses[0].length);
  misses.forEach((own, m) => addScaled(blended, own, weights[m]));
  const limit = OUTLIER_SIZE * Math.sqrt(dot(blended, blended) / blended.length);
  blended.forEach((miss, i) => {
    if (Math.abs(miss) > limit) for (const own of misses) own[i] *= Math.sqrt(limit / Math.abs(miss));
  });
}

/**
 * The weights whose mean of the members' held-out outputs comes nearest to the targets, in squared error. In
 * `heldOut`, each fold has the mean under weights that were chosen without it.
 */
export function weighMembers(
  { folds, judged }: Trial,
  entrants: Entrant[],
): { weights: number[]; heldOut: Matrix } {
  const optimism = entrants.map((entrant) => entrant.optimism ?? 0);
  const parts = folds.map(({ index, places, inside }) => {
    const outputs = entrants.map((entrant) => takeRows(entrant.outputs, places));
    const misses = outputs.map((own) => difference(own, inside.targets).data);
    if (judged.classCount === 0) softenOutliers(misses);
    return { index, places, outputs, products: misses.map((own) => misses.map((other) => dot(own, other))) };
  });
  const weightsFrom = (some: typeof parts): number[] => {
    const products = entrants.map((_, m) =>
      entrants.map((_, n) => sum(some.map((part) => part.products[m][n]))),
    );
    return chooseWeights(products, sum(some.map(({ places }) => places.length)), optimism);
  };
  const heldOut = zeros(judged.targets.rows, judged.targets.cols);
  for (const { index, places, outputs } of parts) {
    const own = weightedMean(
      outputs,
      weightsFrom(parts.filter((other) => learnsFrom(judged, index, other.index))),
    );
    putRows(heldOut, places, own);
  }
  return { weights: weightsFrom(parts), heldOut };
}

export function squaredDistance(a: Matrix, b: Matrix): number {
  let total = 0;
  for (let at = 0; at < a.data.length; at++) total += square(a.data[at] - b.data[at]);
  return total;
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
  let best = POWERS.indexOf(1);
  let least = squaredDistance(shares, targets);
  for (const step of [1, -1]) {
    for (let at = POWERS.indexOf(1) + step; at in POWERS && at === best + step; at += step) {
      const loss = squaredDistance(sharpen(shares, POWERS[at]), targets);
      if (loss < least) [best, least] = [at, loss];
    }
  }
  return POWERS[best];
}

export function weightedMean(outputs: Matrix[], weights: number[]): Matrix {
  const total = zeros(outputs[0].rows, outputs[0].cols);
  outputs.forEach(({ data }, m) => addScaled(total.data, data, weights[m]));
  return total;
}
