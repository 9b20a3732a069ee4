import { readFileSync } from 'node:fs';
import { read as readBook, SSF, utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { readTable } from '../../../../src/data/reading/read-table';
import { writeTable } from '../../../../src/data/writing/write-table';
import { fixture } from '../../../support/data';

async function written(content, form, options?) {
  const table = await readTable(content, options);
  const cells = Array.from({ length: table.rowCount }, (_, row) => (row === 1 ? NaN : 1.25));
  return writeTable({ table, added: [{ name: 'prediction', cells }], title: 'Rows' }, form);
}

const textIn = ({ bytes }) => new TextDecoder().decode(bytes);

function sheetIn(bytes) {
  const { Sheets, SheetNames } = readBook(bytes, { dense: true, cellNF: true, cellText: false });
  return Sheets[SheetNames[0]]['!data'];
}

const stored = (cell) => cell && { t: cell.t, v: cell.v === 0 ? 0 : cell.v, z: cell.z ?? 'General' };

function storedIn(bytes, width) {
  return sheetIn(bytes).map((row) => Array.from({ length: width }, (_, i) => stored(row[i])));
}

it.each([
  ['a;b\n1,5;x, y\n2,5;=1', 'a;b;prediction\n1,5;"x, y";1,25\n2,5;\'=1;\n', 'csv'],
  ['a\tb\n1.5\tx\n2.5\ty', 'a\tb\tprediction\n1.5\tx\t1.25\n2.5\ty\t\n', 'txt'],
  ['a b\n1.5 "x y "\n2.5 z', 'a b prediction\n1.5 "x y " 1.25\n2.5 z ""\n', 'txt'],
  ['a,b\n"1,5",x\n"2,5",y', 'a,b,prediction\n"1,5",x,"1,25"\n"2,5",y,\n', 'csv'],
  ['é\n1,5\n2,5', '\ufeffé;prediction\n1,5;1,25\n2,5;\n', 'csv'],
  [',a,a\n0,1.5,x\n1,2.5,y', ',a,a,prediction\n0,1.5,x,1.25\n1,2.5,y,\n', 'csv'],
  ['a,b\n1, x\nb,a\ny ,2', 'a,b,prediction\n1," x",1.25\n2,"y ",\n', 'csv'],
])('rows come back in the names, separator and decimal mark of %j', async (text, expected, extension) => {
  const file = await written(text, 'same');
  expect([Buffer.from(file.bytes).toString(), file.extension]).toEqual([expected, extension]);
});

it('writes the chosen rows, with labels as they were before a merge, and a free name for its own column', async () => {
  const table = await readTable('x,group\n1,M\n2,Male\n3,F', { merge: { group: { M: 'Male' } } });
  const extended = { table, rows: [2, 0], added: [{ name: 'group', cells: ['b', 'a'] }], title: 'Groups' };
  expect(textIn(await writeTable(extended, 'csv'))).toBe('x,group,kfc_group\n3,F,b\n1,M,a\n');
  const rows = sheetIn((await writeTable(extended, 'xlsx')).bytes);
  expect(rows.map((row) => row.map(({ v }) => v).join())).toEqual(['x,group,kfc_group', '3,F,b', '1,M,a']);
});

it('says when the guard against formulas acted, which it never does in a workbook', async () => {
  const text = 'a,b\n -1.5,=1+1\n2,@x';
  expect((await written(text, 'csv')).notes.join()).toMatch(/apostrophe was put before 2 cells .* "=1\+1"/);
  expect((await written(text, 'xlsx')).notes).toEqual([]);
  expect((await written('a,b\n-1,x\n2,y', 'csv')).notes).toEqual([]);
});

describe('a workbook made from text', () => {
  it('holds numbers and dates as its own, and text as text', async () => {
    const text = 'a;day;code;note\n1.234,5;14.03.2023;0700;=1+1\n2,5;15.03.2023;0800;<b>';
    const { bytes } = await written(text, 'xlsx');
    const [, first, second] = sheetIn(bytes);
    expect(first.map((cell) => [cell.t, cell.v, cell.f])).toEqual([
      ['n', 1234.5, undefined],
      ['n', 44_999, undefined],
      ['s', '0700', undefined],
      ['s', '=1+1', undefined],
      ['n', 1.25, undefined],
    ]);
    expect(second).toHaveLength(4);
    expect((await readTable(bytes)).columns[1].numbers).toEqual((await readTable(text)).columns[1].numbers);
    expect((await written(bytes, 'same')).extension).toBe('xlsx');
  });

  it.each([
    ['01/02/2025', '03/02/2025'],
    ['+33612340000', '+33612340001'],
    ['-12345678901234567', '-12345678901234568'],
    ['Part_x0041_1', 'Part_x0042_1'],
    ['1,234', '2,345'],
    ['2024-01-01T00:00:00+01:00', '2024-01-02T00:00:00+01:00'],
  ])('keeps %s as text', async (first, second) => {
    const { bytes } = await written(`a,b\n"${first}",1\n"${second}",2`, 'xlsx');
    expect(sheetIn(bytes)[1][0]).toMatchObject({ t: 's', v: first });
  });

  it('has 01/02/2025 as 1 February where the file shows that days come first', async () => {
    const { bytes } = await written('a,b\n01/02/2025,1\n13/02/2025,2', 'xlsx');
    expect(SSF.format('d mmm', sheetIn(bytes)[1][0].v)).toBe('1 Feb');
  });

  it('is refused before a cell is cut short', () =>
    expect(written(`a,b\n1,${'x'.repeat(40_000)}\n2,y`, 'xlsx')).rejects.toThrow(/32,767 characters/));
});

describe('a workbook', () => {
  const typed = readFileSync(fixture('formats/typed-cells.xlsx'));

  it('comes back with every cell’s value, type and format', async () => {
    expect(storedIn((await written(typed, 'same')).bytes, 11)).toEqual(storedIn(typed, 11));
  });

  it('keeps its milliseconds and leading zeros as CSV', async () => {
    expect(textIn(await written(typed, 'csv')).split('\n')[2]).toMatch(
      /^1234567890131375,00502,2024-01-01 00:00:00\.100,0:57:36,0\.05,FALSE,a&b<c,1\.1,/,
    );
  });

  it.each(['iso-cells.xlsx', 'from-1904.xls', 'typed.ods'])('%s keeps its dates and times', async (name) => {
    const [header, row] = sheetIn((await written(readFileSync(fixture(`formats/${name}`)), 'same')).bytes);
    const [day, took] = ['day', 'took'].map((wanted) => row[header.findIndex(({ v }) => v === wanted)].v);
    expect([SSF.format('yyyy-mm-dd hh:mm', day), SSF.format('[h]:mm:ss', took)]).toEqual([
      '2023-03-14 12:00',
      '2:12:03',
    ]);
  });
});

describe('any table comes back equal', () => {
  const PIECES = [
    ...' \t\n",;\'=+-@_é日0a.<&',
    '\r\n',
    '\r',
    'e\u0301',
    '\u00a0',
    '\u200b',
    '\x01',
    '_x0041_',
  ];
  const words = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 });
  const numerals = fc.stringMatching(/^[-+ ]?\d{1,19}(\.\d{1,4})?$/);
  const moments = fc
    .date({ min: new Date(-3e12), max: new Date(3e12), noInvalidDate: true })
    .map((date) => date.toISOString());
  const KINDS = [
    words,
    numerals,
    fc.oneof({ arbitrary: numerals, weight: 5 }, fc.constantFrom('NA', '-9999', '', '5*')),
    moments.map((iso) => iso.slice(0, 23)),
    moments.map((iso) => iso.replace(/^(\d+)-(\d+)-(\d+).*/, '$3/$2/$1')),
  ];
  const ROWS = 4;
  /** The first column keeps each row from being blank. */
  const tablesOf = (kinds) =>
    fc
      .array(
        fc.tuple(
          words,
          fc.oneof(...kinds.map((kind) => fc.array(kind, { minLength: ROWS, maxLength: ROWS }))),
        ),
        { minLength: 1, maxLength: 3 },
      )
      .map((columns) => [
        ['key', ...columns.map(([name]) => `c${name}`)],
        ...Array.from({ length: ROWS }, (_, row) => [
          `${row + 1}.5`,
          ...columns.map(([, cells]) => cells[row]),
        ]),
      ]);
  const LAYOUT = { skipRows: 0, headerRows: 1, lastLine: 1000 };
  const quotedText = (rows, delimiter) => Papa.unparse(rows, { delimiter, quotes: true });

  it.each([
    [',', 'csv'],
    [';', 'csv'],
    [';', 'same'],
    ['\t', 'same'],
    ['::', 'same'],
  ])('from text parted by %j, as %s, but for the guard that it owns up to', (separator, form) =>
    fc.assert(
      fc.asyncProperty(tablesOf(KINDS), async (rows) => {
        const file = await written(quotedText(rows, separator), form, { ...LAYOUT, separator });
        const delimiter = form === 'csv' ? ',' : separator;
        const { data } = Papa.parse(textIn(file), { delimiter, newline: '\n' });
        const changed = rows.flatMap((row, r) =>
          row.flatMap((cell, c) => (cell === data[r][c] ? [] : [[cell, data[r][c]]])),
        );
        for (const [cell, back] of changed) expect(back).toBe(`'${cell}`);
        for (const [cell] of changed) expect(cell).toMatch(/^[^\p{L}\d]*[-+=@\t\r]/u);
        expect(Number(/before (\d+) cell/.exec(file.notes[0])?.[1] ?? 0)).toBe(changed.length);
      }),
      { numRuns: 50 },
    ),
  );

  it('from text, as a workbook that shows each cell as it was written', () =>
    fc.assert(
      fc.asyncProperty(tablesOf(KINDS), async (rows) => {
        const sheet = sheetIn(
          (await written(quotedText(rows, ','), 'xlsx', { ...LAYOUT, separator: ',' })).bytes,
        );
        rows.forEach((row, r) =>
          row.forEach((given, c) => {
            const { t, v, z } = sheet[r][c] ?? { t: 's', v: '' };
            // SheetJS reads a cell's \r\n as \n.
            if (t === 's') expect(v).toBe(given.replaceAll('\r\n', '\n'));
            else if (String(v) !== given.trim()) expect(SSF.format(z, v)).toBe(given.trim());
          }),
        );
      }),
      { numRuns: 60 },
    ));

  it('from a workbook, as a workbook with the same values, types and formats', () => {
    const formats = fc.constantFrom(
      'General',
      '00000',
      '0.0%',
      '0.00e+00',
      '[h]:mm',
      'd mmm yy hh:mm:ss.000',
    );
    const cells = fc.oneof(
      fc.record({ t: fc.constant('n'), v: fc.double({ min: 0, max: 60_000, noNaN: true }), z: formats }),
      fc.record({
        t: fc.constant('s'),
        v: fc.oneof(words, numerals).filter((text) => /^[^\r]+$/.test(text)),
        z: fc.constantFrom('General', '@'),
      }),
      fc.record({ t: fc.constant('b'), v: fc.boolean() }),
      fc.record({ t: fc.constant('e'), v: fc.constantFrom(0x07, 0x2a) }),
    );
    return fc.assert(
      fc.asyncProperty(tablesOf([cells]), async (rows) => {
        const book = utils.book_new(
          utils.aoa_to_sheet(rows.map((row) => row.map((cell) => (cell.t ? { ...cell } : cell)))),
          'Data',
        );
        const bytes = write(book, { type: 'buffer', bookSST: true });
        const back = (await written(bytes, 'same', LAYOUT)).bytes;
        expect(storedIn(back, rows[0].length)).toEqual(storedIn(bytes, rows[0].length));
      }),
      { numRuns: 25 },
    );
  });
});
