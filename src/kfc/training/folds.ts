import { clusterSizes, indices, rowsLabelled, rowsMeeting } from '../../base/math/matrix';
import { shuffledIndices, type Random } from '../../base/math/random';
import { mean } from '../../base/math/statistics';
import type { Target } from './examples';

/** Deals shuffled rows into folds class by class, so that a rare class is spread evenly. */
function dealRows({ y, classCount }: Target, foldCount: number, random: Random): Int32Array {
  const shuffled = shuffledIndices(y.length, random);
  const order = classCount > 0 ? Array.from(shuffled).sort((a, b) => y[a] - y[b]) : shuffled;
  const folds = new Int32Array(y.length);
  // Fold 0 is dealt last, as callers hold it out: a lone row of the first class then stays in training.
  for (let i = 0; i < order.length; i++) folds[order[i]] = (i + 1) % foldCount;
  return folds;
}

/** The rows that share each key, in order of first appearance. */
export function rowsByKey(keys: ArrayLike<number>): number[][] {
  const blocks = new Map<number, number[]>();
  for (let row = 0; row < keys.length; row++) {
    const block = blocks.get(keys[row]);
    if (block) block.push(row);
    else blocks.set(keys[row], [row]);
  }
  return [...blocks.values()];
}

/** Each unit goes to the fold that has fewest rows of its classes so far, or else fewest rows. */
function dealUnits(
  { y, classCount }: Target,
  units: number[][],
  foldCount: number,
  random: Random,
): Int32Array {
  const classOf = (row: number): number => (classCount > 0 ? y[row] : 0);
  const classSizes = new Float64Array(Math.max(1, classCount));
  for (let row = 0; row < y.length; row++) classSizes[classOf(row)]++;
  const held = Array.from({ length: foldCount }, () => new Float64Array(classSizes.length));
  const sizes = new Float64Array(foldCount);
  const folds = new Int32Array(y.length);
  // A unit that would overfill a fold goes first, so that the rest can even things out.
  const bulk = (rows: number[]): number => Math.floor((rows.length * foldCount) / y.length);
  const shuffled = Array.from(shuffledIndices(units.length, random), (unit) => units[unit]);
  shuffled.sort((a, b) => bulk(b) - bulk(a));
  shuffled.forEach((rows, dealt) => {
    let [best, least] = [0, Infinity];
    for (let step = 1; step <= foldCount; step++) {
      const fold = step % foldCount;
      let crowding = 0;
      for (const row of rows) crowding += held[fold][classOf(row)] / classSizes[classOf(row)];
      if (crowding < least || (crowding === least && sizes[fold] < sizes[best]))
        [best, least] = [fold, crowding];
    }
    // With fewer units than folds, the last folds are the empty ones.
    if (units.length < foldCount) best = dealt;
    for (const row of rows) {
      folds[row] = best;
      held[best][classOf(row)]++;
    }
    sizes[best] += rows.length;
  });
  return folds;
}

/** Rows that can't be parted, from earliest to latest. A unit counts as seen at its mean time. */
function blocksInTime(times: Float64Array, units: Float64Array | undefined, fewest: number): number[][] {
  const seenAt = times.slice();
  const unitRows = units ? rowsByKey(units) : [];
  for (const rows of unitRows) {
    const first = times[rows[0]];
    const middle = first + mean(rows.map((row) => times[row] - first));
    for (const row of rows) seenAt[row] = middle;
  }
  const moments = rowsByKey(seenAt);
  // Units that are all followed over the same span have no order, and are parted as they come.
  const isPanel = moments.length < fewest && seenAt.some((time, row) => time !== times[row]);
  return (isPanel ? unitRows : moments).sort((a, b) => seenAt[a[0]] - seenAt[b[0]]);
}

/** Consecutive blocks in folds of about equal size. No fold is empty unless the blocks run out. */
function dealInTurn(blocks: number[][], rowCount: number, foldCount: number): Int32Array {
  const folds = new Int32Array(rowCount);
  let [fold, before] = [-1, 0];
  blocks.forEach((rows, b) => {
    const due = Math.floor(((before + rows.length / 2) * foldCount) / rowCount);
    if (b === 0 || due > fold || blocks.length - b < foldCount - fold) fold++;
    for (const row of rows) folds[row] = fold;
    before += rows.length;
  });
  return folds;
}

/**
 * A fold for each row. A unit's rows share one. With times the folds run from earliest to latest, and rows of
 * one time share one. Fewer units or times than folds leave the last folds empty; a single one is ignored.
 */
export function dealFolds(target: Target, foldCount: number, random: Random): Int32Array {
  const { y, units, times } = target;
  const inTime = times ? blocksInTime(times, units, foldCount) : [];
  if (inTime.length > 1) return dealInTurn(inTime, y.length, foldCount);
  const unitRows = units ? rowsByKey(units) : [];
  return unitRows.length > 1 && unitRows.length < y.length
    ? dealUnits(target, unitRows, foldCount, random)
    : dealRows(target, foldCount, random);
}

/**
 * Whether the model that predicts the fold `heldOut` may learn from the fold `other`. Rows with times are in
 * folds from earliest to latest, and each learns from those before it. The earliest has no past: it borrows
 * from the rest, and `scoredRows` leaves it out.
 */
export function learnsFrom({ times }: Pick<Target, 'times'>, heldOut: number, other: number): boolean {
  return times && heldOut > 0 ? other < heldOut : other !== heldOut;
}

/** The rows that the model for `fold` is fitted on. */
export function learningRows(target: Pick<Target, 'times'>, folds: Int32Array, fold: number): Int32Array {
  return rowsMeeting(folds.length, (row) => learnsFrom(target, fold, folds[row]));
}

/** The rows whose out-of-fold predictions may judge a model. */
export function scoredRows({ times }: Pick<Target, 'times'>, folds: Int32Array): Int32Array {
  return times ? rowsOutside(folds, 0) : indices(folds.length);
}

export function rowsInside(groups: Int32Array, group: number): Int32Array {
  return rowsLabelled(indices(groups.length), groups, group);
}

export function rowsOutside(groups: Int32Array, group: number): Int32Array {
  return rowsLabelled(indices(groups.length), groups, group, false);
}

/** Remembers the answer for each set of rows, since partitions often share a cluster. */
export function perRowSet<T>(compute: (rows: Int32Array) => T): (rows: Int32Array) => T {
  const known: { rows: Int32Array; answer: T }[] = [];
  return (rows) => {
    const same = known.find(
      (each) => each.rows.length === rows.length && each.rows.every((row, i) => row === rows[i]),
    );
    if (same) return same.answer;
    const answer = compute(rows);
    known.push({ rows, answer });
    return answer;
  };
}

/** The rows of each of `count` labels, ascending. */
export function rowsByLabel(labels: Int32Array, count: number): Int32Array[] {
  const lists = Array.from(clusterSizes(labels, count), (size) => new Int32Array(size));
  const filled = new Int32Array(count);
  for (let row = 0; row < labels.length; row++) lists[labels[row]][filled[labels[row]]++] = row;
  return lists;
}
