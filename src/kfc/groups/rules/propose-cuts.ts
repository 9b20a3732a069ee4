// Where a group might be cut: on each column, the place where a ridge on either side explains most of its residuals.
import { addMultiple, DOUBLE_BYTES, explainedSquares } from '../../../base/math/linear-algebra';
import { doublesAt, place, reserve, withScratch, type Address } from '../../../base/math/loops';
import { clusterSizes, columnsOf, indices, take, takeRows, type Matrix } from '../../../base/math/matrix';
import { log, pow, square } from '../../../base/math/portable';
import { ascending, countsBelow } from '../../../base/math/sorting';
import { sum } from '../../../base/math/statistics';
import { gramOf, gramsByBin, placeDesign } from '../../fitting/linear/design';
import { takeTarget, type Feature } from '../../training/examples';
import { rowsByKey } from '../../training/folds';
import { residualsOf } from '../../training/outputs';
import { GROUPS, RULES } from '../../tuning';
import type { Judge } from '../judge';

export interface CutColumn {
  feature: Feature;
  /** At every row of the judge. */
  values: Float64Array;
}

export interface Proposal {
  column: CutColumn;
  test: { kind: 'threshold'; threshold: number } | { kind: 'levels'; levels: number[] };
  /** The squares explained in sample, less `luck`. */
  promise: number;
  /** About how much the best of so many cuts gains by chance alone: 2σ² log(cuts). */
  luck: number;
}

export type Proposer = (rows: Int32Array) => Proposal[];

/** The low side of a cut, as bins are moved into it and out of it. */
interface Sides {
  counts: Int32Array;
  move(bin: number, sign: 1 | -1): void;
  /** −∞ if a side is too small. */
  explained(): number;
  meanResidual(bin: number): number;
}

/** The greatest value of each bin but the last. Bins hold about equally many rows, and ties stay together. */
function binEdges(values: Float64Array): number[] {
  const sorted = ascending(values);
  const edges = Array.from(
    { length: RULES.numberBins - 1 },
    (_, b) => sorted[Math.floor(((b + 1) * sorted.length) / RULES.numberBins)],
  );
  const greatest = sorted[sorted.length - 1];
  return [...new Set([...edges, sorted.findLast((value) => value < greatest) ?? greatest])]
    .filter((edge) => edge < greatest)
    .sort((a, b) => a - b);
}

/** Moves the bins to the low side in order, and says after how many of them the cut was best. */
function bestPrefix(sides: Sides, order: number[]): { length: number; explained: number } {
  let best = { length: 0, explained: -Infinity };
  order.forEach((bin, i) => {
    sides.move(bin, 1);
    const explained = sides.explained();
    if (explained > best.explained) best = { length: i + 1, explained };
  });
  return best;
}

/** Starts from the best cut by mean residual. Levels may differ in slopes alone, so each then tries the other side. */
function bestLevels(sides: Sides): { levels: number[]; explained: number; present: number } {
  const present = Array.from(indices(sides.counts.length)).filter((level) => sides.counts[level] > 0);
  const order = present.sort((a, b) => sides.meanResidual(a) - sides.meanResidual(b));
  const start = bestPrefix(sides, order);
  order.slice(start.length).forEach((level) => sides.move(level, -1));
  const low = new Set(order.slice(0, start.length));
  let best = start.explained;
  for (let sweep = 0, moved = order.length > 2; moved && sweep < RULES.levelSweeps; sweep++) {
    moved = false;
    for (const level of order) {
      const isLow = low.has(level);
      sides.move(level, isLow ? -1 : 1);
      const explained = sides.explained();
      if (explained > best) {
        [best, moved] = [explained, true];
        if (!low.delete(level)) low.add(level);
      } else sides.move(level, isLow ? 1 : -1);
    }
  }
  // Levels that the group lacks go to the high side, which is made the larger.
  const lowIsSmaller = 2 * sum([...low].map((level) => sides.counts[level])) <= sum(sides.counts);
  const levels = order.filter((level) => low.has(level) === lowIsSmaller).sort((a, b) => a - b);
  return { levels, explained: best, present: order.length };
}

