// These run the built command line, so they need `npm run build` first.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { compareWithPublished } from '../../../src/study/paper/paper';
import { cli, cliJson } from '../../support/cli';
import { fixture, machinesCsv, uniformRows } from '../../support/data';

const folder = mkdtempSync(join(tmpdir(), 'kfc-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const machines = file('machines.csv', machinesCsv(120));
const QUICK = ['--target', 'power', '--features', 'load,speed', '--blend', 'off'];
const meanOf = ({ results }, id) => results.find(({ estimator }) => estimator === id).mean;

test('inspect reports kinds, gaps and means, and takes overrides', () => {
  const { rows, columns } = cliJson('inspect', fixture('tables/missing-words.csv'));
  expect([rows, columns[1]]).toMatchObject([
    24,
    { name: 'flow', kind: 'number', missing: 6, mean: expect.closeTo(5.303333, 5) },
  ]);
  const ambiguous = file('ambiguous.csv', 'a;b\n1,234;1\n2,345;2\n');
  expect(
    ['point', 'comma'].map((mark) => cliJson('inspect', ambiguous, '--decimal', mark).columns[0].mean),
  ).toEqual([1789.5, expect.closeTo(1.7895)]);
  expect(
    cliJson('inspect', file('codes.csv', 'a,b\n-999,1\n3,2\n'), '--gap-words', '-999').columns[0].missing,
  ).toBe(1);
});

test('a simulation’s training and test files run, and KFC beats the single model', () => {
  const [train, held] = ['train', 'test'].map(
    (part) => cli('simulate', 'gaussian2d', '--size', '100', '--part', part).stdout,
  );
  expect([train.split('\n')[0], train.trim().split('\n').length, held.trim().split('\n').length]).toEqual([
    'x1,x2,y,cluster',
    301,
    91,
  ]);
  const output = cliJson(
    'run',
    file('train.csv', train),
    '--target',
    'y',
    '--groups',
    'cluster',
    '--test',
    file('test.csv', held),
    '--preset',
    'paper',
  );
  expect(output.results).toHaveLength(18);
  expect(output.runs[0]).toMatchObject({ trainingRows: 300, testRows: 90 });
  expect(meanOf(output, 'kfc')).toBeLessThan(meanOf(output, 'single') / 2);
  expect(output.nmi[0].mean).toBeGreaterThan(90);
});

test('equal seeds print equal bytes with any number of workers, and other seeds don’t', () => {
  const few = file('few.csv', machinesCsv(60));
  const printed = (...flags) => cli('run', few, '--target', 'power', '--json', ...flags).stdout;
  const errorsIn = (text) => JSON.parse(text).results[0].errors;
  const alone = printed('--seed', '4', '--runs', '3', '--workers', '1');
  expect(errorsIn(alone)).toHaveLength(3);
  expect(printed('--seed', '4', '--runs', '3', '--workers', '2')).toBe(alone);
  expect(errorsIn(alone)).not.toContain(errorsIn(printed('--seed', '5'))[0]);
});

test('a range sweeps K', () => {
  const { results } = cliJson(
    'run',
    machines,
    ...QUICK,
    '--clusters',
    '1..3',
    '--kernels',
    'gaussian',
    '--divergences',
    'euclid',
  );
  const errors = results.filter(({ estimator }) => estimator === 'euclid');
  expect(errors.map(({ clusters }) => clusters)).toEqual([1, 2, 3]);
  expect(errors[1].mean).toBeLessThan(errors[0].mean / 3);
});

test('a saved model predicts new rows', () => {
  const model = join(folder, 'model.json');
  expect(cli('run', machines, ...QUICK, '--save', model).stderr).toContain('contains training rows');
  const [header, row] = cli('predict', model, file('new.csv', 'speed;load\n0,5;2\n')).stdout.split('\n');
  expect(header).toMatch(/^speed,load,prediction,lower_90,upper_90,fallback/);
  expect(Number(row.split(',')[3])).toBeCloseTo(11.5, -0.5);
});

test('a test file can be read in a way of its own, and runs on it give no verdict', () => {
  const titled = file('titled.csv', `Log\n${machinesCsv(120)}`);
  const args = ['run', titled, ...QUICK, '--skip-rows', '1', '--test', machines, '--runs', '2'];
  expect(cli(...args).stderr).toMatch(/lack 3 columns.*--test-skip-rows auto/);
  expect(cli(...args, '--test-skip-rows', 'auto').stdout).toMatch(
    /^Every run has the same training and test rows/m,
  );
});

test('three of the five simulations meet the bound for the whole paper', { timeout: 400_000 }, () => {
  const tables = cliJson('reproduce', '--simulations', 'exponential,geometric,gaussian3d', '--seed', '2026');
  const distances = compareWithPublished(tables).map(({ distance }) => Math.abs(distance));
  expect(distances).toHaveLength(114);
  expect(distances.filter((distance) => distance <= 1).length / 114).toBeGreaterThanOrEqual(175 / 190);
  expect(Math.max(...distances)).toBeLessThan(3);
});

test.each([
  [['run', machines], /--target.*"load"/],
  [['run', machines, '--target', 'pwr'], /no column named "pwr"/],
  [['run', machines, ...QUICK, '--clusters', '9'], /--clusters must be auto or a whole number from 1 to 8/],
  [['run', machines, ...QUICK, '--kernels', 'box'], /--kernels must be one of uniform/],
  [['run', machines, '--target', 'site', '--task', 'regression'], /needs a target of numbers/],
  [['run', machines, ...QUICK, '--save', machines], /would overwrite the data/],
  [['run', machines, '--target'], /--target needs a value/],
  [['run', machines, '--tagret', 'power'], /no flag --tagret/],
  [['inspect', join(folder, 'absent.csv')], /no such file/],
  [['inspect', folder], /it is a folder/],
  [['inspect', file('report.pdf', '%PDF-1.4\n')], /PDF/],
  [['predict', machines, machines], /isn’t a KFC Explorer model/],
  [['simulate', 'cauchy'], /must be one of exponential/],
  [['fit'], /no command “fit”/],
])('bad input gives one message and status 1 (%#)', (args, message) => {
  const { status, stdout, stderr } = cli(...args);
  expect([status, stdout, stderr.trim().split('\n').length]).toEqual([1, '', 1]);
  expect(stderr).toMatch(message);
});

test('groups prints the chosen rows as given, in the groups that run describes', () => {
  const flags = [...QUICK, '--where', 'site!=west', '--rivals', 'off'];
  const { stdout, stderr } = cli('groups', machines, ...flags, '--save', join(folder, 'none.json'));
  const [header, ...rows] = Papa.parse(stdout.trim()).data;
  const given = machinesCsv(120).trim().split('\n');
  expect(header.join()).toBe(`${given[0]},group,group_probability`);
  expect(rows.map((row) => row.slice(0, -2).join())).toEqual(
    given.slice(1).filter((line) => !line.includes('west')),
  );
  const { groups } = cliJson('run', machines, ...flags).description;
  expect(groups.length).toBeGreaterThan(1);
  for (const { name, rows: count } of groups)
    expect(rows.filter((row) => row.at(-2) === name)).toHaveLength(count);
  expect(stderr).toContain('--save did nothing');
});

test('formula prints a saved model’s line, here of a logarithm', () => {
  const rows = uniformRows(60, 1).map(([share]) => [60 * share, 3 * Math.exp(3 * share)]);
  const model = join(folder, 'growth.json');
  const growth = file('growth.csv', `size,price\n${rows.join('\n')}`);
  cli('run', growth, ...'--target price --log-target on --blend off --rivals off --save'.split(' '), model);
  const [, intercept, slope] = /ln\(price\) = (\S+)\s+\+ (\S+) × size/.exec(cli('formula', model).stdout);
  expect([Number(intercept), Number(slope)]).toEqual([
    expect.closeTo(Math.log(3), 4),
    expect.closeTo(0.05, 5),
  ]);
});
