import { describe, expect, it } from 'vitest';
import { guessRoles, reasonIgnored, roleOf, withRole } from '../../../../src/data/dataset/roles';
import { tableOf } from '../helpers';

const wave = (row: number): number => Math.sin(row);

describe('by default', () => {
  it.each<[string, (row: number) => string | number, string | null]>([
    ['blank', () => '', 'empty'],
    ['same', () => 7, 'constant'],
    ['n', (row) => row + 1, 'row-number'],
    ['shuffled', (row) => (row * 7) % 300, 'row-number'],
    ['CustomerId', (row) => 5000 + row * 13, 'id'],
    ['sku', (row) => `P-${row}`, 'id'],
    ['remark', (row) => `seen on visit ${row}`, 'free-text'],
    ['town', (row) => `t${row % 60}`, 'many-levels'],
    ['day', (row) => `2024-01-${(row % 28) + 1}`, 'date'],
    ['tiny', (row) => 1e-9 + row * 1e-12, null],
    ['price', (row) => 100_000 + row * 250, null],
    ['humid', (row) => 3 * row, null],
    ['amount paid', (row) => 3 * (row % 100), null],
    ['stamp', (row) => 1_700_000_000 + row, null],
    ['year', (row) => 1700 + row, null],
    ['ticked', (row) => (row % 3 ? '' : 'x'), null],
  ])('the column "%s" is judged by what it holds', (name, cell, flaw) => {
    const table = tableOf({ [name]: cell, x: wave, y: wave }, 300);
    expect(table.columns[0].flaw).toBe(flaw);
    expect(reasonIgnored(table.columns[0]) === null).toBe(flaw === null);
    const roles = guessRoles(table);
    const isOptional = flaw === 'date' || flaw === 'many-levels';
    expect(roleOf(roles, name)).toBe(flaw === null || isOptional ? 'predictor' : 'ignored');
    expect(roles.optional ?? []).toEqual(isOptional ? [name] : []);
  });

  it.each<[string, (row: number) => string | number, string]>([
    ['sex', (row) => (row % 2 ? 'F' : 'M'), 'classification'],
    ['sold', (row) => row % 2, 'classification'],
    ['cultivar', (row) => (row % 3) + 1, 'classification'],
    ['label', (row) => row % 10, 'classification'],
    ['mark', (row) => row % 10, 'regression'],
    ['rings', (row) => 50 + row, 'regression'],
  ])('the last column, "%s", is the target, with a task to suit', (name, cell, task) => {
    expect(guessRoles(tableOf({ x: wave, [name]: cell }))).toMatchObject({ target: name, task });
  });

  it('a column of clusters is the known groups', () => {
    expect(guessRoles(tableOf({ x1: wave, out: wave, cluster: (row) => row % 3 }))).toEqual({
      task: 'regression',
      target: 'out',
      predictors: ['x1'],
      groups: 'cluster',
      gaps: 'fill',
    });
  });
});

describe('choices', () => {
  const table = tableOf({ id: (row) => row, kind: (row) => 'ab'[row % 2], x: wave, power: wave });

  it('are kept, and the rest is guessed around them', () => {
    expect(guessRoles(table, { target: 'KIND' })).toMatchObject({
      target: 'kind',
      task: 'classification',
      predictors: ['x', 'power'],
    });
    expect(guessRoles(table, { predictors: ['id', 'power'] })).toMatchObject({
      target: 'x',
      predictors: ['id', 'power'],
    });
    expect(guessRoles(table, { task: 'classification' }).target).toBe('kind');
  });

  it('must name real columns', () => {
    expect(() => guessRoles(table, { target: 'powr' })).toThrow(/"powr".*"id", "kind", "x" and "power"/);
  });

  it('change one role at a time', () => {
    const roles = guessRoles(table);
    expect(withRole(table, roles, 'kind', 'target')).toMatchObject({
      task: 'classification',
      predictors: ['x', 'power'],
    });
    expect(withRole(table, roles, 'kind', 'groups')).toMatchObject({ groups: 'kind', predictors: ['x'] });
    expect(withRole(table, roles, 'id', 'predictor').predictors).toEqual(['id', 'kind', 'x']);
    expect(withRole(table, roles, 'power', 'ignored')).toMatchObject({ target: 'x', predictors: ['kind'] });
  });
});
