import { indexOfLeast } from './statistics';

const MAX_STEPS = 2000;

const TOLERANCE = 1e-9;

/** The weights w ≥ 0 with a sum of 1 that minimise wᵀ gram w. Each step moves weight between two members. */
export function leastOnSimplex(gram: number[][]): number[] {
  const first = indexOfLeast(gram.map((row, m) => row[m]));
  const weights = gram.map((_, m) => Number(m === first));
  const slopes = gram[first].slice();
  for (let step = 0; step < MAX_STEPS; step++) {
    const to = indexOfLeast(slopes);
    const from = indexOfLeast(slopes.map((slope, m) => (weights[m] > 0 ? -slope : Infinity)));
    const gain = slopes[from] - slopes[to];
    if (!(gain > TOLERANCE * gram[first][first])) break;
    const curvature = gram[to][to] + gram[from][from] - 2 * gram[to][from];
    const moved = curvature > 0 ? Math.min(weights[from], gain / curvature) : weights[from];
    weights[from] -= moved;
    weights[to] += moved;
    slopes.forEach((_, m) => (slopes[m] += moved * (gram[to][m] - gram[from][m])));
  }
  return weights;
}
