import { describe, expect, test } from 'vitest';
import { keptGainFinding, ladderOf, rivalFinding } from '../../../../src/study/comparing/ladder';
import { measureOf } from '../../../../src/study/comparing/measures';
import { intervalOfMean } from '../../../../src/study/comparing/series';
import {
  averagingFinding,
  combinerStandings,
  detectableGap,
  kernelFinding,
  powerFinding,
  sweepFinding,
  zeroFallbackCaution,
} from '../../../../src/study/comparing/verdicts';
import { pairedRuns } from '../../../../src/study/report/tables';
import { resultsFrom } from '../../../support/results';

const steady = [10, 12, 14, 11, 13, 15];
const level = [11, 11, 15, 10, 14, 15];
const behind = steady.map((value, i) => value + [0.2, 1.9, 0.5, 1.8, 0.3, 1.3][i]);
const farBehind = steady.map((value, i) => value + 9 + i / 10);
const ON_A_FILE = { bayesError: null };

describe('the verdict on the kernels', () => {
  test('says “no clear difference” when the lead changes from run to run', () => {
    expect(kernelFinding(resultsFrom({ 'comb2/gaussian': steady, 'comb2/uniform': level }))).toMatch(
      /^There is no clear difference/,
    );
  });

  test('names no leader among equals', () => {
    const equals = { mean: steady, 'comb2/gaussian': steady };
    expect(kernelFinding(resultsFrom(equals))).toBe(
      'The kernels and averages are level, at an RMSE of 12.5 over 6 runs.',
    );
    expect(kernelFinding(resultsFrom({ ...equals, 'comb2/uniform': farBehind }))).toMatch(
      /^The plain mean shares the lead.*Only Gaussian Comb₂ could/,
    );
  });

  test('is about the consensus where the model has one, however the paper’s rules do', () => {
    const results = resultsFrom(
      {
        'comb3/gaussian': steady.map((value) => value / 2),
        'consensus/uniform': farBehind,
        'consensus/gaussian': steady,
      },
      { kernel: 'gaussian' },
    );
    results[0].estimators[0].fallbacks = 1;
    expect(kernelFinding(results)).toMatch(/^KFC \(Gaussian\) is clearly the best of KFC’s kernels/);
    expect(zeroFallbackCaution(results)).toBeNull();
  });

  test('rules nothing out after two runs, however alike their differences', () => {
    const results = resultsFrom({ 'comb2/gaussian': [10, 12], 'comb2/uniform': [20, 22.001] });
    expect(kernelFinding(results)).toMatch(/too few to tell/);
  });

  test('names a kernel that wins every run, but not once the runs share their rows', () => {
    const errors = { 'comb2/gaussian': steady, 'comb2/uniform': behind };
    expect(kernelFinding(resultsFrom(errors))).toMatch(/^Gaussian Comb₂ is clearly the best/);
    expect(kernelFinding(resultsFrom(errors, ON_A_FILE))).toMatch(/no clear difference/);
  });

  test('names those that could be as good, by whichever score is asked for', () => {
    const results = resultsFrom({
      single: [1, 1, 1, 1, 1, 1],
      mean: farBehind,
      'comb2/uniform': level,
      'comb3/gaussian': steady,
    });
    const rest = 'over 6 runs. Only Uniform Comb₂ could be as good.';
    expect(kernelFinding(results)).toBe(
      `Gaussian Comb₃ leads the kernels and averages, with an RMSE of 12.5 ${rest}`,
    );
    expect(kernelFinding(results, measureOf(results, 'r2'))).toBe(
      `Gaussian Comb₃ leads the kernels and averages, with an R² of 0.984 ${rest}`,
    );
    expect(measureOf(results, 'auc').id).toBe('error');
  });

  test.each([
    [farBehind, 'The best kernel clearly beats plain averaging, by 9.3.'],
    [level, 'No kernel is clearly better than plain averaging.'],
    [steady.map((value) => value - 1), 'No kernel beats plain averaging here.'],
  ])('holds them against plain averaging', (mean, sentence) => {
    const results = resultsFrom({ mean, 'comb3/gaussian': steady });
    expect(averagingFinding(results, measureOf(results))).toBe(sentence);
  });

  test('says what the runs could have shown, and that one table sets a floor', () => {
    const errors = { 'comb2/gaussian': steady, 'comb2/uniform': level };
    const [draws, splits] = [resultsFrom(errors), resultsFrom(errors, ON_A_FILE)];
    const measure = measureOf(draws);
    // (t₀.₉₅ + t₀.₈) × sd / √6, on five degrees of freedom.
    expect(detectableGap(combinerStandings(draws, measure), draws)).toBeCloseTo((2.015 + 0.92) * 0.4014, 0.8);
    expect(powerFinding(draws, combinerStandings(draws, measure), measure, 24)).not.toContain('more rows');
    expect(powerFinding(splits, combinerStandings(splits, measure), measure, 24)).toContain('more rows');
  });
});

