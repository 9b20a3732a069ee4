import { describe, expect, test } from 'vitest';
import { toRows } from '../../../src/base/math/matrix';
import { PRESETS } from '../../../src/kfc/presets';
import { errorOf } from '../../../src/study/result';
import { inColoursOf } from '../../../src/study/scene/scene';
import { scaleOf } from '../../../src/ui/charts/axes';
import { errorBoxplots } from '../../../src/ui/charts/boxplots';
import { plain } from '../../../src/ui/charts/layout';
import { LIGHT } from '../../../src/ui/charts/look';
import { groupRows, pointTraces, thinned } from '../../../src/ui/charts/points';
import { candidatesBestFirst, candidatesOf, knownGroupsOf } from '../../../src/ui/partitions/clusterwise';
import { coefficientTable } from '../../../src/ui/partitions/coefficients';
import { localModelMap } from '../../../src/ui/partitions/map-figures';
import { partitionFigure } from '../../../src/ui/partitions/partition-figure';
import { projectionOf } from '../../../src/ui/partitions/projection';
import { outlinesOf } from '../../../src/ui/partitions/regions';
import { simulated } from '../../support/data';
import { explore } from '../../support/exploration';

const LOOK = { palette: LIGHT, width: 1000, scale: 1, maxHeight: Infinity };
const run = (id, settings = {}, task = 'regression') =>
  explore({
    source: simulated(id, task, 100),
    settings: { ...PRESETS.paper, kernels: ['uniform'], ...settings },
    seed: 5,
    run: 1,
  });
function panels(exploration, chosen = []) {
  const candidates = candidatesBestFirst(exploration);
  return partitionFigure(
    candidates,
    knownGroupsOf(exploration),
    projectionOf(candidates[0], null, chosen),
  ).draw(LOOK);
}

const flat = await run('gaussian2d');
const skewed = await run('exponential');

describe('the partitions', () => {
  test('are shaded only where the cells are exact', async () => {
    const shadings = (exploration) => panels(exploration).traces.filter(({ fill }) => fill).length;
    expect([shadings(flat), shadings(await run('gaussian3d'))]).toEqual([4 * 3, 0]);
  });

  test('are drawn on the columns that were clustered on', async () => {
    const { layout, traces } = panels(await run('gaussian3d', { clusterOn: ['x3', 'x2'] }));
    expect([layout.xaxis.title.text, layout.yaxis.title.text].sort()).toEqual(['x2', 'x3']);
    expect(traces.some(({ fill }) => fill)).toBe(true);
  });

  test('give a cluster the colour of the true group it overlaps most', () => {
    const { partitions, groups } = flat.scene;
    const { labels, colours } = partitions[0];
    expect(
      groups.filter((group, row) => colours[labels[row]] === group).length / groups.length,
    ).toBeGreaterThan(0.95);
  });

  test('match each partition to the groups themselves, however poorly the first one does', () => {
    // The first partition cuts across the two groups. The second has them whole, but for one row.
    const found = [0, 0, 0, 0, 0, 1, 1, 1, 1];
    const partitions = [
      [0, 0, 1, 1, 1, 0, 0, 0, 2],
      [0, 0, 0, 0, 0, 1, 1, 1, 2],
      [0, 0, 2, 0, 2, 1, 1, 2, 1],
      [0, 0, 0, 2, 2, 2, 1, 1, 1],
    ];
    const scene = {
      groups: null,
      partitions: partitions.map((labels) => ({ labels: Int32Array.from(labels), sizes: [0, 0, 0] })),
    };
    const colours = inColoursOf(scene, found).partitions.map((each) => each.colours);
    expect(colours).toEqual([
      [1, 0, 2],
      [0, 1, 2],
      [0, 1, 2],
      [0, 1, 2],
    ]);
  });

  test('start with the best candidate', () => {
    const errors = candidatesBestFirst(skewed).map(({ id }) => errorOf(skewed.result, id));
    expect(errors).toEqual(errors.toSorted((a, b) => a - b));
    expect(panels(skewed).layout.annotations[1].text).not.toContain('Euclid');
  });

  test('number two clusters 1 and 2, whichever colours they have', () => {
    const partitions = flat.scene.partitions.map((partition) => ({ ...partition, colours: [2, 0] }));
    const [{ clusters }] = candidatesOf({ ...flat, scene: { ...flat.scene, partitions } });
    expect(clusters.map(({ name }) => name)).toEqual(['Cluster 2', 'Cluster 1']);
  });

  test('give sixteen clusters a mark each', () => {
    const { traces } = panels(run('gaussian2d', { clusters: 16, divergences: ['euclid'], restarts: 1 }));
    const marks = traces.filter(({ datasetRows, xaxis }) => datasetRows && xaxis === 'x2');
    expect(new Set(marks.map(({ marker }) => marker.color + marker.symbol)).size).toBe(16);
  });

  test('take the axes that the link names, and ignore a name that the data lacks', () => {
    const titles = (chosen) => ['xaxis', 'yaxis'].map((key) => panels(flat, chosen).layout[key].title.text);
    expect([titles(['x2', 'y']), titles(['age'])]).toEqual([
      ['x2', 'y'],
      ['x1', 'x2'],
    ]);
    expect(panels(flat, ['x2', 'y']).traces.some(({ fill }) => fill)).toBe(false);
  });

  test('get log axes for skewed inputs only', () => {
    expect([skewed, flat].map((each) => panels(each).layout.xaxis.type)).toEqual(['log', 'linear']);
  });
});

