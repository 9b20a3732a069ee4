import { expect, test } from 'vitest';
import { fromRows } from '../../../../src/base/math/matrix';
import { mean } from '../../../../src/base/math/statistics';
import {
  boundsOf,
  conformalMargin,
  fitIntervals,
} from '../../../../src/study/prediction/intervals/intervals';
import { drawsFor, repeat } from '../../../support/flawed-tables';

/** Intervals for 4,000 new rows, from 1,000 others. `make` gives a prediction and a target from three normal draws. */
function intervalsFor(make) {
  const { normal } = drawsFor(1);
  const [known, fresh] = [1000, 4000].map((count) => {
    const draws = repeat(count, () => repeat(3, normal));
    const [predicted, y] = [0, 1].map((i) => Float64Array.from(draws, (row) => make(...row)[i]));
    return { x: fromRows(draws.map((row) => row.slice(0, 2))), predicted, y };
  });
  const residuals = known.y.map((y, i) => y - known.predicted[i]);
  const model = fitIntervals({ ...known, residuals }, Math.min(...known.y));
  const { lower, upper } = boundsOf(model, fresh.x, fresh.predicted);
  const rows = Array.from(fresh.y, (y, i) => ({
    y,
    prediction: fresh.predicted[i],
    other: fresh.x.data[2 * i + 1],
    lower: lower[i],
    upper: upper[i],
  }));
  return { model, rows };
}

function expectCoveredInEachQuarter(rows, key) {
  const sorted = rows.toSorted((a, b) => a[key] - b[key]);
  for (const quarter of repeat(4, (q) => sorted.slice(1000 * q, 1000 * (q + 1)))) {
    const covered = mean(quarter.map(({ lower, y, upper }) => Number(lower <= y && y <= upper)));
    expect(covered).toBeGreaterThan(0.82);
    expect(covered).toBeLessThan(0.97);
  }
}

test('the margin is the residual of rank ⌈0.9 (n + 1)⌉', () => {
  expect(conformalMargin(Float64Array.from({ length: 29 }, (_, i) => (i % 2 ? -1 : 1) * (i + 1)))).toBe(27);
});

test('of 39 residuals, the second least and the second greatest are the bounds', () => {
  const [x, predicted] = [fromRows(repeat(39, () => [0])), new Float64Array(39)];
  const residuals = predicted.map((_, i) => i - 10);
  const { lower, upper } = boundsOf(fitIntervals({ x, predicted, residuals }, -10), x, predicted);
  expect([lower[0], upper[0]]).toEqual([expect.closeTo(-9, 9), expect.closeTo(27, 9)]);
});

test('a skewed target is covered at every size, by lopsided intervals that stay positive', () => {
  const { rows } = intervalsFor((x, _, noise) => [Math.exp(x), Math.exp(x + 0.7 * noise)]);
  expectCoveredInEachQuarter(rows, 'prediction');
  expect(rows.filter(({ lower }) => !(lower > 0))).toEqual([]);
  expect(
    mean(rows.map(({ lower, prediction, upper }) => (upper - prediction) / (prediction - lower))),
  ).toBeGreaterThan(1.5);
});

test('noise that grows with a column, and not with the prediction, widens the interval there', () => {
  expectCoveredInEachQuarter(
    intervalsFor((x, other, noise) => [x, x + Math.exp(other) * noise]).rows,
    'other',
  );
});

test('even noise gets about the width of the normal curve’s middle 90%', () => {
  const { rows } = intervalsFor((x, _, noise) => [x, x + noise]);
  expect(mean(rows.map(({ lower, upper }) => upper - lower)) / (2 * 1.645)).toBeCloseTo(1, 0.7);
});

test('exact predictions get no width', () => {
  expect(intervalsFor((x) => [x, x]).rows.filter(({ lower, upper }) => lower !== upper)).toEqual([]);
});
