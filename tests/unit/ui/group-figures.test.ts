import { describe, expect, test } from 'vitest';
import { normalSampler, randomStream } from '../../../src/base/math/random';
import { correlationOf } from '../../../src/base/math/statistics';
import { buildDataset, guessRoles, PRESETS, readTable } from '../../../src/index';
import { divide } from '../../../src/kfc/groups/division';
import { Executor } from '../../../src/study/run/executor';
import { descriptionJob, descriptionOf } from '../../../src/study/run/exploration';
import { computeStage } from '../../../src/study/run/stages';
import { blended, LIGHT } from '../../../src/ui/charts/look';
import { groupsAccount } from '../../../src/ui/groups/account';
import { fileWithGroups } from '../../../src/ui/groups/download-groups';
import { slopesFigure } from '../../../src/ui/groups/slopes-figure';
import { candidatesOf, groupsModelOf } from '../../../src/ui/partitions/clusterwise';
import { linesFigure } from '../../../src/ui/partitions/lines-figure';
import { outcomeFigure, outcomeFinding } from '../../../src/ui/partitions/outcome-figure';
import { partitionFigure } from '../../../src/ui/partitions/partition-figure';
import { projectionOf } from '../../../src/ui/partitions/projection';
import { dateTicks } from '../../../src/ui/partitions/scales';
import { explore } from '../../support/exploration';
import { hiddenTable } from '../../support/hidden';

const look = { palette: LIGHT, width: 360, scale: 1, maxHeight: 320, isCompact: true };

function csvOf(rowCount, draw) {
  const random = randomStream(1, 'drawn table');
  const rows = Array.from({ length: rowCount }, (_, row) =>
    draw({ random, normal: normalSampler(random), row }),
  );
  return [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n');
}

async function jobOn(csv, changes = {}) {
  const table = await readTable(csv);
  const source = { kind: 'file', dataset: buildDataset(table, guessRoles(table, { target: 'y' })) };
  return { source, settings: { ...PRESETS.recommended, ...changes }, seed: 1, run: 1 };
}

async function descriptionIn(csv, changes = {}) {
  const [job, executor] = [descriptionJob(await jobOn(csv, changes)), new Executor()];
  const stages = ['split', 'groups', 'summary'].map((name) => [
    name,
    computeStage(name, job, undefined, executor),
  ]);
  return descriptionOf(Object.fromEntries(stages));
}

const groupsIn = async (csv, changes) => groupsModelOf(await descriptionIn(csv, changes));

const planted = (name) => groupsIn(hiddenTable(name, 1, 400).csv);
const partitionOf = (groups) => partitionFigure([groups], null, projectionOf(groups, groups)).draw(look);
const marksIn = ({ traces }) => traces.filter(({ datasetRows }) => datasetRows);
const slopeOf = ({ x, y }) => (y.at(-1) - y[0]) / (x.at(-1) - x[0]);

const CLINIC = csvOf(300, ({ random, normal, row }) => {
  const [dose, site] = [normal(), ['<b>a</b>', 'b', 'c'][row % 3]];
  const inputs = {
    dose,
    site,
    depth: row % 10 ? 10 * random() : '',
    visits: Math.floor(5 * random()),
    shift: row % 7 < 3 ? 'day' : 'night',
  };
  return { ...inputs, y: (site === 'b' ? -2 : 3) * dose + 0.1 * normal() };
});
const clinic = await groupsIn(CLINIC);

/** Groups made by hand. A tree is a group's number, or [column, threshold or levels, low tree, high tree]. */
function groupsOf(tree) {
  const { features, rows } = clinic.plotted;
  const deciding = new Set();
  const region = (node) => {
    if (typeof node === 'number') return { kind: 'leaf', group: node };
    const [name, cut, low, high] = node;
    const feature = features.find((each) => each.name === name);
    deciding.add(features.indexOf(feature));
    const sides = { feature, low: region(low), high: region(high) };
    if (typeof cut === 'number') return { kind: 'threshold', threshold: cut, ...sides };
    return { kind: 'levels', levels: cut.map((level) => feature.levels.indexOf(level)), ...sides };
  };
  const division = region(tree);
  const labels = divide(division, rows.x);
  const clusters = [...new Set(labels)].map((_, style) => ({ ...clinic.clusters[0], style }));
  return { ...clinic, division, labels, clusters, deciding: [...deciding] };
}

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
    .filter(({ datasetRows }) => datasetRows)
    .flatMap(({ x, y, xaxis, rowIndices }) => {
      const regions = traces.filter((trace) => trace.fill && trace.xaxis === xaxis);
      return Array.from(rowIndices, (row, i) => isInside(regions[groups.labels[row]], x[i], y[i]));
    });
  expect(placed).toEqual(Array(drawnRows).fill(true));
  expect(JSON.stringify(traces)).not.toContain('<b>a');
});

