// A whole run is handed the test rows' targets, in its source. Only its scores may depend on them.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { buildDataset, guessRoles, PRESETS, readTable } from '../../../src/index';
import { runOnce } from '../../../src/study/run/stages';
import { plantedTable } from '../../support/planted';

const spy = vi.hoisted(() => ({ scored: [], leaks: false }));

vi.mock('../../../src/study/scoring/scores', async (original) => {
  const real = await original();
  const score = (predicted, target) => {
    spy.scored.push(Array.from(predicted.outputs?.data ?? predicted.values));
    return real.score(predicted, target);
  };
  return { ...real, score };
});

// The planted leak: four test targets slip in among the training targets.
vi.mock('../../../src/study/scoring/split', async (original) => {
  const real = await original();
  const drawSplit = (...args) => {
    const split = real.drawSplit(...args);
    if (spy.leaks) split.train.y.set(split.test.y.subarray(0, 4));
    return split;
  };
  return { ...real, drawSplit };
});

const TRAINING_ROWS = 150;

/** All that a run predicts and chooses, with the test targets as they are and turned over. */
async function beforeAndAfter(settings, classes, seed) {
  const table = await readTable(plantedTable('threshold', seed, { rows: 180, contrast: 3, classes }).csv);
  const dataset = buildDataset(table, guessRoles(table, { target: 'y', groups: 'planted' }));
  const turned = dataset.target.values.map((value, row) => (row < TRAINING_ROWS ? value : 1 - value));
  return [dataset.target.values, turned].map((values) => {
    spy.scored = [];
    const source = {
      kind: 'file',
      dataset: { ...dataset, target: { ...dataset.target, values } },
      trainingCount: TRAINING_ROWS,
    };
    const { estimators, clusters, clusterOn, choice, members, groups } = runOnce({
      source,
      settings,
      seed,
      run: 1,
    });
    expect(spy.scored.length).toBeGreaterThanOrEqual(estimators.length);
    return { predictions: spy.scored, clusters, clusterOn, choice, members, groups };
  });
}

describe.each(['paper', 'recommended'])('under the %s preset', (name) => {
  test.each([false, true])(
    'the test targets change no prediction or choice (classes: %s)',
    async (classes) => {
      spy.leaks = false;
      await fc.assert(
        fc.asyncProperty(fc.nat(), async (seed) => {
          const [before, after] = await beforeAndAfter(PRESETS[name], classes, seed);
          expect(after).toEqual(before);
        }),
        { numRuns: 1 },
      );
    },
  );

  test('that check catches a planted leak', async () => {
    spy.leaks = true;
    const [before, after] = await beforeAndAfter(PRESETS[name], false, 1);
    expect(after.predictions).not.toEqual(before.predictions);
  });
});
