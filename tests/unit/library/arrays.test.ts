import { describe, expect, test } from 'vitest';
import { fromRows } from '../../../src/base/math/matrix';
import { buildDataset } from '../../../src/data/dataset/build-dataset';
import { guessRoles } from '../../../src/data/dataset/roles';
import { readTable } from '../../../src/data/reading/read-table';
import {
  fit,
  fitPredictor,
  InputError,
  PAPER_NOISE,
  paperSpec,
  predict,
  predictDetails,
  PRESETS,
  readModel,
  runOnce,
  simulate,
  writeModel,
} from '../../../src/index';
import { uniformRows } from '../../support/data';
import { fitModel } from '../../support/stages';

const x = uniformRows(120, 1).map(([a], i) => [a + 5 * (i % 2), 7]);
const y = x.map(([a]) => (a < 3 ? 2 * a : 20 - 3 * a));
const NEW = [
  [0.5, 7],
  [5.5, 7],
];
const simulation = { spec: paperSpec('poisson', 20), task: 'regression', noise: PAPER_NOISE };
const source = { kind: 'simulation', simulation };

test('numbers come with an interval and a group, and survive a round trip', () => {
  const model = fit(x, y, { columns: ['dose', 'site'] });
  expect(predict(model, NEW)).toEqual([expect.closeTo(1, 1), expect.closeTo(3.5, 1)]);
  const details = predictDetails(model, NEW);
  expect(details.map(({ group }) => group)).toEqual([
    expect.stringMatching(/^dose up to/),
    expect.stringMatching(/^dose above/),
  ]);
  for (const { lower, prediction, upper } of details)
    expect(lower <= prediction && prediction <= upper).toBe(true);
  expect(predictDetails(readModel(writeModel(model)), NEW)).toEqual(details);
});

test.each([
  ['cold', 'hot'],
  [2, 1],
  [-0.5, 1e6],
  ['1', '__proto__'],
])('the labels %j and %j come back as they were given', (low, high) => {
  const model = fit(
    x,
    x.map(([a]) => (a < 3 ? low : high)),
    { task: 'classification' },
  );
  for (const each of [model, readModel(writeModel(model)), structuredClone(model)]) {
    expect(predict(each, NEW)).toEqual([low, high]);
    const [{ prediction, shares }] = predictDetails(each, NEW);
    expect([prediction, Object.keys(shares).sort()]).toEqual([low, [String(low), String(high)].sort()]);
    expect(shares[low]).toBeGreaterThan(0.9);
  }
});

test('an empty kernel answers with one of the labels', () => {
  const model = fit(
    x,
    x.map(([a]) => (a < 3 ? 1 : 2)),
    { task: 'classification', preset: 'paper' },
  );
  expect(predict(model, [[1e6, 7]], 'comb3/uniform')).toEqual([1]);
});

test('under the paper preset, fit is the method on the very matrix and seed', () => {
  const train = { x: fromRows(x), y: Float64Array.from(y), classCount: 0, numericCount: 2 };
  expect(fit(x, y, { preset: 'paper', seed: 4 })).toMatchObject(fitModel(train, PRESETS.paper, 4).model);
});

test('an option may be written as on the command line, or be undefined', () => {
  const model = fit(x, y, { clusters: '3', blend: 'off', combiners: [], seed: undefined });
  expect([model.candidates[0].models.length, model.blend]).toEqual([3, null]);
});

describe('partial settings', () => {
  test('are changes to a preset', () => {
    const whole = { ...PRESETS.recommended, clusters: 2, rivals: false };
    expect(runOnce({ source, settings: { clusters: 2, rivals: false } })).toEqual(
      runOnce({ source, settings: whole, seed: 1, run: 1 }),
    );
    expect(
      fitPredictor(simulate(simulation, 1).dataset, { preset: 'paper', clusters: 2 }).model,
    ).toMatchObject({ clusters: 2, blend: null });
  });

  test('that spell out the paper’s of version 0.1 still mean the paper', () => {
    const settings = {
      clusters: 3,
      divergences: ['euclid', 'gkl', 'logit', 'ita'],
      power: 3,
      restarts: 10,
      scaling: 'shift',
      localModel: 'linear',
      split: 'halves',
      kernels: ['uniform', 'epanechnikov', 'gaussian', 'triangular', 'biweight', 'triweight'],
      share: 1,
      emptyKernel: 'zero',
      blend: false,
      refine: true,
      committees: true,
      ranks: true,
      correction: true,
    };
    expect(runOnce({ source, settings })).toEqual(runOnce({ source, settings: PRESETS.paper }));
  });
});

test.each([
  [() => fit(y, y), /x\[0\] is [\d.]+\. For one column/],
  [() => fit(null, y), /x must be a list of rows, not null/],
  [() => fit(x.with(4, [1]), y), /Row 4 must hold 2 finite numbers, but x\[4\] has 1/],
  [() => fit(x.with(4, [1, '2']), y), /x\[4\]\[1\] is “2”/],
  [() => fit(x, y.slice(1)), /120 and 119/],
  [() => fit(x, y.with(3, 'a')), /y\[3\] is “a”/],
  [() => fit(x, y.map(String), { task: 'regression' }), /Regression needs numbers/],
  [() => fit(x, y, { task: 'classification' }), /120 classes/],
  [() => fit(x, y, null), /options must be an object/],
  [() => fit(x, y, { clusters: 0 }), /option clusters must be/],
  [() => fit(x, y, { blend: null }), /option blend can’t be null/],
  [() => fit(x, y, { seed: null }), /option seed can’t be null/],
  [() => fit(x, y, { preset: null }), /option preset can’t be null/],
  [() => fit(x, y, { kernels: [] }), /option kernels must be/],
  [() => fit(x, y, { kernels: [{ polynomial: null }] }), /option kernels can’t be/],
  [() => fit(x, y, { kernel: 'gaussian' }), /no option kernel/],
  [() => fit(x, y, { clusterOn: ['dose'] }), /Can’t cluster on “dose”.*x1, x2/],
  [() => fit(x, y, { columns: ['a', 'a'] }), /2 different names/],
  [() => predict({}, NEW), /model must be one that/],
  [() => runOnce({ source, settings: { cluster: 2 } }), /no option cluster\./],
  [() => runOnce({ source, setting: {} }), /no option setting\./],
  [() => runOnce({ source: simulation }), /source must be/],
  [() => fitPredictor(simulate(simulation, 1).dataset, { restarts: null }), /option restarts/],
])('bad input is named (%#)', (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

test('fit and fitPredictor give one model for the same rows and seed', async () => {
  const rows = x.map(([a], i) => [a, i % 7]);
  const table = await readTable(['x1,x2,y', ...rows.map((row, i) => [...row, y[i]].join())].join('\n'));
  const predictor = fitPredictor(buildDataset(table, guessRoles(table, { target: 'y' })), {}, 4);
  expect(predict(fit(rows, y, { seed: 4 }), NEW)).toEqual(predict(predictor, NEW));
});
