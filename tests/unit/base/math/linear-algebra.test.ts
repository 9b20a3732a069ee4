// Each vector loop against a plain one, at widths that leave every possible tail.
import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { cholesky, mahalanobis, weightedGrams } from '../../../../src/base/math/cholesky';
import { eigenOf } from '../../../../src/base/math/eigen';
import { addToGrams, explainedSquares } from '../../../../src/base/math/linear-algebra';
import { doublesAt, place, reserve, withScratch } from '../../../../src/base/math/loops';
import { fromRows, toRows } from '../../../../src/base/math/matrix';
import { cos, exp, log, log1p, pow } from '../../../../src/base/math/portable';
import { mean, standardDeviation } from '../../../../src/base/math/statistics';
import { gramOf, gramsByBin, placeDesign } from '../../../../src/kfc/fitting/linear/design';
import { fitLeastSquares } from '../../../../src/kfc/fitting/linear/least-squares';
import { fitLogistic } from '../../../../src/kfc/fitting/linear/logistic';
import { modelOutputs } from '../../../../src/kfc/fitting/local-models';
import { uniformRows } from '../../../support/data';

const shapes = fc.record({ seed: fc.nat(), width: fc.integer({ min: 1, max: 11 }) });
const RUNS = { numRuns: 25 };

/** Every other column is mostly zeros, which the loops skip. */
const rowsOf = ({ seed, width }, count = 80) =>
  uniformRows(count, width, seed).map((row, i) =>
    row.map((value, j) => (j % 2 ? Number(value > 0.7 || i === j) : 5 + value)),
  );

const column = (rows, j) => rows.map((row) => row[j]);
const total = (values) => values.reduce((a, b) => a + b, 0);

test('Gram matrices by bin, and the squares that a ridge explains', () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const rows = rowsOf({ ...shape, width: shape.width + 1 });
      const [size, width] = [shape.width, shape.width + 1];
      const own = new Matrix(rows.filter((_, i) => i % 3 === 2));
      const gram = own.transpose().mmul(own);
      const moments = gram.subMatrix(0, size - 1, size, size);
      const weights = solve(gram.subMatrix(0, size - 1, 0, size - 1).add(Matrix.eye(size, size, 2)), moments);
      withScratch(() => {
        const grams = reserve(3 * width * width * 8);
        addToGrams(
          grams,
          place(fromRows(rows).data),
          rows.length,
          width,
          place(Int32Array.from(rows, (_, i) => i % 3)),
          1,
        );
        expect(doublesAt(grams + width * width * 8, width * width).some(Boolean)).toBe(false);
        const last = grams + 2 * width * width * 8;
        doublesAt(last, width * width).forEach((value, at) => {
          const [a, b] = [Math.floor(at / width), at % width];
          expect(value).toBeCloseTo(b <= a ? gram.get(a, b) : 0, 9);
        });
        const penalties = place(new Float64Array(size).fill(2));
        expect(explainedSquares(last, width, size, penalties)).toBeCloseTo(weights.dot(moments), 7);
      });
    }),
    RUNS,
  );
});

test('weighted Gram matrices have the very bits of a plain loop, over more rows than are queued at once', () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const rows = rowsOf(shape, 301);
      const weights = rowsOf({ seed: shape.seed + 1, width: 2 }, 301);
      weightedGrams(fromRows(rows), fromRows(weights)).forEach((gram, k) => {
        const cell = (a, b) =>
          total(rows.map((row, i) => weights[i][k] * row[Math.max(a, b)] * row[Math.min(a, b)]));
        expect(toRows(gram)).toEqual(rows[0].map((_, a) => rows[0].map((__, b) => cell(a, b))));
      });
    }),
    RUNS,
  );
});

test('the fullest bin’s Gram matrix, made as a difference, is that of its rows', () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const bins = Int32Array.from({ length: 80 }, (_, i) => [1, 0, 1, 2][i % 4]);
      withScratch(() => {
        const design = placeDesign(fromRows(rowsOf(shape)));
        const cells = design.width ** 2;
        const plain = reserve(3 * cells * 8);
        addToGrams(plain, design.address, 80, design.width, place(bins), -1);
        const grams = gramsByBin(design, gramOf(design), bins, Int32Array.of(20, 40, 20));
        doublesAt(grams, 3 * cells).forEach((value, at) =>
          expect(value).toBeCloseTo(doublesAt(plain, 3 * cells)[at], 9),
        );
      });
    }),
    RUNS,
  );
});

