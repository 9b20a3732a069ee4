// The fixtures are made up, and were written by openpyxl, XlsxWriter, xlwt, odfpy, pyarrow, pandas and DuckDB.
import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { guessRoles } from '../../../../src/data/dataset/roles';
import { givenText } from '../../../../src/data/given-cells';
import { readTable } from '../../../../src/data/reading/read-table';
import { columnNamed } from '../../../../src/data/table';
import { fixture } from '../../../support/data';
import { namesOf, numbersOf, read, textsOf } from '../helpers';

const bytesOf = (name) => readFileSync(fixture(`formats/${name}`));
const open = (name, options?) => readTable(bytesOf(name), options);

it.each(['iso-cells.xlsx', 'typed.xls', 'from-1904.xls', 'typed.ods', 'typed.parquet'])(
  '%s keeps its dates, durations and letters',
  async (file) => {
    const table = await open(file);
    expect(numbersOf(table, 'day')).toEqual([19_430.5, 19_431.5, 19_432.5]);
    expect(numbersOf(table, 'took')).toEqual([7923, 93_784.5, 59]);
    expect(numbersOf(table, 'load')).toEqual([1.5, 2.5, 4.1]);
    expect(textsOf(table, 'town')).toEqual(['Zürich', 'Łódź', 'Zürich']);
  },
);

describe('a workbook', () => {
  it.each(['formulas-and-hidden-row.xlsx', 'typed.xls', 'typed.ods'])(
    '%s names its hidden row, and can do without it',
    async (file) => {
      const [whole, shown] = [await open(file), await open(file, { hiddenRows: false })];
      expect(whole.notes.join()).toMatch(/Read 1 row that the sheet hides/);
      expect(shown.rowCount).toBe(whole.rowCount - 1);
      expect(shown.notes.join()).not.toMatch(/blank line/);
    },
  );

  it('names the formulas that were never worked out', async () => {
    const table = await open('formulas-and-hidden-row.xlsx');
    expect(numbersOf(table, 'twice')).toEqual([NaN, NaN, 5, 7]);
    expect(table.notes.join()).toMatch(/2 formulas with no stored value: B2 and B3/);
    expect((await open('built-in-formats.xlsx')).notes.join()).toMatch(
      /All 3 formulas.*never have been worked out/,
    );
  });

  it('opens beside a sheet that has a stray cell', async () =>
    expect((await open('stray-cell.xlsx')).rowCount).toBe(60));

  it('tells numbers from dates by their formats', async () => {
    expect((await open('small-e-format.xlsx')).columns[0]).toMatchObject({
      kind: 'number',
      min: 100,
      max: 542.5,
    });
    const formats = [
      '##0.0e-0',
      '0.0 \\k\\g',
      '0 days',
      '#,##0.00 [$kr-414]',
      'mm:ss.0',
      'dd.mm.yyyy',
      '[$-411]ggge',
    ];
    const sheet = utils.aoa_to_sheet([formats, formats.map((z) => ({ t: 'n', v: 100, z }))]);
    const { columns } = await readTable(write(utils.book_new(sheet, 'Data'), { type: 'buffer' }), {
      headerRows: 1,
    });
    expect(columns.map(({ mean }) => mean)).toEqual([100, 100, 100, 100, 8_640_000, -25_469, -25_469]);
  });

  it('keeps the milliseconds that it shows', async () =>
    expect(columnNamed(await open('typed-cells.xlsx'), 'ms').distinct).toBe(60));

  it('knows the built-in formats of dates and times', async () => {
    const table = await open('built-in-formats.xlsx');
    expect(['cjk', 'mmss', 't'].map((name) => numbersOf(table, name)[0])).toEqual([19_431, 62.5, 43_200]);
  });

  it.each(['biff5', 'biff2', 'xlsb', 'xlml', 'fods', 'html'] as const)(
    'may be saved as %s',
    async (bookType) => {
      const book = utils.book_new(
        utils.aoa_to_sheet([
          ['Größe', 'code'],
          [1.5, '0700'],
          [2.5, '0800'],
        ]),
        'Data',
      );
      const saved = write(book, { bookType, type: bookType === 'html' ? 'string' : 'buffer' });
      // SheetJS writes no code pages, so the letters are put in as Windows-1252 has them.
      if (bookType.startsWith('biff')) saved.write('Größe', saved.indexOf('Gr__e'), 'latin1');
      const table = await readTable(saved);
      expect([numbersOf(table, 'Größe'), textsOf(table, 'code')]).toEqual([
        [1.5, 2.5],
        ['0700', '0800'],
      ]);
    },
  );

  it.each(['tables/workbook.xlsx', 'files/durations.xlsx', 'files/dates-from-1904.xlsx', 'two-sheets.xlsx'])(
    '%s reads the same by the fast path as by SheetJS alone',
    async (file) => {
      const bytes = readFileSync(fixture(file));
      // A second space is nothing to XML, but no plain cell has one.
      const spaced = Object.entries(unzipSync(bytes)).map(([name, part]) => [
        name,
        strToU8(strFromU8(part).replaceAll('<c r=', '<c  r=')),
      ]);
      expect(await readTable(bytes)).toEqual(await readTable(zipSync(Object.fromEntries(spaced))));
    },
  );

  it('is refused before its repeated cells are filled in', async () => {
    const cell =
      '<table:table-cell table:number-columns-repeated="900" office:value-type="float" office:value="1"/>';
    const sheet = `<table:table><table:table-row table:number-rows-repeated="900000">${cell}</table:table-row></table:table>`;
    const bytes = zipSync({ 'content.xml': strToU8(`<office:spreadsheet>${sheet}</office:spreadsheet>`) });
    await expect(readTable(bytes)).rejects.toThrow(/900,000 rows .* past the limit/);
  });
});

