import type { Matrix } from '../../../base/math/matrix';
import { featureValue, type Feature } from '../../training/examples';
import { clustersOf, type Partition } from '../partition';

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

/** The cell around each centre is a group. It suits modes, whose boundaries run askew. */
export interface Cells {
  kind: 'cells';
  partition: Partition;
}

/** How rows fall into groups, which count from 0. */
export type Division = Region | Cells;

export type Cut = ThresholdCut | LevelCut;

export function goesLow(cut: Cut, value: number): boolean {
  return cut.kind === 'threshold' ? value <= cut.threshold : cut.levels.includes(value);
}

export function divide(division: Division, x: Matrix): Int32Array {
  if (division.kind === 'cells') return clustersOf(division.partition, x);
  const labels = new Int32Array(x.rows);
  for (let row = 0; row < x.rows; row++) {
    let region = division;
    while (region.kind !== 'leaf') {
      region = goesLow(region, featureValue(x, row, region.feature)) ? region.low : region.high;
    }
    labels[row] = region.group;
  }
  return labels;
}

export function cutsOf(region: Region): Cut[] {
  return region.kind === 'leaf' ? [] : [region, ...cutsOf(region.low), ...cutsOf(region.high)];
}

/** The columns that a division reads, those of its first cuts first. */
export function decidingFeatures(division: Division): Feature[] {
  const readers = division.kind === 'cells' ? (division.partition.axes ?? []) : cutsOf(division);
  return [...new Map(readers.map(({ feature }) => [feature.first, feature])).values()];
}

/** The region with each leaf replaced. A cut that is left with one group on both sides goes. */
export function mapLeaves(region: Region, replace: (leaf: Leaf) => Region): Region {
  if (region.kind === 'leaf') return replace(region);
  const [low, high] = [mapLeaves(region.low, replace), mapLeaves(region.high, replace)];
  return low.kind === 'leaf' && high.kind === 'leaf' && low.group === high.group
    ? low
    : { ...region, low, high };
}
