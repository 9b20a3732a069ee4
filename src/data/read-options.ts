import { InputError } from '../base/errors';
import { counted } from '../base/wording';

export type DecimalMark = '.' | ',';
export type ThousandsMark = 'none' | ',' | '.' | ' ' | "'";
export type RaggedRows = 'refuse' | 'skip' | 'pad';

export const CHOSEN_KINDS = {
  number: 'Numbers',
  category: 'Categories',
  date: 'Dates',
  'day-first': 'Dates, day first',
  'month-first': 'Dates, month first',
  hours: 'Times, 2:30 in hours',
  minutes: 'Times, 2:30 in minutes',
  text: 'Free text',
};

export type ChosenKind = keyof typeof CHOSEN_KINDS;

/** Overrides. Whatever is left out is detected. */
export interface ReadOptions {
  /** Any label that `TextDecoder` knows. */
  encoding?: string;
  /** Up to four characters; a space stands for any run of spaces and tabs, and `none` for a single column. */
  separator?: string;
  decimal?: DecimalMark;
  thousands?: ThousandsMark;
  /** How many lines lie above the table, blank ones included. */
  skipRows?: number;
  header?: boolean;
  /** How many rows the header has: names, questions, units, types and the like. */
  headerRows?: number;
  /** The line where the table ends. No row up to it is taken for a total or a note. */
  lastLine?: number;
  /** The first column names the rows. */
  rowNames?: boolean;
  /** Replaces the usual words for a gap. An empty cell is always a gap. */
  gapWords?: string[];
  /** A sheet's name or, failing that, its position from 1. */
  sheet?: string;
  raggedRows?: RaggedRows;
  /** Whether the rows that a workbook hides are read. They are by default. */
  hiddenRows?: boolean;
  /** False leaves times, flagged numbers, gap codes and `NA` as version 0.1 read them. */
  interpret?: boolean;
  /** By column: `{ zip: 'number' }`. */
  kinds?: Record<string, ChosenKind>;
  /** By column, each label and the one that it joins: `{ sex: { M: 'Male' } }`. */
  merge?: Record<string, Record<string, string>>;
}

/** What was used. */
export interface TableFormat {
  /** Null for a workbook or a Parquet file. */
  encoding: string | null;
  /** Null for a workbook, Parquet or JSON. */
  separator: string | null;
  decimal: DecimalMark;
  thousands: ThousandsMark;
  skipRows: number;
  header: boolean;
  headerRows: number;
  lastLine: number;
  rowNames: boolean;
  /** The words that were given or, by default, the usual ones that occur in the file. */
  gapWords: string[];
  /** Null for a text file. */
  sheet: string | null;
  /** Empty for a text file. */
  sheets: string[];
  raggedRows: RaggedRows;
  /** Null unless the sheet hides some rows. */
  hiddenRows: boolean | null;
  interpret: boolean;
}

export interface NamedValue<Value> {
  value: Value;
  /** A word to type after a flag. */
  id: string;
  label: string;
}

export const ENCODINGS: readonly NamedValue<string>[] = [
  ['utf-8', 'UTF-8'],
  ['utf-16le', 'UTF-16'],
  ['utf-16be', 'UTF-16, big-endian'],
  ['windows-1252', 'Western (Windows-1252)'],
  ['macintosh', 'Western (Mac Roman)'],
  ['windows-1250', 'Central European (Windows-1250)'],
  ['iso-8859-2', 'Central European (ISO 8859-2)'],
  ['windows-1251', 'Cyrillic (Windows-1251)'],
  ['koi8-r', 'Cyrillic (KOI8-R)'],
  ['windows-1253', 'Greek (Windows-1253)'],
  ['windows-1254', 'Turkish (Windows-1254)'],
  ['windows-1255', 'Hebrew (Windows-1255)'],
  ['windows-1256', 'Arabic (Windows-1256)'],
  ['shift_jis', 'Japanese (Shift JIS)'],
  ['euc-jp', 'Japanese (EUC-JP)'],
  ['gb18030', 'Simplified Chinese (GB 18030)'],
  ['big5', 'Traditional Chinese (Big5)'],
  ['euc-kr', 'Korean (EUC-KR, CP949)'],
].map(([value, label]) => ({ value, id: value, label }));

export const SEPARATORS: readonly NamedValue<string>[] = [
  { value: ',', id: 'comma', label: 'Comma' },
  { value: ';', id: 'semicolon', label: 'Semicolon' },
  { value: '\t', id: 'tab', label: 'Tab' },
  { value: '|', id: 'bar', label: 'Vertical bar' },
  { value: '::', id: 'colons', label: 'Two colons' },
  { value: ' ', id: 'space', label: 'Spaces' },
  { value: 'none', id: 'none', label: 'None (one column)' },
];

export const DECIMAL_MARKS: readonly NamedValue<DecimalMark>[] = [
  { value: '.', id: 'point', label: 'Point (1.5)' },
  { value: ',', id: 'comma', label: 'Comma (1,5)' },
];

export const THOUSANDS_MARKS: readonly NamedValue<ThousandsMark>[] = [
  { value: 'none', id: 'none', label: 'None (1000)' },
  { value: ',', id: 'comma', label: 'Comma (1,000)' },
  { value: '.', id: 'point', label: 'Point (1.000)' },
  { value: ' ', id: 'space', label: 'Space (1 000)' },
  { value: "'", id: 'apostrophe', label: "Apostrophe (1'000)" },
];

export const RAGGED_ROWS: readonly NamedValue<RaggedRows>[] = [
  { value: 'refuse', id: 'refuse', label: 'Stop and name the line' },
  { value: 'skip', id: 'skip', label: 'Skip them' },
  { value: 'pad', id: 'pad', label: 'Pad short rows with gaps, skip long ones' },
];

const MEGABYTE = 1024 * 1024;

const LIMITS = {
  fileBytes: 100 * MEGABYTE,
  unpackedBytes: 250 * MEGABYTE,
  rows: 1_000_000,
  columns: 1_000,
  cells: 50_000_000,
} as const;

function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE).toLocaleString('en-US')} MB`;
}

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(
    `The file is ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.fileBytes)}. Keep fewer rows or columns.`,
  );
}

/** A compressed table has the limit of a bare one. This is asked as it unpacks, so its whole size isn't known. */
export function checkUnpackedFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(
    `The file unpacks to more than the limit of ${megabytes(LIMITS.fileBytes)}. Keep fewer rows or columns.`,
  );
}

/** For the formats in which a small file can stand for many cells. */
export function checkCellCount(
  cells: number,
  what = 'The table',
  wayOut = 'Keep fewer rows or columns.',
): void {
  if (cells > LIMITS.cells)
    throw new InputError(`${what} is past the limit of ${counted(LIMITS.cells, 'cell')}. ${wayOut}`);
}

/** For the parts of a workbook or a Parquet file. */
export function checkUnpackedSize(bytes: number): void {
  if (bytes <= LIMITS.unpackedBytes) return;
  throw new InputError(
    `The file unpacks to ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.unpackedBytes)}. Save the table that you need as CSV.`,
  );
}

export function checkTableSize(rows: number, columns: number): void {
  if (rows > LIMITS.rows) {
    throw new InputError(
      `The table is past the limit of ${counted(LIMITS.rows, 'row')}. Use a sample of it.`,
    );
  }
  if (columns > LIMITS.columns) {
    throw new InputError(
      `The table is past the limit of ${counted(LIMITS.columns, 'column')}. Keep only the columns you need.`,
    );
  }
}