describe('a Parquet file', () => {
  it('may be compressed, and hold gaps, decimals, times, lists and an index', async () => {
    const table = await open('zstd.parquet');
    expect(namesOf(table)).toEqual(['Row', 'at', 'count', 'price', 'ok', 'tags', 'born']);
    expect(['at', 'price', 'born'].map((name) => numbersOf(table, name))).toEqual([
      [52_215, NaN],
      [1.1, NaN],
      [1, NaN],
    ]);
    expect(['count', 'ok', 'tags'].map((name) => textsOf(table, name)[0])).toEqual([
      '1152921504606846976',
      'TRUE',
      '[1,2]',
    ]);
  });

  it.each([
    ['named-index.parquet', ['site']],
    ['multi-index.parquet', ['Row', 'Column 2']],
  ])('%s has pandas’ index first, as neither target nor predictor', async (file, index) => {
    const table = await open(file);
    expect(namesOf(table)).toEqual([...index, 'cement', 'water', 'slump', 'mpa']);
    expect(guessRoles(table)).toMatchObject({ target: 'mpa', predictors: ['cement', 'water', 'slump'] });
  });

  it.each([
    ['declared-types', 'catint', { kind: 'category', distinct: 7 }],
    ['declared-types', 'strcode', { kind: 'category' }],
    ['declared-types', 'ver', { kind: 'category', distinct: 4 }],
    ['declared-types', 'na_str', { distinct: 4, missing: 0 }],
    ['declared-types', 'ms', { kind: 'date', distinct: 60 }],
    ['declared-types', 'tdus', { mean: expect.closeTo(0.000187733, 8) }],
    [
      'declared-types',
      'per',
      { kind: 'date', min: Date.UTC(2020, 0) / 864e5, max: Date.UTC(2024, 11) / 864e5 },
    ],
    ['declared-types', 'tz', { min: expect.closeTo(Date.parse('2024-01-01T00:00+01:00') / 864e5, 8) }],
    ['interval', 'gap', { kind: 'number', mean: expect.closeTo(731.833, 2) }],
    ['repeated-names', 'x (2)', { mean: expect.closeTo(0.0845, 6) }],
    ['arrow-durations', 'c', { mean: 1800 }],
    ['long-keys', 'c', { kind: 'category', distinct: 5 }],
    ['arrow-types', 'grade', { kind: 'category' }],
    ['arrow-types', 'took', { min: -90, max: 1.5 }],
    ['arrow-types', 'day', { kind: 'date' }],
  ])('%s has %s as it declares', async (file, name, expected) =>
    expect(columnNamed(await open(`${file}.parquet`), name)).toMatchObject(expected),
  );

  it('keeps every digit, and shows bytes as text or in hexadecimal', async () => {
    const table = await open('arrow-types.parquet');
    const given = (name) => [0, 1].map((row) => givenText(columnNamed(table, name), row));
    expect(['tiny', 'at', 'cost', 'blob', 'key', 'old', 'nest'].map(given)).toEqual([
      ['0:00:00.000000364', '0:00:00.000000001'],
      ['2024-06-30 21:30:00.000000001-02:30', '2023-12-31 20:30:00-03:30'],
      ['-0.05', '12345678901234567.89'],
      ['0x00ff', '0x6162'],
      ['0x0102', '0x0304'],
      ['café', ' tea'],
      ['{"n":"1152921504606846976","b":"0xff"}', ''],
    ]);
  });

  it('has each of pandas’ periods start when pandas says', async () => {
    const table = await open('periods.parquet');
    expect(Object.fromEntries(table.columns.map((column) => [column.name, givenText(column, 0)]))).toEqual({
      ...{ Q: '2024-01-01', 'Q-MAR': '2024-01-01', Y: '2024-01-01', D: '2024-02-14', h: '2024-02-14' },
      ...{
        W: '2024-02-12',
        'W-MON': '2024-02-13',
        'W-WED': '2024-02-08',
        'W-THU': '2024-02-09',
        'W-SAT': '2024-02-11',
      },
    });
  });

  it('lets the user overrule a declared type', async () => {
    const table = await open('declared-types.parquet', { kinds: { strcode: 'number' }, gapWords: ['NA'] });
    expect(columnNamed(table, 'strcode').kind).toBe('number');
    expect(columnNamed(table, 'na_str').distinct).toBe(3);
  });

  it('is refused if cut short', () =>
    expect(readTable(bytesOf('zstd.parquet').subarray(0, 500))).rejects.toThrow(/Parquet file is damaged/));
});

