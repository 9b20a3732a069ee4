import { describe, expect, it } from 'vitest';
import { withScratch } from '../../../../src/base/math/loops';
import { fromColumns, fromRows, indices, rowOf, takeRows } from '../../../../src/base/math/matrix';
import { logGamma } from '../../../../src/base/math/probability';
import { leastOnSimplex } from '../../../../src/base/math/simplex';
import { choosePower, chooseWeights, sharpen } from '../../../../src/kfc/blend/weights';
import { fitRoughGate, route } from '../../../../src/kfc/clustering/mixture/gate';
import { averageOverCuts, fitNormalCurves } from '../../../../src/kfc/clustering/mixture/smoothing';
import { gradientAt } from '../../../../src/kfc/consensus/nearby/nearness';
import { openNeighbourhood } from '../../../../src/kfc/consensus/nearby/neighbourhood';
import { learnRankScale, rankOf } from '../../../../src/kfc/training/ranks';
import { kinked } from './tables';

function expectClose(actual: ArrayLike<number>, expected: number[], digits = 9): void {
  expect(Array.from(actual)).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}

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

it('draws a threshold again from a fold’s own rows', () => {
  const feature = { name: 'x', first: 0, count: 1, isCategory: false };
  const [low, high] = [0, 1].map((group) => ({ kind: 'leaf', group }));
  const models = [0, 10].map((intercept) => ({ kind: 'linear', plane: { intercept, slopes: [0] } }));
  const groups = {
    deciding: [feature],
    division: { kind: 'threshold', feature, threshold: 1.1, low, high },
    models,
  };
  const fold = {
    x: fromColumns([[5, 1, 2, 4]]),
    y: Float64Array.of(9, 1, 0, 10),
    classCount: 0,
    numericCount: 1,
  };
  expect(redrawBoundaries(groups, fold).division.threshold).toBe(3);
});

describe('the gate', () => {
  it('has an accurate log gamma', () => {
    expectClose([0.5, 1, 5].map(logGamma), [Math.log(Math.PI) / 2, 0, Math.log(24)], 4);
  });

  it('averages the two ways to cut two bins', () => {
    // With a prior count of 0.1, one label has probability 1/2, and two different ones 1/2 × 0.1/1.2.
    const [apart, together] = [0.02 / 4, 1 / 24];
    const share = (apart * (1.1 / 1.2) + together / 2) / (apart + together);
    expectClose(
      averageOverCuts(
        fromRows([
          [1, 0],
          [0, 1],
        ]),
      ).shares.data,
      [share, 1 - share, 1 - share, share],
      3,
    );
    expect(
      averageOverCuts(
        fromRows([
          [1, 0],
          [0, 1],
        ]),
      ).evidence,
    ).toBeCloseTo(Math.log((apart + together) / 1.02), 3);
  });

  it('keeps an edge sharp, and fills an empty bin from its neighbour', () => {
    const { shares } = averageOverCuts(
      fromRows([
        [9, 0],
        [9, 0],
        [0, 9],
        [0, 9],
        [0, 0],
      ]),
    );
    expect(rowOf(shares, 1)[0]).toBeGreaterThan(0.98);
    expect(rowOf(shares, 2)[0]).toBeLessThan(0.02);
    expect(rowOf(shares, 4)).toEqual(rowOf(shares, 3));
  });

  it('routes by Bayes’ rule', () => {
    const gate = fitRoughGate(
      fromColumns([[0, 0.1, 0.2, 1]]),
      fromRows([
        [1, 0],
        [1, 0],
        [0, 1],
        [0, 1],
      ]),
    );
    expectClose(route(gate, fromColumns([[0.3]])).data, [2.03 / 3.06, 1.03 / 3.06]);
  });
});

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
        [0, 0],
      ),
    ).toEqual([1, 0]);
  });

  it('shares evenly between twins, less what flatters one of them', () => {
    const twins = [
      [100, 100],
      [100, 100],
    ];
    // The loss beyond the twins' own is 20 (w² + (1 − w)²) + 2 × 8 w.
    expectClose(chooseWeights(twins, 100, [0, 0]), [0.5, 0.5]);
    expectClose(chooseWeights(twins, 100, [8, 0]), [0.3, 0.7]);
  });

  it('sharpens timid shares and softens bold ones, to how often they are right', () => {
    const targets = fromRows(Array.from({ length: 10 }, (_, i) => (i < 9 ? [1, 0] : [0, 1])));
    const powerFor = (odds) =>
      choosePower(fromRows(Array(10).fill([odds / (odds + 1), 1 / (odds + 1)])), targets);
    expect([3, 9, 81].map(powerFor)).toEqual([2, 1, 0.5]);
    expectClose(sharpen(fromRows([[0.75, 0.25, 0]]), 2).data, [0.9, 0.1, 0]);
  });
});

