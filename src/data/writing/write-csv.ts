import type { DecimalMark } from '../read-options';
import type { Cell } from '../table';

const FORMULA_START = /^\s*[-+=@＝＋－＠]|^[\t\r]/;
/** Digits and their marks can't call anything, so a signed number is left as it is. So is a lone sign. */
const SIGNED_NUMBER = /^[-+](?:\p{Sc}? ?[.,]?\d[\d.,'’ \u00a0\u2009\u202f]*(?:[eE][-+]?\d+)?[%\p{Sc}]?)?$/u;
const NEEDS_QUOTES = /[";\t\r\n]|^\s|\s$/;
const DECIMAL_COMMA = /^-?\d+,\d+(?:e[-+]\d+)?$/;

export interface Dialect {
  separator: string;
  decimal: DecimalMark;
}

function field(cell: Cell, { separator, decimal }: Dialect): string {
  let text: string;
  if (typeof cell === 'number') text = Number.isFinite(cell) ? String(cell).replace('.', decimal) : '';
  else text = FORMULA_START.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
  // A spreadsheet may split at another separator than ours, and what follows it could be a formula.
  const couldSplit = text.includes(separator) || (text.includes(',') && !DECIMAL_COMMA.test(text));
  const wouldVanish = separator === ' ' && text === '';
  return couldSplit || wouldVanish || NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. NaN is an empty cell. */
export function writeCsv(
  header: string[],
  rows: Iterable<Cell[]>,
  dialect: Dialect = { separator: ',', decimal: '.' },
): string {
  const line = (cells: Cell[]): string => cells.map((cell) => field(cell, dialect)).join(dialect.separator);
  const lines = [line(header)];
  for (const row of rows) lines.push(line(row));
  return `${lines.join('\n')}\n`;
}