describe('a sweep', () => {
  const at = (setting, errors) => resultsFrom({ kfc: errors }, { setting });

  test('names the best K and those that tie with it', () => {
    expect(sweepFinding([...at(1, farBehind), ...at(2, steady), ...at(3, level)])).toBe(
      'KFC’s error is lowest at K = 2, with an RMSE of 12.5, but there is no clear difference from K = 3.',
    );
  });

  test('speaks of the consensus, which is all that K changes', () => {
    const withTrees = (setting, consensus) =>
      resultsFrom({ consensus, kfc: steady }, { setting, choice: 'blend' });
    expect(sweepFinding([...withTrees(1, farBehind), ...withTrees(2, level)])).toMatch(
      /lowest at K = 2, .* 12.7, clearly/,
    );
    expect(sweepFinding([...withTrees(1, level), ...withTrees(2, level)])).toMatch(/^K makes no difference/);
  });

  test('compares only the runs that every K has finished', () => {
    const results = [...at(1, [20, 21.1, 19, 1, 1, 1]), ...at(3, [10, 11, 9.2])];
    expect(pairedRuns(results).map(({ run }) => run)).toEqual([1, 2, 3, 1, 2, 3]);
    expect(sweepFinding(results)).toBe(
      'KFC’s error is lowest at K = 3, with an RMSE of 10.1, clearly below K = 1.',
    );
  });
});

describe('the ladder', () => {
  const run = (errors) =>
    resultsFrom(
      Object.fromEntries(
        Object.entries({ constant: 50, single: 30, ...errors }).map(([id, error]) => [id, [error]]),
      ),
      { groups: { groups: Array(2) } },
    );

  test.each([
    [{ kfc: 20, forest: 21, boosting: 15 }, 'Boosting beats KFC, with an RMSE of 15.0 against 20.0.'],
    [{ kfc: 20, forest: 19 }, 'KFC is level with a forest, with an RMSE of 20.0 against 19.0.'],
    [
      { kfc: 2, forest: 3 },
      'KFC is level with a forest as far as these rows can show, with an RMSE of 2.00 against 3.00.',
    ],
    [{ kfc: 20, forest: 25, boosting: 26 }, 'KFC beats a forest, with an RMSE of 20.0 against 25.0.'],
    [{ kfc: 20, forest: 19.99 }, 'KFC is level with a forest, at an RMSE of 20.0.'],
    [
      { kfc: 51, forest: 55 },
      'Neither KFC nor a forest does better than a constant, which has an RMSE of 50.0.',
    ],
    [{ kfc: 20 }, null],
  ])('says who wins among %o', (errors, sentence) => {
    expect(rivalFinding(run(errors))).toBe(sentence);
  });

  test.each([
    [
      { groups: 22, kfc: 21, forest: 20 },
      'The readable groups keep 80% of what a forest gains over one model.',
    ],
    [{ groups: 31, kfc: 20 }, 'The readable groups keep none of what KFC gains over one model.'],
    [{ groups: 19, kfc: 20 }, 'No other model does better than the readable groups.'],
    [{ groups: 29.9, kfc: 29.8 }, null],
    [{ groups: 29.5, kfc: 29 }, null],
  ])('says what the groups keep among %o', (errors, sentence) => {
    expect(keptGainFinding(run(errors))).toBe(sentence);
  });

  test('leaves out a rival that some runs lack, and widens its intervals on one table', () => {
    const results = resultsFrom(
      { kfc: [1, 2, 3, 4, 5].map((value) => 10 + value), forest: steady },
      ON_A_FILE,
    );
    results[4].estimators.pop();
    const margin = 2.776445 * Math.sqrt(2.5 * (1 / 5 + 0.25));
    expect(ladderOf(results).map((rung) => intervalOfMean(results, rung, measureOf(results)))).toEqual([
      [expect.closeTo(13 - margin, 4), expect.closeTo(13 + margin, 4)],
    ]);
  });
});

test('the paper’s fallback is mentioned only if it answered for a kernel', () => {
  const results = resultsFrom({ 'comb2/uniform': [5, 6, 7], kfc: [4, 5, 6] });
  expect(zeroFallbackCaution(results)).toBeNull();
  results[1].estimators[0].fallbacks = 1;
  expect(zeroFallbackCaution(results)).toContain('is answered with 0.');
});
