import { expect, test } from 'vitest';
import { randomStream } from '../../../../src/base/math/random';
import { dealFolds, rowsByKey } from '../../../../src/kfc/training/folds';
import { repeat } from '../../../support/flawed-tables';

const column = (count, make) => Float64Array.from(repeat(count, make));
const deal = (target, seed = 1) => [...dealFolds({ classCount: 0, ...target }, 5, randomStream(seed))];
const sizes = (folds) => repeat(5, (fold) => folds.filter((each) => each === fold).length);
const isWhole = (keys, folds) =>
  rowsByKey(keys).every((rows) => rows.every((row) => folds[row] === folds[rows[0]]));

test.each([1, 2, 3])('units of uneven size stay whole, in folds of about one size (seed %i)', (seed) => {
  const random = randomStream(seed, 'units');
  const units = column(500, () => Math.floor(100 * random() * random()));
  const folds = deal({ y: units, units }, seed);
  expect(isWhole(units, folds)).toBe(true);
  for (const size of sizes(folds)) expect(Math.abs(size - 100)).toBeLessThan(25);
});

test('the units of a rare class are spread over all folds', () => {
  const units = column(300, (row) => Math.floor(row / 3));
  const y = units.map((unit) => Number(unit % 20 === 0));
  expect(sizes(deal({ y, classCount: 2, units }).filter((_, row) => y[row] === 1))).toEqual([3, 3, 3, 3, 3]);
});

test('units of one row each are dealt as rows are', () => {
  const y = column(40, (row) => row);
  expect(deal({ y, units: y })).toEqual(deal({ y }));
});

test('times make folds from earliest to latest, and a tie is never parted', () => {
  const times = Float64Array.of(9, 1, 1, 1, 2, 3, 5, 5, 7, 8);
  expect(deal({ y: times, times })).toEqual([4, 0, 0, 0, 1, 2, 3, 3, 3, 4]);
});

test('too few times or units leave the last folds empty', () => {
  const keys = column(30, (row) => row % 3);
  expect(sizes(deal({ y: keys, times: keys }))).toEqual([10, 10, 10, 0, 0]);
  expect(sizes(deal({ y: keys, units: keys }))).toEqual([10, 10, 10, 0, 0]);
});

test('units that are all followed over the same days stay whole, and fill every fold', () => {
  const [units, times] = [column(100, (row) => row % 10), column(100, (row) => Math.floor(row / 10))];
  const folds = deal({ y: times, units, times });
  expect([isWhole(units, folds), sizes(folds)]).toEqual([true, [20, 20, 20, 20, 20]]);
});
