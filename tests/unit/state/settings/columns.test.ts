import { expect, test } from 'vitest';
import { guessRoles, withRole } from '../../../../src/data/dataset/roles';
import { readTable } from '../../../../src/data/reading/read-table';
import {
  clusterOnAmong,
  listedAmong,
  refusedIn,
  rolesAfterRereading,
  rolesFromText,
  roleText,
} from '../../../../src/state/settings/columns';
import { tableOf } from '../../data/helpers';

test('a list names whole columns, even those that a link split at a comma', () => {
  expect(listedAmong(['mass', ' kg', 'age'], ['age', 'wage', 'mass, kg', 'ag'])).toEqual(['age', 'mass, kg']);
});

test('a list loses the columns that stop being predictors, and the preset takes over from an empty one', () => {
  const settings = { clusterOn: ['smoker', 'bmi'], preset: 'recommended' };
  expect(clusterOnAmong(settings, ['age', 'bmi'])).toEqual(['bmi']);
  expect(clusterOnAmong(settings, ['age'])).toBe('auto');
  expect(clusterOnAmong({ ...settings, clusterOn: 'all' }, [])).toBe('all');
});

const TEXT = [
  'amount,leak,y',
  ...Array.from({ length: 80 }, (_, i) => `00${100 + ((i * 271) % 800)},${(i * 37) % 83}.5,${i % 9}.25`),
].join('\n');

/** The roles' letters after each way of reading in turn. */
async function lettersAfter(letters, ...readings) {
  const read = (kinds) => readTable(new TextEncoder().encode(TEXT), { kinds });
  let before = await read({});
  for (const kinds of readings) {
    const table = await read(kinds);
    const refused = refusedIn(before, letters);
    const roles = { ...rolesFromText(before, letters), task: 'regression' };
    letters = roleText(table, rolesAfterRereading(before, table, roles, refused), refused);
    before = table;
  }
  return letters;
}

test('a column that the user left out stays out through any change of kind', async () => {
  expect(await lettersAfter('--t', { leak: 'category' })).toBe('-xt');
  expect(await lettersAfter('--t', { leak: 'category' }, { leak: 'number' }, {})).toBe('--t');
});

test('a column that was out only for a flaw is used once that has gone', async () => {
  expect(await lettersAfter('-pt', { amount: 'number' })).toBe('ppt');
  expect(await lettersAfter('-pt', { leak: 'category' })).toBe('--t');
  expect(await lettersAfter('-pt', { leak: 'category' }, {})).toBe('-pt');
});

const DATED = tableOf(
  {
    day: (row) => new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10),
    town: (row) => `town ${row % 60}`,
    order_id: (row) => 1000 + 7 * row,
    x: (row) => Math.cos(row),
    y: (row) => Math.sin(row),
  },
  180,
);

test('a date and many levels are optional in a new link, and an older link keeps them out', () => {
  expect(roleText(DATED, guessRoles(DATED))).toBe('oo-pt');
  expect(rolesFromText(DATED, 'op-pt')).toMatchObject({
    predictors: ['day', 'town', 'x'],
    optional: ['day'],
  });
  expect(rolesFromText(DATED, '---pt')).toMatchObject({ predictors: ['x'], optional: [] });
});

test('a date goes on predicting when it orders the rows, and a number doesn’t', () => {
  const lettersWith = (name, role) => roleText(DATED, withRole(DATED, guessRoles(DATED), name, role));
  expect(lettersWith('day', 'order')).toBe('oo-pt');
  expect(lettersWith('x', 'order')).toBe('oo--t');
  expect(lettersWith('day', 'predictor')).toBe('po-pt');
});
