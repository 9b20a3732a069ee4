import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { columnOf, fromRows, indices, mapCells, rowOf, takeRows } from '../../../../src/base/math/matrix';
import { extent, mean, sum } from '../../../../src/base/math/statistics';
import { blendMembers } from '../../../../src/kfc/blend/blend';
import { DIVERGENCE_IDS } from '../../../../src/kfc/clustering/divergences';
import { predict } from '../../../../src/kfc/model';
import { PRESETS, type MethodSettings } from '../../../../src/kfc/presets';
import { modelSchema } from '../../../../src/kfc/schema/model';
import type { Examples } from '../../../../src/kfc/training/examples';
import { meanLoss } from '../../../../src/kfc/training/outputs';
import { answerSteps } from '../../../../src/study/explaining/row';
import { asJson, kinked } from '../../../support/kinked';
import { fitModel, stagesOn } from '../../../support/stages';

const settings: MethodSettings = { ...PRESETS.recommended, kernels: ['gaussian'] };

function withInputs(examples: Examples, map: Parameters<typeof mapCells>[1]): Examples {
  return { ...examples, x: mapCells(examples.x, map) };
}

const fitOf = (train, changes = {}, seed = 1) => stagesOn(train, { ...settings, ...changes }, seed)('fit');
const outputsOf = (model, x, id = 'kfc') => predict(model, x, [id])[0].outputs;

describe.each([0, 3])('with %i classes', (classCount) => {
  const train = kinked(200, 3, classCount);
  const test = kinked(100, 3, classCount, 2);
  const { model } = fitModel(train, settings, 1);
  const [single, consensus, kfc] = predict(model, test.x, ['single', 'consensus', 'kfc']);

  it('the consensus and the blend both beat a single model', () => {
    expect(model.choice).toBe('blend');
    for (const { values } of [consensus, kfc])
      expect(meanLoss(values, test)).toBeLessThan(0.6 * meanLoss(single.values, test));
  });

  it('with the trees off, kfc is the very same consensus', () => {
    const { model: plain } = fitOf(train, { blend: false });
    expect([plain.choice, plain.blend, outputsOf(plain, test.x)]).toEqual([
      'consensus',
      null,
      consensus.outputs,
    ]);
  });

  it.each([{ divergences: ['euclid', 'ita'] }, { kernels: ['uniform'] }, { clusters: 2 }])(
    '%j changes the consensus',
    (changes) => {
      expect(outputsOf(fitOf(train, { ...changes, blend: false }).model, test.x)).not.toEqual(
        consensus.outputs,
      );
    },
  );

  it('each divergence has its own partition, on shared columns', () => {
    expect(new Set(model.candidates.map(({ partition }) => JSON.stringify(partition.axes))).size).toBe(1);
    expect(new Set(settings.divergences.map((id) => outputsOf(model, test.x, id).data.join())).size).toBe(4);
  });

  it('a row’s steps end at its predictions', () => {
    for (const row of indices(10)) {
      const steps = answerSteps(model, rowOf(test.x, row));
      expect([steps.consensus, steps.kfc]).toEqual([rowOf(consensus.outputs, row), rowOf(kfc.outputs, row)]);
      expect(steps.mean[0]).toBeCloseTo(mean(steps.candidates.map(({ output }) => output[0])), 12);
      if (classCount > 0)
        expect([sum(steps.consensus), sum(steps.kfc)]).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
    }
  });

  it('the model survives JSON exactly, and is refused if its sizes disagree', () => {
    expect(outputsOf(v.parse(modelSchema, asJson(model)), test.x)).toEqual(kfc.outputs);
    const {
      blend,
      consensus: { neighbours, ...rest },
    } = model;
    const broken = [
      { blend: { ...blend, weights: blend.weights.slice(1) } },
      { blend: { ...blend, powers: [] } },
      { consensus: { ...rest, neighbours, best: 9 } },
      { consensus: { ...rest, neighbours: { ...neighbours, columns: neighbours.columns.with(0, 3) } } },
      { consensus: { ...rest, neighbours: { ...neighbours, sharpness: [1] } } },
    ];
    expect(broken.map((each) => v.safeParse(modelSchema, asJson({ ...model, ...each })).success)).toEqual(
      broken.map(() => false),
    );
  });

  it('the fit is the same in other units', () => {
    // Powers of two leave the rounding as it was, which decides between cuts that tie.
    const rescale = (value: number, j: number): number => value * 2 ** [30, -20, 3][j];
    const chosen = { clusterOn: 'all', clusters: 2 };
    const [plain, rescaled] = [(value) => value, rescale].map(
      (map) => outputsOf(fitOf(withInputs(train, map), chosen).model, mapCells(test.x, map)).data,
    );
    rescaled.forEach((output, at) => expect(output).toBeCloseTo(plain[at], 6));
  });

  it('a far value of a column that doesn’t matter leaves the answer near the targets’ range', () => {
    const [low, high] = classCount > 0 ? [0, 1] : extent(train.y);
    for (const output of outputsOf(model, fromRows([[0.5, 0.5, 1e50]])).data)
      expect(Math.abs(output - (low + high) / 2)).toBeLessThanOrEqual(high - low + 1e-12);
  });
});

