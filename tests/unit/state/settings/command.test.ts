import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { buildDataset } from '../../../../src/data/dataset/build-dataset';
import { tagOf } from '../../../../src/data/fingerprint';
import { readTable } from '../../../../src/data/reading/read-table';
import { paperSpec, withoutShifts } from '../../../../src/data/simulation/paper-simulations';
import { rolesFromText } from '../../../../src/state/settings/columns';
import { commandFor } from '../../../../src/state/settings/command';
import { fromLink } from '../../../../src/state/settings/link';
import { readOptionsOf, withDefaults } from '../../../../src/state/settings/page-settings';
import { runOnce } from '../../../../src/study/run/stages';
import { methodSettingsOf } from '../../../../src/study/settings/method-settings';
import { runCopied } from '../../../support/cli';
import { simulated, uniformRows } from '../../../support/data';
import { tableOf } from '../../data/helpers';

const folder = mkdtempSync(join(tmpdir(), 'kfc-command-'));
afterAll(() => rmSync(folder, { recursive: true }));

const FILE = '-it’s my $HOME.csv';
const NAMES = ['day', 'mass, kg', "--o'clock `id`", 'sales area', 'shop', 'cluster', 'price $'];
const TEXT = [
  'Exported today',
  NAMES.join(';'),
  ...uniformRows(90, 3).map(([a, b, noise], i) =>
    [
      new Date(Date.UTC(2024, 0, 1 + i)).toISOString().slice(0, 10),
      i % 11 === 0 ? '-1' : a.toFixed(2).replace('.', ','),
      b.toFixed(2).replace('.', ','),
      ["St. John's", 'South East', 'SE', 'North'][i % 4],
      (i * 7) % 5,
      i % 3,
      (5 + 3 * a + b + noise + (i % 7 > 4 ? 4 : 0)).toFixed(2).replace('.', ','),
    ].join(';'),
  ),
].join('\n');
writeFileSync(join(folder, FILE), TEXT);

const QUICK = { blend: false, rivals: false, kernels: ['gaussian'], divergences: ['euclid', 'gkl'] };

/** Every estimator's error in the run on show: as the page computes it, and as its command prints it. */
function expectSameErrors(settings, source, open = null) {
  const { seed, run, runs } = settings;
  const page = runOnce({ source, settings: methodSettingsOf(settings), seed, run, runs });
  const { lines } = commandFor(settings, open);
  const printed = JSON.parse(runCopied(`${lines.join('\n')} --json --workers 1`, folder));
  const errors = printed.results
    ? printed.results.map(({ estimator, errors }) => [estimator, errors])
    : Object.entries(printed[settings.task][settings.data]).map(([id, { errors }]) => [id, errors]);
  expect(errors.map(([id, all]) => [id, all[run - 1]])).toEqual(
    page.estimators.map(({ id, scores }) => [id, scores.error]),
  );
}

test.each([
  { roles: 'oppppgt', seed: 7, logTarget: true },
  {
    roles: 'op-pc-t',
    order: 'day',
    where: 'sales area!=St. John\'s,"mass, kg">=0,05',
    gapWords: ['-1'],
    gaps: 'drop',
  },
  {
    roles: 'pppp--t',
    together: 'shop',
    clusterOn: ['mass', ' kg'],
    clusters: 2,
    skipRows: 1,
    lastLine: 80,
    kinds: { [tagOf('shop')]: 'category' },
    merge: { [tagOf('sales area')]: { [tagOf('SE')]: tagOf('South East') } },
  },
  { roles: '-pp-tgp', task: 'classification', preset: 'paper', run: 2, runs: 3 },
])('the command recomputes a table with %j', async (given) => {
  const settings = withDefaults({ ...QUICK, data: 'file', file: FILE, runs: 1, ...given });
  const table = await readTable(new TextEncoder().encode(TEXT), readOptionsOf(settings));
  const { together, order, where, task, gaps } = settings;
  const roles = { ...rolesFromText(table, settings.roles), together, order, where, task, gaps };
  expectSameErrors(settings, { kind: 'file', dataset: buildDataset(table, roles) }, { table, roles });
  expect(commandFor(settings, { table, roles }).lines.join()).not.toContain('~');
});

test('the command recomputes a simulation, as published or changed', () => {
  const given = { ...QUICK, data: 'poisson', task: 'classification', seed: 4, runs: 1 };
  expectSameErrors(withDefaults(given), simulated('poisson', 'classification'));
  const simulation = { spec: withoutShifts(paperSpec('poisson', 40)), task: 'classification', noise: 2 };
  expectSameErrors(withDefaults({ ...given, size: 40, noise: 2, shifts: false, clusters: 2 }), {
    kind: 'simulation',
    simulation,
  });
});

test.each([
  ['view=paper&runs=5&seed=3&data=penguins&clusters=5', 'npx kfc-explorer reproduce --runs 5 --seed 3'],
  [
    'view=paper&paper-preset=recommended',
    'npx kfc-explorer reproduce --runs 20 --preset recommended --combiners none',
  ],
])('Paper’s command follows only its own settings: %s', (link, line) => {
  expect(commandFor(fromLink(link).settings, null).lines).toEqual([line]);
});

test.each([
  ['view=compare&size=40', 0, /no flag for “Training rows per cluster”/],
  ['data=custom', 0, /no flag for a custom simulation/],
  ['noise=2', 3, /only the first of the 20 draws/],
  ['view=compare&rivals=on&sweep=on', 1, /the rivals.*the sweep/],
])('%s has a setting without a flag, and says so', (link, lineCount, reason) => {
  const { lines, notes } = commandFor(fromLink(link).settings, null);
  expect(lines).toHaveLength(lineCount);
  expect(notes.join(' ')).toMatch(reason);
});

test('there is no command whose list of columns would be read as another column', () => {
  const wave = (row) => Math.sin(row);
  const table = tableOf({ a: wave, b: wave, 'a,b': wave, y: wave });
  const roles = { ...rolesFromText(table, 'pp-t'), task: 'regression', gaps: 'fill' };
  expect(commandFor(withDefaults({ data: 'file', file: 'f.csv' }), { table, roles }).lines).toEqual([]);
});
