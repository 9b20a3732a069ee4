import { counted, listed, quoted } from '../../base/wording';
import { looksLikeDate } from '../columns/dates';
import { withoutFlag, wordedBound } from '../columns/flags';
import { isGapAmongNumbers } from '../columns/gaps';
import { parseNumber } from '../columns/numbers';
import { parseDuration } from '../columns/time/durations';
import type { GivenCell } from '../given-cells';
import type { Cell } from '../table';

export interface Row {
  /** Tidied. */
  readonly cells: Cell[];
  /** Each cell that was given otherwise. */
  given?: (GivenCell | undefined)[];
  /** Where it starts in the file or the sheet, from 1. */
  line: number;
  /** How many lines it takes up, if more than one. */
  spans?: number;
  /** A packed row must make its `cells` each time that it is asked, and offers these as short cuts. */
  readonly length?: number;
  readonly wasTidied?: boolean;
  cellAt?(column: number): Cell;
  givenAt?(column: number): GivenCell;
}

export function lengthOf(row: Row): number {
  return row.length ?? row.cells.length;
}

/** False if every cell is as it was given. */
export function wasTidied(row: Row): boolean {
  return row.wasTidied ?? row.given !== undefined;
}

/** Empty beyond the row's end. */
export function cellAt(row: Row, column: number): Cell {
  return row.cellAt ? row.cellAt(column) : (row.cells[column] ?? '');
}

export function givenAt(row: Row, column: number): GivenCell {
  return row.givenAt ? row.givenAt(column) : (row.given?.[column] ?? cellAt(row, column));
}

const INVISIBLE = /[^\P{Cc}\t\n]|[\ufeff\u200b]/gu;

/** Without what no one can see, and with each accent in one spelling. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, '').normalize('NFC');
}

export function tidied(cell: string): string {
  return visible(cell).trim();
}

/** As `tidied` for the cells of this text, but quicker where trimming is all that they need. */
export function tidierOf(text: string): (cell: string) => string {
  return visible(text) === text ? (cell) => cell.trim() : tidied;
}

export function tidiedRow(given: string[], line: number, tidy: (cell: string) => string): Row {
  const cells = given.map(tidy);
  return cells.every((cell, i) => cell === given[i]) ? { cells, line } : { cells, given, line };
}

/** The row with its cells in another order. */
export function reordered(row: Row, order: readonly number[]): Row {
  const { cells, line, spans } = row;
  return { line, spans, cells: order.map((i) => cells[i]), given: order.map((i) => givenAt(row, i)) };
}

export function blankLinesBetween(above: Row, row: Row): number {
  return row.line - above.line - (above.spans ?? 1);
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return cell !== '' && cell !== undefined;
}

/** The first cell that holds anything. */
export function firstFilled(row: Row): Cell | undefined {
  return isFilled(cellAt(row, 0)) ? cellAt(row, 0) : row.cells.find(isFilled);
}

export function labelOf(row: Row): string {
  return String(firstFilled(row));
}

export function filledCount({ cells }: Row): number {
  return cells.filter(isFilled).length;
}

/** The length without the empty cells at the end. */
export function filledLength(row: Row): number {
  let length = lengthOf(row);
  while (length > 0 && cellAt(row, length - 1) === '') length--;
  return length;
}

/** A number, a date or a time. */
export function isValue(cell: Cell | undefined): boolean {
  if (!isFilled(cell)) return false;
  return (
    typeof cell === 'number' ||
    !Number.isNaN(parseNumber(cell)) ||
    looksLikeDate(cell) ||
    !Number.isNaN(parseDuration(cell))
  );
}

/** Neither a value nor a gap, nor a number with a sign: <18 may be a name or a measurement. */
export function isWord(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string' || isGapAmongNumbers(cell) || isValue(cell)) return false;
  return !withoutFlag(cell) || wordedBound(cell) !== null;
}

export function startsWithHash(row: Row): boolean {
  const first = cellAt(row, 0);
  return typeof first === 'string' && first.startsWith('#') && !isGapAmongNumbers(first);
}

/** The most common number of cells; the larger on a tie. */
export function usualLength(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const row of rows) counts.set(lengthOf(row), (counts.get(lengthOf(row)) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Comments would outvote a short table. */
export function withoutComments(rows: readonly Row[]): readonly Row[] {
  const plain = rows.filter((row) => !startsWithHash(row));
  return plain.length >= 2 ? plain : rows;
}

export function describeRow({ cells, line }: Row): string {
  return `line ${line} (${quoted(cells.filter(isFilled).join(' '))})`;
}

export function skippedNote(rows: readonly Row[], what: string): string[] {
  return rows.length > 0
    ? [`Skipped ${counted(rows.length, 'line')} ${what}: ${listed(rows, describeRow)}.`]
    : [];
}
