// Mixtures of normal clouds, and the columns that tell them apart.
import {
  cholesky,
  diagonalOf,
  logDeterminant,
  mahalanobis,
  solve,
  weightedGrams,
} from '../../../base/math/cholesky';
import { dot, weightedMean } from '../../../base/math/linear-algebra';
import {
  columnOf,
  columnsOf,
  fromRows,
  joinColumns,
  mapCells,
  ones,
  rowsMeeting,
  takeRows,
  zeros,
  type Matrix,
} from '../../../base/math/matrix';
import { heightsAt } from '../../../base/math/planes';
import { log, square } from '../../../base/math/portable';
import { indexOfLeast, quantile, sum } from '../../../base/math/statistics';
import type { Family } from '../../clustering/mixture/mixture';
import { GAP } from '../../tuning';
import { gapBetween, type Hill } from './gaps';

export interface Gaussian {
  size: number;
  centre: Float64Array;
  covariance: Matrix;
  lower: Matrix;
}

/** Keeps a covariance of standardised columns from being singular. */
const RIDGE = 1e-5;

/** Each component's size, mean, and sums of squares around it. `design` ends with a column of ones. */
export function scattersOf(
  design: Matrix,
  memberships: Matrix,
): { size: number; centre: Float64Array; scatter: Matrix }[] {
  const cols = design.cols - 1;
  return weightedGrams(design, memberships).map(({ data }) => {
    const size = data[data.length - 1] + 1e-9;
    const centre = data.slice(cols * design.cols, -1).map((total) => total / size);
    return {
      size,
      centre,
      scatter: mapCells(
        zeros(cols, cols),
        (_, a, b) => data[a * design.cols + b] - size * centre[a] * centre[b],
      ),
    };
  });
}

function pooledCovariance(parts: { size: number; scatter: Matrix }[]): Matrix {
  const total = sum(parts.map(({ size }) => size));
  return weightedMean(
    parts.map(({ scatter }) => scatter),
    parts.map(() => 1 / total),
  );
}

export function gaussianLogs(points: Matrix, components: Gaussian[]): Matrix {
  const total = sum(components.map(({ size }) => size));
  const heights = components.map(({ size, lower }) => log(size / total) - logDeterminant(lower) / 2);
  const logs = mahalanobis(points, components);
  const { data, cols } = logs;
  for (let at = 0; at < data.length;)
    for (let k = 0; k < cols; k++, at++) data[at] = heights[k] - data[at] / 2;
  return logs;
}

/** Of one normal cloud with this covariance, on the scale of `gaussianLogs`. */
export function plainLikelihood(covariance: Matrix, rowCount: number): number {
  return (-rowCount * (logDeterminant(cholesky(covariance, RIDGE)) + covariance.cols)) / 2;
}

/** Each covariance is held toward the pooled one, as if by so many rows. With very many, they are all equal. */
export function gaussians(points: Matrix, pooledRows: number): Family<Gaussian[]> {
  const design = joinColumns(points, ones(points.rows));
  return (memberships) => {
    const parts = scattersOf(design, memberships);
    const pooled = pooledCovariance(parts);
    const components = parts.map(({ size, centre, scatter }) => {
      const covariance = weightedMean(
        [scatter, pooled],
        [1 / (size + pooledRows), pooledRows / (size + pooledRows)],
      );
      return { size, centre, covariance, lower: cholesky(covariance, RIDGE) };
    });
    return { components, logs: gaussianLogs(points, components) };
  };
}

/** Takes column `j` out of the others, in a covariance. */
function eliminate(matrix: Matrix, j: number): Matrix {
  const column = columnOf(matrix, j);
  return mapCells(matrix, (value, a, b) => value - (column[a] * column[b]) / column[j]);
}

/** Rows whose columns have a mean of 0, with their covariance. */
export interface Cloud {
  points: Matrix;
  covariance: Matrix;
}

export function cloudOf(points: Matrix): Cloud {
  return { points, covariance: weightedMean(weightedGrams(points, ones(points.rows)), [1 / points.rows]) };
}

