// Coverage and width of the 90% intervals on test rows, beside one constant width from the same residuals.
// Usage: npm run bench:intervals -- [FILE[:TARGET] ...]
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { indices, take } from '../../src/base/math/matrix';
import { randomStream } from '../../src/base/math/random';
import { mean } from '../../src/base/math/statistics';
import { encode } from '../../src/data/encoding/encoder';
import { buildDataset, fitPredictor, guessRoles, PRESETS, readTable } from '../../src/index';
import { evenBounds } from '../../src/study/prediction/intervals/intervals';
import { predictRows } from '../../src/study/prediction/predict-rows';
import { targetOf } from '../../src/study/scoring/split';
import { chooseTestRows } from '../../src/study/scoring/test-rows';
import { datasetFrom, repeat, skewed } from '../support/flawed-tables';

const SPLITS = Number(process.env.SPLITS ?? 5);
const SETTINGS = PRESETS[process.env.PRESET ?? 'recommended'];

function subset({ target, predictors, units, task }, rows) {
  const part = (variable) => ({ ...variable, values: take(variable.values, rows) });
  const kept = { target: part(target), predictors: predictors.map(part), units: units && take(units, rows) };
  return { ...kept, task, rowCount: rows.length, groups: null, notes: [] };
}

function judge({ lower, upper }, y, predicted) {
  const inside = y.map((value, i) => Number(lower[i] <= value && value <= upper[i]));
  const order = indices(y.length).sort((a, b) => predicted[a] - predicted[b]);
  const quarter = (q) => order.subarray((q * y.length) / 4, ((q + 1) * y.length) / 4);
  return [
    ...[order, ...repeat(4, quarter)].map((rows) => 100 * mean(take(inside, rows))),
    100 * mean(lower.map((bound) => Number(bound < 0))),
    mean(upper.map((bound, i) => bound - lower[i])),
  ];
}

function measure(name, splitFor) {
  const judged = repeat(SPLITS, (seed) => {
    const [dataset, { training, test }] = splitFor(seed);
    const predictor = fitPredictor(subset(dataset, training), SETTINGS, seed);
    const { values, bounds } = predictRows(predictor, encode(predictor.encoder, dataset.predictors, test));
    const y = take(dataset.target.values, test);
    return [bounds, evenBounds(predictor.margin, values)].map((each) => judge(each, y, values));
  });
  ['by row', 'constant'].forEach((kind, k) => {
    const [all, ...rest] = repeat(7, (figure) => mean(judged.map((split) => split[k][figure])));
    const quarters = rest.slice(0, 4).map(Math.round).join(', ');
    console.log(
      `| ${name} | ${kind} | ${all.toFixed(1)} | ${quarters} | ${rest[4].toFixed(0)} | ${Number(rest[5].toPrecision(3))} |`,
    );
  });
  const quarters = judged.flatMap(([own]) => own.slice(1, 5));
  console.log(
    `  single quarters of single splits: ${Math.min(...quarters).toFixed(1)} to ${Math.max(...quarters).toFixed(1)}`,
  );
}

console.log(
  '| table | width | covered (%) | by quarter of the predictions | bounds below 0 (%) | mean width |',
);
for (const spread of [0.5, 1]) {
  const rows = indices(5000);
  const sides = { training: rows.slice(0, 1000), test: rows.slice(1000) };
  measure(`exp(x + noise of sd ${spread})`, (seed) => [datasetFrom(skewed(seed, 5000, spread)), sides]);
}
for (const given of process.argv.slice(2)) {
  const [path, target] = given.split(':');
  const table = await readTable(readFileSync(path));
  const dataset = buildDataset(table, guessRoles(table, { target }));
  measure(basename(path), (seed) => [
    dataset,
    chooseTestRows(targetOf(dataset), { run: 1 }, randomStream(seed)),
  ]);
}
