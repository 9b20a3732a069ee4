// Durations and times of day, as seconds.
import { extent } from '../../../base/math/statistics';
import { splitClock } from './clock';

/** What the first part of a time such as 12:30 counts. */
export type ClockUnit = 'hours' | 'minutes';

const DAY = 86_400;
const LONGEST_DURATION = 48;
/** Days come first as Python, pandas and .NET write them: "1 day, 2:03:04", "1 days 02:03:04", "1.02:03:04". */
const COLONS =
  /^([-+−])?(?:(\d+) ?(?:d|days?),? ?\+?|(\d+)\.(?=\d\d:\d\d:))?(\d{1,6}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?(?: ?(h|hrs?|uhr|min))?$/i;
const AMOUNT = String.raw`(\d+(?:[.,]\d+)?)`;
const ISO = new RegExp(
  `^(-)?P(?=T\\d|.*\\dD)(?:0Y)?(?:0M)?(?:${AMOUNT}D)?(?:T(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
);
const UNITS: readonly [spellings: string, seconds: number][] = [
  ['d|days?', DAY],
  ['h|hrs?|hours?|std', 3600],
  ['m|mins?|minutes?|mn', 60],
  ['s|secs?|seconds?|sek', 1],
  ['ms', 0.001],
];
const SPELT = new RegExp(
  `^(-)?(?=\\d)${UNITS.map(([spellings]) => `(?:${AMOUNT} ?(?:${spellings})(?![a-z])\\.?[,: ]*)?`).join('')}$`,
  'i',
);
const TIME_OF_DAY = /^T?\d\d?(?:[:.h]\d\d| ?[ap]\.?m)/i;
const RANGE = /^\d\d?:\d\d ?[-−] ?\d\d?:?\d\d$/;

function total([, sign, ...amounts]: RegExpExecArray): number {
  const seconds = amounts.reduce(
    (sum, amount = '0', i) => sum + Number(amount.replace(',', '.')) * UNITS[i][1],
    0,
  );
  return sign ? 0 - seconds : seconds;
}

function colonSeconds(match: RegExpExecArray, unit: ClockUnit): number {
  const [, sign, wordDays, pointDays, first, second, third, fraction, word] = match;
  const days = DAY * Number(wordDays ?? pointDays ?? 0);
  // No one splits a minute into decimals, so 2:03.5 is minutes and seconds.
  const inMinutes =
    !third && (fraction !== undefined || (word ? /min/i.test(word) : unit === 'minutes' && !wordDays));
  const whole = inMinutes ? 60 * +first + +second : 3600 * +first + 60 * +second + Number(third ?? 0);
  const clock = fraction ? Number(`${whole}.${fraction}`) : whole;
  if (!sign || sign === '+') return days + clock;
  // Python's "-1 day, 23:00:00" is an hour before zero.
  return wordDays ? clock - days : 0 - days - clock;
}

/** NaN if the text is neither a duration nor a time of day. */
export function parseDuration(written: string, unit: ClockUnit = 'hours'): number {
  if (written.length > LONGEST_DURATION || !/^[-+−]?(?:\d|PT?\d|T\d\d:)/.test(written)) return NaN;
  const text = written.replace(/\s+/g, ' ');
  const colons = COLONS.exec(text);
  if (colons) return colonSeconds(colons, unit);
  const spelt = ISO.exec(text) ?? SPELT.exec(text);
  if (spelt) return total(spelt);
  if (!TIME_OF_DAY.test(text) || RANGE.test(text) || /^[\d:]+-[\d:]+$/.test(text)) return NaN;
  const clock = splitClock(
    ` ${text.replace(/^T/, '').replace(/^(\d\d?)\.(?=\d\d ?(?:[ap]\.?m|uhr))/i, '$1:')}`,
  );
  return clock?.rest === '' ? (Math.round((60 * clock.minutes + DAY) * 1000) % (1000 * DAY)) / 1000 : NaN;
}

export function isTimeUnit(unit: string): boolean {
  return unit === unit.toLowerCase() && SPELT.test(`1${unit}`);
}

/** As h:mm:ss, to the millisecond or, where that would leave few digits, to the nanosecond. */
export function formatDuration(seconds: number): string {
  if (Math.abs(seconds) < 0.1)
    return `${seconds <= -1e-9 ? '-' : ''}0:00:0${Math.abs(seconds)
      .toFixed(9)
      .replace(/\.?0+$/, '')}`;
  const ms = Math.round(Math.abs(seconds) * 1000);
  const two = (part: number): string => String(Math.floor(part) % 60).padStart(2, '0');
  const fraction = String((ms % 1000) / 1000).slice(1);
  return `${seconds < 0 ? '-' : ''}${Math.floor(ms / 3_600_000)}:${two(ms / 60_000)}:${two(ms / 1000)}${fraction}`;
}

const TWO_PARTS = /^[-+]?(\d+):(\d\d)$/;

export function isTwoWayTime(text: string): boolean {
  return TWO_PARTS.test(text);
}

/** Whether a column's times such as 45:30 start with hours, as a spreadsheet takes them, or with minutes. */
export function clockUnitOf(texts: readonly string[], name: string): ClockUnit {
  const words = name.replaceAll('_', ' ');
  if (/h:mm|\bh(?:ou)?rs?\b|\(h\)/i.test(words) && !/:ss/i.test(words)) return 'hours';
  if (/(?<!h:m?)m:ss|\b(?:min|mins|minutes|pace|lap|split)\b/i.test(words)) return 'minutes';
  if (texts.some((text) => /^\d+:\d\d[.,]/.test(text))) return 'minutes';
  const firstParts = (pattern: RegExp): number[] =>
    texts.filter((text) => pattern.test(text)).map((text) => parseInt(text));
  const long = firstParts(/^\d+:\d\d:/);
  if (long.length === 0 || long.length === texts.length) return 'hours';
  // A race lists 58:12 beside 1:02:10.
  const [[shortest, longest], [, mostHours]] = [extent(firstParts(TWO_PARTS)), extent(long)];
  return longest < 60 && mostHours < 24 && (longest > 24 || shortest > mostHours) && longest >= shortest
    ? 'minutes'
    : 'hours';
}
