import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tagOf } from '../../../../src/data/fingerprint';
import { columnKinds, labelMerges } from '../../../../src/study/settings/column-codecs';
import { read, textsOf } from '../../data/helpers';

it('reads kinds and merges as people type them', () => {
  expect(columnKinds.parse('zip=number, start day : date')).toEqual({ zip: 'number', 'start day': 'date' });
  expect(labelMerges.parse('sex: M=Male, F=Female,at:"6:00"=early,lost=')).toEqual({
    sex: { M: 'Male', F: 'Female' },
    at: { '6:00': 'early', lost: '' },
  });
  expect(() => columnKinds.parse('zip')).toThrow(/written like zip=number/);
  expect(() => columnKinds.parse('zip=colour')).toThrow(/one of number, category/);
  expect(() => labelMerges.parse('M=Male')).toThrow(/start with a column/);
});

it('writes any names and labels so that they read back', () => {
  const word = fc.string({ unit: fc.constantFrom(...'a ,:="é'.split(''), '__proto__'), maxLength: 5 });
  const merges = fc.dictionary(word, fc.dictionary(word, word, { minKeys: 1 }));
  fc.assert(
    fc.property(
      merges,
      (merge) =>
        void expect(JSON.stringify(labelMerges.parse(labelMerges.format(merge)))).toBe(JSON.stringify(merge)),
    ),
  );
});

it('finds columns and labels by their tags, and drops a tag that fits nothing', async () => {
  const merge = {
    [tagOf('sex')]: { [tagOf('M')]: tagOf('Male'), [tagOf('W')]: tagOf('F') },
    [tagOf('gone')]: {},
  };
  const table = await read('sex,n\nM,1\nMale,2\nF,3', {
    merge: labelMerges.parse(labelMerges.format(merge)),
  });
  expect(textsOf(table, 'sex')).toEqual(['Male', 'Male', 'F']);
});
