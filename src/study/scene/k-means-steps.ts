import { clusterMeans, type Matrix } from '../../base/math/matrix';
import { definitionOf, type Divergence } from '../../kfc/clustering/divergences';
import { intoDomain, learnDomainMap } from '../../kfc/clustering/domain-map';
import { distortionMeter, lloydSteps } from '../../kfc/clustering/lloyd';
import type { Partition } from '../../kfc/clustering/partition';

export interface Frame {
  move: 'assign' | 'update';
  partition: Partition;
  /** The centres in the original units. */
  positions: Matrix;
  labels: Int32Array;
  distortion: number;
}

/** Every half step of the ordinary K-means from `start`, with the paper's domain maps. */
export function kMeansFrames(x: Matrix, divergence: Divergence, start: Matrix): Frame[] {
  const map = learnDomainMap(x, definitionOf(divergence).domain, 'shift');
  const points = intoDomain(map, x);
  const distortionOf = distortionMeter(divergence, points);
  let positions = start;
  return Array.from(lloydSteps(divergence, points, intoDomain(map, start)), (step) => {
    const { move, centres, labels } = step;
    if (move === 'update') positions = clusterMeans(x, labels, centres.rows);
    return {
      move,
      partition: { divergence, map, centres },
      positions,
      labels,
      distortion: distortionOf(step),
    };
  });
}
