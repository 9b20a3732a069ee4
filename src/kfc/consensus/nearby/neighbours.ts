// The held-out rows that vote in a table's consensus, and how near each is to the others.
import { difference, evenMean, weightedMean } from '../../../base/math/linear-algebra';
import { withScratch } from '../../../base/math/loops';
import {
  clusterMeans,
  clusterSizes,
  columnOf,
  columnsOf,
  fromColumns,
  indices,
  rowsMeeting,
  takeColumns,
  type Matrix,
} from '../../../base/math/matrix';
import { square } from '../../../base/math/portable';
import { randomStream, shuffledIndices } from '../../../base/math/random';
import { spread, sum } from '../../../base/math/statistics';
import type { Partition } from '../../clustering/partition';
import { takeExamples } from '../../training/examples';
import { learnsFrom } from '../../training/folds';
import type { Learning } from '../../training/learning';
import { targetsOf } from '../../training/outputs';
import { learnRankScales, toRanks } from '../../training/ranks';
import { KERNEL_RULE, NEARNESS, RANKS } from '../../tuning';
import { descend, startingShape, votesOf, type Metric } from './nearness';
import { openNeighbourhood } from './neighbourhood';
import { openRings, usualDistanceIn } from './rings';

/** All that the kernels share. Plain data. */
export interface Neighbours extends Metric {
  /** The held-out rows. */
  places: Matrix;
  votes: Matrix;
  /** How much of the candidates' difference between two rows is carried over to a vote. At 0 this is the paper's Comb₃. */
  carry: number;
}

export interface Nearby {
  neighbours: Neighbours;
  base: Matrix;
  targets: Matrix;
  /** For each held-out row and ring of distances around it, the count of its neighbours there and their summed pulls. */
  rings: Float32Array;
  /** The median distance to the far edge of a row's first ring with a neighbour. */
  usualDistance: number;
}

/** One coordinate for each candidate. Shares of many classes would drown the inputs, and enter through the votes alone. */
function predictionColumns(outputs: Matrix[]): Float64Array[] {
  const { cols } = outputs[0];
  return cols > 2 ? [] : outputs.map((own) => columnOf(own, cols - 1));
}

export function placesOf(
  { columns, scales }: Pick<Metric, 'columns' | 'scales'>,
  x: Matrix,
  outputs: Matrix[],
): Matrix {
  return fromColumns([...columnsOf(toRanks(scales, takeColumns(x, columns))), ...predictionColumns(outputs)]);
}

/** How much each column tells of the targets by itself: the squares between the means of its quarters. */
function relevanceOf(ranks: Float64Array, targets: Matrix): number {
  const labels = indices(ranks.length).map((row) => Math.min(3, Math.floor(4 * ranks[row])));
  const [means, sizes] = [clusterMeans(targets, labels, 4), clusterSizes(labels, 4)];
  const centre = clusterMeans(targets, new Int32Array(labels.length), 1).data;
  return sum(
    means.data.map(
      (value, at) => sizes[Math.floor(at / means.cols)] * square(value - centre[at % means.cols]) || 0,
    ),
  );
}

export function learnNearby(
  { rows, folds, seed }: Learning,
  { candidates, heldOut: given }: { candidates: { partition: Partition }[]; heldOut: Matrix[] | null },
  ranks: boolean,
): Nearby {
  const heldOut = given ?? [];
  const favoured = (candidates[0].partition.axes ?? []).map(
    ({ feature, levels }) => feature.first + (levels ? levels[0] - 1 : 0),
  );
  const judged = takeExamples(rows, folds.judged);
  const [base, targets] = [evenMean(heldOut), targetsOf(judged)];
  const allScales = learnRankScales(judged.x, ranks ? RANKS.share : 0);
  const allRanks = columnsOf(toRanks(allScales, judged.x));
  const residuals = difference(targets, base);
  const [ofTarget, ofRest] = [targets, residuals].map((each) => {
    const own = allRanks.map((column) => relevanceOf(column, each));
    const top = Math.max(...own) || 1;
    return own.map((value) => value / top);
  });
  const gains = ofTarget.map(
    (gain, j) =>
      gain +
      NEARNESS.residualRelevance * ofRest[j] +
      (favoured.includes(j) ? NEARNESS.clusteredRelevance : 0) +
      1e-3,
  );
  const columns = [...gains.keys()]
    .filter((j) => allScales[j].knots.length > 1)
    .sort((a, b) => gains[b] - gains[a])
    .slice(0, NEARNESS.columns);
  const scales = columns.map((j) => allScales[j]);
  const places = placesOf({ columns, scales }, judged.x, heldOut);
  const sizes = Array.from({ length: places.cols }, (_, j) =>
    j < columns.length ? Math.sqrt(gains[columns[j]]) : NEARNESS.predictionWeight,
  );
  const guess = Float64Array.from(
    columnsOf(places),
    (values, j) =>
      sizes[j] / (Math.max(spread(values), j < columns.length ? NEARNESS.leastSpread : 0) * sum(sizes)),
  );
  const foldOf = new Int32Array(places.rows);
  folds.list.forEach((fold, f) => fold.places.forEach((place) => (foldOf[place] = f)));
  const neighbours = folds.list.map(({ index }) =>
    rowsMeeting(places.rows, (place) => learnsFrom(rows, index, folds.list[foldOf[place]].index)),
  );
  const field = { places, base, targets, folds: foldOf, neighbours };
  const order = shuffledIndices(places.rows, randomStream(seed, 'bandwidths'));
  const carry = rows.classCount > 0 ? NEARNESS.classCarry : 1;
  const votes = votesOf(field, carry);
  return withScratch(() => {
    const filler = openRings(votes, weightedMean([base], [carry - 1]));
    const near = openNeighbourhood(places, votes, neighbours);
    const start = startingShape(field, near, carry, guess, order.slice(-NEARNESS.startRows));
    // Each half of the rows is judged with the bandwidths that the other half chose.
    const halves = [0, 1].map((half) => order.filter((_, at) => at % 2 === half));
    const shapes = halves.map((half) => descend(field, near, carry, start, half));
    halves.forEach((half, h) => {
      near.sharpness.set(shapes[1 - h].sharpness.map((each) => each / KERNEL_RULE.reach));
      for (const row of half) {
        near.measure(places, row, foldOf[row]);
        filler.fill(row, near.nearness);
      }
    });
    const rings = filler.rings();
    const sharpness = Array.from(
      shapes[0].sharpness,
      (each, j) => Math.sqrt(each * shapes[1].sharpness[j]) / KERNEL_RULE.reach,
    );
    return {
      neighbours: { columns, scales, sharpness, places, votes, carry },
      base,
      targets,
      rings,
      usualDistance: usualDistanceIn(rings, 1 + votes.cols),
    };
  });
}
