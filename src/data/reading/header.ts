import type { Cell } from '../table';
import type { ReadOptions } from './options';
import {
  describeRow,
  filledCount,
  isFilled,
  isValue,
  isWord,
  skippedNote,
  startsWithHash,
  type Row,
} from './rows';
import { countInValueColumns, type Shape } from './shape';

export interface Top {
  header: Row | null;
  /** The line where the table starts. */
  firstLine: number;
  body: Row[];
  notes: string[];
}

const SEARCHED_ROWS = 200;
const LONGEST_PREAMBLE = 20;
const UNIT = /^[([].*[)\]]$|^.{0,3}$|[/°%²³]/;

/** Titles fill a cell or two; a header or a data row fills about as many as the rows below it. */
function wideTest(rows: readonly Row[], shape: Shape): (row: Row) => boolean {
  const fills = rows.map(filledCount).sort((a, b) => a - b);
  const usualFill = Math.min(shape.length, fills[Math.floor(0.75 * fills.length)]);
  return (row) => {
    const fill = filledCount(row);
    const isIndexedPair = usualFill === 2 && row.cells[0] === '' && isFilled(row.cells[1]);
    const isShortPair =
      usualFill === 2 && row.cells.length === 1 && row === rows[0] && String(rows[1]?.cells[0]) === '1';
    return fill > usualFill / 2 || (fill >= 2 && fill === usualFill / 2) || isIndexedPair || isShortPair;
  };
}

function isWhole(cell: Cell): boolean {
  return /^\d+$/.test(String(cell));
}

/** Columns named 0, 1, 2 by pandas, or named by year. */
function isNumberedHeader(row: Row, shape: Shape): boolean {
  const cells = shape.valueColumns.map((column) => row.cells[column]).filter(isFilled);
  if (cells.length < 2 || !cells.every(isWhole)) return false;
  const numbers = cells.map(Number);
  const step = numbers[1] - numbers[0];
  if (!numbers.every((value, i) => value === numbers[0] + i * step)) return false;
  const areYears = numbers[0] >= 1900 && numbers[0] <= 2100 && step >= 1 && step <= 10;
  return areYears || row.cells.filter(isFilled).every((cell, i) => String(cell) === String(i));
}

function isData(row: Row, shape: Shape): boolean {
  const values = countInValueColumns(row, shape, isValue);
  const words = countInValueColumns(row, shape, isWord);
  if (values === 0 || (startsWithHash(row) && row.cells.length !== shape.length)) return false;
  // "id, 2019, 2020" is a header, and "oops, 4.9, 1427.6" is data with a slip.
  return words === 0 || (words < values && row.cells.some((cell) => isValue(cell) && !isWhole(cell)));
}

function namesEveryValueColumn(row: Row, shape: Shape): boolean {
  return (
    shape.valueColumns.length > 0 && countInValueColumns(row, shape, isWord) === shape.valueColumns.length
  );
}

/** Details such as "Rows, 24" can pass for data, but a blank line parts them from the header. */
function startOfLastBlock(rows: readonly Row[], shape: Shape, isWide: (row: Row) => boolean): number {
  const start = rows
    .slice(0, LONGEST_PREAMBLE)
    .findIndex(
      (row, i) =>
        i > 0 && row.line > rows[i - 1].line + 1 && isWide(row) && namesEveryValueColumn(row, shape),
    );
  const dataAbove = rows.slice(0, Math.max(0, start)).filter((row) => isWide(row) && isData(row, shape));
  return start < 0 || dataAbove.length > 3 || rows[start].cells.join() === rows[0].cells.join() ? 0 : start;
}

/** Group names above a header repeat or leave blanks, and so do units below it. */
function bestHeader(candidates: readonly Row[], shape: Shape): Row | null {
  const merit = (row: Row): number =>
    Math.min(shape.length, new Set(row.cells.filter(isFilled)).size) -
    (row.cells.length > shape.length ? 1.5 : 0) -
    (startsWithHash(row) ? 0.5 : 0);
  return candidates.reduce<Row | null>((best, row) => (!best || merit(row) > merit(best) ? row : best), null);
}

