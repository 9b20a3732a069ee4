import { addScaled } from '../../../base/math/linear-algebra';
import { mapCells, takeRows, zeros, type Matrix } from '../../../base/math/matrix';
import { takeExamples, type Examples } from '../../training/examples';
import { outputCount } from '../../training/outputs';
import { toRanks, type RankScale } from './ranks';

/** A trend is followed this many training ranges past the range's end, and is flat from there on. */
const MARGIN = 0.5;

/** The same points in the two forms that members read. */
export interface Inputs {
  x: Matrix;
  ranks: Matrix;
}

export interface Rows extends Examples, Inputs {
  /** What a perfect model would output: the number, or a 1 for the row's class. */
  targets: Matrix;
}

export function withinMargin(value: number, low: number, high: number): number {
  const margin = MARGIN * (high - low);
  return Math.min(high + margin, Math.max(low - margin, value));
}

export function inputsOf(scales: RankScale[], x: Matrix): Inputs {
  const held = mapCells(x, (value, j) => {
    const { knots } = scales[j];
    return withinMargin(value, knots[0], knots[knots.length - 1]);
  });
  return { x: held, ranks: toRanks(scales, x) };
}

export function rowsOf(scales: RankScale[], examples: Examples): Rows {
  const { x, y, classCount } = examples;
  const targets = mapCells(zeros(x.rows, outputCount(classCount)), (_, c, i) =>
    classCount > 0 ? Number(y[i] === c) : y[i],
  );
  return { ...examples, ranks: toRanks(scales, x), targets };
}

export function takeFrom(rows: Rows, taken: ArrayLike<number>): Rows {
  return {
    ...takeExamples(rows, taken),
    ranks: takeRows(rows.ranks, taken),
    targets: takeRows(rows.targets, taken),
  };
}

export function difference(a: Matrix, b: Matrix): Matrix {
  const data = a.data.slice();
  addScaled(data, b.data, -1);
  return { ...a, data };
}
