// Which columns the partitions share, how far each reaches, and K: all by how well a ridge in each cluster would
// explain what the single model leaves.
import { dot, DOUBLE_BYTES, explainedSquares } from '../../base/math/linear-algebra';
import { doublesAt, place, withScratch } from '../../base/math/loops';
import { clusterSizes, columnsOf, indices, mapCells, takeColumns, takeRows } from '../../base/math/matrix';
import { pow, square } from '../../base/math/portable';
import { sampleIndices, type Random } from '../../base/math/random';
import { descendFrom } from '../../base/math/statistics';
import type { DomainMap } from '../clustering/domain-map';
import { distinctStart } from '../clustering/k-means';
import { lloyd } from '../clustering/lloyd';
import { placeOn, type Axis } from '../clustering/partition';
import { gramOf, gramsByBin, placeDesign } from '../fitting/linear/design';
import { deviatedOutputs, type Pooled } from '../fitting/linear/partial-pooling';
import { featuresOf, takeTarget, type Examples, type Feature } from '../training/examples';
import { residualsOf } from '../training/outputs';
import { learnRankScales, toRanks } from '../training/ranks';
import { PLAN, RANKS, ROWS } from '../tuning';

export interface Plan {
  axes: Axis[];
  map: Extract<DomainMap, { kind: 'ranks' }>;
  clusters: number;
}

export interface PlanRequest {
  /** The columns that the user chose, or null to choose among them all. */
  axes: Axis[] | null;
  clusters: number | 'auto';
  ranks: boolean;
}

const EUCLIDEAN = { id: 'euclid', power: 2 } as const;

export function axisOfColumn(examples: Examples, column: number): Axis {
  const feature = featuresOf(examples).findLast(({ first }) => first <= column) as Feature;
  return { feature, levels: feature.isCategory ? [column - feature.first + 1] : null };
}

/**
 * Returns a function that scores a partition of `rows` by generalised cross-validation (Craven and Wahba, 1979), the
 * closed form of leaving one out. Call it inside `withScratch`.
 */
function partitionScorer(pooled: Pooled, rows: Int32Array): (labels: Int32Array, count: number) => number {
  const residuals = residualsOf(deviatedOutputs(pooled, [], rows), takeTarget(pooled.examples, rows));
  const total = dot(residuals.data, residuals.data);
  const design = placeDesign(pooled.inputs, residuals, rows);
  const [{ width, size }, whole] = [design, gramOf(design)];
  const penalty = PLAN.penalty;
  const penalties = place(
    new Float64Array(size).fill(penalty, 0, size - 1).fill(PLAN.interceptPenalty, size - 1),
  );
  // Slopes are fitted to all the rows, of which these may be a sample.
  const sampled = rows.length / pooled.examples.y.length;
  return (labels, count) =>
    withScratch(() => {
      const cells = width * width;
      const grams = gramsByBin(design, whole, labels, clusterSizes(labels, count));
      let [explained, freedom] = [0, 0];
      for (let k = 0, gram = grams; k < count; k++, gram += cells * DOUBLE_BYTES) {
        explained += explainedSquares(gram, width, size, penalties);
        const factor = doublesAt(gram, cells);
        for (let j = 0; j < size; j++)
          freedom += 1 - (j < size - 1 ? penalty : PLAN.interceptPenalty) / square(factor[j * width + j]);
      }
      const used = Math.min(0.9, freedom / rows.length);
      return ((total - explained) / (1 - used)) * (1 + used * sampled);
    });
}

/** Thirds of a column's ranks. */
function thirdsOf(ranks: Float64Array): Int32Array {
  return indices(ranks.length).map((row) => Math.min(2, Math.floor(3 * ranks[row])));
}

/** Also says how much each of the pooled model's columns gained when it was cut alone. */
export function planPartitions(pooled: Pooled, request: PlanRequest, random: Random): Plan {
  const { examples } = pooled;
  const rows = sampleIndices(examples.y.length, ROWS.planned, random);
  const x = takeRows(examples.x, rows);
  const open = request.axes ?? pooled.columns.map((column) => axisOfColumn(examples, column));
  const values = placeOn(open, x);
  const scales = learnRankScales(values, request.ranks ? RANKS.share : 0);
  const ranks = toRanks(scales, values);
  return withScratch(() => {
    const lossOf = partitionScorer(pooled, rows);
    const whole = lossOf(new Int32Array(rows.length), 1);
    const gains = columnsOf(ranks).map((column, j) =>
      scales[j].knots.length > 1 ? whole - lossOf(thirdsOf(column), 3) : -Infinity,
    );
    const order = [...gains.keys()].sort((a, b) => gains[b] - gains[a] || 0);
    const counts =
      request.clusters === 'auto'
        ? PLAN.counts.filter((count, at) => at === 0 || count * PLAN.leastRows <= examples.y.length)
        : [request.clusters];
    const attempt = (chosen: number[], clusters: number): { chosen: number[]; plan: Plan; loss: number } => {
      const spreads = chosen.map((j) => (scales[j].knots.length > 2 ? 1 : PLAN.binaryReach));
      const reaches = chosen.map(
        (j, at) =>
          spreads[at] *
          Math.max(PLAN.leastReach, pow(Math.max(0, gains[j]) / gains[order[0]], PLAN.reachPower) || 0),
      );
      const map = { kind: 'ranks' as const, scales: chosen.map((j) => scales[j]), reaches };
      const points = mapCells(takeColumns(ranks, chosen), (rank, j) => reaches[j] * rank);
      const { labels, centres } = lloyd(
        EUCLIDEAN,
        points,
        distinctStart(points, clusters, random),
        PLAN.steps,
      );
      return {
        chosen,
        plan: { axes: chosen.map((j) => open[j]), map, clusters },
        loss: lossOf(labels, centres.rows),
      };
    };
    const start = Math.min(counts.length - 1, 2);
    let best = attempt(request.axes ? order : order.slice(0, 2), counts[start]);
    for (const next of request.axes ? [] : order.slice(2, PLAN.triedColumns)) {
      if (best.chosen.length === PLAN.mostColumns) break;
      const wider = attempt([...best.chosen, next], counts[start]);
      if (wider.loss < best.loss) best = wider;
    }
    // With hardly more distinct rows than clusters, every divergence would make the same partition.
    const isCoarse = ({ chosen }: typeof best): boolean =>
      chosen.reduce((cells, j) => cells * scales[j].knots.length, 1) < PLAN.cellsPerCluster * counts[start];
    for (const next of request.axes ? [] : order) {
      if (!isCoarse(best) || best.chosen.length === PLAN.mostColumns) break;
      if (!best.chosen.includes(next)) best = attempt([...best.chosen, next], counts[start]);
    }
    const step = descendFrom(
      start,
      counts.length,
      (at) => (at === start ? best : attempt(best.chosen, counts[at])).loss,
    );
    return { ...best.plan, clusters: counts[step] };
  });
}
