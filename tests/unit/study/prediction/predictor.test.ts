import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { indices } from '../../../../src/base/math/matrix';
import { mean } from '../../../../src/base/math/statistics';
import { encodeTable } from '../../../../src/data/encoding/encode-table';
import { encode } from '../../../../src/data/encoding/encoder';
import {
  buildDataset,
  fitPredictor,
  guessRoles,
  predictTable,
  PRESETS,
  readModel,
  readTable,
  writeModel,
} from '../../../../src/index';
import { predictRows, rowDetails } from '../../../../src/study/prediction/predict-rows';
import { predictionNotes } from '../../../../src/study/prediction/predict-table';
import { drawSplit } from '../../../../src/study/scoring/split';
import { datasetOf, fixture, machinesCsv, PLAIN_RECOMMENDED, simulated } from '../../../support/data';
import { datasetFrom, noise } from '../../../support/flawed-tables';

const tableOf = (text) => readTable(new TextEncoder().encode(text));
const recordsOf = (csv) => Papa.parse(csv.trim(), { header: true }).data;

async function predictorFor(target, settings = PRESETS.recommended) {
  const table = await tableOf(machinesCsv(90));
  return fitPredictor(
    buildDataset(table, guessRoles(table, { target, predictors: ['load', 'speed', 'site'] })),
    settings,
    1,
  );
}

const power = await predictorFor('power');
const newRows = await tableOf(machinesCsv(30, 2));

test.each([
  ['exponential', PRESETS.paper, 12],
  ['poisson', PRESETS.recommended, 8],
])('the interval covers about nine in ten new %s rows', (id, settings, repeats) => {
  const coverages = Array.from({ length: repeats }, (_, seed) => {
    const predictor = fitPredictor(
      datasetOf(simulated(id, 'regression', 40), seed),
      { ...settings, clusters: 3, kernels: ['gaussian'] },
      seed,
    );
    const fresh = drawSplit(simulated(id, 'regression', 300), 1000 + seed).train;
    const { lower, upper } = predictRows(predictor, fresh.x).bounds;
    return mean(fresh.y.map((value, i) => Number(lower[i] <= value && value <= upper[i])));
  });
  expect(mean(coverages)).toBeGreaterThan(0.875);
  expect(mean(coverages)).toBeLessThan(0.94);
});

test.each(['recommended', 'paper'])(
  'noise in triplicate gets an honest score and interval under %s',
  (preset) => {
    const predictor = fitPredictor(datasetFrom([1, 1, 1].flatMap((seed) => noise(seed))), PRESETS[preset], 1);
    const fresh = datasetFrom(noise(2, 600));
    const { lower, upper } = predictRows(
      predictor,
      encode(predictor.encoder, fresh.predictors, indices(600)),
    ).bounds;
    expect(mean(fresh.target.values.map((y, i) => Number(lower[i] <= y && y <= upper[i])))).toBeGreaterThan(
      0.82,
    );
    expect(predictor.heldOut.scores.error).toBeGreaterThan(0.95 * predictor.heldOut.constant.error);
    expect(predictor.warnings.map(({ kind }) => kind)).toEqual(['no-gain']);
  },
);

