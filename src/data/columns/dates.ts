import { splitClock } from './time/clock';
import { englishMonth, folded, isWeekday, monthNamed } from './time/month-names';

const DAY_MS = 86_400_000;
const LONGEST_DATE = 80;

const ISO = /^[12]\d{3}-(?:0[1-9]|1[0-2])-(?!00)\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)?$/;
const YEAR_FIRST = /^(\d{4})(?:([-/.]|\. )(\d\d?)\2(\d\d?)\.?|[年년] ?(\d\d?)[月월] ?(\d\d?)[日일])$/;
const YEAR_MONTH = /^((?:19|20)\d\d)[-/](\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]|\. )(\d\d?)\2(\d{4}|\d\d)$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const HAS_YEAR = /(?<!\d)(?:[12]\d)?\d\d(?!\d)/;
const LEADING_WORD = /^(\p{L}+)(?:-feira)?\.?,? (?=\d[-/.\d ]+$)/u;
const ORDINAL = /(?<=\d)(?:st|nd|rd|th|er|\.?[oº])(?!\p{L})/u;
/** The small words that languages put between a date's parts. */
const FILLER = /^(?:of|the|at|de|del|den|le|um|a|as|las|alle|om|kl|klo|r|г|р|года|року|в|feira)$/;

/** Two-digit years turn at 1930, as they do in Excel. */
function fullYear(year: string): number {
  if (year.length === 4) return Number(year);
  return Number(year) + (Number(year) < 30 ? 2000 : 1900);
}

function daysOf(year: string, month: number, day: number): number {
  const date = new Date(Date.UTC(fullYear(year), month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / DAY_MS : NaN;
}

/** A month's name, a year and perhaps a day, in any usual order, perhaps after a weekday. */
function namedDays(text: string, isKnownDate: boolean): number {
  if (!HAS_YEAR.test(text)) return NaN;
  const numbers = text.match(/\d+/g) ?? [];
  const [year, day = '1', surplus] = numbers[0]?.length === 4 ? numbers : numbers.toReversed();
  if (surplus || day.length > 2 || !/^(?:[12]\d)?\d\d$/.test(year) || /[^\p{L}\p{M}\d ,./'’-]/u.test(text))
    return NaN;
  const words = (
    folded(text)
      .replace(ORDINAL, '')
      .match(/\p{L}+/gu) ?? []
  ).filter((word) => !FILLER.test(word));
  if (words.length === 0 || words.length > 2) return NaN;
  const name = words[words.length - 1];
  // "Set 12" and "Gen 2020" are more often labels than months. Other languages also take a while to load.
  const isWholeDate =
    numbers.length === 2 && Number(day) <= 31 && /^(?:19|20)?\d\d$/.test(year) && !/\S,\S/.test(text);
  if (!isKnownDate && !isWholeDate && englishMonth(name) === 0) return NaN;
  const month = monthNamed(name);
  if (month > 0 && (words.length === 1 || isWeekday(words[0]))) return daysOf(year, month, Number(day));
  // Hungarian and Turkish end on the weekday.
  return words.length === 2 && numbers.length === 2 && monthNamed(words[0]) > 0 && isWeekday(name)
    ? daysOf(year, monthNamed(words[0]), Number(day))
    : NaN;
}

function numberedDays(text: string, dayFirst: boolean): number {
  let parts = YEAR_FIRST.exec(text);
  if (parts) return daysOf(parts[1], Number(parts[3] ?? parts[5]), Number(parts[4] ?? parts[6]));
  if ((parts = YEAR_MONTH.exec(text))) return daysOf(parts[1], Number(parts[2]), 1);
  if (!(parts = YEAR_LAST.exec(text))) return NaN;
  const [, first, mark, second, year] = parts;
  // 1.2.10 is more likely a version than a date.
  if (mark[0] === '.' && text.length < 8) return NaN;
  return dayFirst || mark[0] === '.' ? daysOf(year, +second, +first) : daysOf(year, +first, +second);
}

function calendarDays(text: string, dayFirst: boolean, isKnownDate: boolean): number {
  const days = numberedDays(text, dayFirst);
  if (!Number.isNaN(days) || !/\p{L}/u.test(text)) return days;
  const [lead, word] = LEADING_WORD.exec(text) ?? [];
  const after = lead ? numberedDays(text.slice(lead.length), dayFirst) : NaN;
  return !Number.isNaN(after) && isWeekday(folded(word ?? '')) ? after : namedDays(text, isKnownDate);
}

/** The commonest form, 2024-01-31 with or without 12:00:00, read by position. */
function isoDays(text: string): number {
  const two = (at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;
  const day = two(8);
  const days =
    day <= 28
      ? Date.UTC(100 * two(0) + two(2), two(5) - 1, day) / DAY_MS
      : daysOf(text.slice(0, 4), two(5), day);
  return text.length === 10 ? days : days + (two(11) * 60 + two(14) + two(17) / 60) / 1440;
}

function readDate(written: string, dayFirst: boolean, isKnownDate: boolean): number {
  if (ISO.test(written)) return isoDays(written);
  if (written.length < 6 || written.length > LONGEST_DATE || !/\d\d/.test(written)) return NaN;
  const text = /[^ -~]| {2}/.test(written) ? written.replace(/\s+/g, ' ') : written;
  const clock = text.length > 10 && /\d[:hT_ -]\d\d|\d ?[ap]\.?m/i.test(text) ? splitClock(text) : null;
  if (!clock) return calendarDays(text, dayFirst, isKnownDate);
  const compact = COMPACT.exec(clock.rest);
  const days = compact
    ? daysOf(compact[1], +compact[2], +compact[3])
    : calendarDays(clock.rest.replace(/(?<=\d),? (?:at|um|à|-)$/, ''), dayFirst, isKnownDate);
  return days + clock.minutes / 1440;
}

/** Days since 1970, or NaN. A time without a zone is UTC, so every machine reads the same number. */
export function parseDate(text: string, dayFirst: boolean): number {
  return readDate(text, dayFirst, true);
}

export function looksLikeDate(text: string): boolean {
  return (
    !Number.isNaN(readDate(text, true, false)) ||
    (/\d[-/]\d/.test(text) && !Number.isNaN(readDate(text, false, false)))
  );
}

/** ISO 8601 to the millisecond, with the time and its fraction only if there is one. */
export function formatMoment(days: number): string {
  const date = new Date(Math.round(days * DAY_MS));
  if (Number.isNaN(date.getTime())) return '';
  return date
    .toISOString()
    .replace(/(?:(?:T00:00:00)?\.000)?Z/, '')
    .replace('T', ' ');
}

/** As `formatMoment`, but to the second. */
export function formatDate(days: number): string {
  return formatMoment(Math.round(days * 86_400) / 86_400);
}

// Dates that were saved as plain numbers.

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
