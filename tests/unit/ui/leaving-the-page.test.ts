import { describe, expect, test, vi } from 'vitest';
import { tagOf } from '../../../src/data/fingerprint';
import { readTable } from '../../../src/data/reading/read-table';
import { readOptionsOf, withDefaults } from '../../../src/state/settings/page-settings';
import { scaleOf, tickText, withFittingTicks } from '../../../src/ui/charts/axes';
import { legendOf, sourceLine, withoutInstructions } from '../../../src/ui/charts/saving/sheet-words';
import { settingRows } from '../../../src/ui/report/setting-rows';

vi.mock('../../../src/workers/browser-pool', () => ({ pool: {} }));

describe('ticks', () => {
  test.each([
    [2e9, '2e+9'],
    [5e-5, '5e−5'],
    [-25000, '−25,000'],
    [0.1 + 0.2, '0.3'],
  ])('%d reads as %s', (tick, text) => {
    expect(tickText(tick)).toBe(text);
  });

  const fitted = (axes, traces = []) =>
    withFittingTicks({ traces, layout: { width: 400, height: 300, ...axes } });

  test('a log axis has them in full, and years have no comma', () => {
    expect(fitted({ yaxis: scaleOf([900, 2e6], 'on') }).yaxis.ticktext).toEqual(
      expect.arrayContaining(['1,000', '1,000,000']),
    );
    expect(tickText(2000, [1995, 2020])).toBe('2000');
    expect(fitted({ xaxis: { range: [1995, 2020] } }).xaxis.separatethousands).toBe(false);
  });

  test('long ones are fewer, and get a margin, on an axis without a range too', () => {
    const { xaxis, yaxis } = fitted({ xaxis: {}, yaxis: { automargin: false } }, [
      { x: [0, 9e8], y: [0, 9e5] },
    ]);
    expect([xaxis.nticks, yaxis.automargin]).toEqual([3, true]);
  });
});

describe('a saved figure', () => {
  test('lists each mark once, unless Plotly does', () => {
    const traces = ['Group 2', 'Group 1', 'Cluster 2', 'Cluster 2'].map((name) => ({
      entry: { name, colour: 'red', symbol: Number(name.at(-1)) },
      showlegend: true,
    }));
    expect(legendOf({ traces, layout: {} }).map(({ name }) => name)).toEqual([
      'Group 1',
      'Group 2 / Cluster 2',
    ]);
    expect(legendOf({ traces, layout: { showlegend: true } })).toEqual([]);
  });

  test('asks for no pointer', () => {
    expect(
      withoutInstructions('A run is a point; click it to open it. The mean is 1.5. Drag to rotate.'),
    ).toBe('A run is a point. The mean is 1.5.');
  });

  test('names its data', () => {
    expect(sourceLine(withDefaults({ data: 'poisson', seed: 7, restarts: 2 }))).toBe(
      'Data: Poisson simulation; regression, paper preset with changes, seed 7.',
    );
    expect(sourceLine(withDefaults({ data: 'penguins', where: 'year>2007', logTarget: true }))).toMatch(
      /Penguins \(Kristen Gorman.*, where year>2007; regression on a log scale/,
    );
  });
});

test('the report’s settings are labels, where the link has ids and tags', async () => {
  const settings = withDefaults({
    data: 'file',
    divergences: ['gkl', 'ita'],
    kinds: { [tagOf('zip')]: 'category' },
    merge: { [tagOf('sex')]: { [tagOf('M')]: tagOf('Male') } },
  });
  const table = await readTable(Buffer.from('zip,sex\n1,M\n2,Male\n3,Female\n'), readOptionsOf(settings));
  expect(Object.fromEntries(settingRows(settings, null, table))).toMatchObject({
    Divergences: 'GKL, Itakura-Saito',
    'Column kinds': 'zip: Categories',
    'Merged labels': 'sex: “M” as “Male”',
    'Gaps in predictors': 'Fill them in',
  });
});
