import { parseNumber } from '../columns/numbers';
import type { Cell } from '../table';
import { filledCount, isFilled, isValue, isWord, skippedNote, startsWithHash, type Row } from './rows';
import { countInValueColumns, type Shape } from './shape';

const LONGEST_FOOTER = 20;
const FEWEST_ROWS_TO_SUM = 2;
const TOTAL =
  /^(?:(?:grand |sub-?)?total(?:s|e|es)?|totaal|sum|summe|somme|suma|gesamt|insgesamt|mean|average|avg|median|mittelwert|moyenne|итого|всего|合计|合計)\s*:?$/i;
const SUBTOTAL = /^sub-?total\b|\S total$/i;
const FOOTNOTE = /^(?:(?:sources?|notes?|quelle)\s*:|\*+\s*\p{L}|©|```|[[(]\d+ rows?\b)/iu;
const RULE = /^[-=+:]{3,}$/;

/** The line under the header in Markdown and in database shells. */
export function isRule({ cells }: Row): boolean {
  return cells.every((cell) => cell === '' || (typeof cell === 'string' && RULE.test(cell)));
}

function labelOf({ cells }: Row): string {
  return String(cells.find(isFilled));
}

function isComment(row: Row, shape: Shape): boolean {
  if (!startsWithHash(row) || shape.length === 1) return false;
  const hasValues = countInValueColumns(row, shape, isValue) > 0;
  return /^#(?:\s|$)/.test(String(row.cells[0]))
    ? !hasValues || row.cells.length !== shape.length
    : row.cells.length === 1;
}

function repeatsHeader({ cells }: Row, header: Row | null): boolean {
  return (
    header !== null &&
    cells.length > 1 &&
    cells.length === header.cells.length &&
    cells.every((cell, i) => cell === header.cells[i])
  );
}

/** Errs towards data: a row cut short must be refused as ragged, not pass for a note. */
function isFootnote(row: Row, above: Row, shape: Shape): boolean {
  const first = row.cells.find(isFilled);
  const isEven = row.cells.length === shape.length;
  const hasValues = countInValueColumns(row, shape, isValue) > 0;
  const hasWords = countInValueColumns(row, shape, isWord) > 0;
  const standsApart = row.line > above.line + 1;
  if (FOOTNOTE.test(String(first)) && (!isEven || !hasValues || standsApart)) return true;
  if (shape.length === 1 || !isWord(first)) return false;
  if (hasValues) return standsApart && !isEven && hasWords;
  if (!isEven) return row.cells.length === 1 || hasWords;
  return filledCount(row) === 1 ? standsApart || hasWords : standsApart && hasWords;
}

function numberOf(cell: Cell | undefined): number {
  return typeof cell === 'number' ? cell : parseNumber(cell ?? '');
}

/** A label such as "Total" that no row above uses, since it could be a level. */
function isLabelledTotal(rows: readonly Row[], at: number): boolean {
  const column = rows[at].cells.findIndex(isFilled);
  const label = rows[at].cells[column];
  return TOTAL.test(String(label)) && rows.findIndex(({ cells }) => cells[column] === label) === at;
}

function isUnlabelledTotal(rows: readonly Row[], at: number, shape: Shape): boolean {
  const sums = shape.valueColumns.filter((column) => !Number.isNaN(numberOf(rows[at].cells[column])));
  const isSum = (column: number): boolean => {
    const given = numberOf(rows[at].cells[column]);
    let [total, terms] = [0, 0];
    for (let row = 0; row < at; row++) {
      const value = numberOf(rows[row].cells[column]) || 0;
      total += value;
      if (value !== 0) terms++;
    }
    return terms >= 5 && given !== 0 && Math.abs(total - given) <= 1e-6 * Math.abs(given);
  };
  return (
    (sums.length >= 2 || (sums.length === 1 && filledCount(rows[at]) < shape.length)) && sums.every(isSum)
  );
}

function footerStart(rows: readonly Row[], shape: Shape): number {
  let end = rows.length;
  const isFooter = (at: number): boolean =>
    isFootnote(rows[at], rows[at - 1], shape) ||
    (at >= FEWEST_ROWS_TO_SUM && (isLabelledTotal(rows, at) || isUnlabelledTotal(rows, at, shape)));
  while (end > Math.max(1, rows.length - LONGEST_FOOTER) && isFooter(end - 1)) end--;
  return end;
}

/** Keeps the data rows: no comments, repeated headers, totals or footnotes. */
export function cleanBody(body: Row[], header: Row | null, shape: Shape): { rows: Row[]; notes: string[] } {
  const [kept, comments, headers]: Row[][] = [[], [], []];
  for (const row of body) {
    if (isComment(row, shape)) comments.push(row);
    else if (repeatsHeader(row, header)) headers.push(row);
    else kept.push(row);
  }
  const footer = kept.splice(footerStart(kept, shape));
  // "North Total" could be a name, unless the table also ends in a total.
  const hasTotal = footer.some((row) => TOTAL.test(labelOf(row)));
  const subtotals = new Set(hasTotal ? kept.filter((row) => SUBTOTAL.test(labelOf(row))) : []);
  const notes = [
    ...skippedNote([...subtotals], 'of subtotals'),
    ...skippedNote(comments, 'of comment'),
    ...skippedNote(headers, 'repeating the header'),
    ...skippedNote(footer, 'of totals or notes below the table'),
  ];
  return { rows: kept.filter((row) => !subtotals.has(row)), notes };
}
