import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../src/base/errors';
import { buildDataset } from '../../../../src/data/dataset/build-dataset';
import { guessRoles } from '../../../../src/data/dataset/roles';
import { tableFromCells } from '../../../../src/data/reading/table-from-cells';
import { coefficientsOf } from '../../../../src/study/prediction/coefficients';
import { formulaOf, sqlOf } from '../../../../src/study/prediction/formula';
import { readModel } from '../../../../src/study/prediction/model-file';
import { predictRows } from '../../../../src/study/prediction/predict-rows';
import { predictTable } from '../../../../src/study/prediction/predict-table';
import {
  backdropOf,
  columnsByBearing,
  curveAlong,
  encodeCells,
  NEW_LEVEL,
  positionOf,
} from '../../../../src/study/prediction/what-if';
import { Executor } from '../../../../src/study/run/executor';
import { ALL_ROWS } from '../../../../src/study/run/graph';
import { computeStage } from '../../../../src/study/run/stages';
import { fixture, PLAIN_RECOMMENDED, uniformRows } from '../../../support/data';
import { tableOf } from '../../data/helpers';

function fit(table, more = {}) {
  const dataset = buildDataset(table, guessRoles(table, { target: 'y' }));
  const settings = {
    ...PLAIN_RECOMMENDED,
    clusters: 1,
    divergences: ['euclid'],
    kernels: ['gaussian'],
    ...more,
  };
  const [job, executor] = [
    { source: { kind: 'file', dataset }, settings, seed: 1, run: ALL_ROWS },
    new Executor(),
  ];
  return ['predictor', 'summary'].map((name) => computeStage(name, job, undefined, executor));
}

const RANDOM = uniformRows(660, 4);

describe('the table of coefficients', () => {
  // Each unit of x adds 5%, and the west 20%, to 100.
  const table = tableOf(
    {
      x: (row) => 10 * RANDOM[row][0],
      idle: (row) => 10 * RANDOM[row][1],
      site: (row) => (row % 3 ? 'east' : 'west'),
      y: (row) => 100 * 1.05 ** (10 * RANDOM[row][0]) * (row % 3 ? 1 : 1.2) * (0.995 + RANDOM[row][2] / 100),
    },
    150,
  );
  const [predictor, summary] = fit(table, { logTarget: true });
  const near = (mean, sd) => ({ mean: expect.closeTo(mean, 0), sd });

  test('has the intercept in the target’s units, and slopes as percentages with their errors', () => {
    const error = expect.any(Number);
    expect(coefficientsOf(predictor, 'groups', summary).grid.rows).toEqual([
      ['Intercept', '', expect.closeTo(100, 0)],
      ['x', 'per unit (%)', near(5, error)],
      ['site', 'west against east (%)', near(20, error)],
      ['idle', 'per unit (%)', near(0, error)],
    ]);
  });

  test('of the short model has only its terms, and no errors', () => {
    expect(coefficientsOf(predictor, 'short', summary).grid.rows.slice(1)).toEqual([
      ['x', 'per unit (%)', near(5, null)],
      ['site', 'west against east (%)', near(20, null)],
    ]);
  });

  test('goes with a figure whose training rows are in the target’s units too', () => {
    expect(Math.min(...backdropOf(predictor).y)).toBeGreaterThan(99);
  });
});