/** The total covariance less that of the components' means, which is far cheaper than their scatters. */
function covarianceWithin({ points, covariance }: Cloud, memberships: Matrix): Matrix {
  const { rows, cols, data } = points;
  const within = covariance.data.slice();
  for (const shares of columnsOf(memberships)) {
    const totals = new Float64Array(cols);
    for (let i = 0; i < rows; i++) {
      const share = shares[i];
      if (share > 1e-6) for (let j = 0, at = i * cols; j < cols; j++) totals[j] += share * data[at++];
    }
    const factor = 1 / (rows * (sum(shares) + 1e-9));
    for (let a = 0, at = 0; a < cols; a++)
      for (let b = 0; b < cols; b++) within[at++] -= factor * totals[a] * totals[b];
  }
  return { ...covariance, data: within };
}

/** Forward selection by Wilks' Λ: the columns whose means differ between the components, given those before them. */
export function tellingColumns(cloud: Cloud, memberships: Matrix, most: number): number[] {
  const { points } = cloud;
  let [total, within] = [cloud.covariance, covarianceWithin(cloud, memberships)];
  // Schwarz's charge for a column's means, and one for being the best of many.
  const charge = (memberships.cols - 1) * log(points.rows) + 2 * log(points.cols);
  const chosen: number[] = [];
  while (chosen.length < most) {
    const rests = diagonalOf(total);
    const ratios = diagonalOf(within).map((rest, j) =>
      rests[j] > 1e-3 ? (Math.max(0, rest) + RIDGE) / rests[j] : 1,
    );
    const best = indexOfLeast(ratios);
    if (chosen.length > 0 && !(-points.rows * log(ratios[best]) > charge)) break;
    chosen.push(best);
    if (!(ratios[best] > 2 * RIDGE)) break;
    [within, total] = [eliminate(within, best), eliminate(total, best)];
  }
  return chosen;
}

export function projected(points: Matrix, direction: ArrayLike<number>): Float64Array {
  return heightsAt([{ intercept: 0, slopes: Array.from(direction) }], points).data;
}

/**
 * How surely the rows thin out on the way from one component to another. It looks along Fisher's direction, and along
 * those that favour either one's shape. Other components' rows count if they lie on the way: leaving them out would
 * cut a notch in any cloud.
 */
export function gapOfPair(
  points: Matrix,
  labels: Int32Array,
  components: Gaussian[],
  a: number,
  b: number,
): number {
  const [first, second] = [components[a], components[b]];
  const step = second.centre.map((value, j) => value - first.centre[j]);
  const lowerFor = (share: number): Matrix =>
    cholesky(weightedMean([first.covariance, second.covariance], [share, 1 - share]), RIDGE);
  const lower = lowerFor(0.5);
  const fisher = solve(lower, step);
  // Components with another between them can only be joined through it: they are no neighbours in Gabriel's graph.
  const middle = first.centre.map((value, j) => value + step[j] / 2);
  const offMiddle = mahalanobis(fromRows(components.map(({ centre }) => centre)), [
    { centre: middle, lower },
  ]).data;
  if (offMiddle.some((distance) => distance < (GAP.between * dot(fisher, step)) / 4)) return Infinity;
  const [along, origin, length] = [projected(points, fisher), dot(fisher, first.centre), dot(fisher, step)];
  const aside = mahalanobis(points, [{ centre: first.centre, lower }]).data.map(
    (distance, row) => distance - square(along[row] - origin) / length,
  );
  const isOwn = (row: number): boolean => labels[row] === a || labels[row] === b;
  const own = aside.filter((_, row) => isOwn(row));
  if (own.length === 0) return 0;
  const reach = quantile(own, GAP.tube) + 1e-6;
  const near = takeRows(
    points,
    rowsMeeting(points.rows, (row) => isOwn(row) || aside[row] <= reach),
  );
  const gaps = [fisher, solve(lowerFor(0.97), step), solve(lowerFor(0.03), step)].map((direction, at) => {
    const [low, high] = [first, second].map(({ centre, covariance }): Hill => [
      dot(direction, centre),
      Math.sqrt(dot(direction, projected(covariance, direction))),
    ]);
    return gapBetween(projected(near, direction), low, high) * (at === 0 ? 1 : GAP.aside);
  });
  return Math.max(...gaps);
}
