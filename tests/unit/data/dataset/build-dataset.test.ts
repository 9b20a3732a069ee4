import { describe, expect, it } from 'vitest';
import { buildDataset } from '../../../../src/data/dataset/build-dataset';
import type { Dataset } from '../../../../src/data/dataset/dataset';
import { guessRoles, type Roles } from '../../../../src/data/dataset/roles';
import { appendTestRows } from '../../../../src/data/encoding/append-test-rows';
import type { Table } from '../../../../src/data/table';
import { read, tableOf } from '../helpers';

const half = (row: number): number => row + 0.5;

function build(table: Table, chosen: Partial<Roles> = {}): Dataset {
  return buildDataset(table, guessRoles(table, chosen));
}

describe('a dataset', () => {
  const gappy = tableOf({
    x: (row) => (row < 3 ? 'NA' : half(row)),
    y: (row) => (row > 27 ? '' : half(row)),
  });

  it('leaves out rows with no target, and counts the gaps to fill', () => {
    const { rowCount, notes } = build(gappy);
    expect(rowCount).toBe(28);
    expect(notes).toEqual([
      expect.stringMatching(/2 rows with no value for "y"/),
      expect.stringMatching(/"x" has 3 gaps/),
    ]);
  });

  it('drops rows with gaps on request', () => {
    const { rowCount, predictors, notes } = build(gappy, { gaps: 'drop' });
    expect([rowCount, predictors[0].values[0]]).toEqual([25, 3.5]);
    expect(notes.join()).toMatch(/3 rows with a gap/);
  });

  it('says which columns it left out, and takes them back', () => {
    const table = tableOf({
      day: (row) => `1970-01-${row + 2}`,
      same: () => 1,
      blank: () => '',
      x: half,
      y: half,
    });
    expect(build(table).notes).toEqual([
      'Left out "same": it has only one value.',
      'Left out "blank": it is empty.',
    ]);
    const { predictors } = build(table, { predictors: ['day', 'same', 'blank'], gaps: 'drop' });
    expect(predictors.map(({ name, values }) => [name, values[0]])).toEqual([['day', 1]]);
  });

  it('sorts classes and levels, and keeps their text', () => {
    const { predictors, target, groups } = build(
      tableOf({
        code: (row) => ['1200', '0700'][row % 2],
        site: (row) => ['b', '', 'a'][row % 3],
        y: (row) => ['10', '2.0', '2'][row % 3],
      }),
      { groups: 'site' },
    );
    expect(predictors[0].levels).toEqual(['0700', '1200']);
    expect(target.levels).toEqual(['2', '10']);
    expect(Array.from(target.values.slice(0, 3))).toEqual([1, 0, 0]);
    expect(groups?.levels).toEqual(['a', 'b', '(missing)']);
  });

  it.each<[RegExp, Table, Partial<Roles>]>([
    [/"y" has only one value/, tableOf({ x: half, y: () => 3 }), { target: 'y' }],
    [/19 usable rows, and at least 20/, tableOf({ x: half, y: half }, 19), {}],
    [/no usable predictor.*numbers the rows/, tableOf({ n: (row) => row, y: half }), {}],
    [
      /holds text such as "a".*classification/,
      tableOf({ x: half, y: (row) => 'ab'[row % 2] }),
      { target: 'y', task: 'regression' },
    ],
    [
      /101 different values.*regression/,
      tableOf({ x: half, y: half }, 101),
      { target: 'y', task: 'classification' },
    ],
    [/at most 50 known groups/, tableOf({ g: half, x: half, y: half }, 60), { groups: 'g' }],
  ])('is refused: %s', (message, table, chosen) => {
    expect(() => build(table, chosen)).toThrow(message);
  });
});

describe('test rows', () => {
  const table = tableOf({
    kind: (row) => 'bc'[row % 2],
    x: half,
    y: (row) => row % 2,
    cluster: (row) => row % 3,
  });
  const roles = guessRoles(table);
  const dataset = buildDataset(table, roles);

  it('follow the training rows, with levels matched by text', async () => {
    const joined = appendTestRows(dataset, await read('y,x,kind\n1.0,7.5,c\n,8.5,z\n2,,a'), roles);
    expect(joined.rowCount).toBe(32);
    expect(joined.predictors[0].levels).toEqual(['b', 'c', 'a']);
    expect(joined.target.levels).toEqual(['0', '1', '2']);
    expect([...joined.predictors, joined.target].map(({ values }) => Array.from(values.slice(30)))).toEqual([
      [1, 2],
      [7.5, NaN],
      [1, 2],
    ]);
    expect(joined.groups?.values).toHaveLength(32);
    expect(joined.notes.join()).toMatch(/Left out 1 row/);
    expect(dataset.predictors[0].levels).toEqual(['b', 'c']);
  });

  it('need the target and every predictor', async () => {
    const test = await read('x,other\n1.5,2');
    expect(() => appendTestRows(dataset, test, roles)).toThrow(/lack 2 columns: "y" and "kind"/);
  });
});

describe('numbers as labels', () => {
  const table = tableOf({
    region: (row) => [3, 1, 2][row % 3],
    x: half,
    y: (row) => ['1.1', '1.10', '1.2'][row % 3],
  });

  it('stay as typed', () => {
    expect(build(table, { task: 'classification' }).target.levels).toEqual(['1.1', '1.10', '1.2']);
  });

  it('can be asked for in a predictor', () => {
    const { predictors } = build(table, { categories: ['region'] });
    expect(predictors.map(({ levels }) => levels)).toEqual([['1', '2', '3'], null]);
  });

  it('are refused in a test file that shares no class with the training rows', async () => {
    const roles = guessRoles(table, { task: 'classification' });
    const test = await read('region,x,y\n1,2,low\n2,3,high');
    expect(() => appendTestRows(buildDataset(table, roles), test, roles)).toThrow(/Spell the classes/);
  });
});