test('a log axis needs positive values, and is labelled in whole values', () => {
  expect(scaleOf([0, 1, 1000], 'on').type).toBe('linear');
  expect(scaleOf([1, 2, 3, 4, 5000], 'off').type).toBe('linear');
  expect(scaleOf([1, 2, 3, 4, 5000], 'auto').tickvals).toEqual(expect.arrayContaining([1, 10, 100, 1000]));
});

test('thinning keeps the same rows in every group, and the places of the rest', () => {
  const groups = groupRows([0, 1, 1, 0, 0, 1], ['a', 'b']);
  const places = [0, 10, 20, 30, 40, 50];
  const [a, b] = thinned(pointTraces(LOOK, groups, [places, places], LIGHT.clusters), 2);
  expect([a.rowIndices, a.x, b.x, b.unthinned.x].map((list) => [...list])).toEqual([
    [0, 4],
    [0, 40],
    [20],
    [10, 20, 50],
  ]);
});

test.each(['linear', 'log'])('on %s axes, a region’s outline runs along its true border', (type) => {
  const scale = { type, range: type === 'log' ? [0, 1] : [1, 10] };
  const radius = (x, y) => Math.hypot(x - 5, y - 4);
  const inDisc = (points) => toRows(points).map((point) => Number(radius(...point) < 2));
  const [, { x, y }] = outlinesOf([scale, scale], inDisc, 2);
  const misses = x.slice(0, -1).map((value, i) => Math.abs(radius(value, y[i]) - 2));
  expect(misses.length).toBeGreaterThan(50);
  expect(Math.max(...misses)).toBeLessThan(0.01);
});

test('the coefficients are near the simulation’s own', () => {
  const slopes = coefficientTable(candidatesOf(flat)[0])
    .rows.slice(0, 3)
    .flatMap((row) => row.slice(3));
  [-8, 3, -6, -5, 5, -7].forEach((slope, i) => expect(Math.abs(slopes[i] - slope)).toBeLessThan(2.5));
});

test('a decision boundary is drawn where the model is undecided', async () => {
  const exploration = await run('gaussian2d', {}, 'classification');
  const lines = localModelMap(candidatesOf(exploration)[0])
    .draw(LOOK)
    .traces.filter(({ mode, line }) => mode === 'lines' && line.width === 2);
  expect(lines).toHaveLength(3);
  lines.forEach(({ x, y }, k) => {
    const [{ intercept, slopes }] = exploration.model.candidates[0].models[k].planes;
    expect(intercept + slopes[0] * x[0] + slopes[1] * y[0]).toBeCloseTo(0, 8);
  });
});

test('each point of a boxplot knows its run', () => {
  const results = [
    { ...flat.result, run: 2 },
    { ...skewed.result, run: 5 },
  ];
  const [single] = errorBoxplots(results).draw(LOOK).traces;
  expect([single.customdata, single.x]).toEqual([[2, 5], results.map((result) => errorOf(result, 'single'))]);
});

test('users’ text can’t become Plotly markup or a template', () => {
  expect(plain('<a href="x">t</a> %{y} &lt;')).toBe('&lt;a href="x"&gt;t&lt;/a&gt; &#37;{y} &amp;lt;');
});
