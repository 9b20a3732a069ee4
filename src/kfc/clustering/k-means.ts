import { indices, rowOf, takeRows, type Matrix } from '../../base/math/matrix';
import { sampleIndices, shuffledIndices, type Random } from '../../base/math/random';
import { indexOfLeast } from '../../base/math/statistics';
import type { Divergence } from './divergences';
import { clusterSizes, distortionMeter, lloyd, type Clustering } from './lloyd';

/** On more rows than this the restarts run on a sample, and the best one is polished on all rows. */
export const RESTART_ROWS = 5000;
const POLISH_STEPS = 20;
/** With fewer rows per cluster than this, a row that ends up alone is no sign of an outlier. */
const OUTLIER_MIN_ROWS = 10;
const OUTLIER_ROUNDS = 3;

export interface KMeansOptions {
  clusters: number;
  restarts: number;
}

/** Up to `count` rows that differ from each other; fewer when the data has no more. */
export function distinctStart(points: Matrix, count: number, random: Random): Matrix {
  const chosen: number[] = [];
  for (const row of shuffledIndices(points.rows, random)) {
    const point = rowOf(points, row);
    const repeats = chosen.some((other) => rowOf(points, other).every((value, j) => value === point[j]));
    if (!repeats && chosen.push(row) === count) break;
  }
  return takeRows(points, chosen);
}

function bestRestart(
  divergence: Divergence,
  points: Matrix,
  options: KMeansOptions,
  random: Random,
): Clustering {
  const fits = Array.from({ length: options.restarts }, () =>
    lloyd(divergence, points, distinctStart(points, options.clusters, random)),
  );
  return fits[indexOfLeast(fits.map(distortionMeter(divergence, points)))];
}

function rowsWithCompany({ centres, labels }: Clustering): Int32Array {
  const sizes = clusterSizes(labels, centres.rows);
  return indices(labels.length).filter((row) => sizes[labels[row]] > 1);
}

/** The centres of the best restart. There are fewer than asked for when the data has fewer distinct rows. */
export function kMeans(
  divergence: Divergence,
  points: Matrix,
  options: KMeansOptions,
  random: Random,
): Matrix {
  let sample = takeRows(points, sampleIndices(points.rows, RESTART_ROWS, random));
  let fit = bestRestart(divergence, sample, options, random);
  let outliersFound = false;
  for (let round = 0; round < OUTLIER_ROUNDS; round++) {
    const kept = rowsWithCompany(fit);
    if (kept.length === sample.rows || kept.length < OUTLIER_MIN_ROWS * options.clusters) break;
    // A centre spent on one outlier is seeded again, with that row set aside.
    outliersFound = true;
    sample = takeRows(sample, kept);
    fit = bestRestart(divergence, sample, options, random);
  }
  if (points.rows <= RESTART_ROWS || outliersFound) return fit.centres;
  const polished = lloyd(divergence, points, fit.centres, POLISH_STEPS);
  return rowsWithCompany(polished).length === points.rows ? polished.centres : fit.centres;
}