test('eigenvalues, their vectors and Mahalanobis distances are ml-matrix’s', () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const rows = uniformRows(41, shape.width, shape.seed);
      const gram = new Matrix(rows).transpose().mmul(new Matrix(rows));
      const { values, vectors } = eigenOf(fromRows(gram.to2DArray()));
      new EigenvalueDecomposition(gram).realEigenvalues
        .sort((a, b) => b - a)
        .forEach((value, k) => {
          const vector = Matrix.columnVector(toRows(vectors)[k]);
          expect(values[k]).toBeCloseTo(value, 7);
          expect(gram.mmul(vector).sub(Matrix.mul(vector, value)).norm()).toBeCloseTo(0, 6);
          expect(vector.norm()).toBeCloseTo(1, 9);
        });
      const lower = cholesky(fromRows(gram.to2DArray()));
      mahalanobis(fromRows(rows), Float64Array.from(rows[0]), lower).forEach((distance, i) => {
        const gap = Matrix.columnVector(rows[i].map((value, j) => value - rows[0][j]));
        expect(distance).toBeCloseTo(gap.dot(solve(gram, gap)), 9);
      });
    }),
    RUNS,
  );
});

test('a ridge fit meets its normal equations, with indicators scaled or not', () => {
  fc.assert(
    fc.property(shapes, fc.nat(12), (shape, firstIndicator) => {
      const rows = rowsOf(shape);
      const y = uniformRows(rows.length, 1, shape.seed + 1).flat();
      const { intercept, slopes } = fitLeastSquares(fromRows(rows), Float64Array.from(y), 3, firstIndicator);
      const misses = rows.map((row, i) => y[i] - intercept - total(row.map((value, j) => value * slopes[j])));
      expect(mean(misses)).toBeCloseTo(0, 9);
      slopes.forEach((slope, j) => {
        const scale = j < firstIndicator ? standardDeviation(column(rows, j)) ** 2 : 1;
        expect(total(misses.map((miss, i) => miss * rows[i][j]))).toBeCloseTo(3 * scale * slope, 8);
      });
    }),
    RUNS,
  );
});

test('a logistic fit has a zero gradient, for any number of classes', () => {
  fc.assert(
    // Wide ones keep their preconditioner from one step to the next.
    fc.property(shapes, fc.integer({ min: 2, max: 6 }), fc.constantFrom(1, 4), (shape, classCount, times) => {
      const rows = rowsOf({ ...shape, width: times * shape.width });
      const y = rows.map((_, i) => i % classCount);
      const model = fitLogistic(fromRows(rows), Float64Array.from(y), 0.5);
      const shares = toRows(modelOutputs(model, fromRows(rows), classCount));
      model.planes.forEach(({ slopes }, plane) => {
        const misses = shares.map((own, i) => Number(y[i] === plane + 1) - own[plane + 1]);
        slopes.forEach((slope, j) => {
          const pull = 0.5 * standardDeviation(column(rows, j)) ** 2 * slope;
          expect(total(misses.map((miss, i) => miss * rows[i][j]))).toBeCloseTo(pull, 3);
        });
      });
    }),
    RUNS,
  );
});

test('the portable functions agree with Math to rounding', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-6, max: 300, noNaN: true }), (x) => {
      const pairs = [
        [exp(-x), Math.exp(-x)],
        [log(x), Math.log(x)],
        [log1p(x), Math.log1p(x)],
        [cos(x), Math.cos(x)],
        [pow(x, 2.7), x ** 2.7],
      ];
      for (const [own, builtIn] of pairs)
        expect(Math.abs(own - builtIn)).toBeLessThanOrEqual(1e-15 * Math.abs(builtIn));
    }),
  );
});

test('scratch memory comes back zeroed, and is freed after a throw', () => {
  const first = withScratch(() => place(Float64Array.of(1, 2)));
  expect(() => withScratch(() => reserve(5e6).missing())).toThrow(TypeError);
  withScratch(() => expect([reserve(16), ...doublesAt(first, 2)]).toEqual([first, 0, 0]));
});
