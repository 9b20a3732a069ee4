import { expect, test } from 'vitest';
import { normalSampler, randomStream } from '../../../../src/base/math/random';
import { mean } from '../../../../src/base/math/statistics';
import { differencesFromBaseline, differencesFromBest } from '../../../../src/study/comparing/differences';
import { tiedStudy } from '../../../support/known-studies';

function noise(count, runs, seed = 1) {
  const normal = normalSampler(randomStream(seed, 'noise'));
  return Array.from({ length: count }, () => Array.from({ length: runs }, normal));
}

const expectNear = (value, aim, share) => expect(Math.abs(value / aim - 1)).toBeLessThan(share);

// The differences are 1 to 5: mean 3, variance 2.5. Student's quantiles are SciPy's.
test.each([0, 0.25])('for one pair it is the t interval, with an overlap of %d', (overlap) => {
  const series = [
    [11, 22, 33, 44, 55],
    [10, 20, 30, 40, 50],
  ];
  const [{ mean, high }] = differencesFromBaseline(series, 1, overlap);
  expect(mean).toBe(3);
  expectNear(high - 3, 2.776445 * Math.sqrt(2.5 * (1 / 5 + overlap)), 0.1);
});

test('the critical value is one-sided, grows with the rivals, and counts copies once', () => {
  const [a, b] = noise(2, 20);
  expectNear(differencesFromBest([a, b], 0)[0].criticalValue, 1.729133, 0.06);
  expect(differencesFromBest([a, b, b, b], 0)[0].criticalValue).toBe(
    differencesFromBest([a, b], 0)[0].criticalValue,
  );
  // Dunnett's one-sided 5% point for five comparisons and many degrees of freedom is 2.23.
  expectNear(mean(differencesFromBest(noise(6, 100), 0).map((each) => each.criticalValue)), 2.25, 0.05);
});

test('runs with the same difference, or one of mere rounding, are no clear difference', () => {
  const [a] = noise(1, 20);
  for (const other of [a.map((value) => value + 1), a.map((value, i) => value + 1e-13 * (1 + (i % 2)))])
    expect(differencesFromBest([a, other], 0).map(({ isClear }) => isClear)).toEqual([false, false]);
});

test('those far behind are ruled out, and each interval holds the true gap', () => {
  const gaps = [0, 0, 3, 5];
  const standings = differencesFromBest(
    noise(4, 20).map((losses, i) => losses.map((loss) => loss + gaps[i])),
    0,
  );
  expect(standings.map(({ isClear }) => isClear)).toEqual([false, false, true, true]);
  standings.forEach(({ low, high }, i) => expect(low <= gaps[i] && gaps[i] <= high).toBe(true));
});

test('equals are seldom told apart on splits of one table, but often without the correction', () => {
  const random = randomStream(1, 'ties');
  const studies = Array.from({ length: 100 }, () =>
    tiedStudy({ kind: 'splits', runs: 20, contenders: 4 }, random),
  );
  const alarms = (overlap) =>
    studies.filter((series) => differencesFromBest(series, overlap).some(({ isClear }) => isClear)).length;
  expect(alarms(0.25)).toBeLessThan(14);
  expect(alarms(0)).toBeGreaterThan(40);
});
