import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import * as release from '../../support/release';
import { fromLink } from '../../../src/state/settings/link';
import { CLI, ROOT } from '../../support/cli';
import { fixture } from '../../support/data';

const read = (name) => readFileSync(fixture(`release/${name}`), 'utf8');
const RELEASES = Object.keys(release.MODELS);
const RECORDS = RELEASES.map((commit) => JSON.parse(read(`${commit}/record.json`)));
const recorded = (listOf) => RECORDS.flatMap((record) => listOf(record) ?? []);
const folder = mkdtempSync(join(tmpdir(), 'kfc-release-'));
afterAll(() => rmSync(folder, { recursive: true }));

const missingFrom = (now, then) => then.filter((item) => !now.includes(item));

/** Every recorded column is still there, with its text unchanged and its numbers within `tolerance`. */
function expectSameColumns(now, then, tolerance) {
  const [rows, before] = [now, then].map((csv) => Papa.parse(csv.trim(), { header: true }).data);
  expect(rows).toHaveLength(before.length);
  const changed = before.flatMap((row, i) =>
    Object.entries(row)
      .filter(([name, cell]) => cell !== rows[i][name] && !(Math.abs(cell - rows[i][name]) <= tolerance))
      .map(([name, cell]) => `row ${i + 1}, ${name}: ${cell} became ${rows[i][name]}`),
  );
  expect(changed).toEqual([]);
}

test('the library still has every export and type', async () => {
  expect(
    missingFrom(
      Object.keys(await import(`${ROOT}dist/node/index.js`)),
      recorded(({ exports }) => exports),
    ),
  ).toEqual([]);
  const declared = readFileSync(`${ROOT}dist/types/index.d.ts`, 'utf8').match(/\w+/g);
  expect(
    missingFrom(
      declared,
      recorded(({ types }) => types),
    ),
  ).toEqual([]);
});

test.each(release.COMMANDS)('the command “%s” still has every flag and value', (command) => {
  expect(
    missingFrom(
      release.flagsOf(CLI, command),
      recorded(({ flags }) => flags[command]),
    ),
  ).toEqual([]);
});

/** Released as text or null, by the kind of member. No member is one divergence's now, so it is always null. */
const TEXT_OR_NULL = '.runs[].members[].divergence';

/** Whether there is a curve, a note or a slope with an error is a result. Such a field must be filled in some call. */
const MAY_BE_EMPTY = /^\.notes\[|^\.runs\[\]\.(curve\.|groups\[\]\.slopes\[\]\.standardError: )/;
const CALLS = { ...release.JSON_CALLS, ...release.LATER_JSON_CALLS };

test('the JSON of every command still has every field', () => {
  const printed = Object.entries(CALLS).map(([name, args]) => [name, release.jsonFields(CLI, args)]);
  const ofCurve = release.jsonFields(CLI, [
    'run',
    fixture('claims/wild-cell.csv'),
    '--target',
    'wear',
    '--rivals',
    'off',
  ]);
  const anywhere = [...ofCurve, ...printed.flatMap(([, fields]) => fields)].filter((field) =>
    MAY_BE_EMPTY.test(field),
  );
  for (const [name, fields] of printed) {
    const then = recorded((record) => record.fields[name]);
    expect(missingFrom([...fields, ...anywhere, `${TEXT_OR_NULL}: string`], then), name).toEqual([]);
  }
});

test.each(RELEASES)('a link of %s with every parameter still means the same', (commit) => {
  const { linkSettings } = RECORDS[RELEASES.indexOf(commit)];
  expect(fromLink(read(`${commit}/link.txt`).trim())).toMatchObject({ settings: linkSettings, problems: [] });
});

test.each(release.DRAWS)('simulate %s still draws the same rows', (draw) => {
  const rows = release.drawnRows(CLI, draw);
  for (const { draws } of RECORDS) expectSameColumns(rows, draws[draw], 1e-6);
});

test.each(['output', 'state'])('the paper preset still scores %s the same', (target) => {
  const errors = release.paperErrors(CLI, target);
  for (const [estimator, error] of recorded(({ paperErrors }) => Object.entries(paperErrors[target])))
    expect(errors[estimator], estimator).toBeCloseTo(error, 4);
});

test('the paper preset still guesses the same columns, and scores the same on them', () => {
  const errors = release.guessedPaperErrors(CLI);
  for (const [estimator, error] of Object.entries(RECORDS.at(-1).guessedPaperErrors))
    expect(errors[estimator], estimator).toBeCloseTo(error, 4);
});

const STORED = RELEASES.flatMap((commit) =>
  readdirSync(fixture(`release/${commit}`)).flatMap((file) =>
    file.endsWith('.gz') ? [[file.split('.')[0], commit]] : [],
  ),
);

function expectSamePredictions(stored, newRows) {
  const model = join(folder, 'model.json');
  writeFileSync(model, gunzipSync(readFileSync(fixture(`${stored}.json.gz`))));
  const predicted = release.output(CLI, 'predict', model, newRows);
  expectSameColumns(predicted, readFileSync(fixture(`${stored}.csv`), 'utf8'), 1e-4);
}

test.each(STORED)('the model %s of %s still predicts the same', (name, commit) =>
  expectSamePredictions(`release/${commit}/${name}`, release.newRowsFor(commit, name)),
);

test.each(['rules', 'clusters', 'lines', 'log-dates-levels', 'threshold'])(
  'version 3 of a model with %s still predicts the same',
  (name) => expectSamePredictions(`models/v3-${name}`, fixture('release/new-plots.csv')),
);
