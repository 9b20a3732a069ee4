// Each vector loop against a plain one, at widths that leave every possible tail.
import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { addToGrams, explainedSquares } from '../../../../src/base/math/linear-algebra';
import { doublesAt, place, reserve, withScratch } from '../../../../src/base/math/loops';
import { fromRows, toRows } from '../../../../src/base/math/matrix';
import { cos, exp, log, log1p, pow } from '../../../../src/base/math/portable';
import { mean, standardDeviation } from '../../../../src/base/math/statistics';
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
    fc.property(shapes, fc.integer({ min: 2, max: 6 }), (shape, classCount) => {
      const rows = rowsOf(shape);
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
