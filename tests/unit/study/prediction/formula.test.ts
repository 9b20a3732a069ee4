import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { writeFormula } from '../../../../src/index';
import { dayOf } from '../../../support/flawed-tables';
import { predictedRows, recordsFrom, studied } from '../../../support/planted-truth';

const [SIZE, ZONE] = ['size "m²"; --', "owner's zone"];
const ZONES = ["O'Hara", 'a"b', '); DROP TABLE t; --', 'Zürich'];

function draw({ uniform, normal, row }) {
  const [size, zone, town, isGap] = [
    Math.round(30 + 100 * uniform()),
    row % 4,
    Math.floor(150 * uniform()),
    uniform() < 0.15,
  ];
  const season = 9 * Math.sin((2 * Math.PI * row) / 365.25) + (new Date(dayOf(row)).getUTCDay() % 6 ? 0 : 25);
  const height = (zone < 2 ? 1 : -1) * (isGap ? 10 : size) + season + 4 * (town % 7) + 3 * normal();
  return {
    [SIZE]: isGap ? '' : size,
    [ZONE]: ZONES[zone],
    select: `t${town}`,
    day: dayOf(row),
    y: 250 + height,
  };
}

const RECORDS = recordsFrom(1, 900, draw);
const NEW = [...recordsFrom(2, 60, draw), { [SIZE]: 55, [ZONE]: 'unseen', select: '', day: '', y: 0 }];

function inSqlite(query, records) {
  const names = Object.keys(records[0]).filter((name) => name !== 'y');
  const cell = (value) =>
    value === '' ? 'NULL' : typeof value === 'number' ? value : `'${value.replaceAll("'", "''")}'`;
  const input = `CREATE TABLE "my rows" (${names.map((name) => `"${name.replaceAll('"', '""')}"`)});
    INSERT INTO "my rows" VALUES ${records.map((record) => `(${names.map((name) => cell(record[name]))})`)};\n${query}`;
  return JSON.parse(execFileSync('sqlite3', ['-json', '-bail', ':memory:'], { input, encoding: 'utf8' }));
}

const modes = ({ normal, row }) => {
  const [a, b] = [normal() + 6 * (row % 2), normal() + 6 * (row % 2)];
  return { a: +a.toFixed(3), b: +b.toFixed(3), y: (row % 2 ? a : -b) + 0.5 * normal() };
};

describe.skipIf(spawnSync('sqlite3', ['--version']).error && !process.env.CI)(
  'SQLite answers as predict does',
  () => {
    test.each([
      ['a number', RECORDS, NEW, {}],
      ['a logarithm', RECORDS, NEW, { logTarget: true }],
      [
        'classes',
        RECORDS.map(({ y, ...rest }) => ({ ...rest, y: y > 330 ? "it's high" : y > 200 ? 'mid' : 'low' })),
        NEW,
        {},
      ],
      ['clusters', recordsFrom(1, 300, modes), recordsFrom(2, 40, modes), {}],
    ])('for %s', (_, records, rows, changes) => {
      const predictor = studied(records, { ...changes, blend: false }).stage('predictor');
      const answers = inSqlite(writeFormula(predictor, { sql: true, table: 'my rows' }), rows);
      expect(answers.map(({ prediction }) => prediction)).toEqual(
        predictedRows(predictor, rows).map(({ groups_prediction: own }) =>
          typeof own === 'number' ? expect.closeTo(own, 4) : own,
        ),
      );
    });
  },
);

test('the short model keeps the terms that matter, with its intercept', () => {
  const records = recordsFrom(1, 300, ({ normal }) => {
    const cells = Array.from({ length: 30 }, normal);
    return {
      ...Object.fromEntries(cells.map((value, j) => [`c${j}`, value])),
      y: 50 + 4 * cells[2] - 3 * cells[17] + 0.01 * normal(),
    };
  });
  const formula = writeFormula(studied(records, { blend: false }).stage('predictor'), { short: true });

  expect([...new Set(formula.match(/c\d+/g))].sort()).toEqual(['c17', 'c2']);
  expect(formula).toMatch(/y = (50|49\.99)/);
});
