import { describe, expect, test } from 'vitest';
import { fromRows, toRows } from '../../../../src/base/math/matrix';
import { fitLeastSquares } from '../../../../src/kfc/fitting/linear/least-squares';
import { fitLogistic } from '../../../../src/kfc/fitting/linear/logistic';
import { LOCAL_MODELS, modelOutputs } from '../../../../src/kfc/fitting/local-models';
import { examples, uniformRows } from '../../../support/data';

const fitPlane = (rows, y, penalty = 0) => fitLeastSquares(fromRows(rows), Float64Array.from(y), penalty);
const outputs = (model, rows, classCount) => toRows(modelOutputs(model, fromRows(rows), classCount));

describe('least squares', () => {
  test('gives slopes in the original units, on columns near 1e9 and 1e-6', () => {
    const rows = uniformRows(30, 2).map(([a, b]) => [1e9 + 1000 * a, 1e-6 * b]);
    const { slopes } = fitPlane(
      rows,
      rows.map(([a, b]) => 0.002 * (a - 1e9) - 3e6 * b),
    );
    expect(slopes[0]).toBeCloseTo(0.002, 9);
    expect(slopes[1] / 1e6).toBeCloseTo(-3, 6);
  });

  test('shares a slope between duplicated columns', () => {
    const rows = uniformRows(50, 2).map(([a, noise]) => [a, a + 1e-9 * noise]);
    const { slopes } = fitPlane(
      rows,
      uniformRows(50, 2).map(([a, noise]) => 4 * a + 0.01 * noise),
    );
    slopes.forEach((slope) => expect(slope).toBeCloseTo(2, 1));
  });

  test('stays small with fewer rows than predictors, and with one row', () => {
    expect(Math.max(...fitPlane(uniformRows(3, 8), [1, 2, 3]).slopes.map(Math.abs))).toBeLessThan(5);
    expect(fitPlane([[4, 5]], [7])).toEqual({ intercept: 7, slopes: [0, 0] });
  });

  test('ridge shrinks by (n − 1) / (n − 1 + penalty) on one input', () => {
    expect(fitPlane([[0], [1], [2], [3]], [0, 2, 4, 6], 1).slopes[0]).toBeCloseTo(1.5, 12);
  });
});

describe('logistic regression', () => {
  test('predicts the only class of a cluster', () => {
    expect(outputs(LOCAL_MODELS.linear.fit(examples([[1], [2]], [2, 2], 3)), [[50]], 3)).toEqual([[0, 0, 1]]);
  });

  test('stays finite on a separable cluster', () => {
    const model = LOCAL_MODELS.linear.fit(examples([[1], [2], [3], [4]], [0, 0, 1, 1], 2));
    expect(Math.abs(model.planes[0].slopes[0])).toBeLessThan(50);
    expect(outputs(model, [[2.4], [2.6], [1e300]], 2).map(([, share]) => Math.round(share))).toEqual([
      0, 1, 1,
    ]);
  });

  test('with three classes and one indicator, returns each group’s class shares', () => {
    const y = [0, 0, 1, 2, 0, 1, 1, 1, 2];
    const model = fitLogistic(fromRows(y.map((_, i) => [Number(i > 3)])), Float64Array.from(y), 0);
    outputs(model, [[0], [1]], 3)
      .flat()
      .forEach((share, i) => expect(share).toBeCloseTo([0.5, 0.25, 0.25, 0.2, 0.6, 0.2][i], 6));
  });

  test.each([3, 40])('reaches a zero gradient with %i inputs, by either solver', (width) => {
    const rows = uniformRows(400, width);
    const y = uniformRows(400, 1, 2).map(([noise], i) => Math.floor(1.5 * (rows[i][0] + noise)));
    const shares = outputs(fitLogistic(fromRows(rows), Float64Array.from(y), 0), rows, 3);
    for (const c of [0, 1, 2]) {
      expect(
        rows.reduce((total, row, i) => total + (shares[i][c] - Number(y[i] === c)) * row[0], 0),
      ).toBeCloseTo(0, 2);
    }
  });
});

test('a tree finds a step, and gives class shares', () => {
  const rows = Array.from({ length: 20 }, (_, i) => [i % 3, i]);
  const { root } = LOCAL_MODELS.tree.fit(
    examples(
      rows,
      rows.map(([, i]) => (i < 8 ? 1e9 : 1e9 + 4)),
    ),
  );
  expect(root).toEqual({ column: 1, threshold: 7.5, below: { output: [1e9] }, above: { output: [1e9 + 4] } });
  const model = LOCAL_MODELS.tree.fit(
    examples(
      rows,
      rows.map(([, i]) => Number(i >= 12)),
      2,
    ),
  );
  expect(
    outputs(
      model,
      [
        [0, 3],
        [0, 15],
      ],
      2,
    ),
  ).toEqual([
    [1, 0],
    [0, 1],
  ]);
});
