import { describe, expect, it } from 'vitest';
import { givenText } from '../../../../src/data/given-cells';
import { namesOf, numbersOf, read, textsOf } from '../helpers';

const BODY = '1.5,20,300\n2.5,10,100\n4.5,70,200\n';
const CLEAN = `a,b,c\n${BODY}`;

describe('the same table', () => {
  it.each([
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r'), null],
    ['doubled carriage returns', CLEAN.replaceAll('\n', '\r\r\n'), null],
    ['trailing separators', CLEAN.replaceAll('\n', ',\n'), null],
    ['trailing separators below the header only', `a,b,c\n${BODY.replaceAll('\n', ',\n')}`, null],
    ['a trailing separator in the header only', `a,b,c,\n${BODY}`, null],
    ['an empty first column', CLEAN.replace(/^(?=.)/gm, ','), null],
    ['spaces before quotes', '"a", "b", "c"\n1.5, "20", 300\n2.5, "10", 100\n4.5, "70", 200', null],
    ['a declared separator', `sep=:\n${CLEAN.replaceAll(',', ':')}`, null],
    ["NumPy's header", `# a b c\n${BODY.replaceAll(',', ' ')}`, null],
    ["NumPy's header with commas", `# a,b,c\n${BODY}`, null],
    ['runs of tabs', 'a\tb\t\tc\n1.5\t\t20\t300\n2.5\t10\t100\n4.5\t\t70\t\t200', null],
    [
      'Markdown',
      '| a | b | c |\n|---|--:|---|\n| 1.5 | 20 | 300 |\n| 2.5 | 10 | 100 |\n| 4.5 | 70 | 200 |',
      null,
    ],
    ['comments above', `# one, two, three\n# four\n#five\n# six\n# seven\n${CLEAN}`, /5 lines above/],
    ['a comment with a quote', `# see,"the manual\n${CLEAN}`, /1 line above/],
    ['a comment inside', CLEAN.replace('2.5', '# recalibrated, twice\n2.5'), /comment: line 3/],
    ['a title with commas', `Log, north site, 2024\n\n${CLEAN}`, /line 1/],
    ['dashes for units', `a,b,c\n-,-,-\n${BODY}`, /units/],
    ['export details', `Exported,2024-01-31,\nRows,3,\n\n${CLEAN}`, /2 lines above/],
    ['export details with no blank line', `Exported,2024-01-31\nRows,3\n${CLEAN}`, /2 lines above/],
    ['group names above the header', `inputs,,output\n${CLEAN}`, /line 1/],
    ['units', `a,b,c\n°C,m³/h,kW\n${BODY}`, /units below the header: line 2/],
    ['one unit', `a,b,c\n,,(kW)\n${BODY}`, /units/],
    ['a repeated header', CLEAN.replace('2.5', 'a,b,c\n2.5'), /repeating the header: line 3/],
    [
      'a header repeated in another order',
      'a,b,c\n1.5,20,300\nb,a,c\n10,2.5,100\na,b,c\n4.5,70,200',
      /another order.*line 3/,
    ],
    ['a blank line inside', CLEAN.replace('2.5', '\n2.5'), /1 blank line/],
    ['a total and a source', `${CLEAN}Total,100,600\n\nSource: plant log\n`, /2 lines of totals or notes/],
    [
      'subtotals',
      `${CLEAN.replace('2.5', 'North Total,20,300\n2.5')}Grand Total,100,600`,
      /subtotals: line 3/,
    ],
    ['details as wide as the table', `Site,Lyon,FR\nYear,2024,\n${CLEAN}`, /2 lines above/],
    ['a padded footnote', `${CLEAN}measured weekly,,\n`, /line 5/],
  ])('with %s', async (_, text, note) => {
    const table = await read(text);
    expect(namesOf(table)).toEqual(['a', 'b', 'c']);
    expect(table.columns.map(({ numbers }) => Array.from(numbers))).toEqual([
      [1.5, 2.5, 4.5],
      [20, 10, 70],
      [300, 100, 200],
    ]);
    if (note) expect(table.notes.join('\n')).toMatch(note);
    else expect(table.notes).toEqual([]);
  });
});

