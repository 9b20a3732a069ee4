import { expect, test } from 'vitest';
import { studyHeadline } from '../../../../src/study/comparing/headline';
import { resultsFrom } from '../../../support/results';

test.each([
  [{ single: [10] }, 'In 1 draw of it, one model has a test error of 10.0.'],
  [
    { single: [10, 12], kfc: [2, 3] },
    'Over 2 draws of it, KFC has a test error of 2.50, and one model 11.0.',
  ],
  [
    { single: [10, 11, 12], kfc: [2, 4, 3] },
    'Over 3 draws of it, KFC cuts the test error from 11.0 with one model to 3.00.',
  ],
  [
    { single: [10, 11, 12], kfc: [2, 20, 5] },
    'Over 3 draws of it, KFC is level with one model: a test error of 9.00 against 11.0.',
  ],
  [
    { single: [10, 11, 12], kfc: [1, 14, 3] },
    'Over 3 draws of it, KFC is level with one model as far as these rows can show: a test error of 6.00 against 11.0.',
  ],
  [
    { single: [2, 4, 3], kfc: [10, 11, 12] },
    'Over 3 draws of it, KFC does worse than one model: a test error of 11.0 against 3.00.',
  ],
])('%j', (errors, sentence) => {
  expect(
    studyHeadline(
      resultsFrom(errors).map((result) => ({ ...result, bayesError: 1 })),
      'it',
    ),
  ).toBe(sentence);
});

test('the trees are named only where they are part of the answer', () => {
  const errors = { single: [10], consensus: [3], kfc: [2] };
  expect(
    ['blend', 'consensus'].map((choice) => studyHeadline(resultsFrom(errors, { choice }), 'it')),
  ).toEqual([
    expect.stringContaining('KFC + trees has a test error of 2.00'),
    expect.stringContaining('it, KFC has a test error of 2.00'),
  ]);
});
