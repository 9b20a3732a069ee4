import { expect, test } from 'vitest';
import { ignoreProgress } from '../../../../src/base/progress';
import { PRESETS } from '../../../../src/kfc/presets';
import { runOnce } from '../../../../src/study/run';
import { explorationOf } from '../../../../src/study/scene/exploration';
import { candidatesPart, rulesPart } from '../../../../src/study/scene/run-parts';
import { simulated } from '../../../support/data';
import { explore } from '../../../support/exploration';

const jobFor = (settings, task = 'regression') => ({
  source: simulated('gaussian2d', task, 40),
  settings,
  seed: 5,
  run: 2,
});

test.each([
  ['paper', 'regression'],
  ['recommended', 'classification'],
])('the parts of a %s run in %s add up to the very run that Compare scores', async (preset, task) => {
  const job = jobFor({ ...PRESETS[preset], rivals: false, share: 0.5 }, task);
  const { result, pending } = await explore(job);
  expect([result, pending]).toEqual([runOnce(job), []]);
});

test('before the later parts, the groups and candidates are scored and nothing stands in for KFC', async () => {
  const job = { ...jobFor(PRESETS.recommended), explain: true };
  const { result, pending } = explorationOf({ candidates: await candidatesPart(job, ignoreProgress) }, job);
  expect(result.estimators.map(({ id }) => id)).toEqual([
    'single',
    'groups',
    'euclid',
    'gkl',
    'logit',
    'ita',
  ]);
  expect(pending).toEqual(['rules', 'kfc', 'rivals', 'importance']);
});

test('adding a kernel searches and tests that kernel alone', async () => {
  const { fitted, split } = await candidatesPart(jobFor(PRESETS.paper), ignoreProgress);
  const tune = (kernels, known) =>
    rulesPart(
      fitted,
      split.test,
      { settings: { ...PRESETS.paper, kernels }, seed: 1 },
      known,
      ignoreProgress,
    );
  const added = tune(['uniform', 'gaussian'], tune(['uniform'], []).searches);
  expect(added.tested.map(({ result }) => result.id)).toEqual(['comb2/gaussian', 'comb3/gaussian']);
  expect(added.model.rules).toEqual(tune(['uniform', 'gaussian'], []).model.rules);
});