/** The best cut on each column that can be cut, most promising first. */
export function proposeCuts(judge: Judge, rows: Int32Array, columns: CutColumn[]): Proposal[] {
  if (rows.length < 2 * judge.leastRows) return [];
  const residuals = residualsOf(takeRows(judge.fit(rows).outputs, rows), takeTarget(judge.examples, rows));
  const noise = noiseOf(judge, rows, residuals);
  const luckOf = (ways: number): number => 2 * noise * log(Math.max(1, ways) * columns.length);
  return withScratch(() => {
    const design = placeDesign(judge.pooled.inputs, residuals, rows);
    const { width, size } = design;
    const cells = width * width;
    const [total, work] = [gramOf(design), reserve(cells * DOUBLE_BYTES)];
    const penalties = place(new Float64Array(size).fill(GROUPS.penalty, 0, size - 1));

    function explainedBy(gram: Address, less?: Address): number {
      doublesAt(work, cells).set(doublesAt(gram, cells));
      if (less) addMultiple(work, less, -1, cells);
      return explainedSquares(work, width, size, penalties);
    }
    const uncut = explainedBy(total);

    function sidesOf(bins: Int32Array, binCount: number): Sides {
      const counts = clusterSizes(bins, binCount);
      const [grams, low] = [gramsByBin(design, total, bins, counts), reserve(cells * DOUBLE_BYTES)];
      let lowCount = 0;
      return {
        counts,
        move(bin, sign) {
          addMultiple(low, grams + bin * cells * DOUBLE_BYTES, sign, cells);
          lowCount += sign * counts[bin];
        },
        explained: () =>
          Math.min(lowCount, rows.length - lowCount) < judge.leastRows
            ? -Infinity
            : explainedBy(low) + explainedBy(total, low) - uncut,
        meanResidual: (bin) =>
          doublesAt(grams, binCount * cells)[bin * cells + size * width + size - 1] / counts[bin],
      };
    }

    function propose(column: CutColumn): Proposal {
      const values = take(column.values, rows);
      if (column.feature.isCategory) {
        const { levels, explained, present } = bestLevels(
          sidesOf(new Int32Array(values), column.feature.count + 1),
        );
        const luck = luckOf(pow(2, present - 1) - 1);
        return { column, test: { kind: 'levels', levels }, promise: explained - luck, luck };
      }
      const edges = binEdges(values);
      const luck = luckOf(Math.min(edges.length, RULES.unlikeThresholds));
      const { length, explained } = bestPrefix(
        sidesOf(countsBelow(new Float64Array(edges), values), edges.length + 1),
        [...edges.keys()],
      );
      return {
        column,
        test: { kind: 'threshold', threshold: edges[length - 1] },
        promise: explained - luck,
        luck,
      };
    }

    return columns
      .map((column) => withScratch(() => propose(column)))
      .filter(({ promise }) => promise > -Infinity)
      .sort((a, b) => b.promise - a.promise);
  });
}

/** Kish's design effect: how many times more a sum of residuals varies because a unit's rows err together. */
function designEffect(residuals: Matrix, units: Float64Array): number {
  const blocks = rowsByKey(units);
  const totals = columnsOf(residuals).flatMap((column) => blocks.map((rows) => sum(take(column, rows))));
  return Math.max(1, sum(totals.map(square)) / sum(residuals.data.map(square)) || 1);
}

/** σ²: the squares that one more slope would explain in these rows by chance alone. */
function noiseOf(judge: Judge, rows: Int32Array, residuals: Matrix): number {
  const {
    examples: { units },
    pooled,
  } = judge;
  const perSlope = sum(judge.score(rows).losses) / (rows.length * Math.max(1, pooled.scores.cols));
  return units ? perSlope * designEffect(residuals, take(units, rows)) : perSlope;
}
