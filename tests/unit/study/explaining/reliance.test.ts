import { describe, expect, test } from 'vitest';
import { fromRows, indices, toRows } from '../../../../src/base/math/matrix';
import { randomStream } from '../../../../src/base/math/random';
import { mean } from '../../../../src/base/math/statistics';
import { takeExamples } from '../../../../src/kfc/training/examples';
import { givenValues, namedFeatures } from '../../../../src/study/explaining/predictors';
import { effectCurves } from '../../../../src/study/explaining/reliance/effects';
import { permutationImportance } from '../../../../src/study/explaining/reliance/importance';
import { drawn } from './tables';

function probeOf({ split: { test } }, predict) {
  const batches = [];
  const outputsOf = (x) => fromRows(toRows(x).map((row) => [predict(row)]));
  const outputsAt = (x) => {
    batches.push(x.rows);
    return outputsOf(x);
  };
  return { probe: { outputsAt, test, outputs: outputsOf(test.x) }, batches };
}

const OFFSETS = { p: 0, q: 4, r: -4 };
const mixed = (rowCount) =>
  drawn(rowCount, ({ normal, row }) => {
    const [a, kind] = [normal(), 'ppqr'[row % 4]];
    return { a, idle: normal(), kind, y: 3 * a + OFFSETS[kind] + normal() };
  });
const truth = ([a, , q, r]) => 3 * a + 4 * q - 4 * r;

describe('permutation importance', () => {
  test('is the rise in RMSE over all pairs of rows, once the shuffles cover them', () => {
    const table = drawn(20, ({ normal }) => ({ a: normal(), b: normal(), y: normal() }));
    const rows = table.rows.slice(0, 6);
    const { probe } = probeOf(
      { split: { test: takeExamples(table.split.test, indices(6)) } },
      ([a, b]) => 3 * a + b,
    );
    const rmse = (misses) => Math.sqrt(mean(misses.map((miss) => miss ** 2)));
    const swapped = rows.flatMap((row) =>
      rows.filter((other) => other !== row).map(({ a }) => 3 * a + row.b - row.y),
    );
    const rise = rmse(swapped) - rmse(rows.map(({ a, b, y }) => 3 * a + b - y));
    const importance = permutationImportance(probe, 1000, randomStream(1));
    expect(importance.find(({ column }) => column === 'a').mean).toBeCloseTo(rise, 9);
  });

  test('shuffles a category as one column, and gives an unused column nothing', () => {
    const importance = permutationImportance(probeOf(mixed(600), truth).probe, 3000, randomStream(1));
    // A shuffle adds twice the term's variance to a squared error of 1.
    expect(importance).toMatchObject([
      { column: 'a', mean: expect.closeTo(Math.sqrt(1 + 2 * 9) - 1, 0) },
      { column: 'kind', mean: expect.closeTo(Math.sqrt(1 + 2 * 8) - 1, 0) },
      { column: 'idle', mean: 0, sd: 0 },
    ]);
  });

  test('keeps to its budget among 80 columns, and still ranks the few that matter', () => {
    const table = drawn(200, ({ normal }) => {
      const values = Array.from({ length: 80 }, () => normal());
      return {
        ...Object.fromEntries(values.map((value, j) => [`c${j}`, value])),
        y: 4 * values[70] + 2 * values[5] + values[33],
      };
    });
    const { probe, batches } = probeOf(table, (row) => 4 * row[70] + 2 * row[5] + row[33] + 0.5 * mean(row));
    const importance = permutationImportance(probe, 2000, randomStream(1));
    expect(importance.slice(0, 3).map(({ column }) => column)).toEqual(['c70', 'c5', 'c33']);
    expect(batches).toHaveLength(2);
    expect(batches[0] + batches[1]).toBeLessThanOrEqual(2000 + 80);
  });
});

test('an effect curve has the model’s own slope, and its levels’ offsets', () => {
  const table = mixed(200);
  const features = namedFeatures(table.split.encoder);
  const columns = [0, 2].map((place) => ({
    feature: features[place],
    given: givenValues(table.split, features, place),
  }));
  const [a, kind] = effectCurves(probeOf(table, truth).probe, columns, 20);
  expect((a.outputs.at(-1)[0] - a.outputs[0][0]) / (a.values.at(-1) - a.values[0])).toBeCloseTo(3, 9);
  kind.labels.forEach((level, i) =>
    expect(kind.outputs[i][0] - kind.outputs[0][0]).toBeCloseTo(OFFSETS[level], 9),
  );
  expect(kind.labels.toSorted()).toEqual(['p', 'q', 'r']);
});
