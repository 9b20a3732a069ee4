import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { columnOf, fromRows, indices, mapCells, rowOf, takeRows } from '../../../../src/base/math/matrix';
import { extent, sum } from '../../../../src/base/math/statistics';
import { blendMembers } from '../../../../src/kfc/blend/blend';
import { fitCandidates } from '../../../../src/kfc/candidates/candidates';
import { DIVERGENCE_IDS } from '../../../../src/kfc/clustering/divergences';
import { predict } from '../../../../src/kfc/model';
import { PRESETS, type MethodSettings } from '../../../../src/kfc/presets';
import type { Examples } from '../../../../src/kfc/training/examples';
import { decideAll, meanLoss } from '../../../../src/kfc/training/outputs';
import { fitModel } from '../../../support/exploration';
import { asJson, kinked } from './tables';

const settings: MethodSettings = { ...PRESETS.recommended, kernels: ['gaussian'] };

function withInputs(examples: Examples, map: Parameters<typeof mapCells>[1]): Examples {
  return { ...examples, x: mapCells(examples.x, map) };
}

const blendOf = (train, chosen, seed) =>
  fitBlend(train, fitCandidates(train, { ...settings, ...chosen }, seed), chosen, seed);

describe.each([0, 3])('with %i classes', (classCount) => {
  const train = kinked(200, 3, classCount);
  const test = kinked(100, 3, classCount, 2);
  const { model } = fitModel(train, settings, 1);
  const blend = blendOf(train, settings, 1);
  const [single, kfc] = predict(model, test.x, ['single', 'kfc']);

  it('is what kfc stands for, and beats a single model', () => {
    expect(model.choice).toBe('blend');
    expect(model.blend).toEqual(blend);
    expect(meanLoss(kfc.values, test)).toBeLessThan(0.5 * meanLoss(single.values, test));
  });

  it('is explained by steps that add up to the prediction', () => {
    for (const row of indices(10)) {
      const { members, blended, rows, correction, output } = explainBlend(blend, rowOf(test.x, row));
      expect(output).toEqual(rowOf(kfc.outputs, row));
      expect(members.map(({ label }) => label)).toEqual(blendMembers(blend).map(({ label }) => label));
      expect(blended[0]).toBeCloseTo(sum(members.map((member) => member.weight * member.output[0])), 12);
      expect(blended[0] + correction[0]).toBeCloseTo(output[0], 12);
      if (classCount > 0) expect(sum(output)).toBeCloseTo(1, 12);
      else
        expect(correction[0]).toBeCloseTo(
          sum(columnOf(rows.residuals, 0).map((r, i) => r * rows.weights[i])),
          12,
        );
    }
  });

  it('survives JSON exactly', () => {
    expect(predictBlend(v.parse(blendSchema, asJson(blend)), test.x).outputs).toEqual(kfc.outputs);
  });

  it('refuses a saved blend whose sizes disagree', () => {
    const broken = [
      { ...blend, weights: blend.weights.slice(1) },
      { ...blend, scales: blend.scales.slice(1) },
      { ...blend, range: { ...blend.range, classCount: 7 } },
      {
        ...blend,
        correction: {
          columns: [3],
          sharpness: [1],
          damping: 1,
          strength: 1,
          residuals: blend.heldOut.residuals,
        },
      },
      { ...blend, powers: [] },
    ];
    for (const each of broken) expect(v.safeParse(blendSchema, asJson(each)).success).toBe(false);
  });

  it('gives the same fit in other units', () => {
    // Powers of two leave the rounding as it was, which decides between cuts that tie.
    const rescale = (value: number, j: number): number => value * 2 ** [30, -20, 3][j];
    const chosen = { ...settings, clusterOn: 'all', clusters: 2 };
    const [plain, rescaled] = [(value) => value, rescale].map(
      (map) => predictBlend(blendOf(withInputs(train, map), chosen, 1), mapCells(test.x, map)).outputs.data,
    );
    rescaled.forEach((output, at) => expect(output).toBeCloseTo(plain[at], 6));
  });

  it('flags a far row, and stays near the targets’ range there', () => {
    const { outputs, fallback } = predictBlend(blend, fromRows([[1e300, -1e300, 0.5]]));
    const [low, high] = classCount > 0 ? [0, 1] : extent(train.y);
    expect(fallback[0]).toBe(1);
    for (const output of outputs.data)
      expect(Math.abs(output - (low + high) / 2)).toBeLessThanOrEqual(high - low + 1e-12);
  });
});

