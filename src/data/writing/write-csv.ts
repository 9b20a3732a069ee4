import type { DecimalMark } from '../read-options';
import type { Cell } from '../table';

const FORMULA_START = /^[\s\p{Cc}\p{Cf}]*[-+=@＝＋－＠]|^[\t\r]/u;
/** Digits and their marks can't call anything, so a number or a time is left as it is. So is a lone sign. */
const HARMLESS = /^[-+]?(?:\p{Sc}? ?[.,]?\d[\d.,:'’ \u00a0\u2009\u202f]*(?:[eE][-+]?\d+)?[%\p{Sc}]?)?$/u;
const NEEDS_QUOTES = /[";\t\r\n]|^\s|\s$/;
const DECIMAL_COMMA = /^-?\d+,\d+(?:e[-+]\d+)?$/;

export interface Dialect {
  separator: string;
  decimal: DecimalMark;
}

function field(text: string, separator: string): string {
  // A spreadsheet may split at another separator than ours, and what follows it could be a formula.
  const couldSplit = text.includes(separator[0]) || (text.includes(',') && !DECIMAL_COMMA.test(text));
  // Between blanks, an empty cell would vanish, and an apostrophe opens a quoted one.
  const isUnsafeBare = separator === ' ' && (text === '' || text.startsWith("'"));
  return couldSplit || isUnsafeBare || NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe in front, and `onGuard` is told. NaN is an empty cell. */
export function writeCsv(
  header: string[],
  rows: Iterable<Cell[]>,
  { separator, decimal }: Dialect = { separator: ',', decimal: '.' },
  onGuard?: (text: string) => void,
): string {
  const spelt = (cell: Cell): string => {
    if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell).replace('.', decimal) : '';
    if (!FORMULA_START.test(cell) || HARMLESS.test(cell.trim())) return cell;
    onGuard?.(cell);
    return `'${cell}`;
  };
  const line = (cells: Cell[]): string => cells.map((cell) => field(spelt(cell), separator)).join(separator);
  const lines = [line(header)];
  for (const row of rows) lines.push(line(row));
  return `${lines.join('\n')}\n`;
}
