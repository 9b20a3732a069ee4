// Mixes of many columns that fit them into a flat picture.
import { eigenOf } from '../../base/math/eigen';
import { dot } from '../../base/math/linear-algebra';
import {
  clusterMeans,
  columnsOf,
  firstColumns,
  fromRows,
  mapCells,
  takeRows,
  toRows,
  type Matrix,
} from '../../base/math/matrix';
import { heightsAt } from '../../base/math/planes';
import { sum } from '../../base/math/statistics';
import { standardise } from '../../kfc/fitting/linear/design';

/** The decomposition is cubic in the columns, and this is only a picture. */
const MOST_COLUMNS = 60;
/** Added to each variance within the clusters, so that a column which copies another can't rule the mix. */
const RIDGE = 1e-3;

export interface Mix {
  /** One for each column, once it is standardised, so that units don't decide the view. The largest is positive. */
  weights: number[];
  /** Each row's place. */
  scores: Float64Array;
  /** Of the variance, or for a discriminant of the variance between the clusters. */
  share: number;
}

function axesOf(x: Matrix): { variances: number[]; directions: number[][] } {
  const columns = columnsOf(x);
  const { values, vectors } = eigenOf(fromRows(columns.map((a) => columns.map((b) => dot(a, b) / x.rows))));
  return { variances: values, directions: toRows(vectors) };
}

function along(directions: number[][], x: Matrix): Matrix {
  return heightsAt(
    directions.map((slopes) => ({ intercept: 0, slopes })),
    x,
  );
}

function mixesOf(directions: number[][], variances: number[], z: Matrix): Mix[] {
  return directions.map((direction, j) => {
    const sign = Math.max(...direction) >= -Math.min(...direction) ? 1 : -1;
    const weights = direction.map((weight) => sign * weight);
    return { weights, scores: along([weights], z).data, share: variances[j] / sum(variances) };
  });
}

/** The first two. */
export function principalComponents(x: Matrix): Mix[] {
  const { z } = standardise(firstColumns(x, Math.min(x.cols, MOST_COLUMNS)));
  const { variances, directions } = axesOf(z);
  return mixesOf(directions.slice(0, 2), variances, z);
}

/** Fisher's: the two mixes along which the clusters lie furthest apart for their spread. Two clusters have one. */
export function discriminants(x: Matrix, labels: Int32Array, count: number): Mix[] {
  const { z } = standardise(x);
  const centres = takeRows(clusterMeans(z, labels, count), labels);
  const within = axesOf(mapCells(z, (value, j, row) => value - centres.data[row * z.cols + j]));
  const whitening = within.directions.map((direction, j) =>
    direction.map((weight) => weight / Math.sqrt(within.variances[j] + RIDGE)),
  );
  const between = axesOf(along(whitening, centres));
  const directions = between.directions
    .slice(0, Math.min(2, count - 1))
    .map((mix) => mix.map((_, j) => sum(mix.map((weight, k) => weight * whitening[k][j]))));
  return mixesOf(directions, between.variances, z);
}
