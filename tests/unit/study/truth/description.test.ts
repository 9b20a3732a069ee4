import { describe, expect, test } from 'vitest';
import { adjustedRandIndex } from '../../../../src/kfc/clustering/agreement';
import { repeat } from '../../../support/flawed-tables';
import { foundHidden } from '../../../support/found-groups';
import { HIDDEN, LOOK_ALIKES } from '../../../support/hidden';
import { recordsFrom, seeds, studied } from '../../../support/planted-truth';

const [SEED] = seeds(1);

// Each is missed about once in twenty times, so these bounds are far beyond chance. The benchmark has the rates.
test('planted clusters and lines are found', async () => {
  const missed = [];
  for (const name of Object.keys(HIDDEN)) if ((await foundHidden(name, SEED)).nmi < 0.7) missed.push(name);
  expect(missed.length, missed.join()).toBeLessThanOrEqual(3);
});

test('look-alikes are not called kinds of row', async () => {
  const alarms = [];
  for (const name of Object.keys(LOOK_ALIKES))
    if (!['none', 'curve'].includes((await foundHidden(name, SEED)).kind)) alarms.push(name);
  expect(alarms.length, alarms.join()).toBeLessThanOrEqual(3);
});

test.each([
  ['round', 'clusters'],
  ['parallel', 'lines'],
  ['parabola', 'curve'],
  ['one line', 'none'],
])('“%s” is of the kind %s', async (name, kind) => {
  expect((await foundHidden(name, SEED)).kind).toBe(kind);
});

test('a jump at the edge of a box is a rule, though it leaves a gap', () => {
  const records = recordsFrom(SEED, 500, ({ uniform, normal }) => {
    const [a, b] = repeat(2, uniform);
    return { a, b, y: (a > 0.4 && b > 0.5 ? 6 : 0) + 0.3 * normal() };
  });
  expect(studied(records).stage('summary').kind).toBe('rules');
});

describe.each(seeds(2))('three clusters (seed %i)', (seed) => {
  const records = recordsFrom(seed, 300, ({ normal, row }) => {
    const [a, b] = [normal() + [0, 7, 14][row % 3], normal() + [0, 7, 0][row % 3]];
    return { a, b, c: normal(), kind: ['oak', 'elm', 'ash'][row % 3], y: a + b + normal() };
  });
  const roles = { predictors: ['a', 'b', 'c'] };
  const study = studied(records, { roles, seed });
  const { labels, probabilities } = study.stage('groups');

  test('share one line, are steady, and take their names from a column that was left out', () => {
    const { sharesModel, match, groups } = study.stage('summary');
    expect([sharesModel, match.column, groups.map(({ name }) => name.replace('mostly ', ''))]).toEqual([
      true,
      'kind',
      ['kind = oak', 'kind = elm', 'kind = ash'],
    ]);
    expect(study.stage('stability')).toBeGreaterThan(0.85);
    expect(probabilities.filter((each) => each > 0.9 && each <= 1).length).toBeGreaterThan(290);
  });

  test('are the same whatever the rows’ order, and whichever column is the target', () => {
    expect(studied(records.toReversed(), { roles, seed }).stage('groups').labels.toReversed()).toEqual(
      labels,
    );
    const other = studied(records, { roles: { target: 'a', predictors: ['b', 'c', 'y'] }, seed });
    expect(adjustedRandIndex(other.stage('groups').labels, labels)).toBeGreaterThan(0.95);
  });

  test('are the saved model’s', () => {
    expect(study.stage('predictor').model.groups).toBe(study.stage('groups').groups);
  });

  test('are found for classes, in the predictors', () => {
    const classed = records.map(({ a, b, c, y }) => ({ a, b, c, y: c > y - a - b ? 'yes' : 'no' }));
    expect(adjustedRandIndex(studied(classed, { seed }).stage('groups').labels, labels)).toBeGreaterThan(
      0.95,
    );
  });
});

test('groups that were forced on noise are unsteady', () => {
  const records = recordsFrom(SEED, 200, ({ normal }) => ({
    a: normal(),
    b: normal(),
    c: normal(),
    y: normal(),
  }));
  expect(studied(records, { clusterOn: ['a', 'b', 'c'], clusters: 5 }).stage('stability')).toBeLessThan(0.75);
});

test('a season does not cut the rows into years', async () => {
  for (const seed of seeds(3)) {
    const records = recordsFrom(seed, 600, ({ normal, row }) => ({
      day: new Date(Date.UTC(2022, 0, 1 + row)).toISOString().slice(0, 10),
      x: normal(),
      y: 25 * Math.sin((2 * Math.PI * row) / 365.25) + 3 * normal(),
    }));
    expect(['clusters', 'lines']).not.toContain(studied(records, { seed }).stage('groups').groups.kind);
  }
});

test.each(['a percentage that levels off', 'a step in a rating'])(
  '“%s” has no missing column',
  async (name) => {
    for (const seed of seeds(3))
      expect(['clusters', 'lines']).not.toContain((await foundHidden(name, seed)).kind);
  },
);

test('clusters in a column that was read loosely, with heaps on some values, are found', () => {
  for (const seed of seeds(3)) {
    const records = recordsFrom(seed, 300, ({ normal, uniform, row }) => {
      const minutes = (row % 3 ? 4.3 : 2) + 0.3 * normal();
      const read = uniform() < 0.18 ? Math.round(2 * minutes) / 2 : minutes;
      return { minutes: Number(read.toFixed(2)), y: Math.round((row % 3 ? 75 : 60) + 6 * normal()) };
    });
    const { stage } = studied(records, { seed });
    expect(stage('groups').groups.models).toHaveLength(2);
    expect(stage('groups').contenders).toContain('clusters');
  }
});
