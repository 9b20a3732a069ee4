import { describe, expect, test } from 'vitest';
import { fromRows } from '../../../../src/base/math/matrix';
import { decideAll } from '../../../../src/kfc/training/outputs';
import { noGainWarnings } from '../../../../src/study/warnings/no-gain';
import { tableWarnings } from '../../../../src/study/warnings/table-warnings';
import { commonWarnings, remedyFlags } from '../../../../src/study/warnings/warning';
import {
  asClasses,
  datasetFrom,
  drawsFor,
  leaky,
  noise,
  repeat,
  series,
  visits,
} from '../../../support/flawed-tables';

const found = (records, roles = {}) =>
  tableWarnings(datasetFrom(records, roles)).map(({ kind, remedy }) => [kind, remedy.action, remedy.column]);
const numbered = (i) => i + 1;
const withIndex = (records) => records.map((row, i) => ({ n: i + 1, ...row }));

test.each([
  ['an id that is left out', visits(1, { share: 0.6, alike: 0 })],
  ['a number that is a predictor', visits(1, { share: 0.6, label: numbered })],
  ['a category that is a predictor', visits(1, { share: 0.6, patients: 30, each: 10 })],
  ['an id, for classes', asClasses(visits(1, { share: 0.9 }))],
  ['an id, in a numbered file', withIndex(visits(1, { share: 0.8 }))],
])('repeats are found by %s, and the remedy ends the warning', (_, records) => {
  expect(found(records)).toEqual([['repeats', 'together', 'patient']]);
  expect(found(records, { together: 'patient' })).toEqual([]);
});

test.each([
  ['dates', series(1, { correlation: 0.5 })],
  ['dates in a shuffled file', series(1, { correlation: 0.5 }).toSorted((p, q) => p.a - q.a)],
  ['row numbers', series(1, { correlation: 0.5, stamp: numbered })],
  ['dates, for classes', asClasses(series(1, { correlation: 0.9, rows: 800 }))],
])('order is found in %s, and the remedy ends the warning', (_, records) => {
  expect(found(records)).toEqual([['order', 'order', 'when']]);
  expect(found(records, { order: 'when' })).toEqual([]);
});

test.each([
  ['the target in other units', leaky(1, (y, e) => 3 * y + 0.05 * e)],
  ['a steep curve of it', leaky(1, (y) => Math.exp(3 * y))],
  ['the class in other words', asClasses(leaky(1, (y) => (y > 0 ? 'closed' : 'open')))],
  ['a column that only one class has', asClasses(leaky(1, (y, e) => (y > 0 ? e : '')))],
])('%s is a leak', (_, records) => {
  expect(found(records)).toEqual([['leak', 'ignored', 'after']]);
});

test.each([
  ['unrelated visits', visits(1, { share: 0, alike: 0 })],
  ['a category that only shifts the target', visits(1, { share: 0.8, alike: 0, patients: 15, each: 25 })],
  ['unrelated days', series(1, { correlation: 0 })],
  ['a strong predictor', leaky(1, (y, e) => y + 0.3 * e)],
  ['rows sorted by the target and numbered', withIndex(leaky(1, (_, e) => e).toSorted((p, q) => p.y - q.y))],
  ['rows sorted by a predictor and numbered', withIndex(leaky(1, (_, e) => e).toSorted((p, q) => p.a - q.a))],
  [
    'an age that the other columns follow',
    noise(1, 600).map(({ a, b, c, y }, i) => ({
      age: i % 40,
      a: (i % 40) + 3 * a,
      b: (i % 40) + 3 * b,
      c: (i % 40) + 3 * c,
      y: (i % 40) + 4 * y,
    })),
  ],
  [
    'copies, which are together already',
    [...noise(1), ...noise(1)].map((row, i) => ({ id: `r${i % 200}`, ...row })),
  ],
])('there is no warning for %s', (_, records) => {
  expect(found(records)).toEqual([]);
});

describe('no gain', () => {
  function textFor(rows, y, classCount) {
    const [outputs, target] = [fromRows(rows), { y: Float64Array.from(y), classCount }];
    const model = { outputs, values: decideAll(outputs, classCount) };
    return noGainWarnings(model, target, target).at(0)?.text;
  }
  const rows = noise(1, 300);
  const { uniform } = drawsFor(1);

  test('is raised for a model of noise, and not for one of a signal', () => {
    const predictions = rows.map(({ a }) => [a]);
    expect(
      textFor(
        predictions.map(([a]) => [a / 10]),
        rows.map(({ y }) => y),
        0,
      ),
    ).toMatch(/no clear gain over always answering the mean/);
    expect(
      textFor(
        predictions,
        rows.map(({ a, y }) => a + y),
        0,
      ),
    ).toBeUndefined();
  });

  test('is raised for 97% accuracy when one class has 97% of the rows', () => {
    expect(
      textFor(
        repeat(300, () => [0.96, 0.04]),
        repeat(300, (i) => Number(i < 9)),
        2,
      ),
    ).toMatch(/97.0% of held-out rows, against 97.0%. Add/);
  });

  test('points to the shares when they help though the labels don’t', () => {
    const risks = repeat(2000, (i) => (i % 5 ? 0.01 : 0.4));
    expect(
      textFor(
        risks.map((risk) => [1 - risk, risk]),
        risks.map((risk) => Number(uniform() < risk)),
        2,
      ),
    ).toMatch(/threshold/);
  });
});

test('a study keeps the warnings that half of its runs raised', () => {
  const [order, noGain] = [
    { kind: 'order', remedy: { action: 'order', column: 'it’s day' } },
    { kind: 'no-gain', remedy: { action: 'review' } },
  ];
  expect(commonWarnings([[order, noGain], [order], [order]].map((warnings) => ({ warnings })))).toEqual([
    order,
  ]);
  expect(remedyFlags(order)).toBe("Add --order 'it’s day'.");
});

test('a date that is a predictor doesn’t hide a slow drift', () => {
  const warned = repeat(10, (i) => found(asClasses(series(i + 1, { correlation: 0.9 }))).length);
  expect(warned.filter(Boolean).length).toBeGreaterThanOrEqual(7);
});
