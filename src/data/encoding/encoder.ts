import { InputError } from '../../base/errors';
import { indices, zeros, type Matrix } from '../../base/math/matrix';
import { counted, quoted, quotedList } from '../../base/wording';
import type { Variable } from '../dataset/dataset';
import type { Table } from '../table';
import { matchByPosition } from './by-position';
import {
  columnNames,
  indicatedLevels,
  inMatrixOrder,
  learnInput,
  type CategoryInput,
  type EncoderInput,
  type NumberInput,
} from './encoder-inputs';
import { matchColumns, readAsExpected } from './new-rows';

export type { CategoryInput, EncoderInput, NumberInput };

/** Turns predictors into a matrix. It is plain data, so it saves with the model. */
export interface Encoder {
  /** One for each column of the matrix: measurements, then indicators such as "Island = Dream". */
  names: string[];
  numericCount: number;
  /** The predictors that it needs, in the order given. */
  inputs: EncoderInput[];
}

export function learnEncoder(predictors: Variable[], trainingRows: ArrayLike<number>): Encoder {
  const inputs = predictors
    .map((variable) => learnInput(variable, trainingRows))
    .filter((input) => input !== null);
  if (inputs.length === 0) {
    throw new InputError(
      'No predictor varies in the training rows. Add rows, or a predictor that varies more.',
    );
  }
  return {
    names: inMatrixOrder(inputs).flatMap(columnNames),
    numericCount: inputs.filter(({ kind }) => kind !== 'category').length,
    inputs,
  };
}

function writeNumbers(
  x: Matrix,
  column: number,
  input: NumberInput,
  { values }: Variable,
  rows: ArrayLike<number>,
): void {
  for (let i = 0; i < rows.length; i++) {
    const value = values[rows[i]];
    x.data[i * x.cols + column] = Number.isNaN(value) ? input.median : value;
  }
}

function writeIndicators(
  x: Matrix,
  first: number,
  input: CategoryInput,
  variable: Variable,
  rows: ArrayLike<number>,
): void {
  const indicated = indicatedLevels(input);
  const offsetOf = new Map([
    [input.typical, -1],
    ...indicated.map((level, i): [string, number] => [level, i]),
  ]);
  const other = input.hasOther ? indicated.length : -1;
  const missing = input.hasMissing ? indicated.length + Number(input.hasOther) : -1;
  const offsets = (variable.levels ?? []).map((level) => offsetOf.get(level) ?? other);
  for (let i = 0; i < rows.length; i++) {
    const level = variable.values[rows[i]];
    const offset = Number.isNaN(level) ? missing : offsets[level];
    if (offset >= 0) x.data[i * x.cols + first + offset] = 1;
  }
}

/** Predictors are matched by name and levels by text, so they needn't be the ones it was learned from. */
export function encode(encoder: Encoder, predictors: Variable[], rows: ArrayLike<number>): Matrix {
  const byName = new Map(predictors.map((variable) => [variable.name, variable]));
  const x = zeros(rows.length, encoder.names.length);
  let column = 0;
  for (const input of inMatrixOrder(encoder.inputs)) {
    const variable = byName.get(input.name);
    if (!variable) throw new Error(`The encoder needs the predictor ${quoted(input.name)}.`);
    if (input.kind === 'category') writeIndicators(x, column, input, variable, rows);
    else writeNumbers(x, column, input, variable, rows);
    column += columnNames(input).length;
  }
  return x;
}

function fillingNotes(input: EncoderInput, { values, levels }: Variable): string[] {
  const notes: string[] = [];
  const name = quoted(input.name);
  const commonest = `the most common level, ${quoted(input.typical)}`;
  const gaps = values.filter(Number.isNaN).length;
  if (input.kind !== 'category') {
    return gaps > 0
      ? [`${name} has ${counted(gaps, 'gap')}, filled with the training median, ${input.typical}.`]
      : [];
  }
  if (gaps > 0)
    notes.push(
      `${name} has ${counted(gaps, 'gap')}, treated as ${input.hasMissing ? '"missing"' : commonest}.`,
    );
  const unseen = levels?.slice(input.levels.length) ?? [];
  if (unseen.length > 0) {
    const rows = values.filter((level) => level >= input.levels.length).length;
    notes.push(
      `${name} has ${counted(rows, 'row')} with a level ${input.hasOther ? 'rare or ' : ''}not seen in training ` +
        `(${quotedList(unseen)}), treated as ${input.hasOther ? '"other"' : commonest}.`,
    );
  }
  return notes;
}

/** Encodes new rows for prediction: one row of `x` for each row of the table, and how many gaps each had.
 * The target's name helps to place the columns of rows that have no header. */
export function encodeTable(
  encoder: Encoder,
  table: Table,
  target = '',
): { x: Matrix; gaps: Int32Array; notes: string[] } {
  const names = encoder.inputs.map(({ name }) => name);
  const { columns, notes: matchNotes } = matchByPosition(table, encoder.inputs, target) ?? {
    columns: matchColumns(table, names),
    notes: [],
  };
  const read = encoder.inputs.map((input, i) => readAsExpected(columns[i], input));
  return {
    x: encode(
      encoder,
      read.map(({ variable }) => variable),
      indices(table.rowCount),
    ),
    gaps: indices(table.rowCount).map(
      (row) => read.filter(({ variable }) => Number.isNaN(variable.values[row])).length,
    ),
    notes: [
      ...matchNotes,
      ...read.flatMap(({ variable, notes }, i) => [...notes, ...fillingNotes(encoder.inputs[i], variable)]),
    ],
  };
}