describe('JSON', () => {
  const records = [
    '{"id":9007199254740993,"zip":"0700","2020":1.5,"at":{"town":"NA"},"tags":[1],"ok":true,"day":"2024-03-01"}',
    '{"id":9007199254740992,"zip":"12","2020":NaN,"at":null,"ok":false,"late":"NaN: \\"7\\":"}',
  ];

  it.each([
    ['a list', `[\n${records.join(',\n')}\n]`],
    ['lines', `${records.join('\r\n')}\r\n\r\n`],
    ['fenced lines', `\`\`\`json\r// two rows\r${records.join('\r')}\r\`\`\``],
    ['a wrapped list', `{"count": 2, "result": {"rows": [${records.join()}]}}`],
  ])('may be %s of records, whose keys and types are kept', async (_, text) => {
    const table = await read(text);
    const texts = namesOf(table).map((name) => [name, ...textsOf(table, name)]);
    expect(texts).toEqual([
      ['id', '9007199254740993', '9007199254740992'],
      ['zip', '0700', '12'],
      ['2020', '1.5', ''],
      ['at.town', 'NA', ''],
      ['tags', '[1]', ''],
      ['ok', 'true', 'false'],
      ['day', '2024-03-01', ''],
      ['late', '', 'NaN: "7":'],
    ]);
    expect(table.columns.map(({ kind }) => kind[0]).join('')).toBe('ccncccdc');
    expect(columnNamed(table, 'at.town').missing).toBe(1);
  });

  it('has dates and times in any usual form, for want of types for them', async () => {
    const { columns } = await read('[{"day":"31/01/1970","took":"0:01:05","n":1}]');
    expect(columns.map(({ mean }) => mean)).toEqual([30, 65, 1]);
  });

  it('has strings as labels, unless even its numbers are strings', async () => {
    expect((await read('[{"a":"1.5","b":1},{"a":"2.5","b":2}]')).columns[0].kind).toBe('category');
    expect((await read('[{"a":"1.5","b":"1"},{"a":"2.5","b":"2"}]')).columns[0].kind).toBe('number');
  });

  it.each([
    ['[{"a":1},{"a":', /file is not valid JSON/],
    ['{"a":1}\n{"a":2}\n{"a"', /Line 3 is not valid JSON/],
    ['[{"a":1},5]', /Item 2 .* no record/],
    ['{"a":{"0":1},"b":{"0":2}}', /no records.*orient="records"/],
    ['{"format":"kfc-explorer-model","inputs":[{"a":1}]}', /saved model/],
    [JSON.stringify(Array.from({ length: 1001 }, (_, i) => ({ [`k${i}`]: 1 }))), /1,000 columns/],
  ])('is refused by its fault (%#)', (text, message) => expect(read(text)).rejects.toThrow(message));
});

