import { heightAt } from '../../base/math/planes';
import { exp, log } from '../../base/math/portable';
import { normalCdf } from '../../base/math/probability';
import { sum } from '../../base/math/statistics';
import { DISTRIBUTIONS } from './distributions';
import type { Draw, Simulation } from './simulate';
import type { ClusterSpec } from './spec';

/** Taking a shift off again leaves rounding of about this size. */
const ROUNDING = 1e-8;

function logLikelihood(cluster: ClusterSpec, point: ArrayLike<number>, lift: number): number {
  const { isDiscrete, logDensity } = DISTRIBUTIONS[cluster.family];
  const terms = cluster.parameters.map((parameter, j) => {
    const drawn = point[j] - lift - cluster.shift[j];
    const isWhole = Math.abs(drawn - Math.round(drawn)) < ROUNDING;
    if (isDiscrete && !isWhole) return -Infinity;
    return logDensity(isWhole ? Math.round(drawn) : drawn, parameter, cluster.spreads[j]);
  });
  return log(cluster.size) + sum(terms);
}

function posterior(clusters: ClusterSpec[], point: ArrayLike<number>, lift: number): number[] {
  const logs = clusters.map((cluster) => logLikelihood(cluster, point, lift));
  // A point that a discrete cluster can draw has probability zero under any continuous one.
  const isDiscrete = clusters.map(({ family }) => DISTRIBUTIONS[family].isDiscrete);
  const onLattice = logs.some((logged, k) => isDiscrete[k] && logged > -Infinity);
  const possible = logs.map((logged, k) => (onLattice && !isDiscrete[k] ? -Infinity : logged));
  const top = Math.max(...possible);
  const weights = possible.map((logged) => exp(logged - top));
  return weights.map((weight) => weight / sum(weights));
}

/** The best possible prediction at a drawn point: each cluster's truth, weighted by its posterior probability. */
export function bayesPrediction(
  { spec, task, noise }: Simulation,
  draw: Draw,
  point: ArrayLike<number>,
): number {
  const answers = draw.planes.map((plane) => {
    const height = heightAt(plane, point);
    if (task === 'regression') return height;
    return noise > 0 ? normalCdf(height / noise) : Number(height > 0);
  });
  const expected = sum(posterior(spec.clusters, point, draw.lift).map((weight, k) => weight * answers[k]));
  return task === 'regression' ? expected : Number(expected > 0.5);
}