test('each group’s line has the slope that its rows were made with, in the colour of its marks', () => {
  const drawing = linesFigure(clinic, 0).draw(look);
  const slopes = marksIn(drawing).map(({ marker, name }) => [
    name === 'site = b',
    Math.round(
      slopeOf(drawing.traces.find(({ line }) => line?.color === blended(marker.color, LIGHT.ink, 0.8))),
    ),
  ]);
  expect(slopes.sort()).toEqual([
    [false, 3],
    [true, -2],
  ]);
});

test('a row has one number in the figures of all the rows and of a split, whose like clusters take the groups’ colours', async () => {
  const exploration = explore(
    await jobOn(CLINIC, { blend: false, clusters: 2, clusterOn: ['site'], kernels: ['uniform'] }),
  );
  const [all, split] = [groupsModelOf(exploration.description), candidatesOf(exploration)[0]].map(
    (model) =>
      new Map(
        marksIn(linesFigure(model, 0).draw(look)).flatMap(({ y, rowIndices, datasetRows, marker }) =>
          Array.from(rowIndices, (row, i) => [datasetRows[row], [y[i], marker.color]]),
        ),
      ),
  );
  expect([all.size, split.size]).toEqual([300, 240]);
  expect([...split].filter(([row, [y]]) => all.get(row)[0] !== y)).toEqual([]);
  expect([...split].filter(([row, [, colour]]) => all.get(row)[1] === colour).length).toBeGreaterThanOrEqual(
    160,
  );
});

describe('hidden groups', () => {
  test.each([
    ['in two of twenty columns', ['x2', 'x4']],
    ['in a column and the target', ['x3', 'y']],
    ['in proportions, beside size', ['discriminant 1', 'discriminant 2']],
    ['crossing in every column', ['gap', 'residual']],
    ['parallel', ['residual', expect.stringMatching(/^x/)]],
    ['crossing', expect.arrayContaining(['x1'])],
  ])('%s are drawn on %j, each inside its own shade', async (name, axes) => {
    const groups = await planted(name);
    expect(projectionOf(groups, groups).names.toSorted()).toEqual(axes);
    const drawing = partitionOf(groups);
    const shades = drawing.traces
      .filter(({ fill }) => fill)
      .map(({ x, y }) => ({ x: [...x, x[0]], y: [...y, y[0]] }));
    marksIn(drawing).forEach(({ x, y }, group) =>
      expect(
        x.filter((across, i) => isInside(shades[group], across, y[i])).length / x.length,
      ).toBeGreaterThan(0.8),
    );
  });

  test('fade where two lines cross', async () => {
    const [{ x, marker }] = marksIn(partitionOf(await planted('crossing')));
    const faint = x.filter((_, i) => marker.opacity[i] < 0.5);
    expect(faint.length).toBeGreaterThan(3);
    expect(Math.max(...faint.map(Math.abs))).toBeLessThan(0.5);
  });

  test('that no box fits are named by how they lean, and share one line', async () => {
    const groups = await planted('slanted');
    expect(groups.clusters.map(({ name }) => name)).toEqual(['low x2 for its x4', 'high x2 for its x4']);
    const figure = linesFigure(groups, 3);
    expect(figure.title).toBe('One line for all');
    // With the other columns taken out, every cluster lies along it.
    for (const { x, y } of marksIn(figure.draw(look)))
      expect(Math.abs(correlationOf(x, y))).toBeGreaterThan(0.85);
    expect(slopesFigure(groups.summary, groups.summary.slopes, 0).table().header).toEqual([
      'Predictor',
      'Step',
      'All rows',
    ]);
  });
});

