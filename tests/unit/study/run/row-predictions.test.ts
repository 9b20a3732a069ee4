import { expect, test } from 'vitest';
import { putRows } from '../../../../src/base/math/matrix';
import { buildDataset } from '../../../../src/data/dataset/build-dataset';
import { guessRoles } from '../../../../src/data/dataset/roles';
import { hasConsensus, PRESETS } from '../../../../src/kfc/presets';
import { Executor } from '../../../../src/study/run/executor';
import { ALL_ROWS } from '../../../../src/study/run/graph';
import { furtherFits, originText, validatedRows } from '../../../../src/study/run/row-predictions';
import { computeStage, predictPart } from '../../../../src/study/run/stages';
import { PLAIN_RECOMMENDED, uniformRows } from '../../../support/data';
import { tableOf } from '../../data/helpers';

const LEAN = { clusters: 2, divergences: ['euclid'], kernels: ['gaussian'], restarts: 1 };
const RECOMMENDED = { ...PLAIN_RECOMMENDED, ...LEAN };
const PAPER = { ...PRESETS.paper, ...LEAN, emptyKernel: 'candidates' };

/** y = 20 + 10 x, give or take 0.5, but for the rows in `typed`. */
function datasetOf(count, { typed = {}, ...chosen } = {}) {
  const rows = uniformRows(count, 2);
  const y = (row) => typed[row] ?? 19.5 + 10 * rows[row][0] + rows[row][1];
  const table = tableOf({ step: (row) => row, x: (row) => rows[row][0], y }, count);
  return buildDataset(table, guessRoles(table, { target: 'y', ...chosen }));
}

function predictAll(dataset, settings) {
  const [job, executor] = [
    { source: { kind: 'file', dataset }, settings, seed: 1, run: ALL_ROWS },
    new Executor(),
  ];
  const stage = (name) => [name, computeStage(name, job, undefined, executor)];
  const known = validatedRows(
    dataset,
    hasConsensus(settings) ? Object.fromEntries(['split', 'learning', 'fit'].map(stage)) : null,
  );
  const fits = furtherFits(dataset, 1, known);
  for (const fold of fits) putRows(known.outputs, fold.heldOut, predictPart(dataset, fold, settings, 1));
  const misses = known.outputs.data.map((value, row) =>
    Math.abs(value - 20 - 10 * dataset.predictors[0].values[row]),
  );
  return { fits, misses, values: known.outputs.data, text: originText(dataset, settings, known) };
}

test('a short table needs no further fit, and has every row in the target’s units, a wild one too', () => {
  const { fits, misses } = predictAll(datasetOf(120, { typed: { 7: 1e9 } }), {
    ...RECOMMENDED,
    logTarget: true,
  });
  expect(fits).toEqual([]);
  expect(Math.max(...misses)).toBeLessThan(1);
});

test('on a long table, each half answers what cross-validation left of the other', () => {
  const { fits, misses, text } = predictAll(datasetOf(8400), RECOMMENDED);
  expect(fits.map(({ learners }) => learners.length)).toEqual([4200, 4200]);
  expect(Math.max(...misses)).toBeLessThan(0.5);
  expect(text).toMatch(/^8,000 predictions .* the other half/);
});

test('under the paper’s method, a row’s own target has no say in its prediction', () => {
  const [before, after] = [{}, { 7: 40 }].map((typed) => predictAll(datasetOf(100, { typed }), PAPER).values);
  expect(before.some(Number.isNaN)).toBe(false);
  expect(after[7]).toBe(before[7]);
  expect(after).not.toEqual(before);
});

test.each([RECOMMENDED, PAPER])(
  'in time order only the earliest rows go without, and it says so (%#)',
  (settings) => {
    const { values, text } = predictAll(datasetOf(150, { order: 'step' }), settings);
    expect(values.findLastIndex(Number.isNaN)).toBe(29);
    expect(text).toContain('The earliest 30 rows');
  },
);
