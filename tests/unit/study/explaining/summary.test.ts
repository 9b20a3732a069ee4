import { describe, expect, test } from 'vitest';
import { rowOf } from '../../../../src/base/math/matrix';
import { sum } from '../../../../src/base/math/statistics';
import { groupsOutputs } from '../../../../src/kfc/groups/groups';
import { contrastOf } from '../../../../src/study/explaining/group-words';
import { namedFeatures } from '../../../../src/study/explaining/predictors';
import { averageStart, explainRow } from '../../../../src/study/explaining/row';
import { drawn, groupsBy, summaryBy } from './tables';

const summaryOf = ({ split }, tree) => summaryBy(split, tree);

describe('slices of one number', () => {
  const curveOf = (height) => {
    const table = drawn(600, ({ random, normal }) => {
      const [x, z] = [10 * random(), normal()];
      return { x, z, y: height(x, z) + 0.3 * normal() };
    });
    return summaryOf(table, ['x', 3, 0, ['x', 7, 1, 2]]).curve;
  };

  test.each([
    ['levels-off', (x, z) => 10 * (1 - Math.exp(-x / 2)) + z],
    ['steepens', (x, z) => Math.exp(x / 4) + z],
    ['bottoms-out', (x, z) => 10 * Math.exp(-x / 2) + z],
    ['peaks', (x, z) => z - (x - 5) ** 2 / 3],
    ['dips', (x, z) => z + 2 * Math.abs(x - 5)],
  ])('are a curve that %s', (shape, height) => {
    expect(curveOf(height)).toEqual({ column: 'x', shape });
  });

  test('are kinds if another slope changes, or if the target jumps', () => {
    expect(curveOf((x, z) => (x > 7 ? -2 : 2) * z)).toBeNull();
    expect(curveOf((x, z) => (x > 7 ? 5 : 0) + z)).toBeNull();
    expect(curveOf((x, z) => (x > 3 && x <= 7 ? 5 : 0) + z)).toBeNull();
  });
});

describe('two kinds of row', () => {
  const table = drawn(800, ({ random, normal, row }) => {
    const [isOld, dose, income] = [row % 4 === 0, 2 * normal(), 50_000 + 20_000 * normal()];
    return {
      plant: isOld ? 'old' : 'new',
      dose,
      income,
      depth: row % 8 === 0 ? '' : (isOld ? 30 : 10) + normal(),
      idle: random(),
      y: (isOld ? -3 : 2) * dose + income / 10_000 + normal(),
    };
  });
  const summary = summaryOf(table, ['plant', ['new'], 0, 1]);

  test('have their slopes in the user’s units, with the standard errors of least squares', () => {
    const [dose, income] = summary.slopes;
    expect([dose.step, income.step]).toEqual(['per unit', 'per 10,000']);
    expect(dose.byGroup[0].value).toBeCloseTo(2, 0);
    expect(dose.byGroup[1].value).toBeCloseTo(-3, 0);
    expect(income.byGroup[0].value).toBeCloseTo(1, 0);
    // σ / (sd √n), for 600 rows with σ = 1 and sd = 2.
    expect(dose.byGroup[0].error / (1 / (2 * Math.sqrt(600)))).toBeCloseTo(1, 0);
    expect(contrastOf(summary).text).toMatch(
      /^For “plant = old”, dose \(per unit\) adds −[23]\.\d+ to y, against [12]\.\d+ for “plant = new”/,
    );
  });

  test('have a profile that leaves out filled-in gaps and columns that are alike', () => {
    const { rows, traits } = summary.groups[1];
    expect(rows).toBe(200);
    expect(traits).toMatchObject([
      { column: 'depth', inside: expect.closeTo(30, 0), outside: expect.closeTo(10, 0) },
    ]);
  });
});

describe('a row’s steps', () => {
  const explained = ({ split }, followed, row) => {
    const groups = groupsBy(split, ['site', ['a'], 0, 1]);
    const { x, classCount } = split.train;
    const centres = summaryBy(split, ['site', ['a'], 0, 1]).groups.map(({ centre }) => centre);
    const explainer = { groups, centres, features: namedFeatures(split.encoder), classCount };
    return {
      ...explainRow(explainer, rowOf(x, row), followed),
      average: averageStart(explainer, [1, 3], followed),
      predicted: rowOf(groupsOutputs(groups, x, classCount), row)[followed],
    };
  };

  test('are its group’s slopes times its distances from the group’s means', () => {
    const table = drawn(2000, ({ normal, row }) => {
      const [u, v] = [row === 1 ? 7 : 5 + normal(), row === 1 ? -1 : normal()];
      return { site: 'ab'[row % 2], u, v, y: row % 2 ? 4 * u + 2 * v : -u };
    });
    const { group, start, contributions, own, average } = explained(table, 0, 1);
    // The groups start at −5 and 20, here weighed 1 to 3.
    expect(average).toBeCloseTo(13.75, 0);
    expect([group, start, own]).toEqual([1, expect.closeTo(20, 0), expect.closeTo(26, 0)]);
    expect(contributions.map(({ feature, amount }) => [feature.name, Math.round(amount) + 0])).toEqual([
      ['u', 8],
      ['v', -2],
      ['site', 0],
    ]);
  });

  test('add up to the share of any of three classes', () => {
    const table = drawn(300, ({ normal, row }) => {
      const [u, v] = [normal(), normal()];
      const scores = [u + normal(), v + normal(), (row % 2 ? u : -v) + normal()];
      return { site: 'ab'[row % 2], u, v, y: ['low', 'mid', 'top'][scores.indexOf(Math.max(...scores))] };
    });
    for (const followed of [0, 1, 2]) {
      const { start, contributions, predicted } = explained(table, followed, 7 + followed);
      expect(start + sum(contributions.map(({ amount }) => amount))).toBeCloseTo(predicted, 4);
    }
  });
});
