import { counted, listed, quoted } from '../../base/wording';
import { withoutFlag } from '../columns/codes/flags';
import { looksLikeDate } from '../columns/dates';
import { isGapAmongNumbers } from '../columns/gaps';
import { parseNumber } from '../columns/numbers';
import { parseDuration } from '../columns/time/durations';
import type { Cell } from '../table';

export interface Row {
  /** Trimmed. */
  cells: Cell[];
  /** Where it starts in the file or the sheet, from 1. */
  line: number;
  /** How many lines it takes up, if more than one. */
  spans?: number;
}

export function blankLinesBetween(above: Row, row: Row): number {
  return row.line - above.line - (above.spans ?? 1);
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return cell !== '' && cell !== undefined;
}

/** The first cell that holds anything. */
export function labelOf({ cells }: Row): string {
  return String(cells.find(isFilled));
}

export function filledCount({ cells }: Row): number {
  return cells.filter(isFilled).length;
}

/** The length without the empty cells at the end. */
export function filledLength({ cells }: Row): number {
  return cells.findLastIndex(isFilled) + 1;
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
  return typeof cell === 'string' && !isGapAmongNumbers(cell) && !isValue(cell) && !withoutFlag(cell);
}

export function startsWithHash({ cells: [first] }: Row): boolean {
  return typeof first === 'string' && first.startsWith('#') && !isGapAmongNumbers(first);
}

/** The most common number of cells; the larger on a tie. */
export function usualLength(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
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
