import { expect, test } from 'vitest';
import { fromRows } from '../../../../src/base/math/matrix';
import { mean, standardDeviation } from '../../../../src/base/math/statistics';
import { decideAll } from '../../../../src/kfc/training/outputs';
import { constantPrediction, score } from '../../../../src/study/scoring/scores';
import { drawsFor, repeat } from '../../../support/flawed-tables';

function scoreShares(rows, y, more = {}) {
  const outputs = fromRows(rows);
  const test = { y: Float64Array.from(y), classCount: outputs.cols, ...more };
  return score({ outputs, values: decideAll(outputs, outputs.cols) }, test);
}

test('log loss, AUC and balanced accuracy are scikit-learn’s, with tied shares', () => {
  const shares = [
    [0.7, 0.2, 0.1],
    [0.3, 0.5, 0.2],
    [0.3, 0.5, 0.2],
    [0.1, 0.8, 0.1],
    [0.2, 0.2, 0.6],
    [0.5, 0.2, 0.3],
    [0.6, 0.1, 0.3],
    [0.4, 0.3, 0.3],
  ];
  expect(scoreShares(shares, [0, 0, 1, 1, 2, 2, 0, 1])).toMatchObject({
    logLoss: expect.closeTo(0.73831691704, 9),
    auc: expect.closeTo(0.883333333333, 9),
    balancedAccuracy: expect.closeTo(100 * 0.611111111111, 7),
  });
});

test('a constant hides behind a rare class in accuracy alone', () => {
  const target = { y: Float64Array.from(repeat(100, (i) => Number(i < 3))), classCount: 2 };
  expect(score(constantPrediction(target, 100), target)).toMatchObject({
    accuracy: 97,
    balancedAccuracy: 50,
    auc: expect.closeTo(0.5, 12),
    logLoss: expect.closeTo(-0.03 * Math.log(0.03) - 0.97 * Math.log(0.97), 12),
  });
});

test('rows of one class have no AUC, and no error still leaves room for some', () => {
  const { auc, interval } = scoreShares(
    repeat(40, () => [1, 0]),
    repeat(40, () => 0),
  );
  expect(auc).toBeNull();
  // Wilson's upper end for no errors in n rows is t² / (n + t²), and t is 2.0227.
  expect(interval).toEqual([expect.closeTo(0, 9), expect.closeTo(9.279, 2)]);
});

function numberScores(seed, copies) {
  const { normal } = drawsFor(seed);
  const rows = repeat(150, () => [normal(), normal()]).flatMap((row) => repeat(copies, () => row));
  const units = Float64Array.from(rows, (_, i) => Math.floor(i / copies));
  const y = Float64Array.from(rows, ([signal, noise]) => signal + noise);
  return score({ values: Float64Array.from(rows, ([signal]) => signal) }, { y, classCount: 0, units });
}

function classScores(seed) {
  const { uniform } = drawsFor(seed);
  const shares = repeat(150, () => 0.05 + 0.7 * uniform());
  return scoreShares(
    shares.map((share) => [1 - share, share]),
    shares.map((share) => Number(uniform() < share)),
  );
}

test.each([
  ['numbers', (seed) => numberScores(seed, 1), ['error', 'r2', 'mae']],
  ['classes', classScores, ['error', 'accuracy', 'balancedAccuracy', 'logLoss', 'auc']],
])('the standard errors for %s match the scores’ spread over fresh rows', (_, scoresFor, ids) => {
  const all = repeat(300, scoresFor);
  for (const id of ids) {
    const ratio =
      mean(all.map(({ standardErrors }) => standardErrors[id])) /
      standardDeviation(all.map((scores) => scores[id]));
    expect(Math.abs(ratio - 1), id).toBeLessThan(0.15);
  }
});

test('copies of the test rows make a score no surer', () => {
  const [once, fourTimes] = [1, 4].map((copies) => numberScores(1, copies));
  expect(fourTimes.interval).toEqual(once.interval.map((end) => expect.closeTo(end, 9)));
});
