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

/** With these test errors, each from parts of the test rows that scatter by `scatter` of it. */
function withErrors(result, errors, extra = {}, scatter = 0.2) {
  const estimators = result.estimators.map((each, e) => {
    if (!(each.id in errors)) return each;
    const error = errors[each.id];
    const partErrors = each.partErrors.map((_, part) => error * (1 + ((part + e) % 2 ? scatter : -scatter)));
    return { ...each, partErrors, scores: { ...each.scores, error, interval: [0.9 * error, 1.1 * error] } };
  });
  return { ...result, estimators, ...extra };
}

describe('the finding', () => {
  const headlineOf = (...results) => findingOf(results).headline;

  test('names the groups’ columns and their gain on the test rows', () => {
    const { headline, details } = findingOf([withErrors(kinds.result, { single: 4, groups: 3 })]);
    expect(headline).toBe('Two groups, by smoker. A line in each cuts the test error by 25%.');
    expect(details[0]).toMatch(/^For “smoker = yes” the median of y is (19|20|18)/);
  });

  test('says why a set K gave no groups', () => {
    expect(findingOf([{ ...none.result, setting: 3 }]).details[0]).toMatch(/^So K = 3 holds only for/);
    expect(findingOf([none.result]).details.join()).not.toContain('K =');
  });

  test('claims no gain that the test rows don’t show', () => {
    expect(headlineOf(withErrors(kinds.result, { single: 4, groups: 3.8 }))).toMatch(
      /is level with one model on the test rows: an error of 3.80 against 4.00/,
    );
    expect(headlineOf(withErrors(kinds.result, { single: 3, groups: 3 }))).toMatch(/is level with one model/);
    expect(headlineOf(withErrors(kinds.result, { single: 3, groups: 4 }))).toMatch(
      /does worse than one model/,
    );
    expect(headlineOf({ ...kinds.result, testRows: 4 })).toMatch(/can’t be judged on 4 test rows/);
  });

  test('tells a curve from kinds, and says when there is neither', () => {
    const { result } = runOn(({ age, dose }) => 30 * (1 - Math.exp((18 - age) / 8)) + dose);
    expect(headlineOf(result)).toMatch(/^y levels off with age: a curve/);
    expect(headlineOf(none.result)).toMatch(/^No groups found/);
  });

  test('calls groups unsteady below 0.75, and not above', () => {
    const at = (stability) => findingOf([kinds.result], { ...kinds.result.groups, stability });
    expect([at(0.74).headline, at(0.74).details[0]]).toEqual([
      expect.stringMatching(/^Two unsteady groups/),
      expect.stringMatching(/only to 74%/),
    ]);
    expect(JSON.stringify(at(0.75))).not.toContain('unsteady');
  });

  test.each([
    [{ kind: 'lines', clusterOn: [], saving: 0.62 }, /^Two lines, and a column is missing.*by about 62%\.$/],
    [{ kind: 'lines', match: { column: 'shift', agreement: 0.9 } }, /^Two lines, which match shift\./],
    [
      { kind: 'clusters', clusterOn: ['age', 'dose'], sharesModel: true },
      /^Two clusters, in age and dose\. One line serves both\.$/,
    ],
    [{ kind: 'clusters', clusterOn: ['age'] }, /^Two clusters, in age\. A line in each cuts/],
  ])('says which kind it found: %j', (changes, words) => {
    expect(findingOf([kinds.result], { ...kinds.result.groups, ...changes }).headline).toMatch(words);
  });

  test('is KFC’s score under the paper’s K step, where nothing was searched for', () => {
    const paper = (kfc) =>
      headlineOf(withErrors(kinds.result, { single: 10, kfc }, { groups: null, constantError: 20 }));
    expect(paper(5)).toBe('KFC cuts the test RMSE from 10.0 with a single model to 5.00 in this run.');
    expect(paper(10.4)).toMatch(/the two are level/);
    expect(paper(14)).toMatch(/worse, in this run/);
    expect(
      [19.5, 20.5, 26].map(
        (kfc) => paper(kfc).match(/: (.*) than always predicting the mean, which has 20.0/)[1],
      ),
    ).toEqual(['hardly better', 'no better', 'worse']);
    expect(runFinding({ ...kinds.result, testRows: 4 })).toMatch(/4 test rows can’t tell them apart/);
    expect(runFinding(runOn(() => 0).result)).toMatch(/always predicting the mean/);
  });
});

describe('what run prints', () => {
  test('as JSON holds the groups, their NMI and the columns’ importance', () => {
    const { runs, nmi, importance, warnings } = runJson(kinds.dataset, [kinds.result], null, []);
    expect(runs).toMatchObject([
      { clusterOn: ['smoker'], clusters: 2, groups: [{ name: 'smoker = no' }, { name: 'smoker = yes' }] },
    ]);
    expect(runs[0].groups[0].rows + runs[0].groups[1].rows).toBe(runs[0].trainingRows);
    expect(nmi.at(-1)).toMatchObject({ divergence: 'groups', mean: expect.closeTo(100) });
    expect(importance.map(({ column }) => column)).toEqual(['smoker', 'dose', 'age']);
    expect(warnings).toEqual([]);
  });

  test('as JSON has one group and no columns where none were found', () => {
    expect(runJson(none.dataset, [none.result], null, []).runs).toMatchObject([
      { clusterOn: [], clusters: 1, groups: [{ name: 'all rows', rows: 320 }] },
    ]);
  });

  test('as text opens with the finding and any warning, before the scores', () => {
    const warnings = [{ kind: 'leak', text: 'It leaks.', remedy: { action: 'review' } }];
    expect(
      runText(
        kinds.dataset,
        [{ ...kinds.result, warnings }],
        { ...kinds.result.groups, stability: 1 },
        false,
      ),
    ).toMatch(
      /^Two groups, by smoker.*\nWarning: It leaks\..*smoker = yes.*relies most on smoker.*\nestimator /s,
    );
  });
});