describe('a made-up row with a date, many levels and gaps', () => {
  const dayOf = (row) => new Date(Date.UTC(2024, 0, 1 + row));
  const table = tableOf(
    {
      day: (row) => dayOf(row).toISOString().slice(0, 10),
      shop: (row) => `shop ${row % 110}`,
      rooms: (row) => (row % 9 ? 1 + (row % 4) : ''),
      y: (row) =>
        (dayOf(row).getUTCDay() % 6 ? 0 : 30) +
        40 * RANDOM[row % 110][3] +
        (row % 9 ? 0 : 25) +
        RANDOM[row][0],
    },
    660,
  );
  const [predictor] = fit(table);
  const columns = columnsByBearing(predictor, backdropOf(predictor));
  const [day, shop, rooms] = ['day', 'shop', 'rooms'].map((name) =>
    columns.find(({ input }) => input.name === name),
  );
  const SATURDAY = { day: '2024-06-01', shop: 'shop 5', rooms: '2' };
  const typed = (changes) => new Map(Object.entries({ ...SATURDAY, ...changes }));

  test.each([{}, { rooms: '' }, { shop: NEW_LEVEL }])('gets what a file’s row gets, with %j', (changes) => {
    const { x, unseen } = encodeCells(predictor, columns, typed(changes));
    const { values, bounds } = predictRows(predictor, x, undefined, unseen);
    const file = tableFromCells(Object.keys(SATURDAY), [[...typed(changes).values()]]);
    expect(predictTable(predictor, file).preview[0].slice(3, 6)).toEqual([
      values[0],
      bounds.lower[0],
      bounds.upper[0],
    ]);
  });

  test('keeps its weekday along the date, and meets the levels in the order of their effects', () => {
    const { x } = encodeCells(predictor, columns, typed({}));
    const { values } = curveAlong(predictor, x, day);
    expect(Math.max(...values) - Math.min(...values)).toBeLessThan(5);
    const byShop = curveAlong(predictor, x, shop).values;
    expect(byShop.at(-1) - byShop[0]).toBeGreaterThan(30);
    expect(shop.levels[positionOf(shop, typed({}), x)]).toBe('shop 5');
  });

  test('has no place along a column in which it has a gap', () => {
    const cells = typed({ rooms: '' });
    expect(positionOf(rooms, cells, encodeCells(predictor, columns, cells).x)).toBeNaN();
  });
});

test('a new label in the column that decides the groups leaves the group in doubt', () => {
  const zone = (row) => (row % 5 < 3 ? 'north' : 'south');
  const y = (row) => (zone(row) === 'north' ? 10 : -10) * RANDOM[row][0] + RANDOM[row][1];
  const [predictor] = fit(tableOf({ zone, x: (row) => RANDOM[row][0], y }, 150), { clusters: 'auto' });
  const { header, preview } = predictTable(
    predictor,
    tableFromCells(
      ['zone', 'x'],
      [
        ['south', '0.5'],
        ['airport', '0.5'],
      ],
    ),
  );
  expect(preview.map((row) => row[header.indexOf('group_probability')])).toEqual([1, 0.6]);
});

test.each(['461431c', 'fa211f8'])(
  'each model file of %s takes a typed row, and has a formula or says why not',
  (commit) => {
    const folder = fixture(`release/${commit}`);
    for (const name of readdirSync(folder).filter((each) => each.endsWith('.json.gz'))) {
      const predictor = readModel(String(gunzipSync(readFileSync(`${folder}/${name}`))));
      const columns = columnsByBearing(predictor, backdropOf(predictor));
      const { x } = encodeCells(predictor, columns, new Map());
      expect(curveAlong(predictor, x, columns[0]).values.every(Number.isFinite), name).toBe(true);
      try {
        const texts = [
          coefficientsOf(predictor, 'groups', null).grid.rows.join(),
          formulaOf(predictor),
          sqlOf(predictor),
        ];
        expect(texts.join(), name).not.toMatch(/NaN|undefined/);
      } catch (error) {
        expect(error, name).toBeInstanceOf(InputError);
      }
    }
  },
);

test('a formula leaves out a cut that a group lies on both sides of', () => {
  const zone = (row) => (row % 5 < 3 ? 'north' : 'south');
  const y = (row) => (zone(row) === 'north' ? 10 : -10) * RANDOM[row][0] + RANDOM[row][1];
  const [predictor] = fit(tableOf({ zone, x: (row) => RANDOM[row][0], y }, 150), { clusters: 'auto' });
  const { groups } = predictor.model;
  const feature = { name: 'x', first: 0, count: 1, isCategory: false };
  const division = {
    kind: 'threshold',
    feature,
    threshold: 0.5,
    low: groups.division,
    high: groups.division,
  };
  const formula = formulaOf({ ...predictor, model: { ...predictor.model, groups: { ...groups, division } } });
  expect(formula.match(/^Where .*/gm)).toEqual(['Where zone is north:', 'Where zone is south:']);
});