/** With no numbers to go by, the first row is a header unless each of its cells comes again below. */
function recursBelow(row: Row, below: readonly Row[]): boolean {
  return (
    row.cells.every((cell, column) => below.some(({ cells }) => cells[column] === cell)) &&
    below.slice(0, 1).every(({ cells }) => cells.length === row.cells.length)
  );
}

function detectStart(rows: readonly Row[], shape: Shape): { start: Row; isHeader: boolean } {
  const isWide = wideTest(rows, shape);
  const block = rows.slice(startOfLastBlock(rows, shape, isWide));
  const firstData = block.findIndex((row) => isWide(row) && isData(row, shape));
  if (firstData < 0) {
    const start = block.find((row) => isWide(row) && !startsWithHash(row)) ?? block[0];
    return { start, isHeader: !recursBelow(start, block.slice(block.indexOf(start) + 1)) };
  }
  const above = block.slice(0, firstData);
  const start = block[firstData];
  const header = bestHeader(
    above.filter((row) => isWide(row) && row.cells.some(isWord) && !isRemark(row, shape)),
    shape,
  );
  if (header) return { start: header, isHeader: true };
  const next = block.at(firstData + 1);
  if (next && isNumberedHeader(start, shape) && !isNumberedHeader(next, shape))
    return { start, isHeader: true };
  // A first row with many gaps is still a row.
  const sparse = above.find(
    (row) => row.cells.length === shape.length && isData(row, shape) && !isWord(row.cells[0]),
  );
  return { start: sparse ?? start, isHeader: false };
}

function isRemark(row: Row, shape: Shape): boolean {
  return startsWithHash(row) && withoutHash(row, shape).cells.length !== shape.length;
}

/** NumPy writes its header as a comment. */
function withoutHash(row: Row, shape: Shape): Row {
  const [first, ...rest] = row.cells;
  if (first === '#' && rest.length === shape.length) return { ...row, cells: rest };
  const name = /^# (?!of )(.+)/.exec(String(first))?.[1];
  return name ? { ...row, cells: [name, ...rest] } : row;
}

function isUnitsRow(row: Row, shape: Shape): boolean {
  const words = countInValueColumns(row, shape, isWord);
  if (words === 0 || countInValueColumns(row, shape, isValue) > words / 2) return false;
  const labels = row.cells.filter((cell, column) => isFilled(cell) && !shape.valueColumns.includes(column));
  if (words >= 2 && countInValueColumns(row, shape, isValue) === 0) return true;
  return (
    labels.length === 0 &&
    shape.length > 1 &&
    row.cells.every((cell) => UNIT.test(String(cell))) &&
    !row.cells.some(isValue)
  );
}

/** Finds where the table starts, and whether it has a header. */
export function findTop(rows: Row[], shape: Shape, options: ReadOptions): Top {
  const searched = rows.slice(
    0,
    SEARCHED_ROWS +
      Math.max(
        0,
        rows.findIndex((row) => !startsWithHash(row)),
      ),
  );
  const detected = detectStart(searched, shape);
  const start = options.skipRows === undefined ? detected.start : rows[0];
  const isHeader = options.header ?? (start === detected.start ? detected.isHeader : !isData(start, shape));
  const at = rows.indexOf(start);
  const notes = skippedNote(rows.slice(0, at), 'above the table');
  if (!isHeader) {
    if (options.header === undefined)
      notes.push('Found no header, so the columns are named by their position.');
    return { header: null, firstLine: start.line, body: rows.slice(at), notes };
  }
  if (options.header === undefined && isData(start, shape)) {
    notes.push(`Took ${describeRow(start)} as the header. If it is data, turn the header off.`);
  }
  const units = rows.length > at + 2 && isUnitsRow(rows[at + 1], shape) ? [rows[at + 1]] : [];
  notes.push(...skippedNote(units, 'of units below the header'));
  return {
    header: withoutHash(start, shape),
    firstLine: start.line,
    body: rows.slice(at + 1 + units.length),
    notes,
  };
}
