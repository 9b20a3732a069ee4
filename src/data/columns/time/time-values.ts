// A whole column of dates or of times.
import { quoted } from '../../../base/wording';
import type { Cells } from '../cells';
import { formatDate, parseDate, serialDays, serialOf, SERIALS } from '../dates';
import { parseNumber, splitNumeral } from '../numbers';
import type { Profile } from '../profile';
import { withoutGaps } from '../summary';
import type { Values } from '../values';
import { clockUnitOf, isTwoWayTime, parseDuration, type ClockUnit } from './durations';

const PLAIN = { ambiguous: false, borrowsMark: false, flagged: [] };

function readEach(cells: Cells, { gaps }: Profile, parse: (text: string) => number): Float64Array {
  const values = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row++) values[row] = gaps[row] ? NaN : parse(cells.textAt(row));
  return values;
}

/** A bare number is seconds beside minutes and seconds. Beside hours it could be anything, unless it is 0. */
export function secondsOf(text: string, unit: ClockUnit): number {
  const seconds = parseDuration(text, unit);
  if (!Number.isNaN(seconds) || splitNumeral(text)?.unit !== '') return seconds;
  const bare = parseNumber(text);
  return unit === 'minutes' || bare === 0 ? bare : NaN;
}

export function readTimes(cells: Cells, profile: Profile, name: string, given?: ClockUnit): Values {
  const texts = cells.texts();
  const clock = given ?? clockUnitOf(texts, name);
  const numbers = readEach(cells, profile, (text) => secondsOf(text, clock));
  const twoWay = texts.findIndex(isTwoWayTime);
  const shown = twoWay >= 0 ? twoWay : numbers.findIndex((value) => !Number.isNaN(value));
  const wayOut =
    twoWay >= 0 && !given
      ? ` If it starts with ${clock === 'hours' ? 'minutes' : 'hours'}, or is a label, set the column’s kind.`
      : '';
  const remarks =
    shown < 0 ? [] : [`holds times, read in seconds: ${quoted(texts[shown])} is ${numbers[shown]}.${wayOut}`];
  return { ...PLAIN, numbers, notation: { clock, unit: '' }, remarks };
}

function countDates(days: Float64Array): number {
  return days.reduce((count, day) => (Number.isNaN(day) ? count : count + 1), 0);
}

/** Reads as dates the `numbers` of the rows that have no date yet. */
function withSerials(dates: Values, numbers: Float64Array): Values {
  const sorted = withoutGaps(numbers).sort();
  if (sorted.length === 0) return dates;
  const typical = sorted[Math.floor(sorted.length / 2)];
  const serial = serialOf(typical);
  const remark = `holds numbers that are read as ${SERIALS[serial]}: ${typical} is ${formatDate(serialDays(typical, serial))}.`;
  return {
    ...dates,
    numbers: dates.numbers.map((day, row) => (Number.isNaN(day) ? serialDays(numbers[row], serial) : day)),
    notation: { ...dates.notation, serial },
    remarks: [...dates.remarks, remark],
  };
}

/**
 * Whether the dates are one day of many months. Read the other way round they would be the first days of one month,
 * which for a few days of one year is as likely.
 */
function areMonthly(days: Float64Array): boolean {
  const dates = Array.from(new Set(withoutGaps(days).map(Math.floor)), (day) => new Date(day * 86_400_000));
  const distinct = (part: (date: Date) => number): number[] => [...new Set(dates.map(part))];
  const [[day, ...otherDays], months, years] = [
    distinct((date) => date.getUTCDate()),
    distinct((date) => date.getUTCMonth()),
    distinct((date) => date.getUTCFullYear()),
  ];
  if (otherDays.length > 0 || months.length < 2) return false;
  const isWholeYear =
    months.length === 12 || (months.length === 4 && months.every((month) => month % 3 === 0));
  return [day === 1, years.length > 1, isWholeYear].filter(Boolean).length >= 2;
}

export interface DateHints {
  order: 'day-first' | 'month-first' | undefined;
  preferDayFirst: boolean;
  interpret: boolean;
}

/** Unless the order of day and month is given, takes the one that makes more cells into dates, or else monthly ones. */
export function readDates(
  cells: Cells,
  profile: Profile,
  { order, preferDayFirst, interpret }: DateHints,
  serials?: Float64Array,
): Values {
  const first = order ? order === 'day-first' : preferDayFirst;
  const preferred = readEach(cells, profile, (text) => parseDate(text, first));
  const other =
    !order && cells.some((text) => /(?<![-/\d])\d\d?[-/]\d\d?[-/]/.test(text))
      ? readEach(cells, profile, (text) => parseDate(text, !first))
      : preferred;
  const lead = countDates(preferred) - countDates(other);
  const twoWayRow = lead === 0 ? preferred.findIndex((day, row) => !Object.is(day, other[row])) : -1;
  const isMonthly = interpret && twoWayRow >= 0 && areMonthly(other);
  const [dayFirst, numbers] = lead < 0 || isMonthly ? [!first, other] : [first, preferred];
  const remarks =
    twoWayRow < 0
      ? []
      : [
          `holds dates such as ${quoted(cells.textAt(twoWayRow))}, read with the ${dayFirst ? 'day' : 'month'} first${isMonthly ? ', which gives one day of each month' : ''}. ` +
            `If that is wrong, set the column’s kind to ${dayFirst ? 'month' : 'day'}-first.`,
        ];
  const dates = {
    ...PLAIN,
    numbers,
    notation: { dayFirst },
    ambiguous: twoWayRow >= 0,
    remarks,
  };
  return serials ? withSerials(dates, serials) : dates;
}
