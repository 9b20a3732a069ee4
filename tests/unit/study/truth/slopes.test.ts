import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { mean } from '../../../../src/base/math/statistics';
import { slopesCaveat, slopesTable } from '../../../../src/study/explaining/tables';
import { fixture } from '../../../support/data';
import { repeat } from '../../../support/flawed-tables';
import { recordsFrom, seeds, SLOPE_DESIGNS, studied } from '../../../support/planted-truth';

const claim = (name) =>
  Papa.parse(readFileSync(fixture(`claims/${name}.csv`), 'utf8').trim(), {
    header: true,
    dynamicTyping: true,
  }).data;
const near = (value, error) => ({ value: expect.closeTo(value, 4), error: expect.closeTo(error, 4) });

describe('slopes and errors are R’s', () => {
  test('lm, within each level that the user names', () => {
    const { slopes } = studied(claim('simpson'), {
      roles: { target: 'recovery' },
      clusterOn: ['ward'],
      clusters: 3,
    });
    expect(slopes('dose').toSorted((a, b) => a.value - b.value)).toEqual([
      near(1.087941, 0.107881),
      near(1.188476, 0.101896),
      near(1.264058, 0.113911),
    ]);
  });

  test('lm, with a rare level', () => {
    const { slopes } = studied(claim('rare'), { roles: { target: 'pay' } });
    expect(slopes('years')).toEqual([near(0.807609, 0.016498)]);
    expect(slopes('pilot against driver')[0].value).toBeCloseTo(89.790148 - 5.020851, 4);
  });

  test('glm', () => {
    const records = claim('few-counts').map(({ claims, ...rest }) => ({
      ...rest,
      y: claims > 0 ? 'some' : 'none',
    }));
    expect(studied(records).slopes('mileage')).toEqual([near(0.23966, 0.036179)]);
  });
});

test.each(SLOPE_DESIGNS)('95%% intervals cover the slope of %s', (_, truth, draw) => {
  const covered = seeds(40).flatMap((seed) =>
    studied(recordsFrom(seed, 150, draw), { seed })
      .slopes('x per')
      .flatMap((each) => (each?.error ? Number(Math.abs(each.value - truth) < 1.96 * each.error) : [])),
  );
  expect(covered.length).toBeGreaterThanOrEqual(38);
  expect(mean(covered)).toBeGreaterThanOrEqual(0.825);
});

test.each(seeds(5))('a copy takes no part of a slope, and is named (seed %i)', (seed) => {
  const study = studied(
    recordsFrom(seed, 200, ({ normal }) => {
      const celsius = Math.round(150 + 60 * normal()) / 10;
      return {
        celsius,
        fahrenheit: Math.round(18 * celsius + 320) / 10,
        wind: normal(),
        y: 4 * celsius + 5 * normal(),
      };
    }),
  );
  expect(study.slopes('celsius')[0].value).toBeCloseTo(4, 0);
  expect(study.slopes('fahrenheit')?.[0] ?? null).toBeNull();
  expect(study.warnings()).toMatchObject([
    { kind: 'collinear', text: expect.stringMatching(/celsius.*fahrenheit|fahrenheit.*celsius/) },
  ]);
});

describe('with more columns than rows', () => {
  const wide = (seed, height) =>
    studied(
      recordsFrom(seed, 50, ({ normal }) => {
        const cells = repeat(150, normal);
        return {
          ...Object.fromEntries(cells.map((value, j) => [`c${j}`, value])),
          y: height(cells) + normal(),
        };
      }),
      { seed },
    );

  test('noise seldom gets a slope, and never an error', () => {
    const printed = seeds(10).map((seed) =>
      wide(seed, () => 0)
        .stage('summary')
        .slopes.flatMap(({ byGroup }) => byGroup),
    );
    expect(printed.filter(({ length }) => length > 0).length).toBeLessThanOrEqual(2);
    expect(printed.flat().filter((slope) => slope?.error)).toEqual([]);
  });

  test.each(seeds(3))('a sparse model finds the two that matter, and is called shrunk (seed %i)', (seed) => {
    const study = wide(seed, (cells) => 5 * cells[3] - 4 * cells[77]);
    const summary = study.stage('summary');
    expect(
      summary.slopes
        .slice(0, 2)
        .map(({ column }) => column)
        .sort(),
    ).toEqual(['c3', 'c77']);
    expect(slopesCaveat(summary)).toMatch(/shrunk/);
    expect(summary.slopes.map(({ byGroup }) => byGroup[0].error)).toEqual(summary.slopes.map(() => null));
    expect(study.singleError()).toBeLessThan(2.5);
  });
});

test('under log-target a slope reads as a percentage', () => {
  const records = recordsFrom(1, 300, ({ normal }) => {
    const [x, z] = [normal(), normal()];
    return { x, z, y: 50 * 1.8 ** x * Math.exp(0.4 * z + 0.1 * normal()) };
  });
  expect(studied(records).warnings()).toMatchObject([{ kind: 'skew', remedy: { action: 'log-target' } }]);
  const logged = studied(records, { logTarget: true });
  expect(logged.warnings()).toEqual([]);
  expect(JSON.stringify(slopesTable(['all'], logged.stage('summary').slopes, true))).toMatch(
    /"mean":(78|79|80|81)\./,
  );
  expect(logged.predicted([{ x: 1, z: 0 }])[0].prediction).toBeCloseTo(90, -1);
});