describe('an ARFF file', () => {
  const head = `% a comment\n@RELATION r\n@ATTRIBUTE 'air temp'\tREAL % in °C\n@attribute zone{NA,'far, away',1}\n@attribute day date "dd/MM/yyyy"\n@attribute ok {0, 1}\n@outputs zone\n@DATA\n`;

  it('declares its columns, and may quote, weigh and leave out values', async () => {
    const table = await read(
      `${head}1.5, NA, 02/01/1970, 1\n% skipped\n?,'far, away',?,0,{2}\n{1 1, 3 1}\n2.5\t"far, away"\t?\t0`,
    );
    expect(numbersOf(table, 'air temp')).toEqual([1.5, NaN, 0, 2.5]);
    expect(textsOf(table, 'zone')).toEqual(['NA', 'far, away', '1', 'far, away']);
    expect(table.columns[1]).toMatchObject({ missing: 0, declaredRole: 'target' });
    expect(table.columns.slice(2)).toMatchObject([{ kind: 'date', max: 1 }, { kind: 'category' }]);
    expect(table.notes.join()).toMatch(/weights of 1 row/);
  });

  it.each([
    [`${head}1,NA,?,0\n2,NA,?,0\n3,NA`, /Line 11 has/],
    [`${head}{7 1}`, /Line 9 gives "7"/],
    [head, /no rows below @data/],
    ['@relation r\n@attribute bag relational\n@data\n1', /Line 2 declares/],
  ])('is refused by its fault (%#)', (text, message) => expect(read(text)).rejects.toThrow(message));
});

it('Korean keeps the syllables that only CP949 has', async () => {
  // Python's encoding of the text.
  const table = await readTable(
    Buffer.from('c0ccb8a72cb0aa0a8c63b9e6b0a2c7cf2c310abc84bdc3c4ddb6f32c320a', 'hex'),
  );
  expect(textsOf(table, '이름')).toEqual(['똠방각하', '펲시콜라']);
});

it('a table is read from a string, a Blob, a buffer or a view into one', async () => {
  const text = 'é,b\n1,2\n3,4';
  const bytes = new TextEncoder().encode(`!!${text}`);
  for (const content of [text, new Blob([text]), bytes.slice(2).buffer, new DataView(bytes.buffer, 2)])
    expect(numbersOf(await readTable(content), 'é')).toEqual([1, 3]);
  await expect(readTable(5 as never)).rejects.toThrow(/a string, a Blob/);
});
