import { describe, expect, test } from 'vitest';
import { mean } from '../../../../src/base/math/statistics';
import { readModel, setThreshold, writeModel } from '../../../../src/index';
import { dayOf } from '../../../support/flawed-tables';
import { coverage, predictedRows, recordsFrom, seeds, studied } from '../../../support/planted-truth';

describe.each([
  [
    'a product, which is positive',
    [0, Infinity],
    ({ uniform, normal }) => {
      const [a, b] = [1 + 9 * uniform(), 1 + 9 * uniform()];
      return { a, b, y: a * b * b * Math.exp(0.1 * normal()) };
    },
  ],
  [
    'a score with a cap',
    [0, 100],
    ({ uniform, normal }) => {
      const hours = 20 * uniform();
      return { hours, y: Math.min(100, 40 + 5 * hours + 6 * normal()) };
    },
  ],
  [
    'mostly zeros',
    [0, Infinity],
    ({ normal }) => {
      const [a, b] = [normal(), normal()];
      return { a, b, y: Math.max(0, 20 * (a - 0.6) + 8 * normal()) };
    },
  ],
  [
    'two lines',
    [-Infinity, Infinity],
    ({ uniform, normal }) => {
      const x = normal();
      return { x, y: 2 * x + (uniform() < 0.3 ? 10 : 0) + normal() };
    },
  ],
])('%s', (_, [floor, cap], draw) => {
  test('keeps its bounds, holds each prediction in its interval, and is covered nine times in ten', () => {
    const rows = seeds(5).flatMap((seed) =>
      studied(recordsFrom(seed, 250, draw), { seed }).predicted(recordsFrom(-seed, 300, draw)),
    );
    expect(
      rows.filter(
        ({ lower_90, prediction, upper_90 }) =>
          !(floor <= lower_90 && lower_90 <= prediction && prediction <= upper_90 && upper_90 <= cap),
      ),
    ).toEqual([]);
    expect(coverage(rows)).toBeGreaterThan(0.86);
  });
});

test.each(seeds(4))(
  'a line is followed far beyond the rows, with an interval that holds it (seed %i)',
  (seed) => {
    const study = studied(
      recordsFrom(seed, 200, ({ uniform, normal }) => {
        const kwh = 200 + 1000 * uniform();
        return { kwh, rooms: Math.ceil(5 * uniform()), y: 10 + 0.3 * kwh + 2 * normal() };
      }),
      { seed },
    );
    const [near, far] = study.predicted([700, 5000].map((kwh) => ({ kwh, rooms: 3 })));
    expect(Math.abs(far.prediction - 1510)).toBeLessThan(30);
    expect([far.out_of_range, far.lower_90 < 1510 && far.upper_90 > 1510]).toEqual([1, true]);
    expect(far.upper_90 - far.lower_90).toBeGreaterThan(3 * (near.upper_90 - near.lower_90));
  },
);

test('an exact multiple stays exact at a far row', () => {
  const study = studied(
    recordsFrom(1, 100, ({ normal, row }) => ({ x: row, z: normal(), y: 3 * row })),
    { roles: { predictors: ['x', 'z'] } },
  );
  expect(study.predicted([{ x: 10_000, z: 0 }])[0].prediction).toBeCloseTo(30_000, -1);
});

test.each(seeds(3))('an unseen level is flagged, and its interval spans the levels (seed %i)', (seed) => {
  const study = studied(
    recordsFrom(seed, 240, ({ normal, row }) => {
      const size = normal();
      return { zone: 'abcd'[row % 4], size, y: 100 * (row % 4) + 10 * size + normal() };
    }),
    { seed },
  );
  const [known, unseen] = study.predicted(['b', 'airport'].map((zone) => ({ zone, size: 0 })));
  expect([known.unseen, unseen.unseen]).toEqual([0, 1]);
  expect(known.upper_90 - known.lower_90).toBeLessThan(10);
  expect(unseen.upper_90 - unseen.lower_90).toBeGreaterThan(200);
});

test.each(seeds(4))('a gap is information where it is, and makes no curve (seed %i)', (seed) => {
  const study = studied(
    recordsFrom(seed, 300, ({ uniform, normal }) => {
      const [age, rooms, isGap] = [20 + 40 * uniform(), Math.ceil(5 * uniform()), uniform() < 0.25];
      return { age, rooms: isGap ? '' : rooms, y: 2 * age + (isGap ? 160 : 50 + 10 * rooms) + 4 * normal() };
    }),
    { seed },
  );
  expect(
    study.predicted(['', 3].map((rooms) => ({ age: 40, rooms }))).map(({ prediction }) => prediction),
  ).toEqual([expect.closeTo(240, -1), expect.closeTo(160, -1)]);
  expect(study.stage('summary').kind).not.toBe('curve');
});

