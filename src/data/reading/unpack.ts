import { strFromU8, unzipSync, type Unzipped, type UnzipFileInfo } from 'fflate';
import { InputError } from '../../kfc/errors';
import { notATable } from './file-kind';
import { checkTableSize, LIMITS, megabytes } from './options';

const WORKBOOK_PART = /^xl\/(?:_rels\/workbook\.xml\.rels|(?:worksheets\/)?[^/]+\.xml)$/;
const FILLED_CELL = /<(?:\w+:)?c\s[^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!\/)>/g;
const SHEET_ROWS = 1_048_576;
/** The reader fills in the whole rectangle up to the furthest cell. */
const MOST_CELLS = 50_000_000;

const OTHER_ARCHIVES: readonly [entry: RegExp, kind: string][] = [
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook (.xlsb)'],
  [/^word\//, 'a Word document'],
  [/^ppt\//, 'a PowerPoint presentation'],
  [/^content\.xml$/, 'an OpenDocument file (.ods)'],
  [/\.iwa$/, 'an Apple Numbers file'],
];

export function damagedWorkbook(): InputError {
  return new InputError('The workbook is damaged or incomplete. Save it again, as .xlsx or CSV.');
}

function unzip(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Unzipped {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    throw damagedWorkbook();
  }
}

function listEntries(bytes: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  unzip(bytes, (entry) => {
    entries.push(entry);
    return false;
  });
  return entries;
}

/** A is 1, and AA 27. */
export function columnNumber(letters: string): number {
  return [...letters].reduce((count, letter) => count * 26 + letter.charCodeAt(0) - 64, 0);
}

function checkExtent(sheet: Uint8Array): void {
  let [rows, lastColumn] = [0, ''];
  for (const [, column, row] of strFromU8(sheet).matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    if (column.length > lastColumn.length || (column.length === lastColumn.length && column > lastColumn)) {
      lastColumn = column;
    }
  }
  const columns = columnNumber(lastColumn);
  if (rows > SHEET_ROWS) checkTableSize(rows, 0);
  if (rows * columns > MOST_CELLS) {
    throw new InputError(
      `A sheet reaches column ${lastColumn} and row ${rows}, which is too large to read. ` +
        'Delete the cells outside the table, or save it as CSV.',
    );
  }
}

/** The parts that hold cells. Sizes are checked first; no part unpacks to more than it declares. */
export function unpackWorkbook(bytes: Uint8Array): Unzipped {
  const entries = listEntries(bytes);
  if (!entries.some(({ name }) => name === 'xl/workbook.xml')) {
    const other = OTHER_ARCHIVES.find(([entry]) => entries.some(({ name }) => entry.test(name)));
    if (other) throw notATable(other[1]);
    throw new InputError('This seems to be a ZIP archive. Unpack it, and use the table inside.');
  }
  const isPart = ({ name }: UnzipFileInfo): boolean => WORKBOOK_PART.test(name);
  const size = entries.filter(isPart).reduce((total, entry) => total + entry.originalSize, 0);
  if (size > LIMITS.unpackedBytes) {
    throw new InputError(
      `The workbook unpacks to ${megabytes(size)}, and the limit is ${megabytes(LIMITS.unpackedBytes)}. ` +
        'Save the sheet you need as CSV.',
    );
  }
  const parts = unzip(bytes, isPart);
  for (const [name, part] of Object.entries(parts)) if (name.includes('sheet')) checkExtent(part);
  return parts;
}
