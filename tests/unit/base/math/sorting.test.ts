import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ascending, countsBelow, orderOf } from '../../../../src/base/math/sorting';

/** Ties, both zeros, infinities and NaN among them, and on both sides of the length at which the loops take over. */
const columns = fc.array(fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 })), {
  maxLength: 300,
  size: 'max',
});
const RUNS = { numRuns: 40 };
const withOneZero = (values) => Array.from(values, (value) => value + 0);

test('a column is sorted as JavaScript sorts it, with ties in their own order', () => {
  fc.assert(
    fc.property(columns, (list) => {
      const values = Float64Array.from(list);
      expect(withOneZero(ascending(values))).toEqual(withOneZero(values.toSorted()));
      const isGap = (row) => Number(Number.isNaN(list[row]));
      const plain = [...list.keys()].sort((a, b) => isGap(a) - isGap(b) || list[a] - list[b] || 0);
      expect([...orderOf(values)]).toEqual(plain);
    }),
    RUNS,
  );
});

test('the counts below each value are those of a plain loop', () => {
  fc.assert(
    fc.property(columns, columns, (edges, values) => {
      const sorted = Float64Array.from(edges.filter((edge) => !Number.isNaN(edge))).sort();
      expect([...countsBelow(sorted, Float64Array.from(values))]).toEqual(
        values.map((value) => sorted.filter((edge) => edge < value).length),
      );
    }),
    RUNS,
  );
});
