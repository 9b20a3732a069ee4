const DAY_MS = 86_400_000;
const LONGEST_DATE = 48;
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const TIME =
  /(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:Z|UTC|GMT|([-+])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|年(\d\d?)月(\d\d?)日)$/;
const YEAR_MONTH = /^((?:19|20)\d\d)[-/](\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?:(\d\d?)(?:st|nd|rd|th|\.)?[- ]?)?([a-z]{3,9})\.?,?[- ]?(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/i;

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** Two-digit years turn at 1930, as they do in Excel. */
function fullYear(year: string): number {
  if (year.length === 4) return Number(year);
  return Number(year) + (Number(year) < 30 ? 2000 : 1900);
}

function daysOf(year: string, month: number, day: number): number {
  const date = new Date(Date.UTC(fullYear(year), month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / DAY_MS : NaN;
}

function calendarDays(text: string, dayFirst: boolean): number {
  let parts = YEAR_FIRST.exec(text);
  if (parts) return daysOf(parts[1], Number(parts[3] ?? parts[5]), Number(parts[4] ?? parts[6]));
  if ((parts = YEAR_MONTH.exec(text))) return daysOf(parts[1], Number(parts[2]), 1);
  if ((parts = YEAR_LAST.exec(text))) {
    const [, first, mark, second, year] = parts;
    // 1.2.10 is more likely a version than a date.
    if (mark === '.' && text.length < 8) return NaN;
    return dayFirst || mark === '.' ? daysOf(year, +second, +first) : daysOf(year, +first, +second);
  }
  if ((parts = NAME_THEN_DAY.exec(text))) return daysOf(parts[3], monthNamed(parts[1]), Number(parts[2]));
  if ((parts = DAY_THEN_NAME.exec(text)))
    return daysOf(parts[3], monthNamed(parts[2]), Number(parts[1] ?? 1));
  return NaN;
}

function dayFraction([, hour, minute, second, half, sign, zoneHour, zoneMinute]: RegExpExecArray): number {
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hour);
  const zone = sign ? Number(`${sign}1`) * (Number(zoneHour) * 60 + Number(zoneMinute ?? 0)) : 0;
  return (hours * 60 + Number(minute) - zone + Number(second ?? 0) / 60) / 1440;
}

/** Days since 1970, or NaN. A time without a zone is UTC, so every machine reads the same number. */
export function parseDate(text: string, dayFirst: boolean): number {
  if (text.length < 6 || text.length > LONGEST_DATE) return NaN;
  const time = TIME.exec(text);
  const days = calendarDays((time ? text.slice(0, time.index) : text).replace(WEEKDAY, ''), dayFirst);
  return time ? days + dayFraction(time) : days;
}

export function looksLikeDate(text: string): boolean {
  return (
    !Number.isNaN(parseDate(text, true)) || (/\d[-/]\d/.test(text) && !Number.isNaN(parseDate(text, false)))
  );
}

/** ISO 8601 to the second, with the time only if there is one. */
export function formatDate(days: number): string {
  const date = new Date(Math.round(days * 86_400) * 1000);
  if (Number.isNaN(date.getTime())) return '';
  return date.toISOString().slice(0, -5).replace('T00:00:00', '').replace('T', ' ');
}

export function daysOfDate(date: Date): number {
  return date.getTime() / DAY_MS;
}
