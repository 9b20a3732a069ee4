import { utils, writeXLSX, type CellObject } from '@e965/xlsx';
import { InputError } from '../../base/errors';
import { SERIAL_OF_1970 } from '../columns/time/serials';
import { cellText, type Cell, type Column } from '../table';
import type { ExtendedTable } from './write-rows';

const LONGEST_TEXT = 32_767;
/** A workbook counts days right only from March 1900 on. */
const FIRST_TRUE_SERIAL = 61;
const MOST_CELLS = 5_000_000;

/** A string cell is never run as a formula, whatever it starts with. */
function plainCell(value: Cell): CellObject | null {
  if (typeof value === 'number') return Number.isFinite(value) ? { t: 'n', v: value } : null;
  return value === '' ? null : { t: 's', v: value.slice(0, LONGEST_TEXT) };
}

/** Numbers and dates become the workbook's own, unless that would lose a sign, a flag or a digit. */
function givenCell(column: Column, row: number): CellObject | null {
  const [value, text] = [column.numbers[row], cellText(column, row)];
  if (column.kind === 'date' && value + SERIAL_OF_1970 >= FIRST_TRUE_SERIAL) {
    const z = column.wholeNumbers ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
    return { t: 'n', v: value + SERIAL_OF_1970, z };
  }
  const isBare = /^[-+−]?[\d.,'’\s]+(?:e[-+]?\d+)?$/i.test(text) && !/^\d{16}/.test(text);
  return plainCell(column.kind === 'number' && isBare && !Number.isNaN(value) ? value : text);
}

export function writeWorkbook({ header, given, added }: ExtendedTable): Uint8Array<ArrayBuffer> {
  if (header.length * given.rowCount > MOST_CELLS) {
    throw new InputError(
      `A workbook is written with at most ${MOST_CELLS.toLocaleString('en-US')} cells. Save these rows as CSV.`,
    );
  }
  const rows = Array.from({ length: given.rowCount }, (_, row) => [
    ...given.columns.map((column) => givenCell(column, row)),
    ...added.map((cells) => plainCell(cells[row])),
  ]);
  const sheet = utils.aoa_to_sheet([header.map(plainCell), ...rows], { dense: true });
  sheet['!cols'] = header.map((name, i) => ({
    wch: given.columns[i]?.kind === 'date' ? 20 : Math.min(30, Math.max(12, name.length + 2)),
  }));
  const book = utils.book_new(sheet, 'Predictions');
  return new Uint8Array(writeXLSX(book, { type: 'array', compression: true, bookSST: true }) as ArrayBuffer);
}
