import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clusterSizes, fromRows, toRows } from '../../../../src/base/math/matrix';
import { randomStream } from '../../../../src/base/math/random';
import { matchLabels, normalisedMutualInformation } from '../../../../src/kfc/clustering/agreement';
import { diverge, DIVERGENCE_IDS, DIVERGENCES } from '../../../../src/kfc/clustering/divergences';
import { intoDomain, learnDomainMap } from '../../../../src/kfc/clustering/domain-map';
import { assign, distortionMeter, lloyd, lloydSteps } from '../../../../src/kfc/clustering/lloyd';
import { clustersOf, fitPartition } from '../../../../src/kfc/clustering/partition';
import { kMeansFrames } from '../../../../src/study/scene/k-means-steps';
import { uniformRows } from '../../../support/data';

const unit = fc.integer({ min: 1, max: 999 }).map((value) => value / 1000);
const point = fc.tuple(unit, unit);
const partitionOf = (rows, id, clusters, scaling = 'shift') =>
  fitPartition(fromRows(rows), { id, power: 3 }, { clusters, restarts: 5, scaling }, randomStream(1));

describe.each(DIVERGENCE_IDS)('%s', (id) => {
  const divergence = { id, power: 3 };

  test('is positive, and zero only at equality', () => {
    fc.assert(
      fc.property(point, point, (a, b) => {
        expect(diverge(divergence, a, a)).toBe(0);
        expect(diverge(divergence, a, b) > 0).toBe(a[0] !== b[0] || a[1] !== b[1]);
      }),
    );
  });

  test('has the slope of its φ', () => {
    const { phi, slope } = DIVERGENCES[id];
    for (const x of [0.1, 0.5, 0.9])
      expect(slope(x, 3)).toBeCloseTo((phi(x + 1e-6, 3) - phi(x - 1e-6, 3)) / 2e-6, 6);
  });

  test('assigns each point to the centre it diverges from least', () => {
    fc.assert(
      fc.property(point, fc.array(point, { minLength: 1, maxLength: 6 }), (x, centres) => {
        const costs = centres.map((centre) => diverge(divergence, x, centre));
        expect(costs[assign(divergence, fromRows([x]), fromRows(centres))[0]]).toBeCloseTo(
          Math.min(...costs),
          9,
        );
      }),
    );
  });

  test('never raises the distortion in a step, even when a cluster runs empty', () => {
    fc.assert(
      fc.property(
        fc.array(point, { minLength: 6, maxLength: 40 }),
        fc.array(point, { minLength: 1, maxLength: 5 }),
        (rows, start) => {
          const x = fromRows(rows);
          const distortions = Array.from(
            lloydSteps(divergence, x, fromRows(start)),
            distortionMeter(divergence, x),
          );
          distortions
            .slice(1)
            .forEach((value, i) => expect(value).toBeLessThanOrEqual(distortions[i] + 1e-9));
        },
      ),
    );
  });

  test('stepping to the end equals the ordinary fit', () => {
    const x = fromRows(uniformRows(120, 2).map((row) => row.map((value) => 30 * value - 4)));
    const start = fromRows([
      [0, 0],
      [20, 3],
      [5, 22],
    ]);
    const map = learnDomainMap(x, DIVERGENCES[id].domain, 'shift');
    const fit = lloyd(divergence, intoDomain(map, x), intoDomain(map, start));
    const last = kMeansFrames(x, divergence, start).at(-1);
    expect([last.labels, last.partition.centres]).toEqual([fit.labels, fit.centres]);
  });

  test.each(['shift', 'range'])('under %s, takes zeros, negatives and new rows far outside', (scaling) => {
    const rows = uniformRows(60, 2).map(([a, b], i) => [i % 2 ? 0 : 1e6 * a, b - 5]);
    const partition = partitionOf(rows, id, 3, scaling);
    const mapped = intoDomain(
      partition.map,
      fromRows([
        [-1e12, 1e12],
        [1e12, -1e12],
        [0, 0],
      ]),
    );
    for (const row of toRows(mapped))
      expect(diverge(divergence, row, toRows(partition.centres)[0])).toBeLessThan(Infinity);
  });
});

