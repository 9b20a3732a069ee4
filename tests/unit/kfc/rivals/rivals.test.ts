import { expect, it } from 'vitest';
import { rowOf } from '../../../../src/base/math/matrix';
import { mean, sum } from '../../../../src/base/math/statistics';
import { rivalPrediction, rivalPredictions } from '../../../../src/kfc/rivals';
import { meanLoss } from '../../../../src/kfc/training/outputs';
import { constantPrediction } from '../../../../src/study/scoring/scores';
import { kinked } from '../../../support/kinked';

it.each([0, 2, 5])('the forest and boosting beat the constant by far, with %i classes', (classCount) => {
  const [train, test] = [1, 2].map((seed) => kinked(300, 4, classCount, seed));
  const [constant, trees] = [constantPrediction(train, test.y.length), rivalPredictions(train, test.x, 1)];
  expect(trees.map(({ id }) => id)).toEqual(['forest', 'boosting']);
  expect(constant.outputs.data[0]).toBe(mean(classCount > 0 ? train.y.map((y) => Number(y === 0)) : train.y));
  for (const { id, values, outputs } of trees) {
    expect(meanLoss(values, test)).toBeLessThan(0.5 * meanLoss(constant.values, test));
    if (classCount > 0) expect(sum(rowOf(outputs, 0))).toBeCloseTo(1, 6);
    expect(rivalPrediction(id, train, test.x, 1).outputs).toEqual(outputs);
  }
});

it('keeps the detail of a target that is large and varies little', () => {
  const train = kinked(200, 2);
  const lifted = train.y.map((y) => y + 1e9);
  for (const { values } of rivalPredictions({ ...train, y: lifted }, train.x, 1).slice(1))
    expect(meanLoss(values, { ...train, y: lifted })).toBeLessThan(0.002);
});
