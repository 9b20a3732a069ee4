// A file may hold several blocks, each under its own header: settings, the table, a summary. One of them is read.
import {
  blankLinesBetween,
  cellAt,
  filledCount,
  filledLength,
  isFilled,
  isValue,
  isWord,
  lengthOf,
  startsWithHash,
  usualLength,
  type Row,
} from '../rows';
import { annotationOf } from './annotations';

export interface Parted {
  above: Row[];
  rows: Row[];
  below: Row[];
}

interface Block {
  start: number;
  header: Row | null;
  /** Its rows with a number or a date. */
  data: Row[];
}

const SAMPLE_ROWS = 5;
const MOST_HEADER_ROWS = 4;
/** The search for a header copes with so many lines above it. */
const SHORT_PREAMBLE = 10;
const USABLE_ROWS = 20;
const SETTING =
  /^(?:(?:param(?:eter)?|setting|key|property|field|attribute|option|item)s?|value|wert|valeur|valor)$/i;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Runs on every row, so a cell that starts and ends like a number is taken at its word. */
function hasValue(row: Row): boolean {
  for (let column = 0; column < lengthOf(row); column++) {
    const cell = cellAt(row, column);
    if (
      typeof cell === 'number' ||
      (isDigit(cell.charCodeAt(0)) && isDigit(cell.charCodeAt(cell.length - 1)))
    )
      return true;
  }
  return row.cells.some((cell) => /\d/.test(cell as string) && isValue(cell));
}

function usualWidth(rows: readonly Row[]): number {
  return rows.map(filledLength).sort((a, b) => a - b)[Math.floor(0.75 * rows.length)] ?? 0;
}

function valueColumnsOf(sample: readonly Row[]): number[] {
  return [...sample[0].cells.keys()].filter(
    (column) => 2 * sample.filter(({ cells }) => isValue(cells[column])).length > sample.length,
  );
}

function names(row: Row, columns: readonly number[], below: Row): boolean {
  const cells = columns
    .filter((column) => column > 0 || row.cells[0] !== '')
    .map((column) => row.cells[column]);
  const fits = Math.abs(row.cells.length - below.cells.length) <= 1 && filledCount(row) > 1;
  return (
    fits &&
    cells.length > 0 &&
    cells.every(isWord) &&
    new Set(cells).size === cells.length &&
    !startsWithHash(row)
  );
}

/** In a file with a blank line after every row, only a wider gap parts anything. */
function standsApart(rows: readonly Row[], at: number): boolean {
  const gap = (i: number): number => (i < 1 ? 0 : blankLinesBetween(rows[i - 1], rows[i]));
  return gap(at) > gap(at - 1);
}

function keyOf({ cells }: Row): string {
  return cells.filter(isFilled).toSorted().join('\n');
}

/** The header above the row `first`, and where its block starts, titles included. */
function headerAbove(
  rows: readonly Row[],
  first: number,
  floor: number,
): { header: Row; start: number; isSure: boolean } | null {
  const columns = valueColumnsOf(rows.slice(first, first + SAMPLE_ROWS));
  let start = first - 1;
  const continuesUp = (): boolean =>
    blankLinesBetween(rows[start - 1], rows[start]) === 0 &&
    filledCount(rows[start - 1]) > (annotationOf(rows[start]) ? 1 : 2);
  while (start > Math.max(floor, first - MOST_HEADER_ROWS) && continuesUp()) start--;
  const header = rows.slice(start, first).find((row) => names(row, columns, rows[first]));
  if (!header) return null;
  const top = start;
  while (start > Math.max(floor, top - 3) && filledCount(rows[start - 1]) === 1) start--;
  // One or two words among numbers could be a row with slips, unless the layout changes too.
  const before = rows.slice(Math.max(0, start - SAMPLE_ROWS), start);
  const isSure =
    start > 0 &&
    (columns.length >= Math.min(3, filledCount(header)) ||
      standsApart(rows, start) ||
      standsApart(rows, top) ||
      filledLength(header) > Math.max(...before.map(filledLength)) ||
      before.every(({ cells }) => cells.length !== header.cells.length));
  return { header, start, isSure };
}

function namesYears({ cells }: Row): boolean {
  const [name, ...years] = cells.slice(0, cells.findLastIndex(isFilled) + 1);
  const first = Number(years[0]);
  return (
    !isValue(name) &&
    years.length > 1 &&
    first >= 1900 &&
    first <= 2100 &&
    years.every((year, i) => Number(year) === first + i)
  );
}

