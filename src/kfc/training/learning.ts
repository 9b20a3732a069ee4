// The rows that a model learns from, and the folds that all its parts are tried on.
import { columnOf, rowsMeeting, take } from '../../base/math/matrix';
import { log } from '../../base/math/portable';
import { randomStream, sampleIndices } from '../../base/math/random';
import { ascending } from '../../base/math/sorting';
import { ROWS, WILD } from '../tuning';
import { makeFolds, type Folds } from './cross-validation';
import { takeExamples, type Examples } from './examples';

/** A value that lies so far from all the others that it would settle any fit by itself. */
export interface WildValue {
  row: number;
  /** A column of the matrix; null for the target. */
  column: number | null;
}

export interface Learning {
  /** The target is the logarithm of the user's. */
  isLog: boolean;
  /** The training rows, less any with a wild value, or a seeded sample of very many. */
  rows: Examples;
  /** Where they are among the training rows. */
  origins: Int32Array;
  folds: Folds;
  seed: number;
}

/** The rows whose value lies beyond a gap that is many times the range of the rest. NaN is a gap. */
export function wildRows(values: Float64Array): number[] {
  const most = Math.min(WILD.mostRows, Math.floor(values.length * WILD.mostShare));
  const step = Math.ceil(values.length / WILD.sortedRows);
  const sample = ascending(
    take(
      values,
      rowsMeeting(values.length, (row) => row % step === 0 && !Number.isNaN(values[row])),
    ),
  );
  if (most === 0 || sample.length <= 4 * most) return [];
  const [low, high, middle] = [sample[most], sample[sample.length - 1 - most], sample[sample.length >> 1]];
  // Where most rows share one value, the others are no strays but the point of the column.
  if (sample[sample.length >> 2] === sample[(3 * sample.length) >> 2]) return [];
  // A long tail thins out by factors, so its gaps are judged by the factor that it has spanned so far.
  const isLongTailed = high - middle > WILD.longTail * (middle - low);
  const beyond = (sign: 1 | -1, edge: number): number[] => {
    const rows = Array.from(rowsMeeting(values.length, (row) => sign * values[row] > sign * edge));
    rows.sort((a, b) => sign * (values[a] - values[b]));
    const far = sign > 0 ? low : high;
    const reach = isLongTailed && sign > 0 ? WILD.gapInLongTail : WILD.gap;
    const first = rows.findIndex((row, at) => {
      const inner = at > 0 ? values[rows[at - 1]] : edge;
      return rows.length - at <= most && Math.abs(values[row] - inner) > reach * Math.abs(inner - far);
    });
    return first < 0 ? [] : rows.slice(first);
  };
  return [...beyond(-1, low), ...beyond(1, high)];
}

export function wildValues({ x, y, classCount, numericCount }: Examples): WildValue[] {
  const inTarget = classCount > 0 ? [] : wildRows(y).map((row) => ({ row, column: null }));
  const inColumns = Array.from({ length: numericCount }, (_, column) =>
    wildRows(columnOf(x, column)).map((row) => ({ row, column })),
  );
  const all = [...inTarget, ...inColumns.flat()];
  return areFew(new Set(all.map(({ row }) => row)).size, y.length) ? all : [];
}

/** More rows with wild values are no mistakes, but the nature of the table. */
export function areFew(wild: number, rowCount: number): boolean {
  return wild <= Math.min(WILD.mostInAll, WILD.mostShare * rowCount);
}

/** The rows with their target as a model learns it. */
export function onModelScale(examples: Examples, isLog: boolean): Examples {
  return isLog ? { ...examples, y: examples.y.map((value) => log(value)) } : examples;
}

/** Rows with a wild value are set aside, unless the method is the paper's. */
export function learningOf(
  train: Examples,
  seed: number,
  { tuned, logTarget }: { tuned: boolean; logTarget: boolean },
): Learning {
  const random = randomStream(seed, 'blend');
  const isLog = logTarget && train.classCount === 0;
  const all = onModelScale(train, isLog);
  const wild = new Set(tuned ? wildValues(all).map(({ row }) => row) : []);
  const origins = sampleIndices(all.y.length, ROWS.learned, random).filter((row) => !wild.has(row));
  const rows = origins.length < all.y.length ? takeExamples(all, origins) : all;
  return { isLog, rows, origins, folds: makeFolds(rows, random, ROWS.judged), seed };
}

/** The rows that a fold's linear models learn from: its learners, or a seeded sample of very many. */
export function learnersOf({ rows, folds, seed }: Learning, f: number): Examples {
  const { learners } = folds.list[f];
  return takeExamples(
    rows,
    sampleIndices(learners.length, ROWS.inFold, randomStream(seed, 'learners', f)).map((at) => learners[at]),
  );
}
