// Rows that sum up the rows above them. A label alone isn't enough: "Average" can be a rating, and "Total" a firm.
import { extent, mean, median, sum } from '../../../base/math/statistics';
import { parseNumber } from '../../columns/numbers';
import type { Cell } from '../../table';
import { blankLinesBetween, cellAt, filledCount, isFilled, labelOf, type Row } from '../rows';
import type { Shape } from './row-kinds';

const SUM =
  /^(?:(?:grand |sub-?)?total(?:s|e|es)?|totaal|sum|summe|somme|suma|gesamt|insgesamt|итого|всего|合计|合計)\s*:?$/i;
const AVERAGE = /^(?:mean|average|avg|median|mittelwert|moyenne)\s*:?$/i;
const STATISTIC =
  /^(?:count|n|std|sd|std?\.? ?dev\.?|var|variance|min|minimum|max|maximum|(?:25|50|75)%)\s*:?$/i;
const PART =
  /^[-–•(\s]*(?:of which|of whom|thereof|whereof|o\/w|incl\.|including|davon|darunter|dont|di cui|waarvan|varav|heraf|hvorav|de (?:los|las) (?:cuales|que)|d[oa]s quais|w tym|z toho|в том числе|из них|其中|うち)(?![a-z])/i;
const LONGER_SUM = /^(?:(?:grand )?total|all|overall|gesamt|insgesamt|ensemble)\b|\btotal$/i;
export const SUBTOTAL = /^sub-?total\b|\S total$/i;

/** An average may be rounded by this share of its column's range. */
const ROUNDING = 0.01;
const COMPARED_ROWS = 2000;

export function isTotalLabel(label: string): boolean {
  return SUM.test(label) || AVERAGE.test(label);
}

function isSummaryLabel(label: string): boolean {
  return isTotalLabel(label) || STATISTIC.test(label);
}

function numberOf(cell: Cell | undefined): number {
  return typeof cell === 'number' ? cell : parseNumber(cell ?? '');
}

/** Each number of the row, with those of its column in the rows `above`. */
function beside(row: Row, above: readonly Row[], shape: Shape): { given: number; values: number[] }[] {
  return shape.valueColumns
    .filter((column) => !Number.isNaN(numberOf(row.cells[column])))
    .map((column) => ({
      given: numberOf(row.cells[column]),
      values: above.map((each) => numberOf(cellAt(each, column))).filter((value) => !Number.isNaN(value)),
    }));
}

function largest(values: number[]): number {
  return Math.max(...extent(values).map(Math.abs));
}

function hasOwnLabel(rows: readonly Row[], at: number): boolean {
  const column = rows[at].cells.findIndex(isFilled);
  return rows.findIndex((row) => cellAt(row, column) === cellAt(rows[at], column)) === at;
}

function isLabelledTotal(rows: readonly Row[], at: number, shape: Shape): boolean {
  const row = rows[at];
  if (!isTotalLabel(labelOf(row)) || !hasOwnLabel(rows, at)) return false;
  const above = rows.slice(0, at).filter((each) => !isTotalLabel(labelOf(each)));
  const numbers = beside(row, above, shape);
  const averages = numbers.filter(({ given, values }) => {
    const [low, high] = extent(values);
    return [mean, median].some((average) => Math.abs(average(values) - given) <= ROUNDING * (high - low));
  });
  return (
    blankLinesBetween(rows[at - 1], row) > 0 ||
    filledCount(row) < filledCount(rows[0]) ||
    2 * averages.length >= numbers.length ||
    (SUM.test(labelOf(row)) && numbers.some(({ given, values }) => Math.abs(given) > largest(values)))
  );
}

function isUnlabelledTotal(rows: readonly Row[], at: number, shape: Shape): boolean {
  const sums = shape.valueColumns.filter((column) => !Number.isNaN(numberOf(rows[at].cells[column])));
  const isSum = (column: number): boolean => {
    const given = numberOf(rows[at].cells[column]);
    let [total, terms] = [0, 0];
    for (let row = 0; row < at; row++) {
      const value = numberOf(cellAt(rows[row], column)) || 0;
      total += value;
      if (value !== 0) terms++;
    }
    return terms >= 5 && given !== 0 && Math.abs(total - given) <= 1e-6 * Math.abs(given);
  };
  return (
    (sums.length >= 2 || (sums.length === 1 && filledCount(rows[at]) < shape.length)) && sums.every(isSum)
  );
}

export function isTotal(rows: readonly Row[], at: number, shape: Shape): boolean {
  return isLabelledTotal(rows, at, shape) || isUnlabelledTotal(rows, at, shape);
}

/** "Of which" rows count again a part of the row above. */
export function isPart(row: Row): boolean {
  return [0, 1, 2].some((column) => PART.test(String(cellAt(row, column))));
}

/** Whether the row is labelled as a total, and most of its numbers are the sums of `others`, give or take rounding. */
export function addsUp(row: Row, others: readonly Row[], shape: Shape): boolean {
  if (others.length < 3 || !hasTotalLabel(row)) return false;
  const numbers = beside(row, others, shape);
  const sums = numbers.filter(
    ({ given, values }) => given !== 0 && Math.abs(sum(values) - given) <= 0.002 * Math.abs(given),
  );
  return sums.length > 0 && 2 * sums.length >= numbers.length;
}

export function hasTotalLabel(row: Row): boolean {
  return SUM.test(labelOf(row)) || LONGER_SUM.test(labelOf(row));
}

/** How many of the last rows are a block of statistics, as pandas' `describe` gives: count, mean, std and so on. */
export function statisticsLength(rows: readonly Row[]): number {
  const last = rows.findLastIndex((row, at) => !isSummaryLabel(labelOf(row)) || !hasOwnLabel(rows, at));
  const length = rows.length - 1 - last;
  return last >= 0 && length >= 2 ? length : 0;
}

/** Whether a block below the table is a table of sums: most of its numbers dwarf all those above. */
export function holdsSums(block: readonly Row[], above: readonly Row[], shape: Shape): boolean {
  const numbers = block.flatMap((row) => beside(row, above.slice(-COMPARED_ROWS), shape));
  const large = numbers.filter(({ given, values }) => Math.abs(given) > 2 * largest(values));
  return large.length > Math.max(2, 0.6 * numbers.length);
}
