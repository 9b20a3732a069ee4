import type { Cell } from '../../table';
import {
  blankLinesBetween,
  cellAt,
  filledCount,
  firstFilled,
  isFilled,
  isValue,
  isWord,
  labelOf,
  lengthOf,
  reordered,
  skippedNote,
  startsWithHash,
  type Row,
} from '../rows';
import type { Header } from './header-rows';
import { countInValueColumns, type Shape } from './row-kinds';
import {
  addsUp,
  hasTotalLabel,
  holdsSums,
  isPart,
  isTotal,
  isTotalLabel,
  statisticsLength,
  SUBTOTAL,
} from './totals';

const LONGEST_FOOTER = 20;
const LONGEST_BREAKDOWN = 50;
const FEWEST_ROWS_TO_SUM = 2;
const FOOTNOTE = /^(?:(?:sources?|notes?|quelle)\s*:|\*+\s*\p{L}|©|```|[[(]\d+ rows?\b)/iu;
const RULE = /^[-=+:]{3,}$/;

/** The line under the header in Markdown and in database shells. */
export function isRule(row: Row): boolean {
  const isDashes = (cell: Cell): boolean => cell === '' || (typeof cell === 'string' && RULE.test(cell));
  return isDashes(cellAt(row, 0)) && row.cells.every(isDashes);
}

function isComment(row: Row, shape: Shape): boolean {
  if (!startsWithHash(row) || shape.length === 1) return false;
  const hasValues = countInValueColumns(row, shape, isValue) > 0;
  return /^#(?:\s|$)/.test(String(row.cells[0]))
    ? !hasValues || row.cells.length !== shape.length
    : row.cells.length === 1;
}

/** If the row repeats the header, perhaps in another order: where it has each of the header's names. */
function headerOrder(row: Row, header: Row | null): number[] | null {
  if (
    !header ||
    lengthOf(row) < 2 ||
    lengthOf(row) !== lengthOf(header) ||
    !header.cells.includes(cellAt(row, 0))
  )
    return null;
  const { cells } = row;
  if (cells.every((cell, i) => cell === header.cells[i])) return [...cells.keys()];
  const order = header.cells.map((name) => cells.indexOf(name));
  return !order.includes(-1) && new Set(order).size === order.length && cells.some(isWord) ? order : null;
}

function isCopy(row: Row, original: Row): boolean {
  return lengthOf(row) === lengthOf(original) && original.cells.every((cell, i) => cell === cellAt(row, i));
}

/** A quick test that spares a table of numbers the patterns. */
function startsWithText(row: Row): boolean {
  const first = firstFilled(row);
  return typeof first === 'string' && !(first[0] >= '0' && first[0] <= '9');
}

/** Errs towards data: a row cut short must be refused as ragged, not pass for a note. */
function isFootnote(row: Row, above: Row, shape: Shape): boolean {
  const first = row.cells.find(isFilled);
  const isEven = row.cells.length === shape.length;
  const hasValues = countInValueColumns(row, shape, isValue) > 0;
  const hasWords = countInValueColumns(row, shape, isWord) > 0;
  const standsApart = blankLinesBetween(above, row) > 0;
  if (FOOTNOTE.test(String(first)) && (!isEven || !hasValues || standsApart)) return true;
  if (shape.length === 1 || !isWord(first)) return false;
  if (hasValues) return standsApart && !isEven && hasWords;
  if (!isEven) return row.cells.length === 1 || hasWords;
  return filledCount(row) === 1 ? standsApart || hasWords : standsApart && hasWords;
}

/** Where a short table of sums begins, below the first blank line. */
function sumsStart(rows: readonly Row[], shape: Shape, body: readonly Row[]): number {
  const breaks = body.filter((row, at) => at > 0 && blankLinesBetween(body[at - 1], row) > 0);
  const start = breaks.length > 0 ? rows.findIndex(({ line }) => line >= breaks[0].line) : -1;
  const isShort = start > 0 && rows.length - start <= Math.min(LONGEST_FOOTER, start / 2);
  return isShort && holdsSums(rows.slice(start), rows.slice(0, start), shape) ? start : rows.length;
}

/** Where a block of words alone, such as a legend, stands apart below a table of numbers. */
function legendStart(rows: readonly Row[], shape: Shape): number {
  const start = rows.findLastIndex((row) => countInValueColumns(row, shape, isValue) > 0) + 1;
  if (start === 0 || start > rows.length - 2 || blankLinesBetween(rows[start - 1], rows[start]) === 0)
    return rows.length;
  const isDoubleSpaced = start > 1 && blankLinesBetween(rows[start - 2], rows[start - 1]) > 0;
  const hasWords = rows.slice(start, start + 2).some((row) => countInValueColumns(row, shape, isWord) > 0);
  return hasWords && !isDoubleSpaced ? start : rows.length;
}

/** Where a total stands that has its breakdown below it. */
function breakdownStart(rows: readonly Row[], shape: Shape): number {
  const first = Math.max(FEWEST_ROWS_TO_SUM, rows.length - LONGEST_BREAKDOWN);
  const last = rows.findLastIndex((row, at) => at < first || (hasTotalLabel(row) && !isPart(row)));
  if (last < first || last === rows.length - 1) return rows.length;
  const after = rows.slice(last + 1);
  // After one section's total, the next section is still data.
  const isShort = after.length <= last / 3;
  const isBrokenDown = isPart(after[0]) && (isShort || after.every(isPart));
  return isBrokenDown || (isShort && addsUp(rows[last], rows.slice(0, last), shape)) ? last : rows.length;
}

/** A total in the first row, and the totals of sections, are told by their sums. */
function innerTotals(rows: readonly Row[], shape: Shape): Row[] {
  let start = 0;
  return rows.filter((row, at) => {
    if (!hasTotalLabel(row)) return false;
    const isSum = addsUp(row, at === 0 ? rows.slice(1) : rows.slice(start, at), shape);
    start = at + 1;
    return isSum;
  });
}

function footerStart(rows: readonly Row[], shape: Shape): number {
  let end = rows.length;
  while (end > Math.max(1, rows.length - LONGEST_FOOTER)) {
    const isFooter =
      isFootnote(rows[end - 1], rows[end - 2], shape) ||
      (end > FEWEST_ROWS_TO_SUM && isTotal(rows, end - 1, shape));
    const length = statisticsLength(rows.slice(0, end)) || Number(isFooter);
    if (length === 0) break;
    end -= length;
  }
  return end;
}

/** Keeps the data rows: no comments or repeated headers and, unless the user has said where the table ends, no totals or footnotes. */
export function cleanBody(
  body: Row[],
  header: Header | null,
  shape: Shape,
  isEndGiven: boolean,
): { rows: Row[]; notes: string[] } {
  const [kept, comments, headers, reorderings]: Row[][] = [[], [], [], []];
  let order: number[] | null = null;
  for (const row of body) {
    const repeated = headerOrder(row, header?.parts[0] ?? null);
    if (isComment(row, shape)) comments.push(row);
    else if (header?.parts.some((part, i) => i > 0 && isCopy(row, part))) headers.push(row);
    else if (repeated) {
      order = repeated.some((column, i) => column !== i) ? repeated : null;
      (order ? reorderings : headers).push(row);
    } else if (order?.length === lengthOf(row)) kept.push(reordered(row, order));
    else kept.push(row);
  }
  const footer = isEndGiven
    ? []
    : [legendStart, sumsStart, breakdownStart, footerStart].reduce<Row[]>(
        (below, startOf) => [...kept.splice(startOf(kept, shape, body)), ...below],
        [],
      );
  // "North Total" could be a name, unless the table also ends in a total.
  const hasTotal = footer.some((row) => isTotalLabel(labelOf(row)));
  const labelled = isEndGiven ? [] : kept.filter(startsWithText);
  const parts = labelled.filter(isPart);
  const subtotals = new Set([
    ...(hasTotal ? labelled.filter((row) => SUBTOTAL.test(labelOf(row))) : []),
    ...(labelled.some(hasTotalLabel) ? innerTotals(kept, shape) : []),
    // Where most rows are parts, they are the data.
    ...(parts.length < kept.length / 2 ? parts.filter(({ cells }) => cells.some(isValue)) : []),
  ]);
  const notes = [
    ...skippedNote([...subtotals], parts.length > 0 ? 'of subtotals or parts of other rows' : 'of subtotals'),
    ...skippedNote(comments, 'of comment'),
    ...skippedNote(headers, 'repeating the header'),
    ...skippedNote(
      reorderings,
      'repeating the header in another order, and moved the columns below to match',
    ),
    ...skippedNote(footer, 'of totals or notes below the table'),
  ];
  return { rows: kept.filter((row) => !subtotals.has(row)), notes };
}
