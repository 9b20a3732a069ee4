import { describe, expect, it } from 'vitest';
import { learningOf } from '../../../../src/kfc/training/learning';
import { learnRankScale, toRanks } from '../../../../src/kfc/training/ranks';
import { expectClose } from '../../../support/expect-close';
import { kinked } from '../../../support/kinked';

const rankOf = (scale, value) => toRanks([scale], { rows: 1, cols: 1, data: Float64Array.of(value) }).data[0];

const learn = (examples) => learningOf(examples, 1, { tuned: true, logTarget: false });

describe('ranks', () => {
  it('gives ties their middle rank, interpolates, and is flat outside the range', () => {
    const scale = learnRankScale(Float64Array.of(1, 2, 2, 2, 101), 1);
    expectClose(
      [-5, 1, 2, 51.5, 101, 1e9].map((value) => rankOf(scale, value)),
      [0, 0, 0.5, 0.75, 1, 1],
    );
  });

  it('mixes the rank with the position in the range', () => {
    expect(rankOf(learnRankScale(Float64Array.of(0, 1, 10), 0.5), 1)).toBeCloseTo((0.5 + 0.1) / 2);
  });
});

it('judges a long table on as many rows from fewer folds, unless its rows come in units', () => {
  const shapeOf = (examples) => {
    const { list, judged } = learn(examples).folds;
    return { folds: list.length, judged: judged.length };
  };
  const long = kinked(25_000, 2, 0);
  expect(shapeOf(kinked(5000, 2, 0))).toEqual({ folds: 5, judged: 5000 });
  expect(shapeOf(long)).toEqual({ folds: 2, judged: 8000 });
  expect(shapeOf({ ...long, units: long.y.map((_, row) => row % 10) })).toEqual({ folds: 5, judged: 8000 });
});

it('learns from no mistyped row, and from every row of a long tail', () => {
  const plain = kinked(300, 2);
  const leftOut = (examples) => [...plain.y.keys()].filter((row) => !learn(examples).origins.includes(row));
  expect(
    leftOut({ ...plain, y: plain.y.with(7, 500), x: { ...plain.x, data: plain.x.data.with(2 * 40, -90) } }),
  ).toEqual([7, 40]);
  expect(leftOut({ ...plain, y: plain.y.map((_, row) => (300 / (row + 1)) ** 1.2) })).toEqual([]);
});
