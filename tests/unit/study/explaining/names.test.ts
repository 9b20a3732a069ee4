import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../../src/base/math/random';
import { fitPartition } from '../../../../src/kfc/clustering/partition';
import { divide } from '../../../../src/kfc/groups/division';
import { groupsOf } from '../../../../src/kfc/groups/groups';
import { featureValue } from '../../../../src/kfc/training/examples';
import { EXPLORE_CHOICES } from '../../../../src/state/settings/figures/explore-choices';
import { boxesOf, meets } from '../../../../src/study/explaining/naming/boxes';
import { nameGroups } from '../../../../src/study/explaining/naming/names';
import { renamed, withRename } from '../../../../src/study/explaining/naming/renames';
import { namedFeatures } from '../../../../src/study/explaining/predictors';
import { drawn, groupsBy, summaryBy } from './tables';

const { split } = drawn(360, ({ random, row }) => ({
  bmi: (15 + 30 * random()).toFixed(2),
  age: row % 10 === 0 ? '' : 18 + Math.floor(50 * random()),
  children: Math.floor(4 * random()),
  built: 1950 + Math.floor(70 * random()),
  price: `$${(4000 * random()).toFixed(2)}`,
  day: `2021-03-${10 + Math.floor(20 * random())}`,
  smoker: random() < 0.3 ? 'yes' : 'no',
  region: ['north', 'south', 'east', 'west', ''][row % 5],
  town: `Township ${'ABCDEFGHIJKLMNOPQR'[row % 18]}`,
  y: random(),
}));
const outlinesOf = (tree) => summaryBy(split, tree).groups;
const towns = (letters) => [...letters].map((letter) => `Township ${letter}`);

describe('a name', () => {
  test.each([
    [
      ['smoker', ['no'], 0, ['bmi', 30, 1, 2]],
      'smoker = no|smoker = yes, bmi up to 30|smoker = yes, bmi above 30',
    ],
    [['bmi', 30, ['bmi', 22.5, 0, 1], 2], 'bmi up to 22.5|bmi above 22.5 up to 30|bmi above 30'],
    [['children', 0.5, 0, ['children', 2.5, 1, 2]], 'children = 0|children 1 to 2|children = 3'],
    [['built', 1990, 0, 1], 'built up to 1990|built above 1990'],
    [['price', 2500, 0, 1], 'price up to $2,500|price above $2,500'],
    [['day', Date.UTC(2021, 2, 14) / 86_400_000, 0, 1], 'day up to 2021-03-14|day after 2021-03-14'],
    [['region', ['(missing)'], 0, 1], 'region missing|region not missing'],
    [['region', ['west', 'east'], 0, 1], 'region = east or west|region not east or west'],
    [['smoker', ['no'], ['bmi', 30, 0, 1], 1], 'smoker = no, bmi up to 30|bmi above 30 or smoker = yes'],
    [
      ['smoker', ['no'], ['bmi', 30, 0, 1], ['bmi', 30, 2, 1]],
      'smoker = no, bmi up to 30|bmi above 30|smoker = yes, bmi up to 30',
    ],
    [0, 'all rows'],
  ])('of %j is exact', (tree, names) => {
    expect(outlinesOf(tree).map(({ name }) => name)).toEqual(names.split('|'));
  });

  test('owns up to gaps, on the side that their filled-in value falls', () => {
    expect(outlinesOf(['age', 30, 0, 1]).map(({ name }) => name)).toEqual([
      'age up to 30',
      'age above 30 or missing',
    ]);
    expect(outlinesOf(['age', 60, 0, 1]).map(({ name }) => name)).toEqual([
      'age up to 60 or missing',
      'age above 60',
    ]);
  });

  test('that would be long says “mostly”, and keeps the whole rule', () => {
    const [first] = outlinesOf(['town', towns('ABCDEF'), 0, ['town', towns('GHIJKL'), 1, 2]]);
    expect(first.name).toBe('mostly town = Township A, Township B or Township C');
    expect(first.rule).toMatch(/Township A, .* or Township F$/);
  });

  test('of a cluster is that of the nearest box', () => {
    const { rows, split: modes } = drawn(600, ({ normal, row }) => ({
      a: normal() + [0, 5, 2.5][row % 3],
      b: normal() + [0, 0, 4][row % 3],
      y: normal(),
    }));
    const options = { clusters: 3, restarts: 3, scaling: 'shift' };
    const partition = fitPartition(modes.train.x, { id: 'euclid', power: 2 }, options, randomStream(1));
    const groups = {
      deciding: modes.train.features,
      division: { kind: 'cells', partition },
      models: [0, 1, 2],
    };
    const labels = groupsOf(groups, modes.train.x);
    nameGroups(groups, modes, labels).forEach(({ name }, group) => {
      const bounds = [...name.replaceAll('−', '-').matchAll(/([ab]) (above|up to) (-?[\d.]+)/g)];
      const holds = (row) =>
        bounds.every(([, column, side, bound]) => row[column] > Number(bound) === (side === 'above'));
      const members = rows.filter((_, i) => labels[i] === group);
      const covered = members.filter(holds).length;
      expect(bounds.length).toBeGreaterThan(0);
      expect(covered / Math.max(members.length, rows.filter(holds).length)).toBeGreaterThan(0.85);
    });
  });
});

