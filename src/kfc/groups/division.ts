import { indices, rowsLabelled, type Matrix } from '../../base/math/matrix';
import { likeliest } from '../clustering/mixture/mixture';
import { clustersOf, type Partition } from '../clustering/partition';
import type { LogisticModel } from '../fitting/linear/logistic';
import { modelOutputs } from '../fitting/local-models';
import { featureValues, type Feature } from '../training/examples';

export interface Leaf {
  kind: 'leaf';
  group: number;
}

/** Rows up to and including the threshold go to `low`. */
export interface ThresholdCut {
  kind: 'threshold';
  feature: Feature;
  threshold: number;
  low: Region;
  high: Region;
}

/** Rows with one of `levels`, as `featureValue` numbers them, go to `low`. */
export interface LevelCut {
  kind: 'levels';
  feature: Feature;
  levels: number[];
  low: Region;
  high: Region;
}

/** Boxes made by cutting one column at a time. Several leaves may belong to one group. */
export type Region = Leaf | ThresholdCut | LevelCut;

/** The cell around each centre is a group. Only a model file of version 2 has them. */
export interface Cells {
  kind: 'cells';
  partition: Partition;
}

/** Groups that overlap, or that only the target tells apart. The predictors give a row its chance of each. */
export interface Chances {
  kind: 'chances';
  /** Its classes are the groups. It has no slopes where the predictors say nothing. */
  gate: LogisticModel;
}

/** How rows fall into groups, which count from 0. */
export type Division = Region | Cells | Chances;

export type Cut = ThresholdCut | LevelCut;

/** Those of `rows` that go low, and the others. `values` are the cut's feature's, at every row. */
export function sidesOf(
  cut: Cut,
  values: Float64Array,
  rows: Int32Array,
): [low: Int32Array, high: Int32Array] {
  const isLow = new Int32Array(values.length);
  const [threshold, levels] = cut.kind === 'threshold' ? [cut.threshold, []] : [NaN, cut.levels];
  for (let i = 0; i < rows.length; i++)
    if (values[rows[i]] <= threshold || levels.includes(values[rows[i]])) isLow[rows[i]] = 1;
  return [rowsLabelled(rows, isLow, 1), rowsLabelled(rows, isLow, 0)];
}

export function divide(division: Division, x: Matrix): Int32Array {
  if (division.kind === 'cells') return clustersOf(division.partition, x);
  if (division.kind === 'chances') return likeliest(chancesOf(division, x));
  const labels = new Int32Array(x.rows);
  const visit = (region: Region, rows: Int32Array): void => {
    if (region.kind === 'leaf') return label(labels, rows, region.group);
    const [low, high] = sidesOf(region, featureValues(x, region.feature), rows);
    visit(region.low, low);
    visit(region.high, high);
  };
  visit(division, indices(x.rows));
  return labels;
}

function label(labels: Int32Array, rows: Int32Array, group: number): void {
  for (let i = 0; i < rows.length; i++) labels[rows[i]] = group;
}

export function cutsOf(region: Region): Cut[] {
  return region.kind === 'leaf' ? [] : [region, ...cutsOf(region.low), ...cutsOf(region.high)];
}

export function chancesOf({ gate }: Chances, x: Matrix): Matrix {
  return modelOutputs(gate, x, gate.classes.length);
}

/** The columns that a region's cuts read, those of its first cuts first. */
export function decidingFeatures(region: Region): Feature[] {
  return [...new Map(cutsOf(region).map(({ feature }) => [feature.first, feature])).values()];
}

/** The region with each leaf replaced. A cut that is left with one group on both sides goes. */
export function mapLeaves(region: Region, replace: (leaf: Leaf) => Region): Region {
  if (region.kind === 'leaf') return replace(region);
  const [low, high] = [mapLeaves(region.low, replace), mapLeaves(region.high, replace)];
  return low.kind === 'leaf' && high.kind === 'leaf' && low.group === high.group
    ? low
    : { ...region, low, high };
}

export function isRegion(division: Division): division is Region {
  return division.kind !== 'cells' && division.kind !== 'chances';
}