test.each(seeds(3))('a row on one of two lines gets each one’s answer and share (seed %i)', (seed) => {
  const study = studied(
    recordsFrom(seed, 400, ({ normal, row }) => {
      const x = normal();
      return { x, y: 2 * x + (row % 4 ? 0 : 10) + normal() };
    }),
    { seed },
  );
  expect(study.predicted([{ x: 1 }])[0]).toMatchObject({
    line_1_prediction: expect.closeTo(2, 0),
    line_1_share: expect.closeTo(0.75, 1),
    line_2_prediction: expect.closeTo(12, 0),
    line_2_share: expect.closeTo(0.25, 1),
  });
});

describe.each(seeds(3))('the columns that people have (seed %i)', (seed) => {
  test('a date gives a trend, a season and a weekday', () => {
    const study = studied(
      recordsFrom(seed, 900, ({ normal, row }) => {
        const isWeekend = [0, 6].includes(new Date(dayOf(row)).getUTCDay());
        return {
          day: dayOf(row),
          z: normal(),
          y: 0.1 * row + 60 * Math.sin((2 * Math.PI * row) / 365.25) + 120 * isWeekend + 10 * normal(),
        };
      }),
      { seed },
    );
    expect(study.singleError()).toBeLessThan(13);
    expect(study.slopes('weekend')[0].value).toBeCloseTo(120, -1);
  });

  test('a date that orders the rows still predicts', () => {
    const records = recordsFrom(seed, 400, ({ normal, row }) => ({
      day: dayOf(row),
      z: normal(),
      y: 0.5 * row + 5 * normal(),
    }));
    expect(
      studied(records, { roles: { order: 'day' }, seed }).stage('answer', 1).kfc.result.scores.error,
    ).toBeLessThan(8);
  });

  test.each([70, 300])(
    'each of %i towns has its own level, and towns that mean nothing leak nothing',
    (count) => {
      const levels = recordsFrom(-seed, count, ({ normal }) => 50 * normal());
      const errorWith = (strength) =>
        studied(
          recordsFrom(seed, 8 * count, ({ normal, uniform }) => {
            const [town, size] = [Math.floor(count * uniform()), normal()];
            return { town: `town ${town}`, size, y: strength * levels[town] + 20 * size + 8 * normal() };
          }),
          { seed },
        ).singleError();
      expect(errorWith(1)).toBeLessThan(17);
      expect(errorWith(0)).toBeLessThan(10);
    },
  );
});

test('a threshold changes the predictions, and is saved with the model', () => {
  const draw = ({ normal, uniform }) => {
    const x = normal();
    return { x, y: uniform() < 1 / (1 + Math.exp(1.5 - x)) ? 'late' : 'paid' };
  };
  const plain = studied(recordsFrom(1, 400, draw)).stage('saved');
  const [before, after] = [plain, readModel(writeModel(setThreshold(plain, 0.2)))].map((model) =>
    predictedRows(model, recordsFrom(2, 200, draw)),
  );
  expect(after.map(({ prediction }) => prediction)).toEqual(
    before.map(({ share_late }) => (share_late > 0.2 ? 'late' : 'paid')),
  );
  expect(mean(after.map(({ prediction }, i) => Number(prediction !== before[i].prediction)))).toBeGreaterThan(
    0.1,
  );
});

test('a gap in a category that had none is as unknown as a new label, but isn’t counted as one', () => {
  const records = recordsFrom(seeds(1)[0], 200, ({ normal, row }) => ({
    channel: row % 5 < 3 ? 'web' : 'shop',
    x: normal(),
    y: (row % 5 < 3 ? 700 : 300) + 5 * normal(),
  }));
  const [gap] = studied(records).predicted([{ channel: '', x: 0 }]);
  expect(gap).toMatchObject({ unseen: 0, filled_in: 1 });
  expect(Math.abs(gap.prediction - 540)).toBeLessThan(10);
  expect([gap.lower_90 < 300, gap.upper_90 > 700]).toEqual([true, true]);
});