test('the added divergences, by hand', () => {
  expect(diverge({ id: 'exponential', power: 3 }, [1], [0])).toBeCloseTo(Math.E - 2, 12);
  expect(diverge({ id: 'polynomial', power: 3 }, [2], [1])).toBeCloseTo(8 - 1 - 3, 12);
  // x ln(x/c) − (1 + x) ln((1 + x)/(1 + c)) at x = 3, c = 1.
  expect(diverge({ id: 'geometric', power: 3 }, [3], [1])).toBeCloseTo(3 * Math.log(3) - 4 * Math.log(2), 12);
});

describe('domain maps', () => {
  const train = fromRows([
    [-2, 4],
    [0, 6],
    [3, 14],
  ]);
  const mapped = (domain, scaling, rows) =>
    toRows(intoDomain(learnDomainMap(train, domain, scaling), fromRows(rows)));

  test('a column that isn’t positive starts at 1, and a new value that still isn’t gets half the least', () => {
    expect(
      mapped('positive', 'shift', [
        [-2, 4],
        [-9, -1],
        [-2.5, 0.25],
      ]),
    ).toEqual([
      [1, 4],
      [0.5, 2],
      [0.5, 0.25],
    ]);
  });

  test('logit sees each row over its L1 norm', () => {
    expect(mapped('unit', 'shift', [[-2, 4]])).toEqual([[0.2, 0.8]]);
  });

  test('the training range goes to [0.05, 0.95], and new rows are clipped', () => {
    const values = mapped('positive', 'range', [
      [-2, 14],
      [-99, 99],
    ]).flat();
    [0.05, 0.95, 0.005, 0.995].forEach((value, i) => expect(values[i]).toBeCloseTo(value, 12));
  });

  test('logit clusters a single predictor', () => {
    const rows = [1, 2, 3, 21, 22, 23].map((value) => [value]);
    expect(
      normalisedMutualInformation(
        clustersOf(partitionOf(rows, 'logit', 2), fromRows(rows)),
        [0, 0, 0, 1, 1, 1],
      ),
    ).toBeCloseTo(1);
  });

  test('euclid keeps its digits on time stamps', () => {
    const rows = [0, 1, 2, 20, 21, 22].map((value) => [1.7e12 + value]);
    expect(
      normalisedMutualInformation(
        clustersOf(partitionOf(rows, 'euclid', 2), fromRows(rows)),
        [0, 0, 0, 1, 1, 1],
      ),
    ).toBeCloseTo(1);
  });
});

describe('awkward clusters', () => {
  test('K above the number of distinct rows is lowered', () => {
    expect(
      partitionOf(
        Array.from({ length: 40 }, (_, i) => [1 + (i % 2), 5]),
        'gkl',
        6,
      ).centres.rows,
    ).toBe(2);
  });

  test('a centre that wins no row is seeded again', () => {
    const { labels, centres } = lloyd(
      { id: 'euclid', power: 3 },
      fromRows([[0], [1], [10], [11]]),
      fromRows([[5], [500]]),
    );
    expect(Array.from(clusterSizes(labels, 2))).toEqual([2, 2]);
    expect(Array.from(centres.data).sort((a, b) => a - b)).toEqual([0.5, 10.5]);
  });

  test('no centre is spent on one outlier', () => {
    const rows = [...uniformRows(60, 1).map(([a], i) => [a + 10 * (i % 2)]), [1e6]];
    expect(
      Array.from(clusterSizes(clustersOf(partitionOf(rows, 'euclid', 2), fromRows(rows)), 2)).sort(),
    ).toEqual([30, 31]);
  });
});

test('NMI skips rows with no known group, and is 0 against a single cluster', () => {
  expect(normalisedMutualInformation([0, 0, 1, 1, 1], [1, 1, 0, 0, NaN])).toBeCloseTo(1);
  expect(normalisedMutualInformation([0, 0, 0, 0], [0, 0, 1, 1])).toBe(0);
});

test('colours follow the largest overlap, and spare clusters get their own', () => {
  expect(matchLabels([0, 0, 1, 1, 1, 2], [1, 1, 0, 0, 0, 0], 3)).toEqual([1, 0, 2]);
});
