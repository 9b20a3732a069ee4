import { describe, expect, test } from 'vitest';
import { fromRows, rowOf } from '../../../src/base/math/matrix';
import { randomStream } from '../../../src/base/math/random';
import { DIVERGENCE_IDS } from '../../../src/kfc/clustering/divergences';
import { estimatorsOf, predict } from '../../../src/kfc/model';
import { PRESETS } from '../../../src/kfc/presets';
import { dealFolds } from '../../../src/kfc/training/folds';
import { drawSplit } from '../../../src/study/scoring/split';
import { examples, PLAIN_RECOMMENDED, simulated, uniformRows } from '../../support/data';
import { fitModel, stagesOn } from '../../support/stages';

const valuesOf = (model, x) => predict(model, x).map(({ values }) => Array.from(values));

describe.each(['paper', 'recommended'])('the %s preset', (name) => {
  const settings = { ...PRESETS[name], clusters: 3 };

  test.each([
    ['two distinct rows', uniformRows(24, 2).map((_, i) => [i % 2, 3 * (i % 2)])],
    ['one predictor', uniformRows(24, 1)],
    ['more predictors than rows', uniformRows(20, 30)],
    ['a constant and a duplicated column', uniformRows(30, 1).map(([a]) => [a, a, 0])],
    ['an outlier', [...uniformRows(40, 2), [1e9, -1e9]]],
  ])('gives no NaN on %s, even far away', (_, rows) => {
    const far = fromRows([rows[0].map(() => 1e12), rows[0].map(() => -1e12), rows[1]]);
    for (const classCount of [0, 3]) {
      for (const localModel of ['linear', 'tree']) {
        const train = examples(
          rows,
          rows.map((_, i) => i % 3),
          classCount,
        );
        const { model } = fitModel(
          train,
          { ...settings, clusters: 8, divergences: DIVERGENCE_IDS, share: 0.5, localModel },
          1,
        );
        expect(
          predict(model, far).flatMap(({ id, outputs }) => (outputs.data.every(Number.isFinite) ? [] : id)),
        ).toEqual([]);
      }
    }
  });
});

test.each(['halves', 'folds'])(
  'with %s, the paper’s C never sees a prediction that depends on that row’s target',
  (split) => {
    const { train } = drawSplit(simulated('gaussian2d', 'regression', 30), 1);
    const referenceOf = (rows) => stagesOn(rows, { ...PRESETS.paper, split })('candidates').reference;
    const reference = referenceOf(train);
    for (const index of [0, 7, 30]) {
      const changed = referenceOf({ ...train, y: train.y.with(train.y.indexOf(reference.y[index]), 1e6) });
      expect(changed.y[index]).toBe(1e6);
      expect(rowOf(changed.predictions, index)).toEqual(rowOf(reference.predictions, index));
    }
  },
);

test('the paper preset has its 17 estimators and kfc, with comb1 apart only below a full share', () => {
  const { train } = drawSplit(simulated('poisson', 'regression', 30), 1);
  const ids = (share) => estimatorsOf(fitModel(train, { ...PRESETS.paper, share }, 1).model);
  expect(ids(1)).toHaveLength(18);
  expect(ids(0.75).filter((id) => !ids(1).includes(id))).toEqual(['comb1']);
});

test('kfc is the estimator with the least cross-validation loss', () => {
  const { train, test: held } = drawSplit(simulated('exponential', 'regression', 100), 3);
  const { model } = fitModel(train, PRESETS.paper, 3);
  const { predictions, y } = model.panel.reference;
  const own = [0, 1, 2, 3].map(
    (m) => y.reduce((total, value, i) => total + (value - rowOf(predictions, i)[m]) ** 2, 0) / y.length,
  );
  const losses = [...own, ...model.rules.map(({ loss }) => loss)];
  expect(model.choice).toBe(estimatorsOf(model)[1 + losses.indexOf(Math.min(...losses))]);
  const [kfc, chosen] = predict(model, held.x, ['kfc', model.choice]);
  expect(kfc.values).toEqual(chosen.values);
});

test('a row far from all others gets the stated fallback, flagged', () => {
  const { train } = drawSplit(simulated('gaussian2d', 'regression', 50), 1);
  const at = (settings) =>
    predict(fitModel(train, settings, 1).model, fromRows([[5000, 9000]]), [
      'comb3/biweight',
      ...settings.divergences,
    ]);
  const [zero] = at(PRESETS.paper);
  expect([zero.values[0], zero.fallback[0]]).toEqual([0, 1]);
  const [rule, ...candidates] = at(PLAIN_RECOMMENDED);
  expect(rule.values[0]).toBeCloseTo(candidates.reduce((total, { values }) => total + values[0], 0) / 4, 6);
  expect(rule.fallback[0]).toBe(1);
});

test('under recommended, rescaling the columns changes no prediction', () => {
  const rows = uniformRows(90, 2);
  const y = rows.map(([a, b]) => Math.abs(a - 0.5) + b * b);
  const [plain, rescaled] = [rows, rows.map(([a, b]) => [1e9 + 1e6 * a, 1e-6 * b])].map((each) =>
    valuesOf(
      fitModel(examples(each.slice(10), y.slice(10)), { ...PRESETS.recommended, blend: false }, 1).model,
      fromRows(each.slice(0, 10)),
    ).flat(),
  );
  plain.forEach((value, i) => expect(rescaled[i]).toBeCloseTo(value, 4));
});

test('the paper’s K step with auto finds the three groups, and no clusters in a plain plane', () => {
  const auto = { ...PRESETS.paper, clusters: 'auto', split: 'folds' };
  const noise = uniformRows(300, 1, 9);
  const rows = uniformRows(300, 2).map(([a, b], i) => [a + 10 * (i % 3), b + 10 * Number(i % 3 === 1)]);
  const clustersFor = (height) =>
    stagesOn(
      examples(
        rows,
        rows.map((row, i) => height(row, i) + noise[i][0]),
      ),
      auto,
    )('candidates').clusters;
  expect([clustersFor(([a], i) => [5, -5, 9][i % 3] * a), clustersFor(([a, b]) => a - b)]).toEqual([3, 1]);
});

test('folds spread a rare class, in a file sorted by its target', () => {
  const y = Float64Array.from({ length: 100 }, (_, i) => Number(i >= 95));
  expect(Array.from(dealFolds({ y, classCount: 2 }, 5, randomStream(1)).slice(95)).sort()).toEqual([
    0, 1, 2, 3, 4,
  ]);
});
