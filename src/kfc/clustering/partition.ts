import { firstColumns, fromColumns, takeRows, type Matrix } from '../../base/math/matrix';
import { heightsAt } from '../../base/math/planes';
import type { Random } from '../../base/math/random';
import { featureValues, type Feature } from '../training/examples';
import { toRanks } from '../training/ranks';
import { definitionOf, type Divergence } from './divergences';
import { intoDomain, learnDomainMap, type DomainMap, type Scaling } from './domain-map';
import { kMeans, type KMeansOptions } from './k-means';
import { assign, tangents } from './lloyd';
import { route, type Gate, type GateInputs } from './mixture/gate';
import { hardMemberships, likeliest, softmax } from './mixture/mixture';

/** Cuts the input space into cells, one per centre. */
export interface Partition {
  divergence: Divergence;
  map: DomainMap;
  /** In the divergence's domain, with a column for each axis. */
  centres: Matrix;
  /** What is clustered on. Without them it is the first `centres.cols` input columns, as in the paper. */
  axes?: Axis[];
  /** A row belongs to each cluster in proportion to exp(−divergence / softness). Without it, to the nearest alone. */
  softness?: number;
  /** Of a mixture that was refined with the target. It places the rows, and the centres only mark the clusters. */
  gate?: Gate;
}

export interface PartitionOptions extends KMeansOptions {
  scaling: Scaling;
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
  const centres = kMeans(divergence, points, options, random);
  // Rows that differ only by rounding can leave a centre that wins no row.
  const occupied = Int32Array.from(new Set(assign(divergence, points, centres))).sort();
  return { divergence, map, centres: takeRows(centres, occupied) };
}

/** The rows in the divergence's domain. */
export function pointsOf({ map, centres, axes }: Partition, x: Matrix): Matrix {
  return intoDomain(map, axes ? placeOn(axes, x) : firstColumns(x, centres.cols));
}

/** A gate reads the axes' plain ranks. */
export function gateInputs({ map, axes = [] }: Partition, x: Matrix): GateInputs {
  const values = placeOn(axes, x);
  return { x: values, ranks: map.kind === 'ranks' ? toRanks(map.scales, values) : values };
}

export function clustersOf(partition: Partition, x: Matrix): Int32Array {
  if (partition.gate) return likeliest(membershipsOf(partition, x));
  return assign(partition.divergence, pointsOf(partition, x), partition.centres);
}

/** A row per point, of its share in each cluster. */
export function membershipsOf(partition: Partition, x: Matrix): Matrix {
  const { divergence, centres, softness, gate } = partition;
  if (gate) return route(gate, gateInputs(partition, x).ranks);
  if (!softness) return hardMemberships(clustersOf(partition, x), centres.rows);
  const heights = heightsAt(tangents(divergence, centres), pointsOf(partition, x));
  return softmax(heights, 1 / softness).memberships;
}

/** One coordinate for K-means: a number as it is, or 1 for the rows of a category that have one of `levels`. */
export interface Axis {
  feature: Feature;
  levels: number[] | null;
}

export function placeOn(axes: Axis[], x: Matrix): Matrix {
  return fromColumns(
    axes.map(({ feature, levels }) => {
      const values = featureValues(x, feature);
      return levels ? values.map((level) => Number(levels.includes(level))) : values;
    }),
  );
}

/** Levels that no set of `apart` separates share an axis. With no sets, each level has its own. */
export function axesOf(feature: Feature, apart: number[][] = []): Axis[] {
  if (!feature.isCategory) return [{ feature, levels: null }];
  const alike = new Map<string, number[]>();
  for (let level = 0; level <= feature.count; level++) {
    const sides = apart.length > 0 ? apart.map((levels) => levels.includes(level)).join() : String(level);
    alike.set(sides, [...(alike.get(sides) ?? []), level]);
  }
  const axes = [...alike.values()].map((levels) => ({ feature, levels }));
  // Of two sets, either says all.
  return axes.length === 2 ? axes.slice(1) : axes;
}
