// A mixture fits any lopsided cloud with several components. They are kinds of row only where the rows thin out
// between them, so that is tested on the rows themselves (after Hennig, 2010).
import {
  columnsOf,
  fromColumns,
  rowsMeeting,
  take,
  takeColumns,
  zeros,
  type Matrix,
} from '../../../base/math/matrix';
import { exp, log, square } from '../../../base/math/portable';
import type { Random } from '../../../base/math/random';
import { ascending, orderOf } from '../../../base/math/sorting';
import { firstNotBelow, mean, standardDeviation, sum } from '../../../base/math/statistics';
import { softmax } from '../../clustering/mixture/mixture';
import type { Examples } from '../../training/examples';
import { GAP } from '../../tuning';

/** A component's mean and standard deviation along some line. */
export type Hill = [centre: number, spread: number];

/** The signed root of the likelihood ratio, that a window holds fewer rows for its width than another does. */
function thinness(count: number, width: number, peak: number, peakWidth: number): number {
  const expected = ((count + peak) * width) / (width + peakWidth);
  const term = (seen: number, due: number): number => (seen > 0 ? seen * log(seen / due) : 0);
  return count < expected ? Math.sqrt(2 * (term(count, expected) + term(peak, count + peak - expected))) : 0;
}

/** The log likelihood that two normal curves gain over an even spread, on the sorted values that they reach. */
function gainOverEven(sorted: Float64Array, low: Hill, high: Hill, middle: number): number {
  const values = sorted.subarray(
    firstNotBelow(sorted, low[0] - 3 * low[1]),
    firstNotBelow(sorted, high[0] + 3 * high[1]),
  );
  const share = firstNotBelow(values, middle) / values.length;
  const density = (value: number, [centre, spread]: Hill): number =>
    exp(-square((value - centre) / spread) / 2) / (spread * Math.sqrt(2 * Math.PI));
  const range = values[values.length - 1] - values[0];
  return sum(
    values.map((value) => log(range * (share * density(value, low) + (1 - share) * density(value, high)))),
  );
}

/** In standard errors, how surely the values thin out between two hills; 0 if they stay dense. */
export function gapBetween(values: Float64Array, low: Hill, high: Hill): number {
  const distance = high[0] - low[0];
  if (!(distance > GAP.leastDistance * (low[1] + high[1]))) return 0;
  const sorted = ascending(values);
  const within = (centre: number, width: number): number =>
    firstNotBelow(sorted, centre + width / 2) - firstNotBelow(sorted, centre - width / 2);
  const peaks = [low, high].map(([centre, spread]) => {
    const width = GAP.peakWidth * spread;
    return {
      width,
      count: Math.max(...[-0.4, 0, 0.4].map((shift) => within(centre + shift * spread, width))),
    };
  });
  const middle = low[0] + (distance * low[1]) / (low[1] + high[1]);
  let surest = 0;
  for (const share of GAP.valleyWidths) {
    const width = share * distance;
    for (const centre of [middle, (middle + low[0] + distance / 2) / 2, low[0] + distance / 2]) {
      const count = within(centre, width);
      if (peaks.some((peak) => count / width > (GAP.depth * peak.count) / peak.width)) continue;
      surest = Math.max(
        surest,
        Math.min(...peaks.map((peak) => thinness(count, width, peak.count, peak.width))),
      );
    }
  }
  // Two curves fit an even stretch better than one does, and they meet at whatever chance dip it has.
  const isEven = surest > 0 && surest < GAP.leastSureness && gainOverEven(sorted, low, high, middle) < 0;
  return isEven ? 0 : surest;
}

/** More rows offer more places for a chance gap, and show a real one more surely. */
function leastGap(rowCount: number): number {
  return Math.sqrt(GAP.sureness * log(rowCount / GAP.surenessRows));
}

/** Once one gap is sure, the table is known to have kinds, and the others need less evidence where rows are few. */
function furtherGap(rowCount: number): number {
  const full = leastGap(rowCount);
  return Math.max(GAP.further * full, Math.min(full, GAP.furtherPerRoot * Math.sqrt(rowCount)));
}

/** A mixture's components, joined into groups wherever no gap parts them. */
export interface Merged {
  /** Each component's group; −1 for one that is too small to be any. */
  groupOf: number[];
  count: number;
  /** How sure the surest gap around a whole group is. */
  sureness: number;
}