describe('headers', () => {
  it.each([
    ['years', 'country,2019,2020\nChad,1.5,2\nPeru,3,4.5', ['country', '2019', '2020']],
    ["pandas' numbers", '0,1,2\n1.5,2,9\n3,4.5,7', ['0', '1', '2']],
    ["pandas' numbers and index", ',0,1\n0,1.5,2\n1,3,4.5', ['Row', '0', '1']],
    ['a pandas series', ',price\n0,1.5\n1,2.5', ['Row', 'price']],
    ["R's single column", '"x"\n"1" 1.5\n"2" 2.5', ['Row', 'x']],
    ['a hash as a name', '#,name,size\n1,Ann,1.5\n2,Bo,2.5', ['#', 'name', 'size']],
    ['a hash in a name', '# of rooms,size\n1,1.5\n2,2.5', ['# of rooms', 'size']],
    ['repeated and empty names', 'a,a,,a (2)\n1,2,3,4.5', ['a', 'a (3)', 'Column 3', 'a (2)']],
    [
      'a printed data frame',
      '   a  b\n0  1.5  2\n1  3  4.5\n2  5  6\n\n[3 rows x 2 columns]',
      ['Row', 'a', 'b'],
    ],
    ['depths', '10m,20m\n1.5,2\n3,4.5', ['10m', '20m']],
    ['an index above a row with a gap', ',kind,x\nr1,A,NA\nr2,B,1\nr3,A,2', ['Row', 'kind', 'x']],
    ['only words', 'colour,size\nred,big\nblue,small\nred,small', ['colour', 'size']],
    ['a line break', '"flow\n(m³)",b\n1,2.5', ['flow (m³)', 'b']],
    [
      'spaces in aligned names',
      'air temp   flow rate\n     1.5         2.5\n     3.5         4.5',
      ['air temp', 'flow rate'],
    ],
    [
      'wavelengths',
      'sample,400,410,425\nA,0.1,0.2,0.3\nB,0.4,0.5,0.6\nA,0.7,0.8,0.9',
      ['sample', '400', '410', '425'],
    ],
  ])('of %s', async (_, text, names) => {
    expect(namesOf(await read(text))).toEqual(names);
  });

  it.each([
    ['a label', '5.1,3.5,setosa\n4.9,3,setosa\n7,3.2,virginica'],
    ['a stray word', 'oops,3.5,1.4\n4.9,3,1.5\n7,3.2,4.7'],
    ['gaps', '5.1,,\n4.9,3,1.5\n7,3.2,4.7'],
    ['only words', 'red,big\nblue,big\nred,small'],
  ])('are not taken from a first row with %s', async (_, text) => {
    const table = await read(text);
    expect(table.rowCount).toBe(3);
    expect(table.notes.join()).toMatch(/no header/);
  });

  it('yield to the options', async () => {
    expect(namesOf(await read(BODY, { header: true }))).toEqual(['1.5', '20', '300']);
    expect((await read(CLEAN, { header: false })).rowCount).toBe(4);
    expect(namesOf(await read(`x,y,z\n${CLEAN}`, { skipRows: 1 }))).toEqual(['a', 'b', 'c']);
    expect((await read(CLEAN, { rowNames: true })).columns[0].flaw).toBe('row-names');
    expect((await read(CLEAN, { separator: 'none' })).columns).toHaveLength(1);
  });
});

describe('cells', () => {
  it('keep their spaces and quotes in space-separated text', async () => {
    const table = await read('"city" "n"\n"1" "New York" 8.5\n"2" "the \\"Big\\" one" 2\n"3" "" NA');
    expect(textsOf(table, 'city')).toEqual(['New York', 'the "Big" one', '']);
  });

  it('keep their spaces in aligned text without quotes', async () => {
    expect(textsOf(await read('city      n\nNew York  8.5\nSan Jose  1\nLos Gatos  2'), 'city')).toEqual([
      'New York',
      'San Jose',
      'Los Gatos',
    ]);
  });

  it('of one column are not split', async () => {
    expect(numbersOf(await read('air temp\n1,5\n2,25'), 'air temp')).toEqual([1.5, 2.25]);
    expect(textsOf(await read('city\nNew York\nSan Jose'), 'city')).toEqual(['New York', 'San Jose']);
  });

  it('may hold another separator', async () => {
    expect(textsOf(await read('who;n\nDoe, Jo;1,5\nRoe, Al;2,5'), 'who')).toEqual(['Doe, Jo', 'Roe, Al']);
    expect(textsOf(await read('n,tags,m\n1,a;b,2\n3,c;d,4'), 'tags')).toEqual(['a;b', 'c;d']);
  });

  it('that start with a hash or say "Total" can be data', async () => {
    expect((await read('colour,n\n#ff0000,1\n#00ff00,2\n#N/A,3')).rowCount).toBe(3);
    expect((await read('brand,n\nTotal,1\nShell,2\nEsso,4\nTotal,3')).rowCount).toBe(4);
  });

  it('that add up the rows above are a total, even with no label', async () => {
    const table = await read('a,b\n1,10\n2,20\n3,30\n4,40\n5,50\n15,150');
    expect(table.rowCount).toBe(5);
    expect(table.notes.join()).toMatch(/line 7/);
  });
});

