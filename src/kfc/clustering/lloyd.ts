import { clusterMeans, clusterSizes, rowOf, type Matrix } from '../../base/math/matrix';
import { heightsAt, highestPlanes, type Plane } from '../../base/math/planes';
import { K_MEANS } from '../tuning';
import { definitionOf, diverge, type Divergence } from './divergences';

export interface Clustering {
  centres: Matrix;
  labels: Int32Array;
}

export interface LloydStep extends Clustering {
  /** What was just done. */
  move: 'assign' | 'update';
}

/** d(x, c) is φ(x) less an affine function of x, so the nearest centre is the one whose tangent is highest. */
export function tangents(divergence: Divergence, { rows, cols, data }: Matrix): Plane[] {
  const { phi, slope } = definitionOf(divergence);
  const planes: Plane[] = [];
  for (let k = 0; k < rows; k++) {
    const slopes: number[] = [];
    let intercept = 0;
    for (let j = 0, at = k * cols; j < cols; j++, at++) {
      slopes.push(slope(data[at], divergence.power));
      intercept += phi(data[at], divergence.power) - data[at] * slopes[j];
    }
    planes.push({ intercept, slopes });
  }
  return planes;
}

export function assign(divergence: Divergence, points: Matrix, centres: Matrix): Int32Array {
  return highestPlanes(tangents(divergence, centres), points);
}

/** Gives each empty cluster the row that its own centre serves worst, which can only lower the distortion. */
function repairEmpty(divergence: Divergence, points: Matrix, { centres, labels }: Clustering): Int32Array {
  const sizes = clusterSizes(labels, centres.rows);
  if (!sizes.includes(0)) return labels;
  const repaired = labels.slice();
  const costs = Float64Array.from(labels, (k, i) => diverge(divergence, rowOf(points, i), rowOf(centres, k)));
  for (let empty = sizes.indexOf(0); empty >= 0; empty = sizes.indexOf(0)) {
    let worst = -1;
    costs.forEach((cost, i) => {
      if (sizes[repaired[i]] > 1 && (worst < 0 || cost > costs[worst])) worst = i;
    });
    if (worst < 0) throw new RangeError(`${centres.rows} clusters need more than ${points.rows} rows`);
    sizes[repaired[worst]]--;
    sizes[empty]++;
    repaired[worst] = empty;
  }
  return repaired;
}

function sameLabels(a: Int32Array, b: Int32Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Every half step from `start`, ending on an assignment: the first that changes no label. */
export function* lloydSteps(
  divergence: Divergence,
  points: Matrix,
  start: Matrix,
  maxSteps = K_MEANS.mostSteps,
): Generator<LloydStep> {
  let centres = start;
  let labels = assign(divergence, points, centres);
  yield { move: 'assign', centres, labels };
  for (let step = 0; step < maxSteps; step++) {
    const members = repairEmpty(divergence, points, { centres, labels });
    centres = clusterMeans(points, members, centres.rows);
    yield { move: 'update', centres, labels: members };
    labels = assign(divergence, points, centres);
    yield { move: 'assign', centres, labels };
    if (sameLabels(labels, members)) return;
  }
}

export function lloyd(
  divergence: Divergence,
  points: Matrix,
  start: Matrix,
  maxSteps = K_MEANS.mostSteps,
): Clustering {
  let last: Clustering = { centres: start, labels: new Int32Array(points.rows) };
  for (const step of lloydSteps(divergence, points, start, maxSteps)) last = step;
  return { centres: last.centres, labels: last.labels };
}

/** Measures the mean divergence of `points` from their centres. φ of the points is taken once, for all calls. */
export function distortionMeter(divergence: Divergence, points: Matrix): (clustering: Clustering) => number {
  const { phi } = definitionOf(divergence);
  const { rows, cols, data } = points;
  const phis = new Float64Array(rows);
  for (let at = 0; at < data.length; at++) phis[Math.floor(at / cols)] += phi(data[at], divergence.power);
  return ({ centres, labels }) => {
    const heights = heightsAt(tangents(divergence, centres), points);
    let total = 0;
    for (let i = 0; i < rows; i++) total += phis[i] - heights.data[i * heights.cols + labels[i]];
    return Math.max(0, total / rows);
  };
}