test('a group’s simplified boxes hold its rows and no others, for any tree', () => {
  const cut = fc.oneof(
    fc.tuple(fc.constant('bmi'), fc.constantFrom(20, 30, 40)),
    fc.tuple(fc.constant('children'), fc.constantFrom(0, 1, 2)),
    fc.tuple(fc.constant('region'), fc.subarray(['north', 'south', 'east', 'west'], { minLength: 1 })),
  );
  const treeOf = (depth) =>
    depth === 0
      ? fc.nat(2)
      : fc.tuple(cut, treeOf(depth - 1), treeOf(depth - 1)).map(([[a, b], low, high]) => [a, b, low, high]);
  const features = namedFeatures(split.encoder);
  const { x } = split.train;
  fc.assert(
    fc.property(treeOf(3), (tree) => {
      const { division } = groupsBy(split, tree);
      const boxes = boxesOf(division, features, 0);
      const isIn = (row) =>
        boxes.some((box) => box.every((each) => meets(each, featureValue(x, row, features[each.place]))));
      return divide(division, x).every((label, row) => (label === 0) === isIn(row));
    }),
    { numRuns: 30 },
  );
});

describe('a name that the user gave', () => {
  const treeAt = (threshold) => ['smoker', ['no'], 0, ['bmi', threshold, 1, 2]];
  const renames = withRename([], outlinesOf(treeAt(30)), 2, 'At risk');
  const namesAfter = (tree) => renamed(outlinesOf(tree), renames).map(({ name }) => name);

  test('follows its group through a refit that moves the threshold a little and reorders the groups', () => {
    expect(namesAfter(['bmi', 31, ['smoker', ['no'], 0, 2], ['smoker', ['no'], 0, 1]])).toEqual([
      'smoker = no',
      'At risk',
      'bmi up to 31, smoker = yes',
    ]);
  });

  test('is not handed to quite another group', () => {
    expect(namesAfter(treeAt(41))).not.toContain('At risk');
    expect(namesAfter(['bmi', 40, 0, 1])).not.toContain('At risk');
  });

  test('goes when it is emptied', () => {
    expect(withRename(renames, outlinesOf(treeAt(30)), 2, '')).toEqual([]);
  });

  test('survives a link', () => {
    const awkward = [...renames, { key: 'z9', size: 5, name: 'a|b: 100%7C <é>' }];
    const { parse, format } = EXPLORE_CHOICES.groupNames;
    expect(parse(format(awkward))).toEqual(awkward);
  });
});