/** `gapOf` is infinite for two that are no neighbours. */
export function mergeComponents(
  sizes: number[],
  gapOf: (a: number, b: number) => number,
  rowCount: number,
): Merged {
  const pairs = sizes.flatMap((_, a) => sizes.slice(0, a).map((_, b) => ({ a, b, gap: gapOf(a, b) })));
  let owners = [...sizes.keys()];
  for (const { a, b, gap } of pairs) {
    const [from, to] = [owners[a], owners[b]];

    if (gap < furtherGap(rowCount)) owners = owners.map((owner) => (owner === from ? to : owner));
  }
  const least = Math.max(GAP.leastRows, GAP.leastShare * rowCount);
  const kept = [...new Set(owners)].filter(
    (owner) => sum(sizes.filter((_, k) => owners[k] === owner)) >= least,
  );
  const groupOf = owners.map((owner) => kept.indexOf(owner));
  const between = pairs.filter(({ a, b }) => groupOf[a] !== groupOf[b] && groupOf[a] >= 0 && groupOf[b] >= 0);
  const around = kept.map((_, group) =>
    Math.min(
      ...between.filter(({ a, b }) => groupOf[a] === group || groupOf[b] === group).map(({ gap }) => gap),
    ),
  );
  const sureness = kept.length > 1 ? Math.max(0, ...around.filter(Number.isFinite)) : 0;
  return {
    groupOf,
    count: sureness >= Math.max(GAP.leastSureness, leastGap(rowCount)) ? kept.length : 1,
    sureness,
  };
}

/** The groups' memberships, from the components' log densities. */
export function mergedMemberships(logs: Matrix, { groupOf, count }: Merged): Matrix {
  const kept = [...groupOf.keys()].filter((k) => groupOf[k] >= 0);
  const { memberships } = softmax(takeColumns(logs, kept));
  const merged = zeros(logs.rows, count);
  for (let i = 0, at = 0; i < logs.rows; i++)
    for (const k of kept) merged.data[i * count + groupOf[k]] += memberships.data[at++];
  return merged;
}

/** Where to cut values in two so that two normal curves of one width fit best, and the log likelihood that it gains. */
export function bestCut(values: Float64Array): { at: number; gain: number } {
  const sorted = ascending(values);
  const [count, centre] = [values.length, mean(values)];
  const squares = square(standardDeviation(values)) * (count - 1);
  const least = Math.max(GAP.leastRows, Math.ceil(GAP.leastShare * count));
  const step = Math.ceil(count / 50);
  let best = { at: centre, gain: -Infinity };
  for (let below = 1, total = 0; below <= count - least; below++) {
    total += sorted[below - 1] - centre;
    if (
      below < least ||
      (below % step > 0 && sorted[below] - sorted[below - 1] < Math.sqrt(squares / count) / 5)
    )
      continue;
    const share = below / count;
    const explained = square(total) / (below * (1 - share)) / squares;
    // A hard cut charges for the labels in full, which overlapping curves don't.
    const gain =
      count *
      (GAP.labelCharge * (share * log(share) + (1 - share) * log(1 - share)) - log(1.0001 - explained) / 2);
    if (gain > best.gain) best = { at: (sorted[below] + sorted[below - 1]) / 2, gain };
  }
  return best;
}

/** The memberships with one more component, which takes over the chosen rows' share in component `k`. */
export function splitComponent(memberships: Matrix, k: number, isMoved: (row: number) => boolean): Matrix {
  const columns = columnsOf(memberships);
  const moved = columns[k].map((share, row) => (isMoved(row) ? share : 0));
  return fromColumns([
    ...columns.with(
      k,
      columns[k].map((share, row) => share - moved[row]),
    ),
    moved,
  ]);
}

/**
 * A measurement with its ties spread over the stretch that was rounded to them, since whole numbers would otherwise
 * show a gap after each. Null for a column of few values, or of heaps, in which gaps mean nothing.
 */
export function unrounded(values: Float64Array, random: Random): Float64Array | null {
  const order = orderOf(values);
  const sorted = take(values, order);
  const starts = rowsMeeting(sorted.length + 1, (at) => sorted[at] !== sorted[at - 1]);
  const last = starts.length - 2;
  if (last + 1 < GAP.leastValues) return null;
  const sizeAt = (tie: number): number => (tie < 0 || tie > last ? 0 : starts[tie + 1] - starts[tie]);
  const least = Math.max(4, 0.02 * values.length);
  const tied = rowsMeeting(last + 1, (tie) => sizeAt(tie) > 1);
  const heaps = tied.filter(
    (tie) => sizeAt(tie) > Math.max(least, GAP.heap * sizeAt(tie - 1), GAP.heap * sizeAt(tie + 1)),
  );
  const shareOf = (some: Int32Array): number => sum(some.map(sizeAt)) / values.length;
  // Heaps inside the range, as where gaps were filled or a clock was read loosely, make spikes but no gap.
  const atEnds = heaps.filter((tie) => tie === 0 || tie === last);
  if (shareOf(atEnds) > GAP.mostHeapedAtEnds || shareOf(heaps) > GAP.mostHeaped) return null;
  const spreadOut = values.slice();
  for (const tie of tied) {
    const value = sorted[starts[tie]];
    const below = Math.abs(sorted[starts[tie > 0 ? tie - 1 : 1]] - value) / 2;
    const above = Math.abs(sorted[starts[tie < last ? tie + 1 : tie - 1]] - value) / 2;
    for (let at = starts[tie]; at < starts[tie + 1]; at++)
      spreadOut[order[at]] = value - below + random() * (below + above);
  }
  return spreadOut;
}

/** Groups that a mixture found. */
export interface Mixture {
  count: number;
  /** Each row's chance of each group, given its predictors and its target. */
  membershipsAt(examples: Examples): Matrix;
}