describe('with no groups', () => {
  const withRate = (rate) =>
    csvOf(1200, ({ random, normal }) => {
      const [noise, months, plan] = [
        normal(),
        Math.ceil(60 * random()),
        random() < 0.5 ? '<i>month' : 'year',
      ];
      return { noise, months, other: normal(), plan, y: random() < rate(months, plan) ? 'yes' : 'no' };
    });
  const gridOf = (groups) =>
    outcomeFigure(groups.plotted, projectionOf(groups, groups).places, groups.summary.followed);

  test('a grid of all the rows says where the outcome is high and low', async () => {
    const csv = withRate((months, plan) => 1 / (1 + Math.exp(months / 15 + (plan === 'year' ? 1 : -1))));
    const groups = await groupsIn(csv, { clusters: 1 });
    expect(outcomeFinding(groups)).toMatch(
      /^The chance of y = yes runs from \d% \(.*year\) to \d\d% \(months up to \d+, plan = <i>month\)/,
    );
    const { rows } = gridOf(groups).table();
    const last = Number(rows[0][0].replace('up to ', ''));
    const own = csv.split('\n').filter((line) => line.includes('<i>') && Number(line.split(',')[1]) <= last);
    const left = own.filter((line) => line.endsWith('yes')).length;
    expect(rows[0].slice(1)).toEqual(['<i>month', own.length, `${Math.round((100 * left) / own.length)}%`]);
    expect(JSON.stringify(gridOf(groups).draw(look))).not.toContain('<i>');
  });

  test('differences that are only chance aren’t a finding', async () => {
    const groups = await groupsIn(
      withRate(() => 0.3),
      { clusters: 1 },
    );
    expect([outcomeFinding(groups), gridOf(groups).title]).toEqual([null, 'Much the same everywhere']);
  });

  test.each(['x1', 'x5'])(
    'naming %s forces groups, as the page says it will, and they are called forced',
    async (column) => {
      const { csv } = hiddenTable('one line', 1, 200);
      const [none, forced] = [await groupsIn(csv), await groupsIn(csv, { clusterOn: [column] })];
      expect(groupsAccount(none.summary, { clusters: 'auto', areColumnsNamed: false })).toContain(
        'To force groups, name',
      );
      expect([forced.clusters.length, forced.summary.clusterOn]).toEqual([2, [column]]);
      expect(groupsAccount(forced.summary, { clusters: 'auto', areColumnsNamed: true })).toContain(
        'whether or not that pays',
      );
    },
  );
});

test('a logarithm’s slopes are percentages, and its line is drawn in the target’s units', async () => {
  const csv = csvOf(200, ({ random, normal }) => {
    const age = 5 * random();
    return { age, y: 100 * 1.5 ** age * Math.exp(0.05 * normal()) };
  });
  const groups = await groupsIn(csv, { logTarget: true, clusters: 1 });
  const [{ x: slopes, error_x: bar }] = slopesFigure(groups.summary, groups.summary.slopes, 0).draw(
    look,
  ).traces;
  expect([Math.round(slopes[0] / 5) * 5, bar.array[0] < 2]).toEqual([50, true]);
  const { x, y } = linesFigure(groups, 0).draw(look).traces.at(-1);
  expect(y.at(-1) / (100 * 1.5 ** x.at(-1))).toBeCloseTo(1, 1);
});

test.each([0, 1])(
  'a wild value in column %i neither squeezes the rows nor moves the line off them',
  async (column) => {
    const csv = csvOf(300, ({ normal, row }) => {
      const [x, other] = [normal(), normal()];
      const wild = (at, value) => (row === 7 && at === column ? 1e7 : value);
      return { x, other: wild(0, other), y: wild(1, 2 * x + other + 0.1 * normal()) };
    });
    const figure = linesFigure(await groupsIn(csv, { clusters: 1 }), 0);
    const { traces, layout } = figure.draw(look);
    expect(Math.max(...[...layout.yaxis.range, ...traces.at(-1).y].map(Math.abs))).toBeLessThan(10);
    expect(figure.summary).toContain('1 row with a wild value isn’t drawn');
  },
);

test('a shrunk slope is hollow, has no bar, and is said to be shrunk', () => {
  const [term] = clinic.summary.slopes;
  const figure = slopesFigure(
    clinic.summary,
    [{ ...term, byGroup: [term.byGroup[0], { value: 1, error: null }] }],
    0,
  );
  const marks = figure.draw(look).traces.filter(({ marker }) => marker);
  expect(marks.map(({ marker, error_x }) => [marker.symbol, Boolean(error_x)])).toEqual([
    ['circle', true],
    ['square-open', false],
  ]);
  expect(figure.summary).toContain('shrunk');
});

test.each([
  ['2018-03-05', '2021-06-01', ['2019', '2020', '2021']],
  ['2021-01-20', '2021-11-01', ['2021-04', '2021-07', '2021-10']],
  ['2021-03-01', '2021-03-03', ['2021-03-01', '2021-03-02', '2021-03-03']],
])('dates from %s to %s get round ticks', (from, to, ticks) => {
  expect(dateTicks([from, to].map((day) => Date.parse(day) / 86_400_000)).ticktext).toEqual(ticks);
});

test('the groups download counts each row’s gaps, and leaves a row with no target empty', async () => {
  const csv = csvOf(60, ({ normal, row }) => ({
    a: row === 2 || row === 3 ? '' : normal(),
    b: row === 3 ? '' : normal(),
    y: row === 0 ? '' : normal(),
  }));
  const { dataset } = (await jobOn(csv)).source;
  const { bytes } = await fileWithGroups(await readTable(csv), dataset, await descriptionIn(csv), ['all']);
  const lines = new TextDecoder().decode(bytes).split(/\r?\n/);
  expect(lines.slice(0, 5).map((line) => line.split(',').at(-1))).toEqual(['filled_in', '', '0', '1', '2']);
});
