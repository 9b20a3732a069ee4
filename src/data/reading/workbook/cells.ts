// A workbook's cell as the reader's: a number, or text that the column readers understand.
import { SSF, type CellObject } from '@e965/xlsx';
import { formatDate, formatMoment, parseDate, SERIAL_OF_1970, serialDays } from '../../columns/dates';
import { formatDuration, parseDuration } from '../../columns/time/durations';
import { DURATION_FORMAT, MOMENT_FORMAT, type GivenCell } from '../../given-cells';
import type { Cell } from '../../table';
import { tidied } from '../rows';
import { ISO_MARK } from './mend';

type Shown = 'number' | 'date' | 'time' | 'elapsed';

const DAY = 86_400;
const DAYS_FROM_1900_TO_1904 = 1462;
/** A time format on a larger number hides a date: no duration runs to years. */
const LONGEST_TIME = 1000;
const NOT_AVAILABLE = 0x2a;
const ERRORS: Record<number, string> = {
  ...{ 0x00: '#NULL!', 0x07: '#DIV/0!', 0x0f: '#VALUE!', 0x17: '#REF!', 0x1d: '#NAME?', 0x24: '#NUM!' },
  [NOT_AVAILABLE]: '#N/A',
};
const shownByFormat = new Map<string, Shown>();

function judgeFormat(format: string): Shown {
  // SheetJS takes any e, g or s for a part of a date: the exponent of 0.00e+00, or the unit in 0.0 kg.
  const bare = format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, '').replace(/s[.,]0+/gi, 's');
  const isNumber = /[0#?]|general/i.test(bare.split(';')[0]) && !/yy|d.*m|m.*d|h.*m|m.*:.*s/i.test(bare);
  if (isNumber || !(SSF as { is_date(format: string): boolean }).is_date(format)) return 'number';
  if (/\[(?:h+|m+|s+)\]/i.test(format)) return 'elapsed';
  const codes = format.replace(/"[^"]*"|\\.|\[[^\]]*\]|am\/pm|a\/p/gi, '');
  return /[hs]/i.test(codes) && !/y|mmm|d.*m.*h|m.*d.*h/i.test(codes) ? 'time' : 'date';
}

function shownAs(format: CellObject['z']): Shown {
  if (typeof format !== 'string') return 'number';
  const shown = shownByFormat.get(format) ?? judgeFormat(format);
  shownByFormat.set(format, shown);
  return shown;
}

/** ISO cells write a duration as PT2H30M, or as so long after the day that spreadsheets count from. */
function isoSeconds(text: string, shown: Shown): number {
  if (/^-?PT\d/.test(text)) return parseDuration(text);
  if (shown === 'number' || shown === 'date' || !/^(?:1899|1900|1904)-\d\d-\d\dT/.test(text))
    return /^T?\d\d:/.test(text) ? parseDuration(text) : NaN;
  const start = text.startsWith('1904')
    ? '1904-01-01'
    : text.startsWith('1899-12-30')
      ? '1899-12-30'
      : '1899-12-31';
  return DAY * (parseDate(text, false) - parseDate(start, false));
}

/** A cell as it is read, and as it was given, where that differs. */
type ReadCell = [cell: Cell, given?: GivenCell];

function timeReading(seconds: number, value: number, format: string): ReadCell {
  const text = formatDuration(seconds);
  return [text, { type: 'number', text, value, format }];
}

/** It is read to the second unless its format shows more, since few days are exact in binary. */
function dateReading(days: number, value: number, format: string): ReadCell {
  const moment = formatMoment(days);
  const text = moment.length === 10 && /h.*:m/i.test(format) ? `${moment} 00:00:00` : moment;
  return [/s\.0/i.test(format) ? moment : formatDate(days), { type: 'number', text, value, format }];
}

function textReading(given: string, format?: string): ReadCell {
  const isIso = given.startsWith(ISO_MARK);
  const text = tidied(isIso ? given.slice(1) : given);
  const shown = shownAs(format);
  const seconds = isIso || /^-?PT\d/.test(text) ? isoSeconds(text, shown) : NaN;
  if (isIso) {
    const own = shown === 'number' ? undefined : format;
    if (!Number.isNaN(seconds)) return timeReading(seconds, seconds / DAY, own ?? DURATION_FORMAT);
    const value = parseDate(text, false) + SERIAL_OF_1970;
    return [text, value > 0 ? { type: 'number', text, value, format: own ?? MOMENT_FORMAT } : undefined];
  }
  const cell = Number.isNaN(seconds) ? text : formatDuration(seconds);
  return [cell, format ? { type: 'text', text: given, format } : cell === given ? undefined : given];
}

function numberReading(value: number, format: string | undefined, countsFrom1904: boolean): ReadCell {
  if (format === undefined) return [value];
  const shown = shownAs(format);
  if (shown === 'number') {
    // A postcode or an id keeps the zeros that its format puts in front.
    const width = /^0+$/.test(format) && Number.isSafeInteger(value) && value >= 0 ? format.length : 0;
    return [value, { type: 'number', text: String(value).padStart(width, '0'), value, format }];
  }
  if (shown === 'elapsed' || (shown === 'time' && value < LONGEST_TIME))
    return timeReading(value * DAY, value, format);
  const serial = countsFrom1904 ? value + DAYS_FROM_1900_TO_1904 : value;
  return dateReading(serialDays(serial, 'spreadsheet'), serial, format);
}

export function readCell(cell: CellObject | undefined, countsFrom1904: boolean): ReadCell {
  if (!cell || cell.t === 'z') return [''];
  const { v: value, z } = cell;
  const format = typeof z === 'string' && z !== 'General' && z !== '' ? z : undefined;
  if (cell.t === 'e') {
    const code = typeof value === 'number' && value in ERRORS ? value : NOT_AVAILABLE;
    return ['', { type: 'error', text: ERRORS[code], value: code, format }];
  }
  if (typeof value === 'string') return textReading(value, format);
  if (typeof value === 'boolean') {
    const text = value ? 'TRUE' : 'FALSE';
    return [text, { type: 'boolean', text, format }];
  }
  if (value instanceof Date) {
    const days = value.getTime() / (1000 * DAY);
    return dateReading(days, days + SERIAL_OF_1970, format ?? MOMENT_FORMAT);
  }
  return typeof value === 'number' && Number.isFinite(value)
    ? numberReading(value, format, countsFrom1904)
    : [''];
}