describe('the held-out predictions', () => {
  const noise = (rows, cols, seed = 1) => ({
    ...kinked(rows, cols, 0, seed),
    y: columnOf(kinked(rows, 1, 0, 99 + seed).x, 0),
  });
  const lossOf = (outputs, y) => mean(y.map((value, row) => (value - outputs.data[row]) ** 2));

  it('promise no more on pure noise than new rows bear out', () => {
    const ratios = Array.from(indices(8), (seed) => {
      const train = noise(200, 10, seed);
      const { model, heldOut } = fitOf(train, {}, seed);
      // A new row's target is uniform, whatever the model says: its variance, plus the squared distance from its mean.
      const onNewRows =
        1 / 12 + mean(outputsOf(model, noise(300, 10, 50 + seed).x).data.map((value) => (value - 0.5) ** 2));
      const luck = mean(train.y.map((value) => (value - 0.5) ** 2)) * 12;
      return lossOf(heldOut.outputs, heldOut.y) / luck / onNewRows;
    });
    expect(mean(ratios)).toBeGreaterThan(0.97);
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
    const [apart, together] = [copies, { ...copies, units: Float64Array.from(rows) }].map((train) => {
      const { heldOut } = fitOf(train);
      return lossOf(heldOut.outputs, heldOut.y);
    });
    expect(together).toBeGreaterThan(0.8 / 12);
    expect(apart).toBeLessThan(0.4 / 12);
  });

  it('come from the past alone, and leave out the rows that have none', () => {
    const train = { ...kinked(200, 3), times: Float64Array.from(indices(200)) };
    const changed = { ...train, y: train.y.map((y, row) => (row >= 160 ? train.y[359 - row] : y)) };
    // The folds choose one penalty together, and the order of the last one's targets doesn't change it.
    const [before, after] = [train, changed].map((rows) => stagesOn(rows, settings)('single').heldOut);
    expect(after).toEqual(before);
    expect(fitOf(train).heldOut.y).toEqual(train.y.slice(40));
  });
});

it('trees get the weight where sharp thresholds interact', () => {
  const [train, test] = [1, 2].map((seed) => {
    const { x } = kinked(500, 6, 0, seed);
    const y = Float64Array.from(indices(500), (i) => {
      const [a, b, c, d] = rowOf(x, i);
      return Number((a > 0.3 && b < 0.6 && c > 0.2) || (d > 0.8 && a < 0.7));
    });
    return { x, y, classCount: 2, numericCount: 6 };
  });
  const { model } = fitOf(train);
  const trees = blendMembers(model.blend, model.clusters).filter(({ family }) => family === 'trees');
  expect(sum(trees.map(({ weight }) => weight))).toBeGreaterThan(0.8);
  expect(meanLoss(predict(model, test.x, ['kfc'])[0].values, test)).toBeLessThan(0.03);
});

it('the paper preset has neither trees nor the tuned consensus', () => {
  expect(fitOf(kinked(60, 2), { ...PRESETS.paper, kernels: ['gaussian'] }).model).toMatchObject({
    blend: null,
    consensus: null,
  });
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
])('the model is finite and valid with %s', (_, train, changes) => {
  const model = v.parse(modelSchema, asJson(fitModel(train, { ...settings, ...changes }, 1).model));
  expect(outputsOf(model, kinked(20, train.x.cols, 0, 2).x).data.every(Number.isFinite)).toBe(true);
});
