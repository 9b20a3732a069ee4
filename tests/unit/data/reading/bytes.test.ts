import { randomBytes } from 'node:crypto';
import { constants, deflateRawSync } from 'node:zlib';
import { gzipSync, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../src/base/errors';
import { checkFileSize } from '../../../../src/data/read-options';
import { readTable } from '../../../../src/data/reading/read-table';
import { fixture, lines, namesOf, numbersOf, read, textsOf } from '../helpers';

const ROWS = '\n1,2,3.5\n4,5,6.5\n';
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');

describe('encodings', () => {
  // The bytes are Python's encodings of the names.
  it.each([
    ['é,b,c', 'e92c622c63'],
    ['€,m³,°C', '802c6db32cb043'],
    ['µg,año,it’s', 'b5672c61f16f2c69749273'],
    ['Größe,Höhe,Maß', '4772f6df652c48f668652c4d61df'],
    ['température,débit,pièce', '74656d708e7261747572652c648e6269742c70698f6365'],
    ['długość,ciężar,moc', '64b375676f9ce62c6369eabf61722c6d6f63'],
    ['температура,расход,мощность', 'f2e5ecefe5f0e0f2f3f0e02cf0e0f1f5eee42ceceef9edeef1f2fc'],
    ['温度,流量,功率', 'cec2b6c82cc1f7c1bf2cb9a6c2ca'],
    ['温度,流量,電力', '89b793782c97ac97ca2c936497cd'],
    ['온도,유량,전력', 'bfc2b5b52cc0afb7ae2cc0fcb7c2'],
  ])('are guessed from a header as short as %s', async (names, hex) => {
    const table = await readTable(Buffer.concat([Buffer.from(hex, 'hex'), latin1(ROWS)]));
    expect(namesOf(table).join()).toBe(names);
    expect(table.notes.join()).toMatch(/not UTF-8/);
  });

  it.each(['', '\ufeff'])('include UTF-16 in both byte orders, after %j', async (mark) => {
    const bytes = Buffer.from(`${mark}é,温,c${ROWS}`, 'utf16le');
    expect(namesOf(await readTable(bytes))).toEqual(['é', '温', 'c']);
    expect(namesOf(await readTable(bytes.swap16()))).toEqual(['é', '温', 'c']);
  });

  it('may be mixed', async () => {
    const table = await readTable(Buffer.concat([Buffer.from('city,n\nZürich,1\n'), latin1('Zürich,2\n')]));
    expect(textsOf(table, 'city')).toEqual(['Zürich', 'Zürich']);
  });

  it('can be set', async () => {
    expect(namesOf(await readTable(latin1(`é,b,c${ROWS}`), { encoding: 'windows-1251' }))[0]).toBe('й');
    expect((await readTable(latin1(`é,b,c${ROWS}`), { encoding: 'utf8' })).notes.join()).toMatch(
      /could not be read/,
    );
    await expect(read(ROWS, { encoding: 'runes' })).rejects.toThrow(/no encoding named "runes"/);
  });
});

describe('files that are no table', () => {
  it.each([
    [/empty/, latin1('')],
    [/empty/, latin1(' \n\n,,\n')],
    [/no data rows/, latin1('a,b,c\n')],
    [/PDF/, latin1('%PDF-1.7\n1 0 obj')],
    [/PNG image/, latin1('\x89PNG\r\n\x1a\n')],
    [/JPEG image/, latin1('\xff\xd8\xff\xe0')],
    [/workbook is damaged/, latin1('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1')],
    [/a SAS file/, latin1(`${'\0'.repeat(12)}\xc2\xea\x81\x60\xb3\x14${'\0'.repeat(900)}`)],
    [/a SAS transport/, latin1('HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!'.padEnd(800))],
    [/a Stata file/, latin1('r\x02\x01\0\x03\0<\0\0\0')],
    [/an R data file/, gzipSync(latin1('X\n\0\0\0\x03'))],
    [/a tar archive/, gzipSync(latin1(`${'a.csv'.padEnd(257, '\0')}ustar\0`))],
    [/binary/, new Uint8Array(Float64Array.from({ length: 999 }, (_, i) => i % 20).buffer)],
    [/binary/, latin1(`${'NAXIS = 2\n'.repeat(600)}${'\x01\x02\x03x'.repeat(2000)}`)],
    [/binary/, latin1(`DATA${'\0'.repeat(5000)}name`)],
    [/HTML/, latin1('<!DOCTYPE html><table>')],
    [/binary/, Uint8Array.from({ length: 999 }, (_, i) => (i * 37) % 256)],
    [/Word document/, zipSync({ 'word/document.xml': strToU8('<a/>') })],
    [/OpenDocument/, zipSync({ 'content.xml': strToU8('<a/>') })],
    [/damaged/, fixture('workbook.xlsx').subarray(0, 2000)],
    [/damaged/, zipSync({ 'xl/workbook.xml': strToU8('<workbook') })],
  ])('are refused as %s', async (message, bytes) => {
    await expect(readTable(bytes)).rejects.toThrow(message);
    await expect(readTable(bytes)).rejects.toBeInstanceOf(InputError);
  });
});

describe('a workbook', () => {
  const workbook = fixture('workbook.xlsx');

  it('opens on the first visible sheet that holds a table, without its title and total', async () => {
    const table = await readTable(workbook);
    expect(table.format).toMatchObject({ sheet: 'Readings', skipRows: 2, encoding: null });
    expect(table.format?.sheets).toEqual(['About', 'Lookup', 'Readings', 'Kinds', 'Lines', 'Empty', 'Chart']);
    expect(namesOf(table)).toEqual(['temp', 'flow', 'power']);
    expect(table.rowCount).toBe(24);
    expect(table.columns[2].mean).toBeCloseTo(2414.38875, 6);
  });

  it('keeps its own numbers apart from numbers typed as text', async () => {
    const table = await readTable(workbook, { sheet: 'Kinds' });
    expect(numbersOf(table, 'ratio')).toEqual([1.234, 2.345, 3.456]);
    expect(numbersOf(table, 'typed')).toEqual([1.5, 2.5, 3.125]);
    expect(numbersOf(table, 'day')).toEqual([19_753, 19_754.5, 19_755]);
    expect(numbersOf(table, 'broken')).toEqual([1, NaN, 3]);
    expect(textsOf(table, 'ok')).toEqual(['TRUE', 'FALSE', 'TRUE']);
    expect(textsOf(table, 'code')).toEqual(['0700', '0800', '0700']);
  });

  it('gives a merged cell’s value to every row that it covers', async () => {
    const cell = (place, value) => `<c r="${place}"><v>${value}</v></c>`;
    const rows = [
      cell('B2', 7) + cell('C2', 0.5),
      cell('C3', 1.5),
      cell('C4', 2.5),
      cell('B5', 8) + cell('C5', 3.5),
    ];
    const data = rows.map((cells, i) => `<row r="${i + 2}">${cells}</row>`).join('');
    const sheet = `<worksheet><sheetData>${data}</sheetData><mergeCells><mergeCell ref="B2:B3"/></mergeCells></worksheet>`;
    const bytes = zipSync({ ...unzipSync(workbook), 'xl/worksheets/sheet1.xml': strToU8(sheet) });
    const table = await readTable(bytes, { sheet: '1' });
    expect(Array.from(table.columns[0].numbers)).toEqual([7, 7, NaN, 8]);
    expect(table.notes.join()).toMatch(/1 cell from the merged/);
  });

  it('splits lines that were saved in one cell', async () => {
    expect(numbersOf(await readTable(workbook, { sheet: '5' }), 'a')).toEqual([1.5, 3.5]);
  });

  it('lists its sheets when the chosen one is no use', async () => {
    await expect(readTable(workbook, { sheet: 'Data' })).rejects.toThrow(/no sheet named "Data".*"Readings"/);
    await expect(readTable(workbook, { sheet: 'Empty' })).rejects.toThrow(/"Empty" is empty/);
  });
});

describe('limits', () => {
  it('hold for bytes, rows and columns', async () => {
    expect(() => checkFileSize(100 * 2 ** 20)).not.toThrow();
    expect(() => checkFileSize(100 * 2 ** 20 + 1)).toThrow(/limit is 100 MB/);
    await expect(read(`a,b\n${'1,2\n'.repeat(1_100_000)}`)).rejects.toThrow(/1,000,000 rows/);
    const wide = (columns: number): string => `${Array(columns).fill('1.5').join()}\n`.repeat(3);
    await expect(read(wide(1001))).rejects.toThrow(/1,000 columns/);
    expect((await read(wide(1000))).columns).toHaveLength(1000);
  });

  it('hold for the size that a workbook declares', async () => {
    const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': randomBytes(1_100_000) }));
    const unpackedSizeField = bytes.lastIndexOf('PK\x01\x02') + 24;
    bytes.writeUInt32LE(2 ** 30, unpackedSizeField);
    await expect(readTable(bytes)).rejects.toThrow(/unpacks to 1,024 MB/);
  });

  it('hold for a sheet that a stray cell makes too wide, which is named and blocks no other', async () => {
    const rows = lines(4000, (i) => `<row r="${i + 1}"><c r="${i ? 'A' : 'XFD'}${i + 1}"><v>1</v></c></row>`);
    const sheet = strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);
    const bytes = zipSync({ ...unzipSync(fixture('workbook.xlsx')), 'xl/worksheets/sheet1.xml': sheet });
    await expect(readTable(bytes)).rejects.toThrow(/sheet "About", with 4,000 rows and a cell in column XFD/);
    expect((await readTable(bytes, { sheet: 'Readings' })).rowCount).toBe(24);
  });
});

