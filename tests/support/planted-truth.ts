// Tables made from a formula, and what the product says of them.
import Papa from 'papaparse';
import { predictTable, PRESETS } from '../../src/index';
import { errorOf } from '../../src/study/result';
import { Executor } from '../../src/study/run/executor';
import { ALL_ROWS } from '../../src/study/run/graph';
import { computeStage } from '../../src/study/run/stages';
import { datasetFrom, drawsFor, repeat, tableFrom } from './flawed-tables';

/** Seeds 1 to `count`, or later ones if the environment's SEED says so. */
export const seeds = (count) => repeat(count, (i) => Number(process.env.SEED ?? 1) + i);

/** `draw` makes a record from uniform and normal draws. Its `y` is the target. */
export function recordsFrom(seed, rows, draw) {
  const draws = drawsFor(seed);
  return repeat(rows, (row) => draw({ ...draws, row }));
}

export function studied(records, { roles = {}, seed = 1, ...changes } = {}) {
  const dataset = datasetFrom(records, roles);
  const job = {
    source: { kind: 'file', dataset },
    settings: { ...PRESETS.recommended, rivals: false, ...changes },
    seed,
  };
  const executor = new Executor();
  const stage = (name, run = ALL_ROWS) => computeStage(name, { ...job, run }, undefined, executor);
  return {
    dataset,
    stage,
    /** The first slope whose column and step contain `words`, in each group. */
    slopes: (words) =>
      stage('summary').coefficients.find(({ column, step }) => `${column} ${step}`.includes(words))?.byGroup,
    singleError: () => errorOf(stage('baseline', 1).result, 'single'),
    warnings: () => stage('warnings', 1),
    predicted: (rows) => predictedRows(stage('predictor'), rows),
  };
}

export function predictedRows(predictor, records) {
  return Papa.parse(predictTable(predictor, tableFrom(records)).csv.trim(), {
    header: true,
    dynamicTyping: true,
  }).data;
}

export const coverage = (rows) =>
  rows.filter(({ y, lower_90, upper_90 }) => y >= lower_90 && y <= upper_90).length / rows.length;

/** Each with the slope of `x`, which is the same in any groups that it has. */
export const SLOPE_DESIGNS = [
  [
    'a confounded dose',
    1.2,
    ({ normal, row }) => {
      const x = 10 * (row % 3) + 3 * normal();
      return { ward: 'abc'[row % 3], x, y: 1.2 * x - 36 * (row % 3) + 3 * normal() };
    },
  ],
  [
    'correlated columns',
    3,
    ({ normal }) => {
      const [x, other] = [normal(), 0.3 * normal()];
      return { x, z: x + other, w: normal(), y: 3 * x - (x + other) + 2 * normal() };
    },
  ],
  [
    'log-odds',
    1,
    ({ normal, uniform }) => {
      const x = normal();
      return { x, z: normal(), y: uniform() < 1 / (1 + Math.exp(1 - x)) ? 'yes' : 'no' };
    },
  ],
  [
    'rules',
    2,
    ({ normal }) => {
      const [x, a, b] = repeat(3, normal);
      return { x, a, b, y: 2 * x + (a > 0 ? 2 : -2) * b + normal() };
    },
  ],
  [
    'lines that overlap',
    2,
    ({ normal, uniform }) => {
      const x = normal();
      return { x, z: normal(), y: 2 * x + (uniform() < 0.4 ? 4.5 : 0) + normal() };
    },
  ],
];
