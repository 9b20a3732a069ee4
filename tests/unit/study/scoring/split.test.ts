import { describe, expect, test } from 'vitest';
import { appendTestRows } from '../../../../src/data/encoding/append-test-rows';
import { PRESETS } from '../../../../src/kfc/presets';
import { kfcScores } from '../../../../src/study/result';
import { runOnce } from '../../../../src/study/run/stages';
import { drawSplit } from '../../../../src/study/scoring/split';
import { datasetOf, simulated } from '../../../support/data';
import {
  asClasses,
  datasetFrom,
  dayOf,
  drawsFor,
  noise,
  repeat,
  series,
  tableFrom,
  visits,
} from '../../../support/flawed-tables';

const splitOf = (dataset, seed = 1, turn = undefined) => drawSplit({ kind: 'file', dataset }, seed, turn);
const shared = (a, b) => [...a].filter((value) => b.includes(value));
const thrice = (records) => [...records, ...records, ...records];

describe('copies', () => {
  test.each([
    ['numbers', noise(1)],
    ['classes', asClasses(noise(1))],
    ['one predictor and classes', asClasses(noise(1)).map(({ a, y }) => ({ a, y }))],
    ['two-valued predictors', noise(1).map(({ a, b, y }) => ({ a: Math.sign(a), b: Math.sign(b), y }))],
    ['gaps', noise(1).map((row, i) => ({ ...row, b: i % 2 ? '' : row.b }))],
  ])('of rows with %s stay on one side, whatever their ids', (_, records) => {
    const dataset = datasetFrom(thrice(records).map((row, i) => ({ id: i + 1, ...row })));
    expect(dataset.notes.join(' ')).toMatch(/400 rows repeat an earlier row.*copies stay on one side/);
    const { train, test: held } = splitOf(dataset);
    expect([shared(train.units, held.units), Math.round(held.y.length / 10)]).toEqual([[], 12]);
  });

  const { uniform } = drawsFor(1);
  const level = (count) => 'abcdefghijklmnopqrstuvwxyz'[Math.floor(count * uniform())];
  test.each([
    ['a few categories', () => ({ a: level(3), b: level(4), c: level(3), y: level(2) })],
    ['categories that settle the class', () => ((a) => ({ a, b: level(2), y: a }))(level(26))],
    [
      'columns that say the same',
      () => ((a) => ({ a, b: a, c: a, d: a, e: level(3), y: level(2) }))(level(9)),
    ],
    [
      'a common row of zeros',
      () => ((x) => ({ a: x, b: 2 * x, y: x }))(uniform() < 0.4 ? 0 : 100 * uniform()),
    ],
  ])('are not seen in the equal rows of a table with %s', (_, make) => {
    expect(datasetFrom(repeat(600, make)).units).toBeUndefined();
  });

  test('are not looked for in a simulation', () => {
    expect(datasetOf(simulated('poisson', 'classification', 50), 1).units).toBeUndefined();
  });

  test.each(['recommended', 'paper'])('of pure noise earn nothing under %s, and are warned of', (preset) => {
    const source = { kind: 'file', dataset: datasetFrom(thrice(noise(2))) };
    const result = runOnce({ source, settings: { ...PRESETS[preset], rivals: false }, seed: 1, run: 1 });
    expect(kfcScores(result).r2).toBeLessThan(0.1);
    expect(result.warnings.map(({ kind }) => kind)).toEqual(['no-gain']);
  });

  test('in a test file are named, and leave the training rows’ units alone', () => {
    const dataset = datasetFrom(noise(1));
    const joined = appendTestRows(dataset, tableFrom([...noise(1, 7), ...noise(2, 9)]), { gaps: 'fill' });
    expect(joined.notes.at(-1)).toMatch(/7 rows with every value the same as in a training row/);
    expect(joined.units).toBeUndefined();
  });
});

describe('together', () => {
  test('keeps each patient on one side, is no predictor, and tests on other patients with another seed', () => {
    const dataset = datasetFrom(visits(1, { share: 0.5 }), {
      together: 'patient',
      predictors: ['patient', 'a'],
    });
    const [first, second] = [1, 2].map((seed) => splitOf(dataset, seed));
    expect([first.names.inputs, shared(first.train.units, first.test.units), first.test.y.length]).toEqual([
      ['a'],
      [],
      80,
    ]);
    expect(shared(first.test.units, second.test.units).length).toBeLessThan(50);
  });

  test('never tests on a unit that is most of the table', () => {
    const records = noise(1).map((row, i) => ({ ...row, site: i < 150 ? 'big' : `s${i % 6}` }));
    const dataset = datasetFrom(records, { together: 'site' });
    expect(Math.max(...repeat(12, (seed) => splitOf(dataset, seed).test.y.length))).toBeLessThanOrEqual(50);
  });
});

describe('order', () => {
  const records = series(1, { correlation: 0, rows: 100, stamp: (i) => dayOf(49 - (i % 50)) });
  const dataset = datasetFrom(records, { order: 'when' });

  test('tests on the latest fifth, and repeated runs move the cut forward', () => {
    const splits = [{ run: 1 }, ...[1, 2, 3, 4].map((run) => ({ run, runs: 4 }))].map((turn) =>
      splitOf(dataset, 1, turn),
    );
    expect(splits.map(({ train, test: held }) => [train.y.length, held.y.length])).toEqual(
      [80, 50, 60, 70, 80].map((rows) => [rows, 20]),
    );
    for (const { train, test: held } of splits)
      expect(Math.max(...train.times)).toBeLessThan(Math.min(...held.times));
  });

  test('with together, tests on the future of other units', () => {
    const panel = visits(1, { share: 0.5, patients: 30, each: 10 }).map((row, i) => ({
      ...row,
      visit: i % 10,
    }));
    const { train, test: held } = splitOf(datasetFrom(panel, { together: 'patient', order: 'visit' }));
    expect([shared(train.units, held.units), train.y.length, held.y.length]).toEqual([[], 160, 20]);
    expect(Math.max(...train.times)).toBeLessThan(Math.min(...held.times));
  });

  test('leaves out a row with no time, and says so', () => {
    const { rowCount, notes } = datasetFrom(records.with(3, { ...records[3], when: '' }), { order: 'when' });
    expect([rowCount, notes[0]]).toEqual([99, expect.stringMatching(/1 row with no value for "when"/)]);
  });
});

test.each([
  [{ order: 'patient' }, /needs dates or numbers, but "patient" holds text such as "P0"/],
  [{ together: 'y' }, /"y" can't be both the target and kept together/],
  [{ together: 'a', order: 'a' }, /can't be both kept together and the time order/],
  [{ together: 'half' }, /"half" has 2 different values.*at least 3/],
  [{ order: 'visit' }, /no column named "visit"/],
])('the roles %o are refused', (roles, message) => {
  expect(() =>
    datasetFrom(
      visits(1, { share: 0 }).map((row, i) => ({ ...row, half: i % 2 })),
      roles,
    ),
  ).toThrow(message);
});
