// What the figures of K and F are drawn from, worked out where it can't hold up the page.
import { eigenOf } from '../../base/math/eigen';
import { dot } from '../../base/math/linear-algebra';
import {
  clusterMeans,
  clusterSizes,
  columnsOf,
  firstColumns,
  fromRows,
  take,
  toRows,
  type Matrix,
} from '../../base/math/matrix';
import { heightsAt } from '../../base/math/planes';
import { randomStream, sampleIndices } from '../../base/math/random';
import { extent, sum } from '../../base/math/statistics';
import type { CandidateSet } from '../../kfc/candidates/candidate';
import { matchLabels } from '../../kfc/clustering/agreement';
import { clustersOf, placeOn } from '../../kfc/clustering/partition';
import { standardise } from '../../kfc/fitting/linear/design';
import type { FoundGroups } from '../../kfc/groups/find-groups';
import { clusteringInputs, takeExamples, type Examples } from '../../kfc/training/examples';
import type { Split } from '../scoring/split';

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
  components: Components | null;
  partitions: ScenePartition[];
}

export function plottedRows(rowCount: number): Int32Array {
  return sampleIndices(rowCount, PLOTTED_ROWS, randomStream(0, 'plotted rows'));
}

/** Where there are more clusters than groups to take the colours from, the first partition extends them. */
function colourReference(
  first: Int32Array,
  clusterCount: number,
  groups: ArrayLike<number> | null,
): ArrayLike<number> {
  if (!groups) return first;
  if (extent(groups)[1] + 1 >= clusterCount) return groups;
  const colours = matchLabels(first, groups, clusterCount);
  return first.map((label) => colours[label]);
}

export function sceneOf({
  split,
  candidates: fitted,
  groups: searched,
}: {
  split: Split;
  candidates: CandidateSet;
  groups: FoundGroups | null;
}): Scene {
  const { train, groups, names } = split;
  const plotted = plottedRows(train.y.length);
  const [first] = fitted.candidates;
  const { axes } = first.partition;
  const rows = takeExamples(train, plotted);
  const places = axes ? placeOn(axes, rows.x) : clusteringInputs(rows);
  const labels = fitted.candidates.map(({ partition }) => clustersOf(partition, train.x));
  // Found groups have their colours everywhere, so they come before the known ones.
  const found = searched && searched.groups.models.length > 1 ? searched.labels : null;
  const reference = colourReference(labels[0], first.models.length, found ?? groups);
  const needsComponents = places.cols > 2 && fitted.clusters > 1;
  return {
    rows,
    groups: groups && take(groups, plotted),
    groupColours:
      groups && found
        ? matchLabels(groups, reference, names.groupLevels.length)
        : [...names.groupLevels.keys()],
    components: needsComponents ? principalComponents(places) : null,
    partitions: fitted.candidates.map(({ models }, m) => ({
      labels: Int32Array.from(take(labels[m], plotted)),
      colours: matchLabels(labels[m], reference, models.length),
      means: clusterMeans(train.x, labels[m], models.length),
      sizes: clusterSizes(labels[m], models.length),
    })),
  };
}

/** The decomposition is cubic in the columns, and this is only a picture. */
const MOST_COLUMNS = 60;

export interface Components {
  /** Each row's place on the first two components. */
  scores: Matrix;
  /** The share of the variance that each holds. */
  shares: number[];
}

/** Of the standardised columns, so that units don't decide the view. */
function principalComponents(x: Matrix): Components {
  const { z } = standardise(firstColumns(x, Math.min(x.cols, MOST_COLUMNS)));
  const columns = columnsOf(z);
  const { values, vectors } = eigenOf(fromRows(columns.map((a) => columns.map((b) => dot(a, b)))));
  const planes = toRows(vectors)
    .slice(0, 2)
    .map((slopes) => ({ intercept: 0, slopes }));
  return { scores: heightsAt(planes, z), shares: values.slice(0, 2).map((value) => value / sum(values)) };
}
