import { parseNumber } from '../../columns/numbers';
import type { Cell } from '../../table';
import {
  cellAt,
  isFilled,
  isValue,
  isWord,
  startsWithHash,
  usualLength,
  withoutComments,
  type Row,
} from '../rows';

const BRACKETED = /^[([].*[)\]]$/;
const UNIT = /^.{1,4}$|[/°%²³]/;

function isWhole(cell: Cell): boolean {
  return /^\d+$/.test(String(cell));
}

/** Columns named 0, 1, 2 by pandas, or named by year. */
function isNumberedHeader(row: Row, shape: Shape): boolean {
  const cells = shape.valueColumns.map((column) => row.cells[column]).filter(isFilled);
  if (cells.length < 2 || !cells.every(isWhole)) return false;
  const numbers = cells.map(Number);
  const step = numbers[1] - numbers[0];
  if (!numbers.every((value, i) => value === numbers[0] + i * step)) return false;
  const areYears = numbers[0] >= 1900 && numbers[0] <= 2100 && step >= 1 && step <= 10;
  return areYears || row.cells.filter(isFilled).every((cell, i) => String(cell) === String(i));
}

/** A name, then whole numbers in rising order above fractions: wavelengths, depths or ages. */
function isScaleHeader(row: Row, below: readonly Row[]): boolean {
  const [name, ...scale] = row.cells;
  const rises = scale.every((cell, i) => isWhole(cell) && (i === 0 || Number(cell) > Number(scale[i - 1])));
  const differs = ({ cells }: Row): boolean => cells[0] !== name && !cells.slice(1).every(isWhole);
  return scale.length >= 3 && !isValue(name) && rises && below.every(differs);
}

/** Names such as 10m, 20m and 30m above bare numbers. */
function isMeasureHeader(row: Row, next: Row, shape: Shape): boolean {
  const endsInLetter = (cell: Cell | undefined): boolean => /\d ?\p{L}+$/u.test(String(cell));
  return (
    countInValueColumns(row, shape, endsInLetter) === shape.valueColumns.length &&
    countInValueColumns(next, shape, endsInLetter) === 0
  );
}

/** Dates or times above bare numbers name the columns. */
function isCalendarHeader(row: Row, next: Row, shape: Shape): boolean {
  const isNumber = (cell: Cell | undefined): boolean =>
    typeof cell === 'number' || !Number.isNaN(parseNumber(cell ?? ''));
  const columns = shape.valueColumns.filter((column) => isNumber(next.cells[column]));
  return (
    columns.length > 1 &&
    columns.every((column) => isValue(row.cells[column]) && !isNumber(row.cells[column]))
  );
}

/** A row that would pass for data, but for the pattern in its numbers. */
export function isHeaderOfNumbers(row: Row, below: readonly Row[], shape: Shape): boolean {
  if (below.length === 0) return false;
  return (
    (isNumberedHeader(row, shape) && !isNumberedHeader(below[0], shape)) ||
    isScaleHeader(row, below) ||
    isMeasureHeader(row, below[0], shape) ||
    isCalendarHeader(row, below[0], shape)
  );
}

export function isData(row: Row, shape: Shape): boolean {
  const values = countInValueColumns(row, shape, isValue);
  const words = countInValueColumns(row, shape, isWord);
  if (values === 0 || (startsWithHash(row) && row.cells.length !== shape.length)) return false;
  // "id, 2019, 2020" is a header, and "oops, 4.9, 1427.6" is data with a slip.
  return words === 0 || (words < values && row.cells.some((cell) => isValue(cell) && !isWhole(cell)));
}

/** NumPy writes its header as a comment. */
export function withoutHash(row: Row, shape: Shape): Row {
  const [first, ...rest] = row.cells;
  if (first === '#' && rest.length === shape.length) return { ...row, cells: rest, given: undefined };
  const name = /^# (?!of )(.+)/.exec(String(first))?.[1];
  return name ? { ...row, cells: [name, ...rest], given: undefined } : row;
}

export function isRemark(row: Row, shape: Shape): boolean {
  return startsWithHash(row) && withoutHash(row, shape).cells.length !== shape.length;
}

/** Words where the numbers belong. A single word could be a slip in a data row, so it must look like a unit. */
export function isUnitsRow(row: Row, shape: Shape): boolean {
  if (row.cells.length > 1 && row.cells.every((cell) => cell === '-' || cell === '')) return true;
  const words = countInValueColumns(row, shape, isWord);
  if (words === 0 || row.cells.some(isValue)) return false;
  if (words >= 2) return true;
  const filled = row.cells.filter(isFilled).map(String);
  const hasLabel = row.cells.some((cell, column) => isWord(cell) && !shape.valueColumns.includes(column));
  return (
    filled.every((cell) => BRACKETED.test(cell)) ||
    (!hasLabel && shape.length > 1 && filled.every((cell) => UNIT.test(cell)))
  );
}

/** What the table's body looks like, to tell titles, headers and footers from it. */
export interface Shape {
  /** The usual number of cells in a row. */
  length: number;
  /** The columns that mostly hold numbers or dates. */
  valueColumns: number[];
}

const SAMPLE_ROWS = 200;

export function shapeOf(rows: readonly Row[]): Shape {
  const plain = withoutComments(rows);
  // The later rows speak for the table: a short one can have more lines above it than in it.
  const length = usualLength(plain.slice(Math.floor(plain.length / 3)));
  const even = plain.slice(0, SAMPLE_ROWS).filter(({ cells }) => cells.length === length);
  const body = even.slice(Math.floor(even.length / 2));
  const count = (column: number, test: typeof isValue): number =>
    body.filter(({ cells }) => test(cells[column])).length;
  const columns = Array.from({ length }, (_, column) => column);
  return { length, valueColumns: columns.filter((column) => count(column, isValue) > count(column, isWord)) };
}

/** How many of the row's cells in the value columns pass the test. */
export function countInValueColumns(row: Row, shape: Shape, test: typeof isValue): number {
  return shape.valueColumns.filter((column) => test(cellAt(row, column))).length;
}
