import { expect, test } from 'vitest';
import { LOCAL_MODELS } from '../../../src/kfc/fitting/local-models';
import { summariseGroups } from '../../../src/study/explaining/summary';
import { blended, LIGHT } from '../../../src/ui/charts/look';
import { groupsModelOf } from '../../../src/ui/partitions/clusterwise';
import { linesFigure } from '../../../src/ui/partitions/lines-figure';
import { partitionFigure } from '../../../src/ui/partitions/partition-figure';
import { projectionOf } from '../../../src/ui/partitions/projection';
import { dateTicks } from '../../../src/ui/partitions/scales';
import { drawn, groupsBy } from '../study/explaining/tables';

const look = { palette: LIGHT, width: 360, scale: 1, maxHeight: 320, isCompact: true };
const { split } = drawn(300, ({ random, normal, row }) => {
  const [dose, site] = [normal(), ['<b>a</b>', 'b', 'c'][row % 3]];
  const inputs = {
    dose,
    site,
    depth: row % 10 ? 10 * random() : '',
    visits: row % 5,
    shift: row % 7 < 3 ? 'day' : 'night',
  };
  return { ...inputs, y: (site === 'b' ? -2 : 3) * dose + 0.1 * normal() };
});
const single = LOCAL_MODELS.ridge.fit(split.train);

function groupsOf(tree) {
  const groups = groupsBy(split, tree);
  const result = { groups: summariseGroups(groups, single, split), groupsNmi: null };
  return groupsModelOf({
    split,
    scene: { rows: split.train, components: null },
    model: { groups, single },
    result,
  });
}

const partitionOf = (groups) => partitionFigure([groups], null, projectionOf(groups, groups)).draw(look);

/** By the number of the outline's edges that a ray from the point crosses. */
function isInside({ x, y }, across, up) {
  const crosses = (_, i) =>
    i > 0 &&
    x[i] !== null &&
    x[i - 1] !== null &&
    y[i] > up !== y[i - 1] > up &&
    across < x[i] + ((up - y[i]) * (x[i - 1] - x[i])) / (y[i - 1] - y[i]);
  return x.filter(crosses).length % 2 === 1;
}

test.each([
  [['depth', 7, 0, 1], 270],
  [['site', ['b'], 0, 1], 300],
  [['site', ['b'], 0, ['visits', 2, 1, 2]], 300],
  [['site', ['b', 'c'], ['shift', ['day'], 0, 1], 2], 300],
  [['site', ['b'], 0, ['dose', 0, 1, ['depth', 3, 2, 3]]], 270],
  [['visits', 1, 0, ['dose', 0, 1, ['depth', 3, 2, 3]]], 270],
])('under %j each row without a gap is drawn once, inside its own group’s region', (tree, drawnRows) => {
  const groups = groupsOf(tree);
  const { traces } = partitionOf(groups);
  const placed = traces
    .filter(({ rowSet }) => rowSet)
    .flatMap(({ x, y, xaxis, rowIndices }) => {
      const regions = traces.filter((trace) => trace.fill && trace.xaxis === xaxis);
      return Array.from(rowIndices, (row, i) => isInside(regions[groups.labels[row]], x[i], y[i]));
    });
  expect(placed).toEqual(Array(drawnRows).fill(true));
  expect(JSON.stringify(traces)).not.toContain('<b>a');
});

test('labels that the predictors don’t settle get no regions, and the unsure ones are faint', () => {
  const groups = groupsOf(['site', ['b'], 0, 1]);
  const labels = groups.labels.map((_, row) => row % 2);
  const certainties = Array.from(labels, (_, row) => (row < 2 ? 0.5 : 1));
  const { traces } = partitionOf({ ...groups, labels, certainties, division: null });
  expect(traces.map(({ rowIndices }) => [...rowIndices.slice(0, 2)])).toEqual([
    [0, 2],
    [1, 3],
  ]);
  expect(traces[0].marker.opacity.slice(0, 2)).toEqual([0.175, 0.7]);
});

test('each group’s line has the slope that its rows were made with, in the colour of its marks', () => {
  const { traces } = linesFigure(groupsOf(['site', ['b'], 1, 0]), 0).draw(look);
  const slopes = LIGHT.clusters.slice(0, 2).map((colour) => {
    const { x, y } = traces.find(({ line }) => line?.color === blended(colour, LIGHT.ink, 0.8));
    return Math.round((y.at(-1) - y[0]) / (x.at(-1) - x[0]));
  });
  expect(slopes).toEqual([3, -2]);
  expect(traces.filter(({ rowSet }) => rowSet).map(({ marker }) => marker.color)).toEqual(
    LIGHT.clusters.slice(0, 2),
  );
});

test.each([
  ['2018-03-05', '2021-06-01', ['2019', '2020', '2021']],
  ['2021-01-20', '2021-11-01', ['2021-04', '2021-07', '2021-10']],
  ['2021-03-01', '2021-03-03', ['2021-03-01', '2021-03-02', '2021-03-03']],
])('dates from %s to %s get round ticks', (from, to, ticks) => {
  expect(dateTicks([from, to].map((day) => Date.parse(day) / 86_400_000)).ticktext).toEqual(ticks);
});
