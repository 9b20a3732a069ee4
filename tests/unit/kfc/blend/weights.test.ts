import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../support/expect-close';
import { fromRows } from '../../../../src/base/math/matrix';
import { leastOnSimplex } from '../../../../src/base/math/simplex';
import { choosePower, chooseWeights, sharpen } from '../../../../src/kfc/blend/weights';

describe('weights', () => {
  it('weighs independent members by their precision', () => {
    expectClose(
      leastOnSimplex([
        [1, 0],
        [0, 3],
      ]),
      [0.75, 0.25],
    );
  });

  it('gives nothing to a member that only a negative weight would help', () => {
    expect(
      chooseWeights(
        [
          [2000, 18000],
          [18000, 162000],
        ],
        2000,
      ),
    ).toEqual([1, 0]);
  });

  it('shares evenly between twins, and leaves the first its least weight', () => {
    expectClose(
      chooseWeights(
        [
          [100, 100],
          [100, 100],
        ],
        100,
      ),
      [0.5, 0.5],
    );
    expectClose(
      chooseWeights(
        [
          [162000, 18000],
          [18000, 2000],
        ],
        2000,
        0.1,
      ),
      [0.1, 0.9],
    );
  });

  it('sharpens timid shares and softens bold ones, to how often they are right', () => {
    const targets = fromRows(Array.from({ length: 10 }, (_, i) => (i < 9 ? [1, 0] : [0, 1])));
    const powerFor = (odds) =>
      choosePower(fromRows(Array(10).fill([odds / (odds + 1), 1 / (odds + 1)])), targets);
    expect([3, 9, 81].map(powerFor)).toEqual([2, 1, 0.5]);
    expectClose(sharpen(fromRows([[0.75, 0.25, 0]]), 2).data, [0.9, 0.1, 0]);
  });
});
