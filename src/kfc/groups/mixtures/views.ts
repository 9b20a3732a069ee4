// Projection pursuit: where to look for a gap in a cloud of many columns.
import { weightedGrams } from '../../../base/math/cholesky';
import { eigenOf } from '../../../base/math/eigen';
import { addScaled, dot } from '../../../base/math/linear-algebra';
import {
  asColumn,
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
import { CLOUD } from '../../tuning';
import { projected, scattersOf } from './gaussians';

/** FastICA's fixed point (Hyvärinen, 1999) from a direction, with a bounded contrast. The rows are whitened. */
function pursue({ rows, cols, data }: Matrix, direction: Float64Array): Float64Array {
  const moved = new Float64Array(cols);
  for (let step = 0; step < CLOUD.pursuitSteps; step++) {
    let slope = 0;
    moved.fill(0);
    for (let first = 0; first < rows * cols; first += cols) {
      let along = 0;
      for (let j = 0; j < cols; j++) along += direction[j] * data[first + j];
      const damping = 1 / Math.sqrt(1 + along * along);
      slope += damping * damping * damping;
      for (let j = 0; j < cols; j++) moved[j] += along * damping * data[first + j];
    }
    addScaled(moved, direction, -slope);
    const length = Math.sqrt(dot(moved, moved)) || 1;
    for (let j = 0; j < cols; j++) direction[j] = moved[j] / length;
  }
  return direction;
}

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
  const lengths = new Float64Array(white.rows).map((_, row) =>
    Math.min(3 * white.cols + 10, dot(rowOf(white, row), rowOf(white, row))),
  );
  const starts = toRows(eigenOf(weightedGrams(white, asColumn(lengths))[0]).vectors).reverse();
  const flattest = [...starts.slice(0, 3), ...starts.slice(3).slice(-1)].map((start) =>
    projected(fromColumns(whitening), pursue(white, new Float64Array(start))),
  );
  return [...axes.map((axis) => new Float64Array(axis)), ...whitening.slice(0, 3), ...flattest];
}
