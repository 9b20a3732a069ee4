import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatCount } from '../../../src/base/wording';

test('counts are written as Intl writes them', () => {
  const counts = fc.oneof(fc.maxSafeInteger(), fc.integer({ min: -2000, max: 2000 }), fc.constant(1234.5));
  fc.assert(
    fc.property(counts, (count) => void expect(formatCount(count)).toBe(count.toLocaleString('en-US'))),
  );
});
