import { firstColumns, takeRows, type Matrix } from '../../base/math/matrix';
import type { Random } from '../../base/math/random';
import { placeOn, type Axis } from './axes';
import { definitionOf, type Divergence } from './divergences';
import { intoDomain, learnDomainMap, type DomainMap, type Scaling } from './domain-map';
import { kMeans, type KMeansOptions } from './k-means';
import { assign, clusterMeans, clusterSizes, lloyd } from './lloyd';

const STEPS_FROM_START = 50;

/** Cuts the input space into cells, one per centre. */
export interface Partition {
  divergence: Divergence;
  map: DomainMap;
  /** In the divergence's domain, with a column for each axis. */
  centres: Matrix;
  /** What is clustered on. Without them it is the first `centres.cols` input columns, as in the paper. */
  axes?: Axis[];
}

export interface PartitionOptions extends KMeansOptions {
  scaling: Scaling;
  /** A first cluster for each row, to start from in place of random restarts. */
  start?: Int32Array;
}

/** Every cell of the result holds at least one row of `x`. */
export function fitPartition(
  x: Matrix,
  divergence: Divergence,
  options: PartitionOptions,
  random: Random,
): Partition {
  const map = learnDomainMap(x, definitionOf(divergence).domain, options.scaling);
  const points = intoDomain(map, x);
  const { start, clusters } = options;
  const canStart = start && !clusterSizes(start, clusters).includes(0);
  const centres = canStart
    ? lloyd(divergence, points, clusterMeans(points, start, clusters), STEPS_FROM_START).centres
    : kMeans(divergence, points, options, random);
  // Rows that differ only by rounding can leave a centre that wins no row.
  const occupied = Int32Array.from(new Set(assign(divergence, points, centres))).sort();
  return { divergence, map, centres: takeRows(centres, occupied) };
}

export function clustersOf(partition: Partition, x: Matrix): Int32Array {
  const { divergence, map, centres, axes } = partition;
  return assign(
    divergence,
    intoDomain(map, axes ? placeOn(axes, x) : firstColumns(x, centres.cols)),
    centres,
  );
}
