// The reference rows as the vector loops take them.
import type { Matrix } from '../../base/math/matrix';
import type { RuleKind } from './distances';
import type { Reference } from './space';

/** The loops take this many rows at a time. */
export const LANES = 4;

function hashRows({ rows, cols, data }: Matrix, hashes: Float64Array, salt: number): void {
  const factors = Float64Array.from({ length: cols }, (_, j) => Math.sqrt(salt + j));
  for (let row = 0, at = 0; row < rows; row++) {
    let hash = hashes[row];
    for (let j = 0; j < cols; j++) hash += data[at++] * factors[j];
    hashes[row] = hash;
  }
}

function sameRows({ cols, data }: Matrix, a: number, b: number): boolean {
  for (let j = 0; j < cols; j++) if (data[a * cols + j] !== data[b * cols + j]) return false;
  return true;
}

/**
 * For each row, the first that the rule can't tell from it and that votes alike. Counts and labels repeat a lot: four
 * candidates and two classes leave Comb₂ at most 32 different rows.
 */
export function firstEquivalents(kind: RuleKind, { x, predictions, y, classCount }: Reference): Int32Array {
  const hashes = classCount > 0 ? y.slice() : new Float64Array(y.length);
  hashRows(predictions, hashes, Math.PI);
  if (kind === 'comb3') hashRows(x, hashes, Math.E);
  const seen = new Map<number, number[]>();
  return Int32Array.from(hashes, (hash, row) => {
    const first = seen
      .get(hash)
      ?.find(
        (other) =>
          (classCount === 0 || y[other] === y[row]) &&
          sameRows(predictions, other, row) &&
          (kind !== 'comb3' || sameRows(x, other, row)),
      );
    if (first === undefined && !seen.get(hash)?.push(row)) seen.set(hash, [row]);
    return first ?? row;
  });
}

/** Equivalent rows merged into one place each, class by class. */
export interface Neighbours {
  /** A row for each place. Each class fills its last block of four by repeating a row, with no copies. */
  rows: Int32Array;
  /** How many rows a place stands for, and the sum of their targets. */
  copies: Float64Array;
  targets: Float64Array;
  /** Where each class's places start, and then where the last ends. Regression has one class. */
  starts: number[];
  /** The place of each first equivalent. */
  places: Int32Array;
}

export function neighboursOf(
  { y, classCount }: Pick<Reference, 'y' | 'classCount'>,
  equivalents: Int32Array,
  rows: Int32Array,
): Neighbours {
  const places = new Int32Array(y.length).fill(-1);
  const byClass = Array.from({ length: classCount || 1 }, (): number[] => []);
  for (let i = 0; i < rows.length; i++) {
    const first = equivalents[rows[i]];
    if (places[first] < 0) places[first] = byClass[classCount > 0 ? y[first] : 0].push(first);
  }
  const starts = [0];
  for (const own of byClass) starts.push(starts[starts.length - 1] + LANES * Math.ceil(own.length / LANES));
  const count = starts[byClass.length];
  const placed = new Int32Array(count);
  byClass.forEach((own, c) => {
    placed.fill(own[0], starts[c], starts[c + 1]).set(own, starts[c]);
    for (let i = 0; i < own.length; i++) places[own[i]] = starts[c] + i;
  });
  const copies = new Float64Array(count);
  const targets = new Float64Array(count);
  for (let i = 0; i < rows.length; i++) {
    const place = places[equivalents[rows[i]]];
    copies[place]++;
    targets[place] += y[rows[i]];
  }
  return { rows: placed, copies, targets, starts, places };
}
