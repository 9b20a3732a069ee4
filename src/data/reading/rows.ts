import { counted, listed, quoted } from '../../base/wording';
import { looksLikeDate } from '../columns/dates';
import { withoutFlag, wordedBound } from '../columns/flags';
import { isGapAmongNumbers } from '../columns/gaps';
import { parseNumber } from '../columns/numbers';
import { parseDuration } from '../columns/time/durations';
import type { GivenCell, TypedCell } from '../given-cells';
import type { Cell } from '../table';

/** The cell itself or, to spare a padded file a second copy, 256 for each space before it plus 1 for each after. */
export type Original = string | TypedCell | number;

export interface Row {
  /** Tidied. */
  cells: Cell[];
  /** How to get each cell back as it was given. Absent if all are as they were. */
  given?: Original[];
  /** Where it starts in the file or the sheet, from 1. */
  line: number;
  /** How many lines it takes up, if more than one. */
  spans?: number;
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

function padded(cell: string, spaces: number): string {
  return ' '.repeat(spaces >> 8) + cell + ' '.repeat(spaces & 255);
}

/** Tidies `cells` in place. */
export function tidiedRow(cells: string[], line: number, tidy: (cell: string) => string, above?: Row): Row {
  let given: Original[] | undefined;
  for (let i = 0; i < cells.length; i++) {
    const raw = cells[i];
    const cell = (cells[i] = tidy(raw));
    if (cell === raw) continue;
    const before = raw.length - raw.trimStart().length;
    const spaces = 256 * before + raw.length - cell.length - before;
    (given ??= new Array<Original>(cells.length).fill(0))[i] =
      spaces > 0 && padded(cell, spaces) === raw ? spaces : raw;
  }
  if (!given) return { cells, line };
  const isAsAbove =
    given.length === above?.given?.length && given.every((each, i) => each === above.given?.[i]);
  return { cells, line, given: isAsAbove ? above?.given : given };
}

export function givenAt({ cells, given }: Row, column: number): GivenCell {
  const [cell = '', original = 0] = [cells[column], given?.[column]];
  if (typeof original !== 'number') return original;
  return original === 0 ? cell : padded(String(cell), original);
}

/** The row with its cells in another order. */
export function reordered(row: Row, order: readonly number[]): Row {
  const { cells, given } = row;
  return { ...row, cells: order.map((i) => cells[i]), given: given && order.map((i) => given[i]) };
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
  if (typeof cell !== 'string' || isGapAmongNumbers(cell) || isValue(cell)) return false;
  return !withoutFlag(cell) || wordedBound(cell) !== null;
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
