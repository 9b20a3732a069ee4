import { describe, expect, test } from 'vitest';
import { runJson } from '../../../../src/cli/commands/run-json';
import { runText } from '../../../../src/cli/commands/run-report';
import { PRESETS } from '../../../../src/kfc/presets';
import { findingOf, runFinding } from '../../../../src/study/explaining/findings';
import { runOnce } from '../../../../src/study/run/stages';
import { drawn } from './tables';

const QUICK = {
  ...PRESETS.recommended,
  blend: false,
  rivals: false,
  divergences: ['euclid'],
  kernels: ['gaussian'],
};

function runOn(height, settings = QUICK) {
  const { dataset } = drawn(400, ({ random, normal, row }) => {
    const inputs = { age: Math.round(18 + 50 * random()), dose: normal(), smoker: row % 4 ? 'no' : 'yes' };
    return { ...inputs, y: height(inputs) + normal() };
  });
  const groups = { ...dataset.predictors[2], name: 'known' };
  const source = { kind: 'file', dataset: { ...dataset, groups } };
  return { dataset: source.dataset, result: runOnce({ source, settings, seed: 1, run: 1, explain: true }) };
}

const kinds = runOn(({ dose, smoker }) => (smoker === 'yes' ? 20 - 5 * dose : dose));
const none = runOn(({ age, dose }) => age / 10 + dose);

function withErrors(result, errors, extra = {}) {
  const estimators = result.estimators.map((each) => {
    const error = errors[each.id] ?? each.scores.error;
    return { ...each, scores: { ...each.scores, error, interval: [0.9 * error, 1.1 * error] } };
  });
  return { ...result, estimators, ...extra };
}

describe('the finding', () => {
  const headlineOf = (...results) => findingOf(results).headline;

  test('names the groups’ columns and their gain on the test rows', () => {
    const { headline, details } = findingOf([withErrors(kinds.result, { single: 4, groups: 3 })]);
    expect(headline).toBe('Two groups, by smoker. A line in each cuts the test error by 25%.');
    expect(details[0]).toMatch(/^“smoker = yes” follows another line/);
  });

  test('says why a set K gave no groups', () => {
    expect(findingOf([{ ...none.result, setting: 3 }]).details[0]).toMatch(/^So K = 3 holds only for/);
    expect(findingOf([none.result]).details.join()).not.toContain('K =');
  });

  test('claims no gain that the test rows don’t show', () => {
    expect(headlineOf(withErrors(kinds.result, { single: 4, groups: 3.8 }))).toMatch(
      /5%, which could be chance/,
    );
    expect(headlineOf(withErrors(kinds.result, { single: 3, groups: 3 }))).toMatch(
      /But .* no better than one model/,
    );
    expect(headlineOf(withErrors(kinds.result, { single: 3, groups: 4 }))).toMatch(
      /But .* worse than one model/,
    );
    expect(headlineOf({ ...kinds.result, testRows: 4 })).toMatch(/can’t be judged on 4 test rows/);
  });

  test('tells a curve from kinds, and says when there is neither', () => {
    const { result } = runOn(({ age, dose }) => 30 * (1 - Math.exp((18 - age) / 8)) + dose);
    expect(headlineOf(result)).toMatch(/^y levels off with age: a curve/);
    expect(headlineOf(none.result)).toMatch(/^No groups found/);
  });

  test('of several runs is the usual one’s, and says how many agree', () => {
    const { headline, details } = findingOf([none.result, kinds.result, kinds.result]);
    expect([headline, details[0]]).toEqual([
      expect.stringMatching(/^Two groups/),
      expect.stringMatching(/in 2 of 3 runs/),
    ]);
  });

  test('is KFC’s score under the paper’s K step, where nothing was searched for', () => {
    const paper = (kfc) => headlineOf(withErrors(kinds.result, { single: 10, kfc }, { groups: null }));
    expect(paper(5)).toBe('KFC cuts the test RMSE from 10.0 with a single model to 5.00 in this run.');
    expect(paper(10.4)).toMatch(/no real gain/);
    expect(paper(14)).toMatch(/worse/);
    expect(runFinding({ ...kinds.result, testRows: 4 })).toMatch(/too few to tell/);
    expect(runFinding(runOn(() => 0).result)).toMatch(/always predicting the mean/);
  });
});

describe('what run prints', () => {
  test('as JSON holds the groups, their NMI and the columns’ importance', () => {
    const { runs, nmi, importance, warnings } = runJson(kinds.dataset, [kinds.result], []);
    expect(runs).toMatchObject([
      { clusterOn: ['smoker'], clusters: 2, groups: [{ name: 'smoker = no' }, { name: 'smoker = yes' }] },
    ]);
    expect(runs[0].groups[0].rows + runs[0].groups[1].rows).toBe(runs[0].trainingRows);
    expect(nmi.at(-1)).toMatchObject({ divergence: 'groups', mean: expect.closeTo(100) });
    expect(importance.map(({ column }) => column)).toEqual(['smoker', 'dose', 'age']);
    expect(warnings).toEqual([]);
  });

  test('as JSON has one group and no columns where none were found', () => {
    expect(runJson(none.dataset, [none.result], []).runs).toMatchObject([
      { clusterOn: [], clusters: 1, groups: [{ name: 'all rows', rows: 320 }] },
    ]);
  });

  test('as text opens with the finding and any warning, before the scores', () => {
    const warnings = [{ kind: 'leak', text: 'It leaks.', remedy: { action: 'review' } }];
    expect(runText(kinds.dataset, [{ ...kinds.result, warnings }], false)).toMatch(
      /^Two groups, by smoker.*\nWarning: It leaks\..*smoker = yes.*relies most on smoker.*\nestimator /s,
    );
  });
});
