import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { indices, toRows } from '../../../../src/base/math/matrix';
import { buildDataset } from '../../../../src/data/dataset/build-dataset';
import { guessRoles } from '../../../../src/data/dataset/roles';
import { encodeTable } from '../../../../src/data/encoding/encode-table';
import { learnEncoder } from '../../../../src/data/encoding/encoder';
import { encoderSchema } from '../../../../src/data/encoding/encoder-schema';
import { lines, read } from '../helpers';

/** Through JSON, as a saved model is. Version 1 had only the first four fields of a notation. */
async function learn(text, roles, options = {}, version = 2) {
  const table = await read(text, version === 1 ? { ...options, interpret: false } : options);
  const { predictors, rowCount } = buildDataset(table, guessRoles(table, roles));
  const json = JSON.stringify(learnEncoder(predictors, indices(rowCount)), (key, value) =>
    version === 1 && key === 'place' ? undefined : value,
  );
  return v.parse(encoderSchema, JSON.parse(json));
}

async function encodeColumn(training, cells, options?, version?) {
  const encoder = await learn(
    `x;y\n${lines(21, (i) => `${training(i)};${i}.5`)}`,
    { target: 'y', predictors: ['x'] },
    options,
    version,
  );
  const { x, notes } = encodeTable(
    encoder,
    await read(`x;z\n${cells.map((cell) => `${cell};0.5`).join('\n')}`),
  );
  return { rows: toRows(x).map((row) => (row.length > 1 ? row.join('') : row[0])), notes: notes.join('\n') };
}

const among =
  (...labels) =>
  (i) =>
    labels[i % labels.length];
const depth = (i) => 20 + i;
const coded = (i) => (i === 3 ? -9999 : 20 + i);

describe('new rows are read as training showed', () => {
  it.each([
    ['a known gap code', coded, [-9999], {}, [30.5]],
    ['a new gap code', depth, [-999, 25], {}, [30, 25]],
    [
      'a price that looks like a code among the new rows',
      (i) => 100 * i,
      [1, 2, 3, 4, 999, 999],
      {},
      [1, 2, 3, 4, 999, 999],
    ],
    [
      'a code that the user called a value',
      coded,
      [-9999, 21, 22, 23],
      { gapWords: ['NA'] },
      [-9999, 21, 22, 23],
    ],
    ['flags', depth, ['<2.5', '7*', '8 p', 'oops'], {}, [2.5, 7, 8, 30]],
    ['minutes and seconds', (i) => `${30 + i}:17.5`, ['5:30', '1:00:00', '45'], {}, [330, 3600, 45]],
    ['NA as a label', among('EU', 'AS', 'NA'), ['NA'], {}, ['01']],
    ['NA as a gap', among('east', 'west', 'NA'), ['NA', 'EU', 'AS'], {}, ['01', '00', '00']],
    ['padded amounts', (i) => `00${10 + i}`, ['0012', '13 kg'], { kinds: { x: 'number' } }, [12, 13]],
    ['date serials', (i) => 45_000 + i, [44_999, '2023-03-15'], { kinds: { x: 'date' } }, [19_430, 19_431]],
    [
      'a given order of dates',
      (i) => `0${1 + (i % 9)}/01/1970`,
      ['01/02/1970'],
      { kinds: { x: 'month-first' } },
      [1],
    ],
    [
      'times as categories',
      among('06:00', '14:00', '22:00'),
      ['22:00'],
      { kinds: { x: 'category' } },
      ['01'],
    ],
    [
      'merged labels',
      among('F', 'F', 'F', 'M', 'Male'),
      ['M', 'm', 'Male', 'F'],
      { merge: { x: { M: 'Male' } } },
      [1, 1, 1, 0],
    ],
    ['a word merged into a number', depth, ['trace'], { merge: { x: { trace: '0' } } }, [0]],
  ])('with %s', async (_, training, cells, options, rows) =>
    expect((await encodeColumn(training, cells, options)).rows).toEqual(rows),
  );

  it('with a note on what was dropped', async () => {
    expect((await encodeColumn(depth, ['-9999', '7*'])).notes).toMatch(
      /code for a gap, such as "-9999".*1 number with a flag/s,
    );
  });
});

