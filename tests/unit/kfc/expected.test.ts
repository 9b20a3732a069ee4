// Values computed with NumPy, SciPy and scikit-learn.
import { describe, expect, test } from 'vitest';
import { columnOf, fromRows, takeRows } from '../../../src/base/math/matrix';
import { normalisedMutualInformation } from '../../../src/kfc/clustering/agreement';
import { diverge, PAPER_DIVERGENCES } from '../../../src/kfc/clustering/divergences';
import { distortionMeter, lloyd } from '../../../src/kfc/clustering/lloyd';
import { applyRules } from '../../../src/kfc/consensus/rules';
import { fitLeastSquares } from '../../../src/kfc/fitting/linear/least-squares';
import { fitLogistic } from '../../../src/kfc/fitting/linear/logistic';
import { EXPECTED } from '../../support/data';

function expectClose(actual, expected) {
  const [ours, theirs] = [Array.from(actual).flat(), expected.flat()];
  expect(ours).toHaveLength(theirs.length);
  ours.forEach((value, i) => expect(value).toBeCloseTo(theirs[i], 7));
}

describe.each(PAPER_DIVERGENCES)('%s', (id) => {
  const { points, startRows, divergenceOfRows3To7FromStarts } = EXPECTED.bregman;
  const divergence = { id, power: 3 };

  test('divergences', () => {
    const ours = points
      .slice(3, 8)
      .map((point) => startRows.map((row) => diverge(divergence, point, points[row])));
    expectClose(ours, divergenceOfRows3To7FromStarts[id]);
  });

  test('K-means from given rows', () => {
    const x = fromRows(points);
    const fit = lloyd(divergence, x, takeRows(x, startRows));
    const { centres, labels, distortion } = EXPECTED.bregman.lloyd[id];
    expect(Array.from(fit.labels)).toEqual(labels);
    expectClose(fit.centres.data, centres);
    expectClose([distortionMeter(divergence, x)(fit)], [distortion]);
  });
});

test('NMI', () => {
  expectClose([normalisedMutualInformation(EXPECTED.nmi.a, EXPECTED.nmi.b)], [EXPECTED.nmi.value]);
});

test('least squares', () => {
  const { y, intercept, slopes } = EXPECTED.linear;
  const plane = fitLeastSquares(fromRows(EXPECTED.x), Float64Array.from(y), 0);
  expectClose([plane.intercept, ...plane.slopes], [intercept, ...slopes]);
});

test('logistic regression without its penalty', () => {
  const { y, intercept, slopes } = EXPECTED.unpenalisedLogistic;
  const [plane] = fitLogistic(fromRows(EXPECTED.x), Float64Array.from(y), 0).planes;
  [plane.intercept, ...plane.slopes].forEach((value, i) =>
    expect(Math.abs(value - [intercept, ...slopes][i])).toBeLessThan(1e-6),
  );
});

describe.each(['regression', 'classification'])('consensus in %s', (task) => {
  const given = EXPECTED[task];
  const classCount = task === 'regression' ? 0 : 2;
  const estimate = (rule, share = 1) => {
    const reference = {
      x: fromRows(EXPECTED.x),
      predictions: fromRows(given.candidates),
      y: Float64Array.from(given.y),
      classCount,
    };
    const panel = { reference, scales: { inputs: [1, 1], predictions: 1 }, share, emptyKernel: 'zero' };
    const [{ outputs }] = applyRules(panel, [rule], {
      x: fromRows(EXPECTED.queryX),
      predictions: fromRows(given.queryCandidates),
    });
    return columnOf(outputs, outputs.cols - 1);
  };

  test.each(Object.keys(given.estimates))('%s', (id) => {
    const [kind, kernel] = id.split('/');
    const bandwidths =
      kind === 'comb2' ? { alpha: null, beta: given.h } : { alpha: given.alpha, beta: given.beta };
    expectClose(estimate({ kind, kernel, ...bandwidths }), given.estimates[id]);
  });

  if (task === 'classification') return;
  test('comb1', () => {
    const { epsilon, share, estimates } = given.comb1;
    expectClose(estimate({ kind: 'comb1', kernel: 'uniform', alpha: null, beta: epsilon }, share), estimates);
  });
});
