import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { indices } from '../../../../src/base/math/matrix';
import { roundestBetween } from '../../../../src/base/math/sweep';
import { axesOf } from '../../../../src/kfc/clustering/partition';
import {
  deviatedModel,
  deviatedOutputs,
  fitDeviations,
  pooledOn,
} from '../../../../src/kfc/fitting/linear/partial-pooling';
import { LOCAL_MODELS, modelOutputs } from '../../../../src/kfc/fitting/local-models';
import { examples, uniformRows } from '../../../support/data';
import { foundIn, recovers } from '../../../support/found-groups';
import { plantedTable, PLANTINGS } from '../../../support/planted';

/** `line` gives a row's cells from four uniform numbers and a small noise. */
const csvOf = (header, line, rows = 500) =>
  [header, ...uniformRows(rows, 5).map(([noise, ...numbers]) => line(numbers, noise - 0.5).join())].join(
    '\n',
  );

const COSTS = csvOf('age,mass,smoker,y', ([age, mass, habit], noise) => {
  const [years, index, smokes] = [Math.round(20 + 40 * age), (20 + 20 * mass).toFixed(1), habit < 0.3];
  return [
    years,
    index,
    smokes ? 'yes' : 'no',
    years / 4 + (smokes ? 10 + (index > 30 ? 20 : 0) : 0) + 4 * noise,
  ];
});

// It misses about one table in thirty, so three misses in five are beyond chance.
test.each(PLANTINGS)('groups planted by %s are found', async (planting) => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const found = await Promise.all(
        [0, 1, 2, 3, 4].map((i) => recovers(planting, seed + i, { contrast: 1.5 })),
      );
      expect(found.filter(Boolean).length).toBeGreaterThanOrEqual(3);
    }),
    { numRuns: 1 },
  );
});

test('a cut that matters for one level alone is confined to it, at a round number', async () => {
  const { groups, columns } = await foundIn(COSTS);
  expect(columns).toEqual(['smoker', 'mass']);
  expect(groups.division).toMatchObject({ levels: [1], high: { group: 0 }, low: { threshold: 30 } });
});

test('two stretches with one model become one group', async () => {
  const { clusters, columns, groups } = await foundIn(
    csvOf('a,b,y', ([a, b], noise) => [a, b, (a > 0.3 && a < 0.7 ? -8 : 8) * (b - 0.5) + noise]),
  );
  expect([clusters, columns]).toEqual([2, ['a']]);
  expect(
    JSON.stringify(groups.division)
      .match(/"threshold":[\d.]+/g)
      .sort(),
  ).toEqual(['"threshold":0.3', '"threshold":0.7']);
});

test('classes that turn over at a threshold are found', async () => {
  const csv = csvOf('a,b,c,y', ([a, b, c], noise) => [
    a,
    b,
    c,
    a > 0.7 === b + noise / 3 > 0.5 ? 'up' : 'down',
  ]);
  expect((await foundIn(csv)).columns).toHaveLength(1);
});

test.each([1, 3])(
  'small tables with no groups seldom show any, with each row there %i times',
  async (copies) => {
    let claimed = 0;
    for (let seed = 1; seed <= 12; seed++) {
      const [header, ...lines] = plantedTable('nothing', seed, { rows: 100 }).csv.split('\n');
      const { clusters } = await foundIn([header, ...Array(copies).fill(lines).flat()].join('\n'));
      claimed += Number(clusters > 1);
    }
    expect(claimed).toBeLessThanOrEqual(2);
  },
);

describe('settings', () => {
  test('named columns are the only ones searched, and all are clustered on', async () => {
    const { columns, stage } = await foundIn(COSTS, { clusterOn: ['age', ' mass'] });
    const { axes } = stage('candidates').candidates[0].partition;
    expect([columns, axes.map(({ feature }) => feature.name).sort()]).toEqual([['mass'], ['age', 'mass']]);
  });

  test('an unknown column is refused, with the choices', () =>
    expect(foundIn(COSTS, { clusterOn: ['weight'] })).rejects.toThrow(/“weight”.*age, mass, smoker/));

  test.each([1, 2, 5, 8])('a set K of %i gives that many groups, up to six', async (clusters) => {
    const found = await foundIn(COSTS, { clusters });
    expect([found.stage('candidates').clusters, found.clusters]).toEqual([clusters, Math.min(6, clusters)]);
  });

  test.each(['auto', 3])(
    'naming a column forces groups where there are none, with K = %s',
    async (clusters) => {
      const plain = csvOf('a,b,y', ([a, b], noise) => [a, b, a + b + noise]);
      expect((await foundIn(plain, { clusters })).clusters).toBe(1);
      expect(await foundIn(plain, { clusters, clusterOn: ['b'] })).toMatchObject({
        columns: ['b'],
        clusters: clusters === 'auto' ? 2 : 3,
      });
    },
  );
});

test.each([0, 2, 3])('a deviation and the pooled model make one model (%i classes)', (classCount) => {
  const rows = uniformRows(90, 4);
  const train = examples(
    rows,
    rows.map(([a, b, c]) => (classCount ? Math.floor(7 * a * b + c) % classCount : a * b + c)),
    classCount,
  );
  const pooled = pooledOn(LOCAL_MODELS.ridge.fit(train), train, [0, 3]);
  const [deviation] = fitDeviations(pooled, indices(40), [1]);
  const whole = modelOutputs(deviatedModel(pooled, deviation), train.x, classCount);
  expect(whole).not.toEqual(modelOutputs(pooled.model, train.x, classCount));
  deviatedOutputs(pooled, deviation, indices(90)).data.forEach((value, at) =>
    expect(whole.data[at]).toBeCloseTo(value, 10),
  );
});

test.each([
  [29.98, 30.02, 30],
  [28, 56, 40],
  [3, 4, 3],
  [-0.2, 0.01, 0],
  [-7.46, -7.31, -7.4],
  [1e9 + 0.25, 1e9 + 0.5, 1e9 + 0.3],
  [1.2e-7, 2.9e-7, 2e-7],
])('the roundest number from %d to below %d is %d', (low, high, roundest) => {
  expect(roundestBetween(low, high)).toBe(roundest);
});

test('levels that no cut parts share an axis', () => {
  const feature = { name: 'shop', first: 0, count: 3, isCategory: true };
  const levelsOf = (apart) => axesOf(feature, apart).map(({ levels }) => levels);
  expect(levelsOf([[1, 3]])).toEqual([[1, 3]]);
  expect(levelsOf([[1, 3], [2]])).toEqual([[0], [1, 3], [2]]);
  expect(levelsOf([])).toEqual([[0], [1], [2], [3]]);
});
