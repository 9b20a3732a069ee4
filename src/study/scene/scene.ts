// What the figures of K and F are drawn from, worked out where it can't hold up the page.
import { take, takeRows, type Matrix } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { extent } from '../../base/math/statistics';
import { levelNames } from '../../data/encoding/features';
import type { CandidateSet } from '../../kfc/candidates';
import { matchLabels } from '../../kfc/clustering/agreement';
import { placeOn, type Axis } from '../../kfc/clustering/axes';
import { groupsOf } from '../../kfc/clustering/groups/groups';
import { clusterMeans, clusterSizes } from '../../kfc/clustering/lloyd';
import { clustersOf } from '../../kfc/clustering/partition';
import { clusteringInputs, takeExamples, type Examples } from '../../kfc/training/examples';
import type { Split } from '../scoring/split';
import { principalComponents, type Components } from './principal-components';

const PLOTTED_ROWS = 1500;

export interface ScenePartition {
  /** The cluster of each plotted row. */
  labels: Int32Array;
  /** For each cluster, the place in the palette that it shares with the group it overlaps most. */
  colours: number[];
  /** Over all training rows, in the original units: of every input, and on the scene's axes. */
  means: Matrix;
  centres: Matrix;
  sizes: Int32Array;
}

/** One of the coordinates that K-means saw. */
export interface SceneAxis {
  name: string;
  /** What 0 and 1 stand for, if it tells some levels of a category from the others. */
  sides: [string, string] | null;
}

export interface Scene {
  /** The plotted training rows: all of them, or a seeded sample. */
  rows: Examples;
  /** Each one's known group, and each known group's place in the palette. */
  groups: Float64Array | null;
  groupColours: number[];
  axes: SceneAxis[];
  /** The plotted rows on those axes. */
  places: Matrix;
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

function sceneAxes(axes: Axis[], { encoder }: Split): SceneAxis[] {
  return axes.map(({ feature, levels }) => {
    const input = encoder.inputs.find(({ name }) => name === feature.name);
    if (!levels || input?.kind !== 'category') return { name: feature.name, sides: null };
    const [outside, inside] = [false, true].map((isIn) =>
      levelNames(input)
        .filter((_, level) => levels.includes(level) === isIn)
        .join(', '),
    );
    const isAlone = axes.filter((other) => other.feature.first === feature.first).length === 1;
    return isAlone
      ? { name: feature.name, sides: [outside, inside] }
      : { name: `${feature.name} = ${inside}`, sides: ['no', 'yes'] };
  });
}

export function sceneOf({ split, candidates: fitted }: { split: Split; candidates: CandidateSet }): Scene {
  const { train, groups, names } = split;
  const plotted = plottedRows(train.y.length);
  const [first] = fitted.candidates;
  const { axes } = first.partition;
  const allPlaces = axes ? placeOn(axes, train.x) : clusteringInputs(train);
  const places = takeRows(allPlaces, plotted);
  const labels = fitted.candidates.map(({ partition }) => clustersOf(partition, train.x));
  // Found groups have their colours everywhere, so they come before the known ones.
  const found = fitted.groups && fitted.groups.models.length > 1 ? groupsOf(fitted.groups, train.x) : null;
  const reference = colourReference(labels[0], first.models.length, found ?? groups);
  const needsComponents = places.cols > 2 && fitted.clusters > 1;
  return {
    rows: takeExamples(train, plotted),
    groups: groups && take(groups, plotted),
    groupColours:
      groups && found
        ? matchLabels(groups, reference, names.groupLevels.length)
        : [...names.groupLevels.keys()],
    axes: axes
      ? sceneAxes(axes, split)
      : names.inputs
          .slice(0, places.cols)
          .map((name) => ({ name, sides: train.numericCount > 0 ? null : ['no', 'yes'] })),
    places,
    components: needsComponents ? principalComponents(places) : null,
    partitions: fitted.candidates.map(({ models }, m) => ({
      labels: Int32Array.from(take(labels[m], plotted)),
      colours: matchLabels(labels[m], reference, models.length),
      means: clusterMeans(train.x, labels[m], models.length),
      centres: clusterMeans(allPlaces, labels[m], models.length),
      sizes: clusterSizes(labels[m], models.length),
    })),
  };
}