describe('a model of version 1 reads new rows as it did', () => {
  it.each([
    ['a gap code', coded, [-9999, -9999, 21, 22, 23], [-9999, -9999, 21, 22, 23]],
    ['flags', depth, ['21.5', '22.5', '23.5', '7.5*', '8.5 p'], [21.5, 22.5, 23.5, 30, 30]],
    ['times among numbers', depth, ['1:30', '2:30'], [30, 30]],
    ['times as labels', among('06:00', '14:00', '22:00'), ['14:00', '22:00'], ['10', '01']],
    ['NA among codes', among('EU', 'AS', 'NA'), ['NA', 'EU', 'AS'], ['01', '10', '00']],
    ['dates as eight digits', (i) => 20_230_301 + i, [20_230_305], [20_230_305]],
  ])('with %s', async (_, training, cells, rows) =>
    expect((await encodeColumn(training, cells, {}, 1)).rows).toEqual(rows),
  );
});

describe('new rows with no header', () => {
  // The columns are alike, so only their count can tell.
  const alike = lines(21, (i) => [1, 2, 3, 4].map((j) => `${(i * j * 5) % 23}.5`).join());
  const roles = { target: 'Column 1', predictors: ['Column 2', 'Column 3'] };
  const encoded = async (encoder, text, target = 'Column 1') => {
    const { x, notes } = encodeTable(encoder, await read(text), target);
    return [toRows(x)[0], notes.join()];
  };

  it('may have every column, lack the target, or hold the predictors alone', async () => {
    const encoder = await learn(alike, roles);
    expect(await encoded(encoder, '1.5,2.5,3.5,4.5')).toEqual([[2.5, 3.5], '']);
    expect(await encoded(encoder, '2.5,3.5,4.5')).toEqual([
      [2.5, 3.5],
      expect.stringMatching(/without the target/),
    ]);
    expect((await encoded(encoder, '2.5,3.5'))[0]).toEqual([2.5, 3.5]);
    await expect(encoded(encoder, '2.5\n3.5')).rejects.toThrow(/no header.*1 column can’t be matched/);
  });

  const unlike = lines(21, (i) => `${i}.5,${100 + i},${5000 + i},${i % 3}`);

  it('are placed by their values for a model of version 1', async () => {
    const encoder = await learn(unlike, roles, {}, 1);
    expect((await encoded(encoder, '105,5005,1'))[0]).toEqual([105, 5005]);
    expect((await encoded(encoder, '1.5,105,5005,1'))[0]).toEqual([105, 5005]);
  });

  it('match named columns only where their values leave no doubt', async () => {
    const named = { target: 'y', predictors: ['a', 'b'] };
    expect((await encoded(await learn(`y,a,b,c\n${unlike}`, named), '105,5005,1', 'y'))[0]).toEqual([
      105, 5005,
    ]);
    await expect(encoded(await learn(`y,a,b,c\n${alike}`, named), '2.5,3.5,4.5', 'y')).rejects.toThrow(
      /Add a header/,
    );
  });
});

describe('a new yes or no', () => {
  const mostlyZero = among(0, 0, 1);

  it('is 1 or 0 where training had 0 and 1', async () => {
    const { rows, notes } = await encodeColumn(mostlyZero, ['True', 'yes', 'N', 1]);
    expect(rows).toEqual([1, 1, 0, 1]);
    expect(notes).toBe('In "x", read "True" as 1, "yes" as 1 and "N" as 0.');
  });

  it('finds the level that says the same', async () => {
    expect((await encodeColumn(among('FALSE', 'FALSE', 'TRUE'), ['yes', 'no', '1'])).rows).toEqual([1, 0, 1]);
    expect((await encodeColumn(among('no', 'no', 'yes'), ['TRUE', '0'])).rows).toEqual([1, 0]);
  });

  it('means nothing among other numbers or letters, or to a model of version 1', async () => {
    expect((await encodeColumn(depth, ['yes', 0, 1])).rows).toEqual([30, 0, 1]);
    expect((await encodeColumn(among('X', 'Y', 'N'), ['no'])).notes).toMatch(/not seen in training/);
    expect((await encodeColumn(mostlyZero, ['True', 1, 0], {}, 1)).rows).toEqual([0, 1, 0]);
  });
});

it('a new "15 or more" is 15, but a gap to a model of version 1', async () => {
  expect((await encodeColumn(depth, ['15 or more'])).rows).toEqual([15]);
  expect((await encodeColumn(depth, ['15 or more', 21, 22], {}, 1)).rows).toEqual([30, 21, 22]);
});

it('a string that spells a gap is one, where training knew no such label', async () => {
  const encoder = await learn(`x;y\n${lines(21, (i) => `${among('a', 'b', 'null')(i)};${i}.5`)}`, {
    target: 'y',
  });
  expect([...encodeTable(encoder, await read('[{"x":"null","z":1},{"x":"a","z":2}]')).gaps]).toEqual([1, 0]);
});
