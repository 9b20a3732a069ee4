import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromRows, rowOf } from '../../../../src/base/math/matrix';
import { formOf, KERNELS } from '../../../../src/kfc/consensus/kernels';
import { applyRules, ruleWeights } from '../../../../src/kfc/consensus/rules';
import { decideAll } from '../../../../src/kfc/training/outputs';
import { problems, randomBasis, randomReference } from '../../../support/consensus';
import { literalPrediction, literalWeights, rowsOf } from '../../../support/literal';

const shares = (weights) => Array.from(weights, (weight) => weight / (weights.reduce((a, b) => a + b) || 1));

test('final predictions and weights are the literal formula’s', () => {
  fc.assert(
    fc.property(problems, fc.integer({ min: 1, max: 80 }), (problem, step) => {
      const basis = randomBasis(problem);
      const queries = randomReference({ ...problem, seed: problem.seed + 1, size: 10 });
      const { kind, choice } = problem;
      // Irrational, so that no count of disagreements lies exactly on a kernel's edge.
      const beta = kind === 'comb1' ? 0.5 : (step * Math.PI) / 60;
      const rule = { kind, ...choice, alpha: kind === 'comb3' ? 0.8 : null, beta };
      const ours = decideAll(applyRules(basis, [rule], queries)[0].outputs, problem.classCount);
      const rows = rowsOf(basis.reference);
      rowsOf(queries).forEach((query, i) =>
        expect(ours[i]).toBeCloseTo(literalPrediction(basis, rule, rows, query), 6),
      );
      const weights = shares(rowOf(ruleWeights(basis, rule, queries), 3));
      const expected = shares(literalWeights(basis, rule, rows, rowsOf(queries)[3]));
      expect(Math.max(...weights.map((weight, i) => Math.abs(weight - expected[i])))).toBeLessThan(
        problem.level > 0 ? 1e-6 : 1e-11,
      );
    }),
  );
});

test.each(['gaussian', 'laplace', 'logistic'])(
  'far from every row, %s answers with the nearest',
  (kernel) => {
    const column = fromRows([[0], [1], [2]]);
    const reference = { x: column, predictions: column, y: Float64Array.of(10, 20, 30), classCount: 0 };
    const basis = { reference, scales: { inputs: [1], predictions: 1 }, share: 1, emptyKernel: 'zero' };
    const query = { x: fromRows([[500]]), predictions: fromRows([[500]]) };
    const [{ outputs, fallback }] = applyRules(
      basis,
      [{ kind: 'comb2', kernel, alpha: null, beta: 0.01 }],
      query,
    );
    expect([outputs.data[0], fallback[0]]).toEqual([30, 0]);
  },
);

test('a kernel gets a short cut only if its weights have that form', () => {
  expect(formOf(KERNELS.triweight)).toEqual({ name: 'power', power: 3 });
  expect(formOf(KERNELS.gaussian)).toEqual({ name: 'exponential', rate: 0.5 });
  expect(formOf(KERNELS.laplace)).toEqual({ name: 'exponential', rate: 1 });
  for (const kernel of [
    KERNELS.cauchy,
    { ...KERNELS.gaussian, norm: 'absolute' },
    { ...KERNELS.triangular, norm: 'euclidean' },
    { ...KERNELS.gaussian, weight: (u) => (u < 3 ? Math.exp((-u * u) / 2) : 0) },
  ])
    expect(formOf(kernel)).toEqual({ name: 'general' });
});