describe('the held-out rows', () => {
  const noise = (rows, cols) => ({ ...kinked(rows, cols), y: columnOf(kinked(rows, 1, 0, 9).x, 0) });
  const meanSquare = ({ data }) => sum(data.map((residual) => residual ** 2)) / data.length;

  it('have residuals as large as the noise when there is nothing to learn', () => {
    expect(meanSquare(blendOf(noise(200, 10), settings, 1).heldOut.residuals)).toBeGreaterThan(0.85 / 12);
  });

  it('are not looked up among the copies in their unit', () => {
    const rows = indices(300).map((row) => row % 100);
    const { x, y } = noise(100, 4);
    const copies = {
      x: takeRows(x, rows),
      y: Float64Array.from(rows, (row) => y[row]),
      classCount: 0,
      numericCount: 4,
    };
    const lossOf = (train) => meanSquare(blendOf(train, settings, 1).heldOut.residuals);
    expect(lossOf({ ...copies, units: Float64Array.from(rows) })).toBeGreaterThan(0.8 / 12);
    expect(lossOf(copies)).toBeLessThan(0.4 / 12);
  });

  it('are predicted from the past alone, and leave out the rows that have none', () => {
    const train = { ...kinked(200, 3), times: Float64Array.from(indices(200)) };
    const fitted = fitCandidates(train, { ...settings, clusterOn: 'all', clusters: 1 }, 1);
    const changed = { ...train, y: train.y.map((y, row) => (row >= 160 ? train.y[359 - row] : y)) };
    // Boosting is left out: all the folds choose its number of rounds together.
    const [before, after] = [train, changed].map((examples) =>
      tryMembers(examples, fitted, settings, 1).entrants.filter(
        ({ kind }) => !['boosted', 'smooth'].includes(kind),
      ),
    );
    expect(after.map(({ outputs }) => outputs)).toEqual(before.map(({ outputs }) => outputs));
    const { rows, y, singleResiduals } = fitBlend(train, fitted, settings, 1).heldOut;
    expect([rows, y]).toEqual([Array.from(indices(200).slice(40)), train.y.slice(40)]);
    expect(singleResiduals.data[0]).toBe(y[0] - before[0].outputs.data[0]);
  });
});

it('gives its weight to trees where sharp thresholds interact', () => {
  const [train, test] = [1, 2].map((seed) => {
    const { x } = kinked(500, 6, 0, seed);
    const y = Float64Array.from(indices(500), (i) => {
      const [a, b, c, d] = rowOf(x, i);
      return Number((a > 0.3 && b < 0.6 && c > 0.2) || (d > 0.8 && a < 0.7));
    });
    return { x, y, classCount: 2, numericCount: 6 };
  });
  const blend = blendOf(train, { ...settings, clusterOn: 'all', clusters: 1 }, 1);
  const trees = blendMembers(blend).filter(({ family }) => family === 'trees');
  expect(sum(trees.map(({ weight }) => weight))).toBeGreaterThan(0.9);
  expect(meanLoss(decideAll(predictBlend(blend, test.x).outputs, 2), test)).toBeLessThan(0.03);
});

it('says that the committees’ switch does nothing', () => {
  const [on, off] = [true, false].map((committees) => ({ ...settings, committees }));
  const blend = blendOf(kinked(60, 2), on, 1);
  expect(blendOf(kinked(60, 2), off, 1)).toEqual(blend);
  expect([blendNotes(blend, 60, on), blendNotes(blend, 60, off)]).toEqual([
    [],
    [expect.stringMatching(/committees.*does nothing/)],
  ]);
});

it('is absent under the paper preset', () => {
  expect(fitModel(kinked(60, 2), { ...PRESETS.paper, kernels: ['gaussian'] }, 1).model.blend).toBeNull();
});

it('refines as many clusters as are set', () => {
  const members = blendMembers(blendOf(kinked(300, 2), { ...settings, clusterOn: 'all', clusters: 2 }, 1));
  expect(members.find(({ kind }) => kind === 'refined')).toMatchObject({ clusters: 2, family: 'linear' });
});

it.each<[string, Examples, Partial<MethodSettings>]>([
  ['16 rows', kinked(16, 3), {}],
  ['16 rows in 8 clusters', kinked(16, 2, 2), { clusters: 8 }],
  ['one predictor', kinked(60, 1), {}],
  ['more predictors than rows', kinked(30, 200, 2), {}],
  ['50 classes, some absent', kinked(150, 2, 50), {}],
  ['indicators only', { ...withInputs(kinked(80, 3, 2), Math.round), numericCount: 0 }, { clusters: 3 }],
  ['a constant and a repeated column', withInputs(kinked(80, 3), (_, j, i) => (j === 0 ? 7 : i % 9)), {}],
  ['no input that varies', withInputs(kinked(40, 2), () => 1), {}],
  ['a constant target', { ...kinked(60, 2), y: new Float64Array(60).fill(4) }, {}],
  ['one huge outlier', withInputs(kinked(80, 2), (value, _, i) => (i === 0 ? 1e12 : value)), {}],
  ['trees and every divergence', kinked(80, 2, 2), { localModel: 'tree', divergences: DIVERGENCE_IDS }],
  [
    'raw inputs and plain models',
    kinked(80, 2),
    { localModel: 'linear', scaling: 'shift', divergences: ['logit'] },
  ],
  [
    'every addition off',
    kinked(80, 2),
    { refine: false, committees: false, ranks: false, correction: false },
  ],
  ['boosted local models', kinked(80, 2, 2), { localModel: 'boosted' }],
  ['two units', { ...kinked(40, 2), units: Float64Array.from(indices(40), (row) => row % 2) }, {}],
  ['two times', { ...kinked(40, 2, 2), times: Float64Array.from(indices(40), (row) => row % 2) }, {}],
  ['one cluster', kinked(80, 2), { clusters: 1 }],
])('is finite and valid with %s', (_, train, changes) => {
  const blend = v.parse(blendSchema, asJson(blendOf(train, { ...settings, ...changes }, 1)));
  const { outputs } = predictBlend(blend, kinked(20, train.x.cols, 0, 2).x);
  expect(outputs.data.every(Number.isFinite)).toBe(true);
});
