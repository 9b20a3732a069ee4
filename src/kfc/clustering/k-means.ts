import { clusterSizes, rowOf, rowsMeeting, takeRows, type Matrix } from '../../base/math/matrix';
import { sampleIndices, shuffledIndices, type Random } from '../../base/math/random';
import { indexOfLeast } from '../../base/math/statistics';
import { K_MEANS, ROWS } from '../tuning';
import type { Divergence } from './divergences';
import { distortionMeter, lloyd, type Clustering } from './lloyd';

export interface KMeansOptions {
  clusters: number;
  restarts: number;
  /** Of each restart, if it needn't settle. */
  steps?: number;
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
    lloyd(divergence, points, distinctStart(points, options.clusters, random), options.steps),
  );
  return fits[indexOfLeast(fits.map(distortionMeter(divergence, points)))];
}

function rowsWithCompany({ centres, labels }: Clustering): Int32Array {
  const sizes = clusterSizes(labels, centres.rows);
  return rowsMeeting(labels.length, (row) => sizes[labels[row]] > 1);
}

/** The centres of the best restart. There are fewer than asked for when the data has fewer distinct rows. */
export function kMeans(
  divergence: Divergence,
  points: Matrix,
  options: KMeansOptions,
  random: Random,
): Matrix {
  let sample = takeRows(points, sampleIndices(points.rows, ROWS.restarts, random));
  let fit = bestRestart(divergence, sample, options, random);
  let outliersFound = false;
  for (let round = 0; round < K_MEANS.outlierRounds; round++) {
    const kept = rowsWithCompany(fit);
    if (kept.length === sample.rows || kept.length < K_MEANS.outlierRows * options.clusters) break;
    // A centre spent on one outlier is seeded again, with that row set aside.
    outliersFound = true;
    sample = takeRows(sample, kept);
    fit = bestRestart(divergence, sample, options, random);
  }
  if (points.rows <= ROWS.restarts || outliersFound) return fit.centres;
  const polished = lloyd(divergence, points, fit.centres, K_MEANS.polishSteps);
  return rowsWithCompany(polished).length === points.rows ? polished.centres : fit.centres;
}
