import { expect, test } from 'vitest';
import { measureOf } from '../../../src/study/comparing/measures';
import { errorTable, fullTable, sweepTable } from '../../../src/study/comparing/score-tables';
import { sweepEstimators } from '../../../src/study/report/tables';
import { LIGHT } from '../../../src/ui/charts/look';
import { ladderFigure } from '../../../src/ui/checks/ladder-figure';
import { differenceFigure } from '../../../src/ui/compare/difference-figure';
import { kernelBoxplots, runFigure } from '../../../src/ui/kernels/boxplot-figure';
import { resultsFrom } from '../../support/results';

const LOOK = { palette: LIGHT, width: 1000, scale: 1, maxHeight: Infinity };

test('the boxplots are scaled to the kernels, with an arrow for what lies beyond', () => {
  const results = resultsFrom({
    single: [50, 51, 52, 53, 54],
    'comb2/gaussian': [3, 3.1, 30, 3.2, 3.3],
    kfc: [2, 2.1, 2.2, 2.3, 2.4],
  });
  const { traces, layout } = runFigure(results, measureOf(results)).draw(LOOK);
  const [low, high] = layout.yaxis.range;
  expect([low < 2, high > 3.3, high < 4]).toEqual([true, true, true]);
  expect(traces.at(-1)).toMatchObject({
    y: [high, high],
    text: [' 52.0 ', ''],
    customdata: [
      [5, 0],
      [3, 0],
    ],
  });
});

test('a kernel’s rules share its slot, and the boxes lie down on a phone', () => {
  const results = resultsFrom({
    single: [5, 6],
    euclid: [4, 5],
    'comb2/uniform': [3, 4],
    'comb3/uniform': [2, 3],
    kfc: [2, 3],
  });
  const { traces, layout } = kernelBoxplots(results, measureOf(results)).draw({ ...LOOK, width: 360 });
  expect(layout.yaxis.ticktext).toEqual(['One model', 'Uniform', 'KFC']);
  expect(traces.slice(1, 3).map(({ x, y }) => [x, y[0] - layout.yaxis.tickvals[1]])).toEqual([
    [[3, 4], expect.closeTo(-0.2)],
    [[2, 3], expect.closeTo(0.2)],
  ]);
});

test('the ladder keeps a rung free for what is still to come, under the name that it will have', () => {
  const [result] = resultsFrom({ single: [5] });
  const texts = (awaited) =>
    ladderFigure(result, awaited, true)
      .draw(LOOK)
      .layout.annotations.map(({ text }) => text)
      .join('|');
  expect(texts('constant,kfc')).toBe('Constant|…|One model|5.00|KFC|…');
  expect(texts('consensus,kfc')).toBe('One model|5.00|KFC|…|KFC + trees|…');
});

test('the ladder has a rung for the groups only where the split and the whole table have some', () => {
  const [result] = resultsFrom({ single: [5], groups: [5], kfc: [2] });
  const rungs = (count, isGrouped) =>
    ladderFigure({ ...result, groups: { groups: Array(count) } }, '', isGrouped).table().rows.length;
  expect([rungs(1, true), rungs(2, false), rungs(2, true)]).toEqual([2, 2, 3]);
});

test.each([
  ['blend', ['KFC', 'KFC + trees']],
  ['consensus', ['KFC']],
])('every figure and table names the answer of a %s truly, and once', (choice, names) => {
  const errors = [4, 5, 7];
  const members = [{ family: 'trees', weight: 0.65 }];
  const results = resultsFrom(
    { single: errors, 'comb2/uniform': errors, 'consensus/uniform': errors, consensus: errors, kfc: errors },
    { choice, members, kernel: 'uniform' },
  );
  const measure = measureOf(results);
  const [ladder, boxes] = [ladderFigure(results[0], '', true), kernelBoxplots(results, measure)];
  const firsts = ({ rows }) => rows.map(([name]) => name);
  const listings = [
    firsts(ladder.table()),
    boxes.draw(LOOK).layout.xaxis.ticktext,
    runFigure(results, measure).table().header,
    firsts(differenceFigure(results, 'single', measure).table()),
    errorTable(results).header,
    firsts(fullTable(results)),
    sweepTable(results, sweepEstimators(results[0], 'comb3/gaussian')).header,
  ];
  for (const listed of listings) expect(listed.filter((name) => /^KFC( \+|$)/.test(name))).toEqual(names);
  for (const { summary } of [ladder, boxes])
    expect(summary.includes('trees have 65%')).toBe(choice === 'blend');
  expect(boxes.table().header).toEqual(['Run', 'One model', 'KFC (Uniform)', ...names]);
});