describe('predicting a table', () => {
  test('returns the rows as given, with predictions near the truth', () => {
    const records = recordsOf(predictTable(power, newRows).csv);
    expect(records.map(({ load }) => load)).toEqual(recordsOf(machinesCsv(30, 2)).map(({ load }) => load));
    expect(mean(records.map((row) => Math.abs(row.prediction - row.power)))).toBeLessThan(0.6);
    expect(Object.keys(records[0]).slice(5, 13)).toEqual([
      'prediction',
      'lower_90',
      'upper_90',
      'fallback',
      'filled_in',
      'out_of_range',
      'euclid_prediction',
      'euclid_cluster',
    ]);
  });

  test('has each row’s group, under the name that the predictor holds, as the details do', () => {
    const renamed = { ...power, groups: power.groups.map((group, i) => ({ ...group, name: `kind ${i}` })) };
    const { csv, header } = predictTable(renamed, newRows);
    const records = recordsOf(csv);
    expect(header).toContain('group');
    const [even, odd] = [0, 1].map((kind) =>
      records.flatMap(({ group }, i) => (i % 2 === kind ? group : [])),
    );
    expect(even.filter((group) => odd.includes(group) || !group.startsWith('kind '))).toEqual([]);
    expect(rowDetails(renamed, encodeTable(power.encoder, newRows).x)).toEqual(
      records.map((row) => ({
        prediction: +row.prediction,
        lower: +row.lower_90,
        upper: +row.upper_90,
        group: row.group,
      })),
    );
  });

  test('matches columns by name, takes a new level and a gap, and flags a far row', async () => {
    const predicted = predictTable(
      power,
      await tableOf('note,site,speed,load\n=cmd(),moon,,2\n-5,north,0.5,9000\n'),
    );
    const [near, far] = recordsOf(predicted.csv);
    expect([near.filled_in, far.filled_in]).toEqual(['1', '0']);
    expect([near.note, near.out_of_range, far.note, far.out_of_range]).toEqual(["'=cmd()", '0', '-5', '1']);
    expect(Number(near.prediction)).toBeCloseTo(11.5, -0.5);
    expect(predictionNotes(predicted).join(' ')).toMatch(/"speed" has 1 gap.*"moon".*1 row lay well outside/);
  });

  test.each([
    ['fractions', (i) => (i + 1) / 200, '5%'],
    ['percentages', (i) => `${(i + 1) / 2}%`, '0.05'],
  ])(
    'reads a rate as the training rows’ %s were, and gives a date target as dates',
    async (_, rate, given) => {
      const lines = Array.from(
        { length: 28 },
        (_, i) => `${rate(i)},2024-03-${String(i + 1).padStart(2, '0')}`,
      );
      const table = await tableOf(`rate,due\n${lines.join('\n')}`);
      const dataset = buildDataset(table, guessRoles(table, { target: 'due', predictors: ['rate'] }));
      const { csv, notes } = predictTable(
        fitPredictor(dataset, { ...PLAIN_RECOMMENDED, clusters: 1, localModel: 'linear' }, 1),
        await tableOf(`rate,note\n${given},a`),
      );
      expect(recordsOf(csv)[0].prediction).toBe('2024-03-10');
      expect(notes).toEqual([expect.stringMatching(/To agree with the training rows/)]);
    },
  );

  test('names every missing column', async () => {
    const table = await tableOf('load,other\n1,2\n3,4\n');
    expect(() => predictTable(power, table)).toThrow(/"speed".*"site"/);
  });

  test('with three classes gives labels as typed, and shares that sum to 1', async () => {
    const records = recordsOf(predictTable(await predictorFor('state'), newRows).csv);
    expect(mean(records.map((row) => Number(row.prediction === row.state)))).toBeGreaterThan(0.8);
    for (const row of records) expect(+row.share_busy + +row.share_hot + +row.share_idle).toBeCloseTo(1, 9);
  });
});

describe('the model file', () => {
  test.each([
    ['power', PRESETS.recommended],
    ['state', PRESETS.recommended],
    ['power', { ...PRESETS.paper, share: 0.5 }],
    ['state', { ...PLAIN_RECOMMENDED, localModel: 'tree', divergences: ['geometric', 'polynomial'] }],
  ])('for %s predicts exactly the same once loaded', async (target, settings) => {
    const predictor = await predictorFor(target, settings);
    expect(predictTable(readModel(writeModel(predictor)), newRows).csv).toBe(
      predictTable(predictor, newRows).csv,
    );
  });

  test.each(['power', 'state'])('version 1 of %s still gives the predictions saved with it', (name) => {
    const saved = (ending) => readFileSync(fixture(`models/v1-${name}.${ending}`), 'utf8');
    const records = recordsOf(predictTable(readModel(saved('json')), newRows).csv);
    const expected = recordsOf(saved('csv')).map((row) =>
      Object.fromEntries(
        Object.entries(row).map(([key, text]) => [
          key,
          Number.isNaN(Number(text)) ? text : expect.closeTo(Number(text), 9),
        ]),
      ),
    );
    expect(
      records.map((row) =>
        Object.fromEntries(
          Object.entries(row).map(([key, text]) => [key, Number.isNaN(Number(text)) ? text : Number(text)]),
        ),
      ),
    ).toMatchObject(expected);
  });

  const edited = (edit) => {
    const json = JSON.parse(writeModel(power));
    edit(json);
    return JSON.stringify(json);
  };

  test.each([
    ['is cut short', writeModel(power).slice(0, 500), /cut short or damaged/],
    ['is a table', 'a,b\n1,2', /isn’t a KFC Explorer model/],
    ['is other JSON', '{"version":1}', /isn’t a KFC Explorer model/],
    ['is from a newer version', edited((json) => (json.version = 4)), /newer KFC Explorer \(format 4/],
    [
      'has lost a number',
      edited((json) => json.model.panel.reference.x.data.pop()),
      /damaged at model.panel.reference.x/,
    ],
    [
      'has a null in it',
      edited((json) => (json.model.rules[0].beta = null)),
      /damaged at model.rules.0.beta/,
    ],
    ['has lost a local model', edited((json) => json.model.candidates[0].models.pop()), /don’t fit together/],
    ['has lost its blend', edited((json) => (json.model.blend = null)), /don’t fit together/],
    ['has lost a group’s name', edited((json) => json.groups.pop()), /don’t match/],
    ['has lost its bands', edited((json) => (json.intervals.bands = [])), /damaged at intervals.bands/],
    ['has gained a class', edited((json) => json.classes.push('x')), /don’t match/],
  ])('is refused when it %s', (_, text, message) => {
    expect(() => readModel(text)).toThrow(message);
  });
});
