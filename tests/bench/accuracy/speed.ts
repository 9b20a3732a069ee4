// Times a whole default run, and the blend alone, on made-up tables: speed.ts ROWS COLUMNS [CLASSES].
import type { Dataset } from '../../../src/data/dataset';
import { fitBlend } from '../../../src/kfc/blend/blend';
import { randomStream } from '../../../src/kfc/random';
import { PRESETS } from '../../../src/kfc/settings';
import { errorOf, runOnce } from '../../../src/study/run';
import { drawSplit, type Source } from '../../../src/study/split';

/** Friedman's first function of five uniform inputs, with noise; classes are equal stretches of its range. */
function friedman(rowCount: number, columnCount: number, classCount: number): Dataset {
  const random = randomStream(1, 'speed');
  const columns = Array.from({ length: columnCount }, () => Float64Array.from({ length: rowCount }, random));
  const [a, b, c, d, e] = [0, 1, 2, 3, 4].map((j) => columns[j % columnCount]);
  const y = a.map(
    (_, i) =>
      10 * Math.sin(Math.PI * a[i] * b[i]) + 20 * (c[i] - 0.5) ** 2 + 10 * d[i] + 5 * e[i] + 3 * random(),
  );
  const levels = Array.from({ length: classCount }, (_, level) => String(level));
  return {
    task: classCount > 0 ? 'classification' : 'regression',
    rowCount,
    predictors: columns.map((values, j) => ({ name: `x${j + 1}`, values, levels: null })),
    target:
      classCount > 0
        ? { name: 'y', values: y.map((value) => Math.floor((value / 33) * classCount)), levels }
        : { name: 'y', values: y, levels: null },
    groups: null,
    notes: [],
  };
}

function timed<T>(work: () => T): [result: T, seconds: string] {
  const start = performance.now();
  return [work(), ((performance.now() - start) / 1000).toFixed(1)];
}

const [rows = 2000, columns = 10, classes = 0] = process.argv.slice(2).map(Number);
const source: Source = { kind: 'file', dataset: friedman(rows, columns, classes) };
const [result, whole] = timed(() => runOnce({ source, settings: PRESETS.recommended, seed: 1, run: 1 }));
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
const { train } = drawSplit(source, 1);
const [, blend] = timed(() => fitBlend(train, PRESETS.recommended, 1));
console.log(
  `${rows} × ${columns}, ${classes} classes: run ${whole} s, blend ${blend} s, ${megabytes} MB, ` +
    `error ${errorOf(result, 'kfc').toFixed(2)} (single ${errorOf(result, 'single').toFixed(2)})`,
);
