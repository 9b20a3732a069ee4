import { InputError } from '../../base/errors';
import { indices, zeros, type Matrix } from '../../base/math/matrix';
import { counted, formatCount, listed, quoted, quotedList } from '../../base/wording';
import type { Variable } from '../dataset/dataset';
import { MAX_LEVELS, type Table } from '../table';
import { matchByPosition } from './by-position';
import { learnInput, type CategoryInput, type EncoderInput, type NumberInput } from './encoder-inputs';
import { columnNames, givenTo, layoutOf } from './features';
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

/** The methods' matrices are square in the columns, so beyond this many they would outgrow a browser's memory. */
export const MOST_ENCODED_COLUMNS = 2000;

export function encoderOf(inputs: EncoderInput[]): Encoder {
  if (inputs.length === 0)
    throw new InputError(
      'No predictor varies in the training rows. Add rows, or a predictor that varies more.',
    );
  const layout = layoutOf({ inputs });
  const names = columnNames(layout);
  if (names.length > MOST_ENCODED_COLUMNS) {
    const widest = layout.toSorted((a, b) => b.count - a.count).map(({ name }) => name);
    throw new InputError(
      `The predictors make ${formatCount(names.length)} columns, one for each level, and the limit is ${formatCount(MOST_ENCODED_COLUMNS)}. ` +
        `The widest are ${quotedList(widest, 5)}. Leave some out, or use the recommended preset, which gives many levels one column.`,
    );
  }
  return { names, numericCount: layout.filter(({ isCategory }) => !isCategory).length, inputs };
}

/** As the paper's method takes them: each number as it is, and an indicator for each level. */
export function learnEncoder(predictors: Variable[], trainingRows: ArrayLike<number>): Encoder {
  return encoderOf(
    predictors.flatMap((variable) => (!variable.isOptional && learnInput(variable, trainingRows)) || []),
  );
}

/** What became of the dates and of the categories of many levels. */
export function encodingNotes({ inputs }: Encoder, predictors: Variable[], isTuned: boolean): string[] {
  const coded = inputs.filter((input) => input.kind === 'category' && input.effects).map(({ name }) => name);
  const notes = predictors.flatMap(({ name, isOptional, isDate }) => {
    const input = inputs.find((each) => each.name === name);
    const reason = isTuned
      ? 'it shows no bearing on the target'
      : isDate
        ? 'it holds dates'
        : `it has more than ${MAX_LEVELS} levels`;
    if (!input) return isOptional ? [`Left out ${quoted(name)}: ${reason}.`] : [];
    if (input.kind === 'category')
      return input.hasOther
        ? [`In ${quoted(name)}, all but the ${MAX_LEVELS} most common levels count as "other".`]
        : [];
    const parts = ['a trend', ...(input.parts ?? []).map((part) => `the ${part.name}`)];
    return input.kind === 'date'
      ? [`The date ${quoted(name)} gives ${listed(parts, String, parts.length)}.`]
      : [];
  });
  return coded.length === 0
    ? notes
    : [
        ...notes,
        `Each level of ${quotedList(coded)} enters by its effect on the target, shrunk by its count.`,
      ];
}

/** Predictors are matched by name and levels by text, so they needn't be the ones it was learned from. */
export function encode(encoder: Encoder, predictors: Variable[], rows: ArrayLike<number>): Matrix {
  const byName = new Map(predictors.map((variable) => [variable.name, variable]));
  const x = zeros(rows.length, encoder.names.length);
  for (const { input, first, isCategory, valueOf } of layoutOf(encoder)) {
    const variable = byName.get(input.name);
    if (!variable) throw new Error(`The encoder needs the predictor ${quoted(input.name)}.`);
    const given = givenTo(input, variable, rows);
    for (let i = 0, at = first; i < given.length; i++, at += x.cols) {
      const value = valueOf(given[i]);
      if (!isCategory) x.data[at] = value;
      else if (value > 0) x.data[at + value - 1] = 1;
    }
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
      ? [
          `${name} has ${counted(gaps, 'gap')}, ${input.hasMissing ? 'treated as the gaps in training were' : `filled with the training median, ${input.typical}`}.`,
        ]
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
        `(${quotedList(unseen)}), treated as ${input.hasOther ? '"other"' : input.counts ? 'any of the known levels' : commonest}.`,
    );
  }
  return notes;
}

export interface EncodedRows {
  x: Matrix;
  gaps: Int32Array;
  /** For each row that has labels which no training row had, their columns. */
  unseen: Map<number, string[]>;
  notes: string[];
}

/** Encodes new rows for prediction: one row of `x` for each row of the table, and how many gaps each had.
 * The target's name helps to place the columns of rows that have no header. */
export function encodeTable(encoder: Encoder, table: Table, target = ''): EncodedRows {
  const names = encoder.inputs.map(({ name }) => name);
  const { columns, notes: matchNotes } = matchByPosition(table, encoder.inputs, target) ?? {
    columns: matchColumns(table, names),
    notes: [],
  };
  const read = encoder.inputs.map((input, i) => readAsExpected(columns[i], input));
  const unseen = new Map<number, string[]>();
  encoder.inputs.forEach(({ name, levels }, i) =>
    read[i].variable.values.forEach((level, row) => {
      if (levels && level >= levels.length) unseen.set(row, [...(unseen.get(row) ?? []), name]);
    }),
  );
  return {
    unseen,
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
