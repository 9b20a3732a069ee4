import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { indices, toRows } from '../../../../src/base/math/matrix';
import { buildDataset } from '../../../../src/data/dataset/build-dataset';
import type { Variable } from '../../../../src/data/dataset/dataset';
import { guessRoles } from '../../../../src/data/dataset/roles';
import { encodeTable } from '../../../../src/data/encoding/encode-table';
import { encode, learnEncoder, type Encoder } from '../../../../src/data/encoding/encoder';
import { encoderSchema } from '../../../../src/data/encoding/encoder-schema';
import { tableFromCells } from '../../../../src/data/reading/table-from-cells';
import type { Table } from '../../../../src/data/table';
import { namesOf, read, tableOf } from '../helpers';

function variable(name: string, values: number[], levels: string[] | null = null): Variable {
  return { name, values: Float64Array.from(values), levels };
}

/** Learned from every column but the last, and passed through JSON as a saved model is. */
function learnFrom(table: Table): Encoder {
  const { predictors, rowCount } = buildDataset(
    table,
    guessRoles(table, { predictors: namesOf(table).slice(0, -1) }),
  );
  const encoder = learnEncoder(predictors, indices(rowCount));
  const loaded = v.parse(encoderSchema, JSON.parse(JSON.stringify(encoder)));
  expect(loaded).toEqual(encoder);
  return loaded;
}

async function encoded(encoder: Encoder, text: string): Promise<number[][]> {
  return toRows(encodeTable(encoder, await read(text)).x);
}

describe('an encoder', () => {
  const predictors = [
    variable('Island', [0, 0, 1, NaN, 2, 1], ['Biscoe', 'Dream', 'Torgersen']),
    variable('mass', [1, 2, 10, NaN, 1000, NaN]),
    variable('late', [5, 5, 5, 5, 6, 7]),
  ];
  const encoder = learnEncoder(predictors, [0, 1, 2, 3]);

  it('learns from the training rows only', () => {
    expect(encoder.names).toEqual(['mass', 'Island = Dream', 'Island = (missing)']);
    expect(encoder.numericCount).toBe(1);
    expect(encoder.inputs.map(({ typical }) => typical)).toEqual(['Biscoe', '2']);
    expect(toRows(encode(encoder, predictors, [3, 4, 5]))).toEqual([
      [2, 0, 1],
      [1000, 0, 0],
      [2, 1, 0],
    ]);
  });

  it('matches levels by text', () => {
    const reordered = [variable('mass', [3]), variable('Island', [0], ['Dream'])];
    expect(toRows(encode(encoder, reordered, [0]))).toEqual([[3, 1, 0]]);
  });

  it('needs a predictor that varies', () => {
    expect(() => learnEncoder(predictors.slice(2), [0, 1])).toThrow(/No predictor varies/);
  });

  it('caps many levels with "other"', async () => {
    const capped = learnFrom(tableOf({ town: (row) => `t${row % 2000}`, y: Math.sin }, 5000));
    expect([capped.names.length, capped.names.at(-1)]).toEqual([50, 'town = (other)']);
    expect((await encoded(capped, 'town\nelsewhere'))[0].indexOf(1)).toBe(49);
  });

  it.each<[string, (saved: Encoder) => unknown]>([
    ['a lost column', (saved) => ({ ...saved, names: saved.names.slice(1) })],
    ['a wrong count', (saved) => ({ ...saved, numericCount: 2 })],
    [
      'a lost median',
      (saved) => ({ ...saved, inputs: [saved.inputs[0], { ...saved.inputs[1], median: null }] }),
    ],
    [
      'an unknown typical level',
      (saved) => ({ ...saved, inputs: [{ ...saved.inputs[0], typical: 'Mars' }, saved.inputs[1]] }),
    ],
  ])('is not loaded with %s', (_, damage) => {
    expect(v.is(encoderSchema, encoder)).toBe(true);
    expect(v.is(encoderSchema, damage(encoder))).toBe(false);
  });
});

describe('new rows', () => {
  const encoder = learnFrom(
    tableOf(
      { shift: (row) => ['0700', '1500', '2300'][row % 3], load: (row) => 1000 + 10 * row, y: Math.sin },
      21,
    ),
  );

  it('are matched by name, and read as the training rows were', async () => {
    expect(await encoded(encoder, 'note,LOAD,shift\nhi,1200,1500')).toEqual([[1200, 1, 0]]);
    expect(await encoded(encoder, 'load;shift\n1,234;700')).toEqual([[1234, 0, 0]]);
    const small = learnFrom(tableOf({ ratio: (row) => `${row},5`, y: Math.sin }));
    expect(await encoded(small, 'ratio\n"1,234"')).toEqual([[1.234]]);
  });

  it('keep the training rows’ decimal comma in a row that mixes the marks', async () => {
    const commas = learnFrom(tableOf({ a: (row) => `0,${row}`, b: (row) => `${row},5`, y: Math.sin }));
    expect(await encoded(commas, 'a,b\n0.05,"4,735"')).toEqual([[0.05, 4.735]]);
  });

  it('find a level that saving has respelled', async () => {
    const coded = learnFrom(
      tableOf({
        ok: (row) => (row % 3 ? 'True' : 'False'),
        grade: (row) => (row % 3 ? 'A' : '-B'),
        y: Math.sin,
      }),
    );
    expect(await encoded(coded, "ok,grade\n0,'-B\n1,A")).toEqual([
      [1, 1],
      [0, 0],
    ]);
  });

  it('may be a single row of gaps and words', async () => {
    expect(await encoded(encoder, 'load,shift\nNA,2300')).toEqual([[1100, 0, 1]]);
    expect(await encoded(encoder, 'load,shift\noops,night')).toEqual([[1100, 0, 0]]);
  });

  it('have their gaps, stray words and unseen levels counted', async () => {
    const { notes } = encodeTable(encoder, await read('load,shift\n1000,0900\n,0900\noops,0700\n1010,'));
    expect(notes.join('\n')).toMatch(
      /"shift" has 1 gap.*2 rows with a level not seen.*"oops" in row 3.*"load" has 2 gaps/s,
    );
  });

  it('must have every column', async () => {
    await expect(encoded(encoder, 'a,b\n1,2')).rejects.toThrow(/"shift" and "load"/);
  });

  it('take the order of dates, the gap words and the units from training', async () => {
    const lines = Array.from(
      { length: 21 },
      (_, row) => `${row + 1}/01/1970,${row ? `${row}%` : -999},${Math.sin(row)}`,
    );
    const dated = learnFrom(await read(`day,share,y\n${lines.join('\n')}`, { gapWords: ['-999'] }));
    const { x, notes } = encodeTable(dated, await read('day,share\n01/02/1970,-999'));
    expect(toRows(x)).toEqual([[31, 10.5]]);
    expect(notes.join()).toMatch(/had "%" in training/);
  });

  it('can be typed from the typical values', () => {
    const typed = tableFromCells(
      encoder.inputs.map(({ name }) => name),
      [encoder.inputs.map(({ typical }) => typical)],
    );
    expect(encodeTable(encoder, typed)).toMatchObject({
      x: { data: Float64Array.of(1100, 0, 0) },
      notes: [],
    });
  });
});
