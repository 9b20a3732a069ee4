import { expect, test } from 'vitest';
import { kinked } from './tables';

const shapeOf = (examples) => {
  const { folds, judged } = startTrial(examples, true, 1);
  return { folds: folds.length, judged: judged.y.length, learners: folds[0].learners.length };
};

test('a long table is judged on as many rows from fewer folds, unless its rows come in units', () => {
  const long = kinked(25_000, 2, 0);
  expect(shapeOf(kinked(5000, 2, 0))).toEqual({ folds: 5, judged: 5000, learners: 4000 });
  expect(shapeOf(long)).toEqual({ folds: 2, judged: 8000, learners: 20_000 });
  const units = long.y.map((_, row) => row % 10);
  expect(shapeOf({ ...long, units })).toEqual({ folds: 5, judged: 8000, learners: 20_000 });
});
