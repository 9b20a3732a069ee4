// A whole column of dates or of times.
import { quoted } from '../../../base/wording';
import type { Cell } from '../../table';
import { formatDate, parseDate } from '../dates';
import { parseNumber, splitNumeral } from '../numbers';
import { withoutGaps } from '../summary';
import type { Survey } from '../survey';
import type { Values } from '../values';
import { clockUnitOf, isTwoWayTime, parseDuration, type ClockUnit } from './durations';
import { serialDays, serialOf, SERIALS } from './serials';

const PLAIN = { ambiguous: false, borrowsMark: false, flagged: [] };

function readEach(cells: readonly Cell[], { gaps }: Survey, parse: (text: string) => number): Float64Array {
  const values = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row++) values[row] = gaps[row] ? NaN : parse(String(cells[row]));
  return values;
}

/** A bare number is seconds beside minutes and seconds. Beside hours it could be anything, unless it is 0. */
export function secondsOf(text: string, unit: ClockUnit): number {
  const seconds = parseDuration(text, unit);
  if (!Number.isNaN(seconds) || splitNumeral(text)?.unit !== '') return seconds;
  const bare = parseNumber(text);
  return unit === 'minutes' || bare === 0 ? bare : NaN;
}

export function readTimes(cells: readonly Cell[], survey: Survey, name: string, given?: ClockUnit): Values {
  const texts = cells.map(String);
  const clock = given ?? clockUnitOf(texts, name);
  const numbers = readEach(cells, survey, (text) => secondsOf(text, clock));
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

/** Unless the order of day and month is given, takes the one that makes more cells into dates. */
export function readDates(
  cells: readonly Cell[],
  survey: Survey,
  order: 'day-first' | 'month-first' | undefined,
  preferDayFirst: boolean,
  serials?: Float64Array,
): Values {
  const first = order ? order === 'day-first' : preferDayFirst;
  const preferred = readEach(cells, survey, (text) => parseDate(text, first));
  const other =
    !order && cells.some((cell) => /(?<![-/\d])\d\d?[-/]\d\d?[-/]/.test(String(cell)))
      ? readEach(cells, survey, (text) => parseDate(text, !first))
      : preferred;
  const lead = countDates(preferred) - countDates(other);
  const dayFirst = lead >= 0 ? first : !first;
  const twoWayRow = lead === 0 ? preferred.findIndex((day, row) => !Object.is(day, other[row])) : -1;
  const remarks =
    twoWayRow < 0
      ? []
      : [
          `holds dates such as ${quoted(String(cells[twoWayRow]))}, read with the ${dayFirst ? 'day' : 'month'} first. ` +
            `If that is wrong, set the column’s kind to ${dayFirst ? 'month' : 'day'}-first.`,
        ];
  const dates = {
    ...PLAIN,
    numbers: lead >= 0 ? preferred : other,
    notation: { dayFirst },
    ambiguous: twoWayRow >= 0,
    remarks,
  };
  return serials ? withSerials(dates, serials) : dates;
}
