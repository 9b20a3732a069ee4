const FORMULA_START = /^\s*[-+=@＝＋－＠]|^[\t\r]/;
/** Digits and their marks can't call anything, so a signed number is left as it is. So is a lone sign. */
const SIGNED_NUMBER = /^[-+](?:\p{Sc}? ?[.,]?\d[\d.,'’ \u00a0\u2009\u202f]*(?:[eE][-+]?\d+)?[%\p{Sc}]?)?$/u;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

function field(cell: string | number): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  const safe = FORMULA_START.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. NaN is an empty cell. */
export function writeCsv(header: string[], rows: Iterable<(string | number)[]>): string {
  const lines = [header.map(field).join(',')];
  for (const row of rows) lines.push(row.map(field).join(','));
  return `${lines.join('\n')}\n`;
}
