import { describe, expect, test } from 'vitest';
import { buildDataset } from '../../../../src/data/dataset/build-dataset';
import { MISSING_LEVEL } from '../../../../src/data/dataset/levels';
import { guessRoles } from '../../../../src/data/dataset/roles';
import { tableFromCells } from '../../../../src/data/reading/table-from-cells';
import { predictRows } from '../../../../src/study/prediction/predict-rows';
import { predictorFinding } from '../../../../src/study/prediction/predictor-finding';
import {
  backdropOf,
  columnsBeyondRange,
  columnsByBearing,
  curveAlong,
  encodeCells,
  positionsOf,
  wholeValuesOf,
} from '../../../../src/study/prediction/what-if';
import { fitPredictor } from '../../../../src/study/run/stages';
import { PLAIN_RECOMMENDED, uniformRows } from '../../../support/data';

describe('a made-up row', () => {
  // y = 10 size + 3 at the west site. Sizes are written with a decimal comma.
  const rows = uniformRows(90, 2).map(([idle, size], i) => {
    const site = ['west', 'north', 'north', 'east'][i % 4];
    const y = 10 * size + (site === 'west' ? 3 : 0);
    return [idle.toFixed(2), i % 10 < 2 ? 'yes' : '', site, size.toFixed(2), y.toFixed(2)].map((cell) =>
      cell.replace('.', ','),
    );
  });
  const table = tableFromCells(['idle', 'pool', 'site', 'size', 'y'], rows);
  const settings = { ...PLAIN_RECOMMENDED, clusters: 1, kernels: ['gaussian'] };
  const predictor = fitPredictor(
    buildDataset(table, guessRoles(table, { target: 'y', predictors: ['idle', 'pool', 'site', 'size'] })),
    settings,
    1,
  );
  const columns = columnsByBearing(predictor, backdropOf(predictor));
  const [size, site] = columns;
  const rowOf = (cells) => encodeCells(predictor, columns, new Map(Object.entries(cells))).x;

  test('lists the columns that bear on the target first', () => {
    expect([size, site].map(({ input }) => input.name)).toEqual(['size', 'site']);
  });

  test('names the columns in which it goes past every training row', () => {
    expect(columnsBeyondRange(columns, rowOf({ size: -0.01, idle: 0.5 }))).toEqual(['size']);
  });

  test('moves a count by whole steps, and a measurement freely', () => {
    const count = { ...size, input: { ...size.input, range: [1, 4] } };
    const backdrop = { x: { ...rowOf({}), data: rowOf({}).data.fill(2) } };
    expect(wholeValuesOf(count, backdrop)).toEqual([1, 2, 3, 4]);
    expect(wholeValuesOf(count, backdropOf(predictor))).toBeNull();
  });

  test('starts with a gap where most rows have one, and drops a level that the model doesn’t know', () => {
    const pool = columns.find(({ input }) => input.name === 'pool');
    const levelAt = (column, cells) => column.levels[positionsOf(column, rowOf(cells))[0]];
    expect([levelAt(pool, {}), levelAt(pool, { pool: 'yes' })]).toEqual([MISSING_LEVEL, 'yes']);
    expect(levelAt(site, { site: 'moon' })).toBe('north');
  });

  test('reads a typed number as the file wrote them, and takes a dragged one as it is', () => {
    expect([{ size: '0,25' }, { size: 1.234 }].map((cells) => positionsOf(size, rowOf(cells))[0])).toEqual([
      0.25, 1.234,
    ]);
  });

  test('has a curve that passes through the prediction for each value', () => {
    const x = rowOf({ size: 0.5, site: 'east' });
    const levels = curveAlong(predictor, x, site);
    site.input.levels.forEach((level, at) => {
      const moved = rowOf({ size: 0.5, site: level });
      expect(positionsOf(site, moved)[0]).toBe(at);
      expect(levels.values[at]).toBe(predictRows(predictor, moved).values[0]);
      expect(levels.values[at]).toBeCloseTo(level === 'west' ? 8 : 5, 0);
    });
    const { positions, values } = curveAlong(predictor, x, size);
    expect(values[45] - values[15]).toBeCloseTo(10 * (positions[45] - positions[15]), 0);
  });
});

describe('Predict’s finding', () => {
  const findingFor = (confusion, interval = null) => {
    const error = (confusion[0][1] + confusion[1][0]) / 10;
    const scores = { task: 'classification', confusion, error, accuracy: 100 - error, interval };
    return predictorFinding({
      target: 'fraud',
      rowCount: 1000,
      classes: ['no', 'yes'],
      warnings: [],
      model: { choice: 'consensus' },
      heldOut: { rows: 1000, scores },
    });
  };

  // prettier-ignore
  test.each([
    [[[970, 0], [30, 0]], 'no better than always answering "no": 97.0% correct against 97.0%.'],
    [[[968, 2], [25, 5]], 'not clearly better than always answering "no": 97.3% correct against 97.0%.'],
    [[[968, 2], [3, 27]], 'correctly 99.5% of the time, against 97.0% for always answering "no".'],
  ])('never praises what a constant matches: %j', (confusion, ending) => {
    expect(findingFor(confusion)).toBe(`Fitted on all 1,000 rows, KFC predicts fraud ${ending}`);
  });
});
