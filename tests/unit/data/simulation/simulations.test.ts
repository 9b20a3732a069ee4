import { expect, test } from 'vitest';
import { mean, standardDeviation } from '../../../../src/base/math/statistics';
import { paperSpec, SIMULATION_IDS, withoutShifts } from '../../../../src/data/simulation/paper-simulations';
import { drawnRows, simulate } from '../../../../src/data/simulation/simulate';
import { fieldProblem } from '../../../../src/data/simulation/spec';
import { drawSplit } from '../../../../src/study/scoring/split';
import { simulated } from '../../../support/data';

const rowsOf = (spec, task = 'regression', noise = 5, part = 'train') =>
  drawnRows(simulate({ spec, task, noise }, 1), part)[1];
const ofCluster = (rows, cluster) => rows.filter((row) => row.at(-1) === cluster);

test.each([
  ['exponential', [20 + 10, 2 + 1]],
  ['poisson', [3 + 1, 11 + 1]],
  ['geometric', [0.93 / 0.07 + 10, 0.65 / 0.35 + 1]],
])('%s: the first cluster has its family’s means plus the shift', (id, means) => {
  const rows = ofCluster(rowsOf(paperSpec(id, 20_000)), 1);
  means.forEach((value, j) => expect(mean(rows.map((row) => row[j])) / value).toBeCloseTo(1, 1.5));
});

test('there are 500 training and 150 test rows per cluster', () => {
  expect(
    ['train', 'test'].map((part) => ofCluster(rowsOf(paperSpec('poisson'), 'regression', 5, part), 2).length),
  ).toEqual([500, 150]);
});

test('without shifts, geometric counts start from 0', () => {
  expect(Math.min(...rowsOf(withoutShifts(paperSpec('geometric'))).map(([x1]) => x1))).toBe(0);
});

test('the target is the cluster’s plane plus noise', () => {
  const residuals = ofCluster(rowsOf(paperSpec('gaussian3d', 5000)), 2).map(
    ([a, b, c, y]) => y - (25 + 7 * a + 5 * b - 12 * c),
  );
  expect(Math.abs(mean(residuals))).toBeLessThan(0.25);
  expect(standardDeviation(residuals)).toBeCloseTo(5, 0.5);
});

test('the class boundary passes through the cluster’s training mean', () => {
  const rows = ofCluster(rowsOf(paperSpec('exponential'), 'classification', 0), 1);
  const [m1, m2] = [0, 1].map((j) => mean(rows.map((row) => row[j])));
  expect(rows.map(([, , y]) => y)).toEqual(rows.map(([a, b]) => Number(-8 * (a - m1) + 3 * (b - m2) > 0)));
});

test.each([
  ['regression', [22.17, 7.76, 9.08, 5.41, 14.46]],
  ['classification', [1.83, 8.05, 2.59, 12.55, 8.47]],
])('the Bayes error in %s is that of an independent NumPy version', (task, expected) => {
  SIMULATION_IDS.forEach((id, i) => {
    const errors = Array.from({ length: 80 }, (_, seed) => drawSplit(simulated(id, task), seed).bayesError);
    expect(Math.abs(mean(errors) - expected[i])).toBeLessThan(
      (4 * standardDeviation(errors)) / Math.sqrt(errors.length),
    );
  });
});

test('impossible parameters are refused, with the reason', () => {
  expect(fieldProblem('geometric', 'parameters', 1.2)).toBe('The probability must be between 0 and 1.');
  expect(fieldProblem('gaussian', 'spreads', 0)).toMatch(/above 0/);
  expect(fieldProblem('gaussian', 'parameters', -3)).toBeNull();
  expect(() => simulate({ spec: paperSpec('poisson', 2.5), task: 'regression', noise: 5 }, 1)).toThrow(
    /whole number/,
  );
});
