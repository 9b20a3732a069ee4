import { expect, test } from 'vitest';
import { repeat } from '../../../support/flawed-tables';
import { recordsFrom, seeds, studied } from '../../../support/planted-truth';

const twoGroups = (seed) =>
  recordsFrom(seed, 300, ({ normal }) => {
    const [a, b, c] = repeat(3, normal);
    return { a, b, c, y: (a > 0 ? 2 : -2) * b + 0.3 * normal() };
  });

test.each(seeds(4).flatMap((seed) => ['y', 'b', 'c'].map((column) => [column, seed])))(
  'one mistyped %s is named, and leaves the groups as they are (seed %i)',
  (column, seed) => {
    const records = twoGroups(seed);
    const typed = records.with(41, { ...records[41], [column]: 12345 });
    const study = studied(typed, { seed });
    expect(study.stage('summary')).toMatchObject({ kind: 'rules', clusterOn: ['a'], groups: { length: 2 } });
    expect(study.warnings()).toMatchObject([
      { kind: 'outlier', text: expect.stringMatching(/42.*12,?345|12,?345.*42/), remedy: { column } },
    ]);
    const mended = studied(typed, { roles: { where: study.warnings()[0].remedy.condition } });
    expect([mended.dataset.rowCount, mended.warnings()]).toEqual([299, []]);
  },
);

test('a V is no leak, and a long tail is no outlier', () => {
  const kinds = seeds(10).flatMap((seed) =>
    studied(
      recordsFrom(seed, 300, ({ normal }) => {
        const strain = normal();
        return { strain, income: Math.exp(1.2 * normal()), y: 3 * Math.abs(strain) + 0.3 * normal() };
      }),
    )
      .warnings()
      .map(({ kind }) => kind),
  );
  expect(kinds.filter((kind) => kind === 'leak' || kind === 'outlier')).toEqual([]);
});

test('no-gain is raised on noise, and seldom on a small table whose noise grows with its slope', () => {
  const raised = (slope) =>
    seeds(10).filter((seed) => {
      const study = studied(
        recordsFrom(seed, 60, ({ uniform, normal }) => {
          const x = 1 + 9 * uniform();
          return { x, y: slope * x + x * normal() };
        }),
        { seed },
      );
      return study.stage('result', 1).warnings.some(({ kind }) => kind === 'no-gain');
    }).length;
  expect(raised(0)).toBeGreaterThanOrEqual(8);
  expect(raised(3)).toBeLessThanOrEqual(2);
});

test.each(seeds(4))('whole numbers are called codes only where they behave so (seed %i)', (seed) => {
  const levels = recordsFrom(-seed, 12, ({ normal }) => 30 * normal());
  const warningsFor = (effect) =>
    studied(
      recordsFrom(seed, 360, ({ normal, uniform }) => {
        const [shop, x] = [1 + Math.floor(12 * uniform()), normal()];
        return { shop, x, y: effect(shop) + 5 * x + 5 * normal() };
      }),
    )
      .warnings()
      .filter(({ kind }) => kind === 'codes');
  expect(warningsFor((shop) => levels[shop - 1])).toMatchObject([
    { remedy: { action: 'category', column: 'shop' } },
  ]);
  expect(warningsFor((shop) => (shop - 5) ** 2)).toEqual([]);
});

test('small counts that were taken for classes are one step from regression', () => {
  const records = recordsFrom(1, 300, ({ uniform }) => ({ x: uniform(), y: Math.floor(4 * uniform() ** 3) }));
  expect(studied(records).warnings()).toMatchObject([{ kind: 'counts', remedy: { action: 'regression' } }]);
  expect(
    studied(records, { roles: { task: 'regression' } })
      .warnings()
      .map(({ kind }) => kind),
  ).not.toContain('counts');
});
