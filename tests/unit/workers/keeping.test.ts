import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, unpacker } from '../../../src/workers/keeping';

const rowsOf = (name, length = 1) => ({ name, x: { data: { length } } });
const splitOf = (name, length) => ({ train: rowsOf(name, length), test: rowsOf(name) });

test('a worker gets every stage’s needs whole, whichever it was sent before', () => {
  const splits = Array.from({ length: 6 }, (_, i) => splitOf(i));
  const learnings = Array.from({ length: 6 }, (_, i) => ({ rows: rowsOf(i) }));
  const needs = fc.record(
    { split: fc.constantFrom(...splits), learning: fc.constantFrom(...learnings), settings: fc.nat() },
    { requiredKeys: ['settings'] },
  );
  fc.assert(
    fc.property(fc.array(needs, { maxLength: 40, size: 'max' }), (stages) => {
      const unpack = unpacker();
      let had = [];
      for (const given of stages) {
        const parcel = pack(given, had);
        expect(unpack(structuredClone(parcel))).toEqual({ ...given });
        expect((had = parcel.kept).length).toBeLessThanOrEqual(4);
      }
    }),
  );
});

test('rows are sent once, unless they are too many to keep', () => {
  const sentAgain = (split) => 'split' in pack({ split }, pack({ split }, []).kept).given;
  expect([1000, 1e7].map((length) => sentAgain(splitOf('rows', length)))).toEqual([false, true]);
});