describe('rows that do not fit', () => {
  const ragged = 'a,b,c\n1,"two\nlines",3\n4,x\n7,y,9\n1,z,2,5\n3,w,4';

  it('are refused, by their line in the file', async () => {
    await expect(read(ragged)).rejects.toThrow(/Line 4 has 2 cells, but the table has 3 columns.*line 6/);
    await expect(read(`${CLEAN}5.5,3`)).rejects.toThrow(/Line 5 has 2 cells/);
    await expect(read(`${CLEAN}5.5`)).rejects.toThrow(/Line 5 has 1 cell/);
    await expect(read('a,b,c\n1,2\n3,4\n5,6')).rejects.toThrow(/Line 2 has 2 cells/);
    await expect(read('a,b,c,d,e\n1,2\n3,4\n5,6')).rejects.toThrow(/Line 2 has 2 cells/);
    await expect(read('a,b,c\n1,5,2,5,3,5\n4,5,5,5,6,5')).rejects.toThrow(
      /line 1 has 3 names, but line 2 has 6/,
    );
    await expect(read(`a,b\n${BODY}`)).rejects.toThrow(/line 1 has 2 names/);
    await expect(read(`a,b,c\n9\n${BODY}`)).rejects.toThrow(/Line 2 has 1 cell/);
  });

  it('can be skipped or padded, with a note', async () => {
    const skipped = await read(ragged, { raggedRows: 'skip' });
    expect(numbersOf(skipped, 'c')).toEqual([3, 9, 4]);
    expect(skipped.notes.join()).toMatch(/Skipped 2 lines with too few or too many cells/);
    expect(numbersOf(await read(ragged, { raggedRows: 'pad' }), 'c')).toEqual([3, NaN, 9, 4]);
  });

  it('are named when only a trailing separator hides the shift', async () => {
    expect((await read(`${CLEAN}5,5,30,\n1,2,3`)).notes.join()).toMatch(/check that no cell moved: line 5/);
  });

  it.each([
    ['a,b\n1,x\n2,"y\n3,z\n', 3],
    ['a,b\n1,"x\n2,"y"\n3,z\n', 2],
    ['a b\n1 "x"\n2 "y\n3 "z"\n', 3],
    ['a,"b\n1,2\n3,4\n', 1],
    ['a,b\n1,"2\n3,4\n5,6\n', 2],
  ])('include an unclosed quote: %j', async (text, line) => {
    await expect(read(text)).rejects.toThrow(new RegExp(`quote.*line ${line} `));
  });
});

describe('the last rows', () => {
  const lines = Array.from(
    { length: 12 },
    (_, row) => `${['good', 'poor'][row % 2]},${row + 1},${10 * row + 10}`,
  );
  const rowsWith = async (ending) => (await read(`rating,a,b\n${lines.join('\n')}\n${ending}`)).rowCount;

  it.each([
    ['a total', 'Total,78,780'],
    ['a total and an average', 'Total,78,780\nAverage,6.5,65'],
    ['statistics', 'count,12,12\nmean,6.5,65\nstd,3.6,36\nmin,1,10\n25%,3.75,37.5\nmax,12,120'],
    ['a second table of sums', '\nBy rating,,\nrating,a,b\ngood,36,360\npoor,42,420'],
  ])('are skipped when they are %s', async (_, ending) => expect(await rowsWith(ending)).toBe(12));

  it.each(['Average,2,110', 'Total,3,20', 'max,3,20', '\ngood,13,130'])(
    'stay when %j is one more row',
    async (ending) => expect(await rowsWith(ending)).toBe(13),
  );
});

it('the rows of a long file, which are packed, are read and given back as the first ones are', async () => {
  const body = Array.from({ length: 6000 }, (_, i) => `s${i % 7},${i}.5,${i % 3}`);
  body.splice(
    5000,
    3,
    ' e\u0301 , 5000.5,0',
    '"two\r\nlines",5001.5,0',
    ',,\nsite,load,n\nload,n,site\n5002.5,0, moved\nsite,load,n',
  );
  const table = await read(`site,load,n\n${body.join('\n')}\nTotal,18000000,`);
  expect([table.rowCount, table.columns[1].mean]).toEqual([6000, 3000]);
  expect(textsOf(table, 'site').slice(5000, 5004)).toEqual(['é', 'two\nlines', 'moved', 's5']);
  expect([5000, 5001, 5002].map((row) => givenText(table.columns[0], row))).toEqual([
    ' e\u0301 ',
    'two\r\nlines',
    ' moved',
  ]);
  expect(table.notes.join()).toMatch(/1 blank line.*totals or notes below the table: line 6007/);
});
