// These run the built command line, so they need `npm run build` first.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { cli, cliJson } from '../../support/cli';
import { visits } from '../../support/flawed-tables';

const folder = mkdtempSync(join(tmpdir(), 'kfc-roles-'));
afterAll(() => rmSync(folder, { recursive: true }));

const path = join(folder, 'visits.csv');
const records = visits(1, { share: 0.8, patients: 60 });
writeFileSync(
  path,
  Papa.unparse(records.map(({ a, ...rest }, i) => ({ day: i + 1, 'dose, mg': a, ...rest }))),
);
const RUN = ['run', path, ...'--target y --blend off --rivals off --kernels uniform --workers 1'.split(' ')];

test('--together ends the warning that asks for it', () => {
  expect(cli(...RUN).stdout).toMatch(/Warning: Rows with the same "patient".*Add --together patient/);
  expect(cliJson(...RUN, '--together', 'Patient').warnings.map(({ kind }) => kind)).not.toContain('repeats');
});

test('--order moves the cut forward from run to run', () => {
  const { runs } = cliJson(...RUN, '--order', 'day', '--runs', '3');
  expect(runs.map(({ trainingRows }) => trainingRows)).toEqual([150, 195, 240]);
});

test('--cluster-on matches names as --features does, and takes predictors only', () => {
  const { runs } = cliJson(...RUN, '--cluster-on', 'Dose, mg,B', '--clusters', '2');
  expect(runs[0].partitions.columns.toSorted()).toEqual(['b', 'dose, mg']);
  expect(cli(...RUN, '--cluster-on', 'patient').stderr).toMatch(/"patient", which is no predictor/);
});
