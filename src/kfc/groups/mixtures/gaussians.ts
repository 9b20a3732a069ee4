// Mixtures of normal clouds, and the columns that tell them apart.
import {
  cholesky,
  logDeterminant,
  mahalanobis,
  solve,
  submatrix,
  weightedGrams,
} from '../../../base/math/cholesky';
import { dot, DOUBLE_BYTES, weightedMean } from '../../../base/math/linear-algebra';
import { doublesAt, loops, place, reserve, withScratch, type Address } from '../../../base/math/loops';
import {
  fromRows,
  ones,
  rowsMeeting,
  take,
  takeColumns,
  takeRows,
  type Matrix,
} from '../../../base/math/matrix';
import { heightsAt } from '../../../base/math/planes';
import { log, square } from '../../../base/math/portable';
import { indexOfLeast, quantile } from '../../../base/math/statistics';
import { ascend, normaliseLogs, type Mixed } from '../../clustering/mixture/mixture';
import { CLOUD, GAP } from '../../tuning';
import { gapBetween, type Hill } from './gaps';

export interface Gaussian {
  size: number;
  centre: Float64Array;
  covariance: Matrix;
  lower: Matrix;
}

/** Keeps a covariance of standardised columns from being singular. */
const RIDGE = 1e-5;

/** See assembly/gaussians.ts. */
const wasm =
  loops<
    Record<
      'fitCentres' | 'fitCovariances' | 'writeGaussianLogs' | 'eliminateColumn',
      (...numbers: number[]) => void
    >
  >();

function recordLength(size: number): number {
  return 1 + size + 2 * size * size;
}

function componentsAt(records: Address, count: number, cols: number): Gaussian[] {
  const length = recordLength(cols);
  const all = doublesAt(records, count * length);
  const matrixAt = (at: number): Matrix => ({ rows: cols, cols, data: all.slice(at, at + cols * cols) });
  return Array.from({ length: count }, (_, k) => ({
    size: all[k * length],
    centre: all.slice(k * length + 1, k * length + 1 + cols),
    covariance: matrixAt(k * length + 1 + cols),
    lower: matrixAt((k + 1) * length - cols * cols),
  }));
}

/** Each component's log share plus its log density, at each row. */
export function gaussianLogs({ rows, cols, data }: Matrix, components: Gaussian[]): Matrix {
  const count = components.length;
  const records = components.flatMap(({ size, centre, covariance, lower }) => [
    size,
    ...centre,
    ...covariance.data,
    ...lower.data,
  ]);
  return withScratch(() => {
    const [work, logs] = [reserve(4 * cols * DOUBLE_BYTES), reserve(rows * count * DOUBLE_BYTES)];
    wasm.writeGaussianLogs(place(data), rows, cols, count, place(new Float64Array(records)), work, logs);
    return { rows, cols: count, data: doublesAt(logs, rows * count).slice() };
  });
}

/** Of one normal cloud with this covariance, on the scale of `gaussianLogs`. */
export function plainLikelihood(covariance: Matrix, rowCount: number): number {
  return (-rowCount * (logDeterminant(cholesky(covariance, RIDGE)) + covariance.cols)) / 2;
}

/** EM. Each covariance is held toward the pooled one, as if by so many rows. With infinitely many, they are all equal. */
export function fitGaussians(
  { points, covariance }: Cloud,
  start: Matrix,
  pooledRows: number,
  rounds: number,
): Mixed & { components: Gaussian[] } {
  const [{ rows, cols, data }, count] = [points, start.cols];
  const gram = weightedMean([covariance], [rows]).data;
  return withScratch(() => {
    const [x, shares, ridges] = [data, start.data, new Float64Array(cols).fill(RIDGE)].map(place);
    const [records, pooled, work] = [count * recordLength(cols), cols * cols, (count * cols + 4) * cols].map(
      (length) => reserve(length * DOUBLE_BYTES),
    );
    const step = (): number => {
      doublesAt(pooled, gram.length).set(gram);
      wasm.fitCentres(x, rows, cols, shares, count, records, pooled);
      wasm.fitCovariances(x, rows, cols, shares, count, records, pooled, pooledRows, ridges, work);
      wasm.writeGaussianLogs(x, rows, cols, count, records, work, shares);
      return normaliseLogs(shares, rows, count, 1);
    };
    return {
      logLikelihood: ascend(step, rounds, CLOUD.tolerance * rows),
      memberships: { rows, cols: count, data: doublesAt(shares, rows * count).slice() },
      components: componentsAt(records, count, cols),
    };
  });
}

export function narrowed({ points, covariance }: Cloud, columns: number[]): Cloud {
  return { points: takeColumns(points, columns), covariance: submatrix(covariance, columns) };
}

/** Rows whose columns have a mean of 0, with their covariance. */
export interface Cloud {
  points: Matrix;
  covariance: Matrix;
}

export function cloudOf(points: Matrix): Cloud {
  return { points, covariance: weightedMean(weightedGrams(points, ones(points.rows)), [1 / points.rows]) };
}

/** Forward selection by Wilks' Λ: the columns whose means differ between the components, given those before them. */
export function tellingColumns({ points, covariance }: Cloud, memberships: Matrix, most: number): number[] {
  const [{ rows, cols }, count] = [points, memberships.cols];
  // Schwarz's charge for a column's means, and one for being the best of many.
  const charge = (count - 1) * log(rows) + 2 * log(cols);
  return withScratch(() => {
    const [total, within] = [place(covariance.data), place(weightedMean([covariance], [rows]).data)];
    const work = reserve(count * recordLength(cols) * DOUBLE_BYTES);
    wasm.fitCentres(place(points.data), rows, cols, place(memberships.data), count, work, within);
    const [totals, withins] = [doublesAt(total, cols * cols), doublesAt(within, cols * cols)];
    const ratios = new Float64Array(cols);
    const chosen: number[] = [];
    while (chosen.length < most) {
      for (let j = 0, at = 0; j < cols; j++, at += cols + 1)
        ratios[j] = totals[at] > 1e-3 ? (Math.max(0, withins[at]) + RIDGE) / totals[at] : 1;
      const best = indexOfLeast(ratios);
      if (chosen.length > 0 && !(-rows * log(ratios[best]) > charge)) break;
      chosen.push(best);
      if (!(ratios[best] > 2 * RIDGE)) break;
      for (const matrix of [total, within]) wasm.eliminateColumn(matrix, cols, best, work);
    }
    return chosen;
  });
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
  const offMiddle = mahalanobis(fromRows(components.map(({ centre }) => centre)), middle, lower);
  if (offMiddle.some((distance) => distance < (GAP.between * dot(fisher, step)) / 4)) return Infinity;
  const [along, origin, length] = [projected(points, fisher), dot(fisher, first.centre), dot(fisher, step)];
  const aside = mahalanobis(points, first.centre, lower);
  for (let row = 0; row < aside.length; row++) aside[row] -= square(along[row] - origin) / length;
  const isOwn = (row: number): boolean => labels[row] === a || labels[row] === b;
  const own = take(aside, rowsMeeting(points.rows, isOwn));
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
