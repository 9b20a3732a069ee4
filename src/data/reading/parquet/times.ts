// Parquet's moments, durations and periods as cells, to the last digit that the file holds.
import { FIRST_TRUE_SERIAL, formatMoment, SERIAL_OF_1970 } from '../../columns/dates';
import { DURATION_FORMAT, MOMENT_FORMAT, type GivenCell } from '../../given-cells';

export const NANOS_PER_SECOND = 1_000_000_000n;
const DAY = 86_400;
/** Zones change their offset only on a quarter of an hour. */
const QUARTER_HOUR = 900;
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const WEEKDAYS = 'SUN MON TUE WED THU FRI SAT'.split(' ');
const MONTHS_PER_PERIOD: Record<string, number> = { M: 1, Q: 3, Y: 12, A: 12 };
const SECONDS_PER_PERIOD: Record<string, number> = { D: DAY, h: 3600, H: 3600, min: 60, T: 60, s: 1, S: 1 };

function two(part: number): string {
  return String(part).padStart(2, '0');
}

/** Whole seconds, rounded down, and the rest as in .25 or .000364. */
function splitSeconds(nanos: bigint): [seconds: number, fraction: string] {
  const rest = ((nanos % NANOS_PER_SECOND) + NANOS_PER_SECOND) % NANOS_PER_SECOND;
  const fraction =
    rest === 0n
      ? ''
      : `.${String(rest)
          .padStart(9, '0')
          .replace(/(?:000)+$/, '')}`;
  return [Number((nanos - rest) / NANOS_PER_SECOND), fraction];
}

/** A workbook holds nothing finer than a millisecond, so it gets such a time as text. */
function timeCell(text: string, value: number, format: string, fraction = ''): GivenCell {
  return fraction.length > 4 ? text : { type: 'number', text, value, format: format + (fraction && '.000') };
}

export function durationCell(nanos: bigint): GivenCell {
  const [seconds, fraction] = splitSeconds(nanos < 0n ? -nanos : nanos);
  const text = `${Math.floor(seconds / 3600)}:${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}${fraction}`;
  return nanos < 0n
    ? `-${text}`
    : timeCell(text, (seconds + Number(fraction)) / DAY, DURATION_FORMAT, fraction);
}

export function dateCell(days: number): GivenCell {
  const [text, value] = [formatMoment(days), days + SERIAL_OF_1970];
  return value < FIRST_TRUE_SERIAL
    ? text
    : timeCell(text, value, text.length > 10 ? MOMENT_FORMAT : 'yyyy-mm-dd');
}

function clockText(seconds: number): string {
  const text = formatMoment(seconds / DAY);
  return text.length === 10 ? `${text} 00:00:00` : text;
}

/** Minutes east of Greenwich at a moment. Null for UTC, and for a zone that is unknown here. */
function offsetFinder(zone: string): ((seconds: number) => number) | null {
  const minutesIn = (text: string): number => {
    const [, sign, hours = 0, minutes = 0] = /([-+−])(\d\d):?(\d\d)/.exec(text) ?? [];
    return (sign === '+' ? 1 : -1) * (60 * Number(hours) + Number(minutes));
  };
  if (/^(?:Etc\/)?UTC$|^\+00:?00$/.test(zone)) return null;
  if (/^[-+]/.test(zone)) return () => minutesIn(zone);
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
    const known = new Map<number, number>();
    return (seconds) => {
      const quarter = Math.floor(seconds / QUARTER_HOUR);
      const minutes = known.get(quarter) ?? minutesIn(format.format(1000 * seconds));
      known.set(quarter, minutes);
      return minutes;
    };
  } catch {
    return null;
  }
}

/** In a zone, a moment is written as the clocks there show it, with their offset. A column of midnights holds dates. */
export function momentMaker(column: readonly (bigint | null)[], zone = 'UTC'): (nanos: bigint) => GivenCell {
  const offsetAt = offsetFinder(zone);
  const areDates = column.every((nanos) => !nanos || nanos % (BigInt(DAY) * NANOS_PER_SECOND) === 0n);
  return (nanos) => {
    const [seconds, fraction] = splitSeconds(nanos);
    if (offsetAt) {
      const offset = offsetAt(seconds);
      const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
      return `${clockText(seconds + 60 * offset)}${fraction}${offset < 0 ? '-' : '+'}${two(hours)}:${two(minutes)}`;
    }
    if (areDates) return dateCell(seconds / DAY);
    const [text, value] = [
      clockText(seconds) + fraction,
      (seconds + Number(fraction)) / DAY + SERIAL_OF_1970,
    ];
    return value < FIRST_TRUE_SERIAL ? text : timeCell(text, value, MOMENT_FORMAT, fraction);
  };
}

/** pandas counts periods from 1970. Each becomes the moment when it starts; null for a frequency that is unknown here. */
export function periodMaker(frequency: string): ((ordinal: number) => GivenCell) | null {
  const [, unit = '', end] = /^\d*([a-z]+?)E?(?:-(\w+))?$/i.exec(frequency) ?? [];
  if (Object.hasOwn(SECONDS_PER_PERIOD, unit))
    return (ordinal) => dateCell((ordinal * SECONDS_PER_PERIOD[unit]) / DAY);
  // Week 1 ends on its weekday from 4 January 1970, a Sunday, on.
  if (unit === 'W') return (ordinal) => dateCell(7 * ordinal - 10 + WEEKDAYS.indexOf(end ?? 'SUN'));
  if (!Object.hasOwn(MONTHS_PER_PERIOD, unit)) return null;
  const shift = MONTHS.indexOf(end ?? 'DEC') - 11;
  return (ordinal) => dateCell(Date.UTC(1970, ordinal * MONTHS_PER_PERIOD[unit] + shift) / (1000 * DAY));
}
