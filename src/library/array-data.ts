// Checks plain arrays, and makes a dataset of them.
import { InputError } from '../base/errors';
import { columnsOf, fromRows, type Matrix } from '../base/math/matrix';
import { isConstant } from '../base/math/statistics';
import { MIN_ROWS } from '../data/dataset/build-dataset';
import type { Dataset, Variable } from '../data/dataset/dataset';
import { withUnits } from '../data/dataset/units';
import { checkFits } from '../kfc/consensus/space';
import type { Task } from '../kfc/training/examples';
import { shown } from './options';

/** A row of numbers for each observation. */
export type Rows = readonly ArrayLike<number>[];

/** A class, or a number to predict. */
export type Label = string | number;

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** `width` is that of the first row unless given. */
export function checkedMatrix(x: Rows, width?: number): Matrix {
  if (!Array.isArray(x) && !isList(x)) throw new InputError(`x must be a list of rows, not ${shown(x)}.`);
  const rows = Array.from<unknown>(x);
  const cols = width ?? (isList(rows[0]) ? rows[0].length : 0);
  rows.forEach((row, i) => {
    if (!isList(row)) {
      throw new InputError(
        `x must be a list of rows, but x[${i}] is ${shown(row)}. For one column, pass x.map((value) => [value]).`,
      );
    }
    const must = `Row ${i} must hold ${cols || 'some'} finite numbers`;
    if (row.length !== cols || cols === 0) throw new InputError(`${must}, but x[${i}] has ${row.length}.`);
    const bad = Array.from(row).findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw new InputError(`${must}, but x[${i}][${bad}] is ${shown(row[bad])}.`);
  });
  return { ...fromRows(x), cols };
}

function checkedLabels(y: ArrayLike<Label>, rowCount: number): Label[] {
  if (!isList(y)) throw new InputError(`y must be a list with a target for each row, not ${shown(y)}.`);
  if (rowCount !== y.length || rowCount < MIN_ROWS) {
    throw new InputError(
      `Give at least ${MIN_ROWS} rows, and a target for each. Got ${rowCount} and ${y.length}.`,
    );
  }
  const labels = Array.from(y);
  const areTexts = typeof labels[0] === 'string';
  const bad = labels.findIndex((label) => (areTexts ? typeof label !== 'string' : !Number.isFinite(label)));
  if (bad >= 0) {
    throw new InputError(
      `The targets must be all finite numbers or all strings, but y[${bad}] is ${shown(labels[bad])}.`,
    );
  }
  return labels;
}

function targetVariable(labels: Label[], task: Task): Variable {
  if (task === 'regression') {
    if (typeof labels[0] === 'string') {
      throw new InputError(
        `Regression needs numbers, but y[0] is ${shown(labels[0])}. Leave out the option task.`,
      );
    }
    return { name: 'y', values: Float64Array.from(labels as number[]), levels: null };
  }
  const classes = [...new Set(labels)].sort((a, b) => (a < b ? -1 : 1));
  checkFits(0, classes.length);
  const placeOf = new Map(classes.map((label, c) => [label, c]));
  return {
    name: 'y',
    values: Float64Array.from(labels, (label) => placeOf.get(label) ?? 0),
    levels: classes.map(String),
  };
}

function checkedNames(columns: unknown, count: number): string[] {
  if (columns === undefined) return Array.from({ length: count }, (_, j) => `x${j + 1}`);
  if (Array.isArray(columns) && columns.length === count && new Set(columns).size === count) {
    if (columns.every((name): name is string => typeof name === 'string')) return columns;
  }
  throw new InputError(`The option columns must list ${count} different names, one for each column of x.`);
}

/** Strings make it a classification, unless `task` says otherwise. */
export function arrayDataset(
  x: Rows,
  y: ArrayLike<Label>,
  task: Task | undefined,
  columns: unknown,
): Dataset {
  const matrix = checkedMatrix(x);
  const labels = checkedLabels(y, matrix.rows);
  const chosenTask = task ?? (typeof labels[0] === 'string' ? 'classification' : 'regression');
  const target = targetVariable(labels, chosenTask);
  if (isConstant(target.values))
    throw new InputError('The targets are all equal, so there is nothing to predict.');
  const names = checkedNames(columns, matrix.cols);
  const predictors = columnsOf(matrix).map((values, j) => ({
    name: names[j],
    values,
    levels: null,
    keepsPlace: true,
  }));
  return withUnits({ task: chosenTask, rowCount: matrix.rows, predictors, target, groups: null, notes: [] });
}
