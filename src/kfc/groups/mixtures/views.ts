// Projection pursuit: where to look for a gap in a cloud of many columns.
import { mahalanobis, weightedGrams } from '../../../base/math/cholesky';
import { eigenOf } from '../../../base/math/eigen';
import { addScaled, dot } from '../../../base/math/linear-algebra';
import { doublesAt, loops, place, withScratch } from '../../../base/math/loops';
import {
  asColumn,
  clusterMeans,
  fromColumns,
  identity,
  ones,
  rowOf,
  type Matrix,
} from '../../../base/math/matrix';
import { heightsAt } from '../../../base/math/planes';
import { CLOUD } from '../../tuning';
import { projected } from './gaussians';

const wasm = loops<Record<'pursue', (...numbers: number[]) => void>>();

/** The nearest direction along which whitened rows are least like a normal curve. */
function pursue({ rows, cols, data }: Matrix, start: Float64Array): Float64Array {
  return withScratch(() => {
    const direction = place(start);
    wasm.pursue(place(data), rows, cols, CLOUD.pursuitSteps, direction, place(start));
    return doublesAt(direction, cols).slice();
  });
}

function rowViews(matrix: Matrix): Float64Array[] {
  return Array.from({ length: matrix.rows }, (_, row) => rowOf(matrix, row));
}

/** Directions in which rows might part: each column, the leading principal components, and the flattest projections. */
export function viewsOf(points: Matrix): Float64Array[] {
  const { rows, cols } = points;
  const axes = rowViews(identity(cols));
  if (cols === 1) return axes;
  const centre = clusterMeans(points, new Int32Array(rows), 1).data;
  const [scatter] = weightedGrams(points, ones(rows));
  rowViews(scatter).forEach((line, a) => addScaled(line, centre, -rows * centre[a]));
  const { values, vectors } = eigenOf(scatter);
  const kept = values
    .filter((value) => value > 1e-5 * values[0] && value > 1e-9)
    .slice(0, Math.max(2, rows / CLOUD.rowsPerView));
  const whitening = kept.map((value, k) => rowOf(vectors, k).map((each) => each / Math.sqrt(value / rows)));
  const white = heightsAt(
    whitening.map((slopes) => ({ intercept: -dot(slopes, centre), slopes: Array.from(slopes) })),
    points,
  );
  if (white.cols === 0) return [];
  // Peña and Prieto (2001): two even clusters make a projection flat, and a small one makes it peaked.
  const lengths = mahalanobis(white, new Float64Array(white.cols), identity(white.cols)).map((length) =>
    Math.min(3 * white.cols + 10, length),
  );
  const starts = rowViews(eigenOf(weightedGrams(white, asColumn(lengths))[0]).vectors).reverse();
  const back = fromColumns(whitening);
  const flattest = [...starts.slice(0, 3), ...starts.slice(3).slice(-1)].map((start) =>
    projected(back, pursue(white, start)),
  );
  return [...axes, ...whitening.slice(0, 3), ...flattest];
}
