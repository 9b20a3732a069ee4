import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromRows, toRows } from '../../../../src/base/math/matrix';
import { classShares, heightsAt, highestPlanes } from '../../../../src/base/math/planes';
import { uniformRows } from '../../../support/data';

const shapes = fc.record({
  seed: fc.nat(1e6),
  width: fc.integer({ min: 1, max: 9 }),
  count: fc.integer({ min: 1, max: 6 }),
});

test('heights, and the highest plane, are those of a plain loop', () => {
  fc.assert(
    fc.property(shapes, ({ seed, width, count }) => {
      const rows = uniformRows(30, width, seed);
      const planes = uniformRows(count, width + 1, seed + 1).map(([intercept, ...slopes]) => ({
        intercept,
        slopes: slopes.map((slope) => 4 * slope - 2),
      }));
      const plain = rows.map((row) =>
        planes.map(({ intercept, slopes }) =>
          row.reduce((sum, value, j) => sum + slopes[j] * value, intercept),
        ),
      );
      expect(toRows(heightsAt(planes, fromRows(rows)))).toEqual(plain);
      expect(toRows(heightsAt(planes, fromRows(rows), Int32Array.of(7, 8, 2)))).toEqual(
        [7, 8, 2].map((row) => plain[row]),
      );
      expect([...highestPlanes(planes, fromRows(rows))]).toEqual(
        plain.map((row) => row.indexOf(Math.max(...row))),
      );
    }),
    { numRuns: 25 },
  );
});

test('the first of two planes wins a tie', () => {
  const [low, level] = [-1, 0].map((intercept) => ({ intercept, slopes: [1] }));
  expect([...highestPlanes([low, level, level], fromRows([[3]]))]).toEqual([1]);
});

test('log odds become shares of the classes that a model knows, without overflow', () => {
  const logOdds = fromRows([
    [Math.log(2), Math.log(5)],
    [1000, -1000],
  ]);
  const [ordinary, extreme] = toRows(classShares([1, 3, 0], logOdds, 4));
  [5 / 8, 1 / 8, 0, 2 / 8].forEach((share, c) => expect(ordinary[c]).toBeCloseTo(share, 14));
  expect(extreme).toEqual([0, 0, 0, 1]);
});