describe('the correction', () => {
  it('is a damped kernel average, and zero with no row in reach', () => {
    const correction = {
      columns: [0],
      sharpness: [2],
      damping: 1,
      strength: 0.5,
      residuals: fromColumns([[4, 256]]),
    };
    const places = fromColumns([[0, 0.25]]);
    const { shifts, isAlone } = correctionsAt(correction, places, fromColumns([[0, 1]]));
    expectClose(shifts.data, [(0.5 * (4 + 1)) / (1 + 1 + 1 / 256), 0]);
    expect(Array.from(isAlone)).toEqual([0, 1]);
  });

  it('descends the true gradient of a row’s error, from other folds only', () => {
    const { x, y } = kinked(40, 2);
    const others = indices(40).filter((row) => row % 5 !== 0);
    const field = { places: x, residuals: fromColumns([y]), folds: new Int32Array(40), neighbours: [others] };
    const errorAt = ([first, second, damping]: number[]): number => {
      const residuals = takeRows(field.residuals, others);
      const correction = { columns: [0, 1], sharpness: [first, second], damping, strength: 1, residuals };
      const { shifts } = correctionsAt(correction, takeRows(x, others), takeRows(x, [0]));
      return (shifts.data[0] - y[0]) ** 2;
    };
    const start = [0.8, 1.3, 0.2];
    const nudged = (j: number, step: number): number => errorAt(start.with(j, start[j] * Math.exp(step)));
    const kernel = { sharpness: Float64Array.of(0.8, 1.3), damping: 0.2 };
    const gradient = withScratch(() =>
      gradientAt(field, openNeighbourhood(x, field.residuals, [others]), kernel, [0]),
    );
    expectClose(
      gradient,
      start.map((_, j) => (nudged(j, 1e-5) - nudged(j, -1e-5)) / 2e-5),
      7,
    );
  });
});

describe('normal curves', () => {
  it('give the logistic curve between two clusters of equal width, in an empty bin too', () => {
    // Means −2 and 2, each with a variance of 1: the first cluster's odds at x are exp(−4x).
    const counts = fromColumns([Float64Array.of(5, 5, 0, 0, 0), Float64Array.of(0, 0, 0, 5, 5)]);
    const { shares } = fitNormalCurves(counts, Float64Array.of(-3, -1, 0.25, 1, 3));
    expect(rowOf(shares, 2)[0]).toBeCloseTo(1 / (1 + Math.E), 4);
    expect(rowOf(shares, 1)[0]).toBeCloseTo(1 / (1 + Math.exp(-4)), 4);
  });

  it('have more evidence than steps on normal clusters, and less on clusters with an edge', () => {
    const values = Float64Array.from({ length: 41 }, (_, bin) => bin / 4 - 5);
    const lead = (density) => {
      const counts = fromColumns([-1, 1].map((centre) => values.map((x) => 50 * density(x - centre))));
      return fitNormalCurves(counts, values).evidence - averageOverCuts(counts).evidence;
    };
    expect(lead((x) => Math.exp(-(x * x) / 2))).toBeGreaterThan(0);
    expect(lead((x) => (x < 0 ? 0 : Math.exp(-x / 2)))).toBeLessThan(0);
  });

  it('stay finite on a constant input and an empty cluster', () => {
    const { shares, evidence } = fitNormalCurves(
      fromRows([
        [4, 0],
        [0, 0],
      ]),
      Float64Array.of(7, 7),
    );
    expect([...shares.data, evidence].every(Number.isFinite)).toBe(true);
  });
});
