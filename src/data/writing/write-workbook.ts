import { utils, writeXLSX, type CellObject } from '@e965/xlsx';
import { InputError } from '../../base/errors';
import { counted, quoted } from '../../base/wording';
import { FIRST_TRUE_SERIAL, parseDate, SERIAL_OF_1970 } from '../columns/dates';
import { numeralValue, splitNumeral } from '../columns/numbers';
import { givenName, givenText, givenTypedCell, typedCell, type GivenCell } from '../given-cells';
import type { Column } from '../table';
import type { ExtendedTable } from './write-table';

const LONGEST_TEXT = 32_767;
/** A spreadsheet shows no more digits than these, and rounds the rest away when it saves. */
const MOST_DIGITS = 15;
/** From here on, the general format turns a whole number into 1.2E+11. */
const LONG_NUMBER = 1e11;
const MOST_CELLS = 5_000_000;

const BARE_NUMBER = /^-?(?!0\d)\d(?:[\d.,'’\s]*\d)?(?:e[-+]?\d+)?$/i;
const NUMBERED_DATE =
  /^(\d{4}|\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)(?:([T ])(\d\d?):\d\d(:\d\d(\.\d{1,3})?)?)?$/;

/** A workbook spells a character as _x0041_, so text that looks like that must have its first sign spelt out. */
function escaped(text: string): string {
  const spelt = text.replace(
    /_(?=x[\da-f]{4})|[\ufffe\uffff]/gi,
    (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
  if (spelt.length <= LONGEST_TEXT) return spelt;
  throw new InputError(
    `The cell ${quoted(text)} is past a workbook’s limit of ${counted(LONGEST_TEXT, 'character')}. Save these rows as CSV.`,
  );
}

/** A string cell is never run as a formula, whatever it starts with. */
function sheetCell(cell: GivenCell): CellObject | null {
  const { type, text, value = NaN, format: z } = typedCell(cell);
  if (type === 'number') return Number.isFinite(value) ? { t: 'n', v: value, z } : null;
  if (type === 'boolean') return { t: 'b', v: text.toLowerCase() === 'true', z };
  if (type === 'error') return { t: 'e', v: value, z };
  return text === '' ? null : { t: 's', v: escaped(text), z };
}

/** Null if a plus, a leading zero, a unit or a digit would be lost. */
function numberCell(text: string, { notation: { decimal } }: Column): CellObject | null {
  const numeral = BARE_NUMBER.test(text) ? splitNumeral(text) : null;
  const v = numeral ? numeralValue(numeral, decimal) : NaN;
  if (!numeral || Number.isNaN(v)) return null;
  const [digits, exponent] = numeral.digits.split('e');
  const [whole, fraction = ''] = digits.split(decimal);
  const significant = digits.replace(/\D/g, '').replace(/^0+/, '');
  const isWhatItSays = fraction !== '' && String(v) === text.replace(decimal, '.');
  if ((significant.length > MOST_DIGITS && !isWhatItSays) || (v === 0 && (numeral.negative || significant)))
    return null;
  const isGrouped = /\D/.test(whole);
  if (exponent || !(isGrouped || fraction.endsWith('0') || Math.abs(v) >= LONG_NUMBER)) return { t: 'n', v };
  return { t: 'n', v, z: `${isGrouped ? '#,##0' : '0'}${fraction && `.${'0'.repeat(fraction.length)}`}` };
}

/** Null unless a number format shows the date just as it was written. */
function dateCell(text: string, { notation }: Column): CellObject | null {
  const [, first, mark, second, third, joint, hour, seconds, fraction] = NUMBERED_DATE.exec(text) ?? [];
  const v = first ? parseDate(text, notation.dayFirst) + SERIAL_OF_1970 : NaN;
  if (!(v >= FIRST_TRUE_SERIAL) || hour === '24' || seconds?.startsWith(':60')) return null;
  const order = first.length === 4 ? 'ymd' : notation.dayFirst || mark === '.' ? 'dmy' : 'mdy';
  const day = [first, second, third].map((part, i) => order[i].repeat(part.length)).join(`\\${mark}`);
  const time = `\\${joint}${'h'.repeat(hour?.length)}:mm${seconds ? ':ss' : ''}${fraction?.replace(/\d/g, '0') ?? ''}`;
  return { t: 'n', v, z: joint ? day + time : day };
}

/** A text file's numbers and dates become the workbook's own, unless the file leaves open what they mean. */
function givenCell(column: Column, row: number): CellObject | null {
  const typed = givenTypedCell(column, row);
  if (typed) return sheetCell(typed);
  const text = givenText(column, row);
  const own = column.kind === 'date' && !column.notation.serial ? dateCell : numberCell;
  const isValue = (column.kind === 'number' || column.kind === 'date') && !column.ambiguous;
  return (isValue ? own(text.trim(), column) : null) ?? sheetCell(text);
}

export function writeWorkbook({
  table,
  rows,
  added,
  title,
}: Required<ExtendedTable>): Uint8Array<ArrayBuffer> {
  const names = [...table.columns, ...added].map(({ name }) => name);
  if (names.length * rows.length > MOST_CELLS) {
    throw new InputError(
      `A workbook is written with at most ${counted(MOST_CELLS, 'cell')}. Save these rows as CSV.`,
    );
  }
  const header = [...table.columns.map(givenName), ...added.map(({ name }) => name)].map(sheetCell);
  const body = Array.from(rows, (row, i) => [
    ...table.columns.map((column) => givenCell(column, row)),
    ...added.map(({ cells }) => sheetCell(cells[i])),
  ]);
  const sheet = utils.aoa_to_sheet([header, ...body], { dense: true });
  // A number or a date that is wider than its column shows as ####.
  sheet['!cols'] = names.map((name, i) => {
    const column = table.columns.at(i);
    const least = column?.kind === 'date' ? 24 : Math.abs(column?.max ?? 0) >= 1e7 ? 20 : 12;
    return { wch: Math.min(30, Math.max(least, name.length + 2)) };
  });
  const book = utils.book_new(sheet, title);
  return new Uint8Array(writeXLSX(book, { type: 'array', compression: true, bookSST: true }) as ArrayBuffer);
}
