import { expect, test, vi } from 'vitest';
import { fromLink } from '../../../src/state/settings/link';
import { withDefaults } from '../../../src/state/settings/page-settings';
import { Executor } from '../../../src/study/run/executor';
import { computeStage } from '../../../src/study/run/stages';
import { methodSettingsOf } from '../../../src/study/settings/method-settings';
import { acts } from '../../../src/ui/controls/method-fields';
import { settingRows } from '../../../src/ui/report/setting-rows';
import { simulated } from '../../support/data';

vi.mock('../../../src/workers/browser-pool', () => ({ pool: {} }));

const OTHER_VALUES = {
  divergences: [['euclid', 'gkl']],
  kernels: [['triangular']],
  restarts: [1],
  scaling: ['shift', 'range'],
  localModel: ['linear', 'ridge'],
  split: ['halves', 'folds'],
  bandwidths: ['any', 'fair'],
  share: [0.5],
  emptyKernel: ['zero', 'candidates'],
  combiners: [[], ['mean']],
  ...Object.fromEntries(
    ['tuned', 'blend', 'refine', 'ranks', 'committees', 'correction'].map((key) => [key, [true, false]]),
  ),
};

test.each(['paper', 'recommended'])(
  'under the %s preset, Explore offers just the settings that change a score',
  (preset) => {
    const settings = withDefaults({ preset, kernels: ['uniform'], blend: false });
    const [source, executor] = [simulated('exponential', 'regression', 60), new Executor()];
    const scores = (changes) => {
      const job = {
        source,
        settings: { ...methodSettingsOf(settings), rivals: false, ...changes },
        seed: 2,
        run: 1,
      };
      const { estimators } = computeStage(
        preset === 'paper' ? 'result' : 'ownResult',
        job,
        undefined,
        executor,
      );
      return estimators.map((each) => each.scores.error).join();
    };
    const keys = Object.keys(OTHER_VALUES);
    const changing = keys.filter((key) =>
      OTHER_VALUES[key].some((value) => scores({ [key]: value }) !== scores({})),
    );
    expect(keys.filter((key) => acts(key, settings))).toEqual(changing);
  },
);

test('the settings of the paper’s rules come with the figures that show those rules', () => {
  const isOffered = (link) => acts('emptyKernel', fromLink(`preset=recommended&${link}`).settings);
  const showing = ['view=compare', 'section=kernels&show-rule=comb2', 'section=row&lens-rule=comb3'];
  expect([...showing, 'section=kernels', 'view=predict'].filter(isOffered)).toEqual(showing);
});

test('a report holds the rows, the scale and the trees, and none of a link’s idle settings', () => {
  const { settings, problems } = fromLink(
    'data=penguins&where=year>=2008,sex=male&log-target=on&blend=off&committees=off&correction=off',
  );
  const rows = Object.fromEntries(settingRows(settings, null, null));
  expect(problems).toEqual([]);
  expect(rows).toMatchObject({
    'Rows where': 'year>=2008, sex=male',
    'Log of the target': 'On',
    Trees: 'Off',
  });
  expect(Object.keys(rows).join()).not.toMatch(/Committees|Correct/);
});