function findBlocks(rows: readonly Row[]): Block[] {
  const blocks: Block[] = [{ start: 0, header: null, data: [] }];
  const seen = new Set(rows.slice(0, MOST_HEADER_ROWS).map(keyOf));
  let floor = 0;
  rows.forEach((row, at) => {
    if (!hasValue(row) || startsWithHash(row)) return;
    const block = blocks[blocks.length - 1];
    const top = at > floor ? at - 1 : at;
    if (
      block.data.length > 1 &&
      at - floor <= 1 &&
      standsApart(rows, top) &&
      namesYears(row) &&
      !seen.has(keyOf(row))
    ) {
      floor = at + 1;
      return void blocks.push({ start: top, header: row, data: [] });
    }
    const found = at > floor ? headerAbove(rows, at, floor) : null;
    floor = at + 1;
    if (found) {
      const lines = rows.slice(found.start, at);
      // A header that comes again continues its table, unless it has a new title.
      const isRepeat = seen.has(keyOf(found.header)) && lines.every((line) => seen.has(keyOf(line)));
      const follows = block.data.length > 1 || found.start > SHORT_PREAMBLE;
      for (const line of lines) seen.add(keyOf(line));
      if (found.isSure && follows && !isRepeat)
        return void blocks.push({ start: found.start, header: found.header, data: [row] });
      if (block.data.length === 0) block.header ??= found.header;
    }
    block.data.push(row);
  });
  return blocks;
}

/** Each row starts with the name of a setting. */
function listsSettings(rows: readonly Row[]): boolean {
  const keys = new Set(rows.map(({ cells }) => cells[0]).filter(isWord));
  return keys.size >= 0.8 * rows.length;
}

function isPreamble({ data, header }: Block, lines: number, { data: later }: Block): boolean {
  if (
    data.length < USABLE_ROWS &&
    later.length > data.length &&
    (data.length <= 3 || later.length >= USABLE_ROWS)
  )
    return true;
  const sample = data.slice(0, 1000);
  const isWider = usualWidth(later) > usualWidth(sample);
  const length = usualLength(sample);
  const isUneven = sample.filter(({ cells }) => cells.length === length).length < 0.8 * sample.length;
  const isUntitled = header === null || header.cells.some((name) => SETTING.test(String(name)));
  const signs = [
    isUneven || data.length < 0.8 * lines || listsSettings(sample),
    isWider,
    later.length >= USABLE_ROWS / 2,
  ];
  return isUntitled && signs.filter(Boolean).length >= 2;
}

/** Where a table with no header, or with no numbers, starts below a long preamble: at its first run of even rows. */
function lateStart(rows: readonly Row[]): number {
  const tail = rows.slice(-USABLE_ROWS);
  const [width, { length }] = [usualWidth(tail), tail[Math.floor(tail.length / 2)].cells];
  const isEven = (row: Row): boolean =>
    row.cells.length === length && 2 * filledCount(row) > width && filledCount(row) > 1;
  const isFull = (row: Row): boolean => isEven(row) && filledLength(row) >= width;
  if (rows.slice(0, MOST_HEADER_ROWS).some(isFull)) return 0;
  const run = rows.findIndex((row, at) => isFull(row) && rows.slice(at, at + 2 * SAMPLE_ROWS).every(isEven));
  const above = rows.slice(0, Math.max(0, run));
  const isPreamble = above.filter((row) => isWord(row.cells[0]) && !startsWithHash(row)).length > 0.8 * run;
  const isNarrow =
    above.filter((row) => row.cells.length !== length || filledCount(row) <= 2).length > 0.8 * run;
  if (run <= USABLE_ROWS || rows.length - run < 2 * SAMPLE_ROWS || !isPreamble || !isNarrow) return 0;
  // A header with a blank or a name too few is the row before.
  return hasValue(rows[run - 1]) ? run : run - 1;
}

/** Takes the first block that is no preamble to a later one. An end that the user has given stays where it is. */
export function partBlocks(rows: Row[], isStartGiven: boolean, isEndGiven: boolean): Parted {
  const blocks = findBlocks(rows);
  const at = isStartGiven
    ? 0
    : blocks.findIndex(
        (block, i) =>
          !blocks
            .slice(i + 1, i + 50)
            .some((later) => isPreamble(block, blocks[i + 1].start - block.start, later)),
      );
  const end =
    isEndGiven || blocks[at].data.length === 0 ? rows.length : (blocks[at + 1]?.start ?? rows.length);
  const start = isStartGiven || blocks[at].header ? blocks[at].start : lateStart(rows.slice(0, end));
  return { above: rows.slice(0, start), rows: rows.slice(start, end), below: rows.slice(end) };
}
