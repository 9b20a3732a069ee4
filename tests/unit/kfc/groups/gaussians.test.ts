// The loops of assembly/gaussians.ts, against the textbook's formulas in ml-matrix.
import fc from 'fast-check';
import { determinant, Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { fromRows, toRows } from '../../../../src/base/math/matrix';
import { sum } from '../../../../src/base/math/statistics';
import { softmax } from '../../../../src/kfc/clustering/mixture/mixture';
import { standardise } from '../../../../src/kfc/fitting/linear/design';
import {
  cloudOf,
  fitGaussians,
  gaussianLogs,
  tellingColumns,
} from '../../../../src/kfc/groups/mixtures/gaussians';
import { uniformRows } from '../../../support/data';
import { expectClose } from '../../../support/expect-close';

const ROWS = 61;
const RIDGE = 1e-5;

function plainStep(rows, shares, pooledRows) {
  const parts = shares[0].map((_, k) => {
    const size = sum(shares.map((own) => own[k]));
    const centre = rows[0].map((__, j) => sum(rows.map((row, i) => shares[i][k] * row[j])) / size);
    const gaps = new Matrix(rows).subRowVector(centre);
    const scatter = gaps.transpose().mmul(gaps.clone().mulColumnVector(shares.map((own) => own[k])));
    return { size, gaps, scatter };
  });
  const pooled = parts
    .reduce((total, { scatter }) => total.add(scatter), Matrix.zeros(rows[0].length, rows[0].length))
    .div(ROWS);
  const logs = parts.map(({ size, gaps, scatter }) => {
    const own =
      pooledRows === Infinity
        ? pooled.clone()
        : Matrix.mul(pooled, pooledRows)
            .add(scatter)
            .div(size + pooledRows);
    own.add(Matrix.eye(own.rows, own.rows, RIDGE));
    return rows.map((_, i) => {
      const gap = gaps.getRowVector(i).transpose();
      return Math.log(size / ROWS) - (Math.log(determinant(own)) + gap.dot(solve(own, gap))) / 2;
    });
  });
  return rows.map((_, i) => logs.map((own) => own[i]));
}

test.each([Infinity, 6])('a step of EM, with covariances held together as if by %d rows', (pooledRows) => {
  fc.assert(
    fc.property(
      fc.nat(1e6),
      fc.integer({ min: 1, max: 6 }),
      fc.integer({ min: 1, max: 3 }),
      (seed, width, count) => {
        const { z } = standardise(fromRows(uniformRows(ROWS, width, seed)));
        const shares = uniformRows(ROWS, count, seed + 1).map((row) => row.map((value) => value / sum(row)));
        const plain = plainStep(toRows(z), shares, pooledRows);
        const totals = plain.map((row) => sum(row.map(Math.exp)));
        const fit = fitGaussians(cloudOf(z), fromRows(shares), pooledRows, 1);
        expectClose(gaussianLogs(z, fit.components).data, plain.flat(), 6);
        expectClose(
          fit.memberships.data,
          plain.flatMap((row, i) => row.map((each) => Math.exp(each) / totals[i])),
          5,
        );
        expect(fit.logLikelihood).toBeCloseTo(sum(totals.map(Math.log)), 4);
      },
    ),
    { numRuns: 12 },
  );
});

test('the log likelihood of many rows doesn’t overflow', () => {
  expect(softmax(fromRows(Array(3000).fill([1, 1, 1]))).logLikelihood).toBeCloseTo(
    3000 * (1 + Math.log(3)),
    7,
  );
});

test('the telling columns are those whose means differ, and no copy of one', () => {
  const rows = uniformRows(200, 4, 1).map(([a, b, c, d], i) => [
    a,
    b + 3 * (i % 2),
    c,
    2 * b + 6 * (i % 2),
    d + (i % 2),
  ]);
  const halves = fromRows(rows.map((_, i) => [i % 2, 1 - (i % 2)]));
  const chosen = tellingColumns(cloudOf(standardise(fromRows(rows)).z), halves, 5);
  expect(chosen.map((column) => (column === 3 ? 1 : column))).toEqual([1, 4]);
});
