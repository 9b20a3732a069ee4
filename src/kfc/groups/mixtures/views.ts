// Projection pursuit: where to look for a gap in a cloud of many columns.
import { weightedGrams } from '../../../base/math/cholesky';
import { eigenOf } from '../../../base/math/eigen';
import { dot } from '../../../base/math/linear-algebra';
import {
  asColumn,
  columnsOf,
  fromColumns,
  joinColumns,
  mapCells,
  ones,
  rowOf,
  toRows,
  zeros,
  type Matrix,
} from '../../../base/math/matrix';
import { heightsAt } from '../../../base/math/planes';
import { square } from '../../../base/math/portable';
import { sum } from '../../../base/math/statistics';
import { CLOUD } from '../../tuning';
import { projected, scattersOf } from './gaussians';

/** Directions in which rows might part: each column, the leading principal components, and the flattest projections. */
export function viewsOf(points: Matrix): Float64Array[] {
  const axes = toRows(mapCells(zeros(points.cols, points.cols), (_, a, b) => Number(a === b)));
  if (points.cols === 1) return [Float64Array.of(1)];
  const [{ centre, scatter, size }] = scattersOf(joinColumns(points, ones(points.rows)), ones(points.rows));
  const { values, vectors } = eigenOf(scatter);
  const kept = values
    .filter((value) => value > 1e-5 * values[0])
    .slice(0, Math.max(2, points.rows / CLOUD.rowsPerView));
  const whitening = kept.map((value, k) => rowOf(vectors, k).map((each) => each / Math.sqrt(value / size)));
  const white = heightsAt(
    whitening.map((slopes) => ({ intercept: -dot(slopes, centre), slopes: Array.from(slopes) })),
    points,
  );
  if (white.cols === 0) return [];
  // Peña and Prieto (2001): two even clusters make a projection flat, and a small one makes it peaked.
  const lengths = asColumn(
    Float64Array.from(toRows(white), (row) => Math.min(3 * white.cols + 10, sum(row.map(square)))),
  );
  const starts = toRows(eigenOf(weightedGrams(white, lengths)[0]).vectors).reverse();
  const whiteColumns = columnsOf(white);
  const flattest = [...starts.slice(0, 3), ...starts.slice(3).slice(-1)].map((start) => {
    let direction = Float64Array.from(start);
    // FastICA's fixed point (Hyvärinen, 1999), with a bounded contrast.
    for (let step = 0; step < CLOUD.pursuitSteps; step++) {
      const along = projected(white, direction);
      const pulls = along.map((value) => value / Math.sqrt(1 + value * value));
      const slope = sum(pulls.map((pull) => (1 - pull * pull) * Math.sqrt(1 - pull * pull)));
      const moved = direction.map((each, j) => dot(whiteColumns[j], pulls) - slope * each);
      direction = moved.map((each) => each / (Math.sqrt(dot(moved, moved)) || 1));
    }
    return projected(fromColumns(whitening), direction);
  });
  return [...axes.map((axis) => Float64Array.from(axis)), ...whitening.slice(0, 3), ...flattest];
}
