// What the figures of K and F are drawn from, worked out where it can't hold up the page.
import { clusterMeans, clusterSizes, take, type Matrix } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { extent } from '../../base/math/statistics';
import { remembered } from '../../base/remembered';
import type { CandidateSet } from '../../kfc/candidates/candidate';
import { matchLabels } from '../../kfc/clustering/agreement';
import { clustersOf, placeOn } from '../../kfc/clustering/partition';
import { clusteringInputs, takeExamples, type Examples } from '../../kfc/training/examples';
import { wildValues } from '../../kfc/training/learning';
import type { Split } from '../scoring/split';
import { principalComponents, type Mix } from './projections';

const PLOTTED_ROWS = 1500;

interface ScenePartition {
  /** The cluster of each plotted row. */
  labels: Int32Array;
  /** For each cluster, the place in the palette that it shares with the group it overlaps most. */
  colours: number[];
  /** Over all training rows, in the original units. */
  means: Matrix;
  sizes: Int32Array;
}

export interface Scene {
  /** The plotted training rows: all of them, or a seeded sample. */
  rows: Examples;
  /** Each one's known group, and each known group's place in the palette. */
  groups: Float64Array | null;
  groupColours: number[];
  /** Of the columns that K-means saw, if there are more than two. */
  components: Mix[];
  partitions: ScenePartition[];
}

export function plottedRows(rowCount: number): Int32Array {
  return sampleIndices(rowCount, PLOTTED_ROWS, randomStream(0, 'plotted rows'));
}

const tamed = new WeakMap<Examples, Int32Array>();

/** The plotted training rows. One with a wild value has no mark, since it would squeeze the rest into a corner. */
export function tameRows(train: Examples): Int32Array {
  return remembered(tamed, train, () => {
    const sample = plottedRows(train.y.length);
    const wild = new Set(wildValues(takeExamples(train, sample)).map(({ row }) => row));
    return sample.filter((_, row) => !wild.has(row));
  });
}

/** Each cluster takes the colour of the group that it overlaps most. Any that are left over follow the `first` partition's. */
function colourer(
  groups: ArrayLike<number> | null,
  first: Int32Array,
  firstCount: number,
): (labels: Int32Array, count: number) => number[] {
  if (!groups) return (labels, count) => matchLabels(labels, first, count);
  const [firsts, last] = [matchLabels(first, groups, firstCount), extent(groups)[1]];
  return (labels, count) => {
    const own = matchLabels(labels, groups, count);
    const reference = Float64Array.from(labels, (label, row) => {
      const spare = firsts[first[row]];
      return own[label] <= last ? own[label] : spare > last ? spare : NaN;
    });
    return matchLabels(labels, reference, count);
  };
}

export function sceneOf({ split, candidates: fitted }: { split: Split; candidates: CandidateSet }): Scene {
  const { train, groups, names } = split;
  const plotted = tameRows(train);
  const [first] = fitted.candidates;
  const { axes } = first.partition;
  const rows = takeExamples(train, plotted);
  const places = axes ? placeOn(axes, rows.x) : clusteringInputs(rows);
  const labels = fitted.candidates.map(({ partition }) => clustersOf(partition, train.x));
  const coloursOf = colourer(groups, labels[0], first.models.length);
  return {
    rows,
    groups: groups && take(groups, plotted),
    groupColours: [...names.groupLevels.keys()],
    components: places.cols > 2 && fitted.clusters > 1 ? principalComponents(places) : [],
    partitions: fitted.candidates.map(({ models }, m) => ({
      labels: Int32Array.from(take(labels[m], plotted)),
      colours: coloursOf(labels[m], models.length),
      means: clusterMeans(train.x, labels[m], models.length),
      sizes: clusterSizes(labels[m], models.length),
    })),
  };
}

/** Groups that were found have their colours everywhere. `found` holds each plotted row's. */
export function inColoursOf(scene: Scene, found: ArrayLike<number>): Scene {
  const { groups, groupColours, partitions } = scene;
  const coloursOf = colourer(found, partitions[0].labels, partitions[0].sizes.length);
  return {
    ...scene,
    groupColours: groups ? matchLabels(groups, found, groupColours.length) : groupColours,
    partitions: partitions.map((each) => ({
      ...each,
      colours: coloursOf(each.labels, each.sizes.length),
    })),
  };
}
