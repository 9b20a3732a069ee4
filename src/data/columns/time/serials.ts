// Dates that were saved as plain numbers.
import { parseDate } from '../dates';

/** What each kind of number counts, to follow "read as". */
export const SERIALS = {
  year: 'years',
  digits: 'dates in the form 20240131',
  spreadsheet: 'a spreadsheet’s days since 1900',
  seconds: 'seconds since 1970',
  milliseconds: 'milliseconds since 1970',
};

export type Serial = keyof typeof SERIALS;

export const SERIAL_OF_1970 = 25_569;
/** A workbook counts days right only from March 1900 on. */
export const FIRST_TRUE_SERIAL = 61;
const DIGITS = /^((?:1[89]|20)\d\d)(\d\d)(?:(\d\d)(?:(\d\d)(\d\d)(\d\d)?)?)?$/;

/** Days since 1970, or NaN. */
export function serialDays(value: number, serial: Serial): number {
  if (serial === 'year') return parseDate(`${value}-01-01`, false);
  // Spreadsheets count a 29 February 1900 that never was.
  if (serial === 'spreadsheet') return value - SERIAL_OF_1970 + (value < 60 ? 1 : 0);
  if (serial !== 'digits') return value / (serial === 'seconds' ? 86_400 : 86_400_000);
  const [, year, month, day = '01', hour, minute, second = '00'] = DIGITS.exec(String(value)) ?? [];
  return year
    ? parseDate(`${year}-${month}-${day}${hour ? ` ${hour}:${minute}:${second}` : ''}`, false)
    : NaN;
}

/** Whole days at least: so many valid ones are no chance, while 201905 could be a price. */
export function areCompactDates(values: Float64Array): boolean {
  return values.every(
    (value) => Number.isNaN(value) || (value > 1e7 && !Number.isNaN(serialDays(value, 'digits'))),
  );
}

/** The ranges of the kinds lie far apart, so the typical number tells which it is. */
export function serialOf(typical: number): Serial {
  if (Number.isInteger(typical) && typical >= 1000 && typical <= 2500) return 'year';
  if (!Number.isNaN(serialDays(typical, 'digits'))) return 'digits';
  if (Math.abs(typical) < 1e6) return 'spreadsheet';
  return Math.abs(typical) < 1e11 ? 'seconds' : 'milliseconds';
}