describe('a compressed table', () => {
  const csv = strToU8(`a,b,c${ROWS}`);
  const flipped = (bytes, at) => bytes.map((byte, i) => (i === at ? byte ^ 1 : byte));
  const halves = [csv.subarray(0, 9), csv.subarray(9)].map((half) => gzipSync(half));

  it.each([
    ['gzip', gzipSync(csv)],
    ['joined gzip files', Buffer.concat(halves)],
    ['gzip of JSON Lines', gzipSync(strToU8('{"c":3.5}\n{"c":6.5}'))],
    ['ZIP', zipSync({ 'a.csv': csv })],
    [
      'ZIP with clutter',
      zipSync({ 'README.txt': csv.slice(3), '__MACOSX/._a': csv, d: { 'a.data': csv } }, { level: 0 }),
    ],
  ])('opens from %s', async (_, bytes) => expect(numbersOf(await readTable(bytes), 'c')).toEqual([3.5, 6.5]));

  it('may be a workbook', async () =>
    expect((await readTable(zipSync({ 'a.xlsx': fixture('workbook.xlsx') }))).rowCount).toBe(24));

  it.each([
    [/holds "a.csv" and "b.csv"/, zipSync({ 'a.csv': csv, 'b.csv': csv })],
    [/holds no table/, zipSync({})],
    [/gzip file is damaged/, gzipSync(csv).subarray(0, 20)],
    [/gzip file is damaged/, flipped(gzipSync(csv, { level: 0 }), 21)],
    [/ZIP archive is damaged/, flipped(zipSync({ 'a.csv': csv }, { level: 0 }), 41)],
    [/archives within archives/, gzipSync(gzipSync(gzipSync(gzipSync(csv))))],
  ])('is refused as %s', (message, bytes) => expect(readTable(bytes)).rejects.toThrow(message));

  it('is stopped at the limit as it unpacks, whatever size it declares', async () => {
    const megabyte = new Uint8Array(2 ** 20);
    const gzip = Buffer.concat(Array(5000).fill(gzipSync(megabyte)));
    await expect(readTable(gzip)).rejects.toThrow(/more than the limit of 100 MB/);
    const piece = deflateRawSync(megabyte, { finishFlush: constants.Z_FULL_FLUSH });
    const zip = Buffer.from(zipSync({ 'a.csv': Buffer.concat(Array(5000).fill(piece)) }, { level: 0 }));
    // Marks the stored entry as deflated.
    zip.writeUInt16LE(8, zip.lastIndexOf('PK\x01\x02') + 10);
    await expect(readTable(zip)).rejects.toThrow(/more than the limit of 100 MB/);
  });
});

it.each([',', ';', '\t'])('text parted by %j may end in a quoted cell and a space', async (separator) => {
  const table = await read('a,b\n1,"x"\n2,"y z" '.replaceAll(',', separator));
  expect(textsOf(table, 'b')).toEqual(['x', 'y z']);
});
