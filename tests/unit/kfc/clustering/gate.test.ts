import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../support/expect-close';
import { fromColumns, fromRows, rowOf } from '../../../../src/base/math/matrix';
import { logGamma } from '../../../../src/base/math/probability';
import { fitRoughGate, route } from '../../../../src/kfc/clustering/mixture/gate';
import { averageOverCuts, fitNormalCurves } from '../../../../src/kfc/clustering/mixture/smoothing';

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
