import { expect, test } from 'vitest';
import { measureOf } from '../../../src/study/comparing/measures';
import { LIGHT } from '../../../src/ui/charts/look';
import { ladderFigure } from '../../../src/ui/checks/ladder-figure';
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

test('the ladder keeps a rung free for what is still to come', () => {
  const results = resultsFrom({ kfc: [2], single: [5] });
  const { traces, layout } = ladderFigure(results[0], 'constant,forest').draw(LOOK);
  expect(traces[0]).toMatchObject({ x: [5, 2], y: [1, 2] });
  expect(layout.annotations.map(({ text }) => text).join('|')).toBe(
    'Constant|…|One model|5.00|KFC|2.00|Forest|…',
  );
});

test('the ladder has a rung for the groups only where there are some', () => {
  const [result] = resultsFrom({ single: [5], groups: [5], kfc: [2] });
  const rungs = (count) =>
    ladderFigure({ ...result, groups: { groups: Array(count) } }, '')
      .table()
      .rows.map(([name]) => name);
  expect([rungs(1), rungs(2)]).toEqual([
    ['One model', 'KFC'],
    ['One model', 'Groups', 'KFC'],
  ]);
});

test('the ladder says how much of KFC is trees', () => {
  const [result] = resultsFrom({ kfc: [2], single: [5] });
  const summaryWith = (weight) =>
    ladderFigure(
      {
        ...result,
        members: [
          { label: 'Groups', family: 'linear', weight: 1 - weight },
          { label: 'Boosted', family: 'trees', weight },
        ],
      },
      '',
    ).summary;
  expect(summaryWith(0.65)).toContain('KFC is 65% trees.');
});
