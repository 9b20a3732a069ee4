// New rows for a fitted encoder. Apart from it, so that a run doesn't load all that reads cells.
import { indices, type Matrix } from '../../base/math/matrix';
import { counted, quoted, quotedList } from '../../base/wording';
import { gapCounts, type Variable } from '../dataset/dataset';
import type { Table } from '../table';
import { matchByPosition } from './by-position';
import { encode, type Encoder } from './encoder';
import type { EncoderInput } from './encoder-inputs';
import { matchColumns, readAsExpected } from './new-rows';

function fillingNotes(input: EncoderInput, { values, levels }: Variable): string[] {
  const notes: string[] = [];
  const name = quoted(input.name);
  const gaps = values.filter(Number.isNaN).length;
  if (input.kind !== 'category') {
    return gaps > 0
      ? [
          `${name} has ${counted(gaps, 'gap')}, ${input.hasMissing ? 'treated as the gaps in training were' : `filled with the training median, ${input.typical}`}.`,
        ]
      : [];
  }
  const standIn = input.counts
    ? 'any of the known levels'
    : `the most common level, ${quoted(input.typical)}`;
  if (gaps > 0)
    notes.push(
      `${name} has ${counted(gaps, 'gap')}, treated as ${input.hasMissing ? '"missing"' : standIn}.`,
    );
  const unseen = levels?.slice(input.levels.length) ?? [];
  if (unseen.length > 0) {
    const rows = values.filter((level) => level >= input.levels.length).length;
    notes.push(
      `${name} has ${counted(rows, 'row')} with a level ${input.hasOther ? 'rare or ' : ''}not seen in training ` +
        `(${quotedList(unseen)}), treated as ${input.hasOther ? '"other"' : standIn}.`,
    );
  }
  return notes;
}

/** Whether a gap in this column is as unknown as a new label. A model of version 1 or 2 takes it for the commonest. */
export function isGapUnseen(input: EncoderInput): boolean {
  return input.kind === 'category' && input.counts !== undefined && !input.hasMissing;
}

export interface EncodedRows {
  x: Matrix;
  gaps: Int32Array;
  /** How many of each row's labels no training row had. */
  unseenCounts: Int32Array;
  /** For each row that has such labels, or a gap in a category that had none, their columns. */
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
  const variables = read.map(({ variable }) => variable);
  const unseen = new Map<number, string[]>();
  const unseenCounts = new Int32Array(table.rowCount);
  encoder.inputs.forEach((input, i) =>
    read[i].variable.values.forEach((level, row) => {
      const isNew = input.levels !== null && level >= input.levels.length;
      unseenCounts[row] += Number(isNew);
      if (isNew || (Number.isNaN(level) && isGapUnseen(input)))
        unseen.set(row, [...(unseen.get(row) ?? []), input.name]);
    }),
  );
  return {
    unseen,
    unseenCounts,
    x: encode(encoder, variables, indices(table.rowCount)),
    gaps: gapCounts(variables, table.rowCount),
    notes: [
      ...matchNotes,
      ...read.flatMap(({ variable, notes }, i) => [...notes, ...fillingNotes(encoder.inputs[i], variable)]),
    ],
  };
}
