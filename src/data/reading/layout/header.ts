import type { ReadOptions } from '../../read-options';
import type { Cell } from '../../table';
import {
  blankLinesBetween,
  describeRow,
  filledCount,
  isFilled,
  isValue,
  isWord,
  skippedNote,
  startsWithHash,
  type Row,
} from '../rows';
import { annotationOf } from './annotations';
import { completes, holdsSentences, joinHeader, rowsBelowNames, type Header } from './header-rows';
import { isData, isHeaderOfNumbers, isRemark, withoutHash, type Shape } from './row-kinds';

export interface Top {
  header: Header | null;
  /** The line where the table starts. */
  firstLine: number;
  body: Row[];
  notes: string[];
}

const SEARCHED_ROWS = 200;
const LONGEST_PREAMBLE = 20;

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

/** The row names have no name of their own: pandas leaves it empty, and R leaves it out. */
function cellsAboveValues({ cells }: Row, shape: Shape): (Cell | undefined)[] {
  const aligned = cells.length === shape.length - 1 && cells.every(isWord) ? ['', ...cells] : cells;
  return shape.valueColumns
    .filter((column) => column > 0 || aligned[0] !== '')
    .map((column) => aligned[column]);
}

function namesEveryValueColumn(row: Row, shape: Shape): boolean {
  const names = cellsAboveValues(row, shape);
  return names.length > 0 && names.every(isWord);
}

/** Details such as "Rows, 24" can pass for data, but a blank line parts them from the header. */
function startOfLastBlock(rows: readonly Row[], shape: Shape, isWide: (row: Row) => boolean): number {
  const start = rows
    .slice(0, LONGEST_PREAMBLE)
    .findIndex(
      (row, i) =>
        i > 0 && blankLinesBetween(rows[i - 1], row) > 0 && isWide(row) && namesEveryValueColumn(row, shape),
    );
  const dataAbove = rows.slice(0, Math.max(0, start)).filter((row) => isWide(row) && isData(row, shape));
  const dataBelow = rows.slice(start + 1).some((row) => isData(row, shape));
  return start < 0 || !dataBelow || dataAbove.length > 3 || rows[start].cells.join() === rows[0].cells.join()
    ? 0
    : start;
}

/** A header names the most columns: group names above it repeat or leave blanks, and so do units below it. */
function bestHeader(candidates: readonly Row[], shape: Shape): Row | null {
  const isBelow = (row: Row, test: (above: Row) => boolean): boolean => {
    const above = candidates[candidates.indexOf(row) - 1];
    return above !== undefined && blankLinesBetween(above, row) === 0 && test(above);
  };
  const isAnnotation = (row: Row): boolean =>
    annotationOf(row) !== null &&
    isBelow(
      row,
      (above) =>
        namesEveryValueColumn(above, shape) ||
        isAnnotation(above) ||
        completes(candidates[candidates.indexOf(above) - 1], above, shape),
    );
  const merit = (row: Row): number => {
    const names = new Set(cellsAboveValues(row, shape).filter(isWord));
    const filled = new Set(row.cells.slice(0, shape.length).filter(isFilled));
    const doubts = (row.cells.length > shape.length ? 1 : 0) + (startsWithHash(row) ? 0.25 : 0);
    // Units and types stand right below the names, and a logger's first line further up.
    const next = candidates[candidates.indexOf(row) + 1];
    const isAnnotated = next && isAnnotation(next) && annotationOf(next) !== 'ids' && !holdsSentences(row);
    return names.size + filled.size / 2 - doubts + (isAnnotated ? 0.25 : 0);
  };
  // A comment is the header only for want of another.
  const naming = candidates.filter((row) => !isAnnotation(row));
  const plain = naming.filter((row) => withoutHash(row, shape) === row);
  const rivals = plain.some((row) => namesEveryValueColumn(row, shape)) ? plain : naming;
  // On a tie, the rows right below are further header rows, and a later one is the header below some details.
  const beats = (row: Row, best: Row): boolean => {
    const between = candidates.slice(candidates.indexOf(best) + 1, candidates.indexOf(row));
    const areDetails =
      blankLinesBetween(best, row) > between.length || between.some(({ cells }) => cells.some(isValue));
    return (
      merit(row) > merit(best) || (merit(row) === merit(best) && areDetails && !isBelow(row, isAnnotation))
    );
  };
  return rivals.reduce<Row | null>((best, row) => (!best || beats(row, best) ? row : best), null);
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
  // A logger's first line, or years above their parts, may look like data until the names below it are seen.
  const isAboveNames = (at: number): boolean =>
    at === 0 &&
    block.length > 2 &&
    shape.valueColumns.length > 1 &&
    namesEveryValueColumn(block[1], shape) &&
    !annotationOf(block[1]);
  const firstData = block.findIndex((row, at) => isWide(row) && isData(row, shape) && !isAboveNames(at));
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
  if (isHeaderOfNumbers(start, block.slice(firstData + 1), shape)) return { start, isHeader: true };
  // A first row with many gaps is still a row.
  const sparse = above.find(
    (row) => row.cells.length === shape.length && isData(row, shape) && !isWord(row.cells[0]),
  );
  return { start: sparse ?? start, isHeader: false };
}

/** Finds where the table starts, and its header if it has one. `preamble` is already known to lie above it. */
export function findTop(rows: Row[], preamble: readonly Row[], shape: Shape, options: ReadOptions): Top {
  const {
    skipRows,
    headerRows,
    header: givenHeader = headerRows === undefined ? undefined : headerRows > 0,
  } = options;
  const comments = rows.findIndex((row) => !startsWithHash(row));
  const detected = detectStart(rows.slice(0, comments + SEARCHED_ROWS), shape);
  const names = rows.indexOf(detected.start);
  const top = detected.isHeader && completes(rows[names - 1], detected.start, shape) ? names - 1 : names;
  const at = skipRows === undefined ? top : 0;
  const start = rows[at];
  const isHeader = givenHeader ?? (at === top ? detected.isHeader : !isData(start, shape));
  const notes = skippedNote([...preamble, ...rows.slice(0, at)], 'above the table');
  if (!isHeader) {
    if (givenHeader === undefined) notes.push('Found no header, so the columns are named by their position.');
    return { header: null, firstLine: start.line, body: rows.slice(at), notes };
  }
  if (givenHeader === undefined && at === names && isData(start, shape)) {
    notes.push(`Took ${describeRow(start)} as the header. If it is data, turn the header off.`);
  }
  const last = at === top ? names : at;
  const end = headerRows
    ? at + headerRows
    : last + 1 + rowsBelowNames(rows[last], rows.slice(last + 1, last + SEARCHED_ROWS), shape);
  const header = joinHeader([withoutHash(start, shape), ...rows.slice(at + 1, end)], shape);
  return { header, firstLine: start.line, body: rows.slice(end), notes: [...notes, ...header.notes] };
}
