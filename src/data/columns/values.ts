import type { Cell } from '../table';
import { quoted, quotedList, counted } from '../wording';
import { parseDate } from './dates';
import { givenMark, type MarkChoice, type MarkHints } from './decimal-mark';
import { bareValue, isSignUnit, numeralValue, otherMark, parseNumber, splitNumeral } from './numbers';
import type { Survey } from './survey';

export interface Values {
  numbers: Float64Array;
  dayFirst: boolean;
  ambiguous: boolean;
  borrowsMark: boolean;
  /** Each continues a sentence that starts with the column's name. */
  remarks: string[];
}

function unitRemarks({ units, unit }: Survey): string[] {
  if (units.size > 1) return [`mixes the signs ${quotedList([...units.keys()])}; nothing was converted.`];
  if (unit === '%') return ['is in percent: 12% is read as 12.'];
  return unit === '' ? [] : [`has ${quoted(unit)} beside its numbers; the numbers alone are used.`];
}

/** A bare number among amounts of money is money too, but 0.12 among percentages, or 951 among 8.4k, is on another scale. */
function scaleRemarks(cells: readonly Cell[], numbers: Float64Array, { unit }: Survey): string[] {
  if (unit === '' || (isSignUnit(unit) && !/[%‰]/.test(unit))) return [];
  const bare = cells.filter((cell, row) => Math.abs(numbers[row]) > 0 && !splitNumeral(String(cell))?.unit);
  if (bare.length === 0) return [];
  return [
    `has ${counted(bare.length, 'number')} without the ${quoted(unit)} of the others, such as ${quoted(String(bare[0]))}. ` +
      'Nothing was converted, so make sure that they are on the same scale.',
  ];
}

function trailingMinusRemarks(cells: readonly Cell[], numbers: Float64Array): string[] {
  const row = numbers.findIndex((value, i) => value < 0 && String(cells[i]).endsWith('-'));
  return row < 0
    ? []
    : [`has a minus after some numbers: ${quoted(String(cells[row]))} is read as ${numbers[row]}.`];
}

function ambiguityRemark(cell: string, { decimal }: MarkChoice): string {
  const other = otherMark(decimal);
  return (
    `holds ${quoted(cell)}, and nothing in the file shows the decimal mark. It is read as ${parseNumber(cell, decimal)}; ` +
    `set the decimal mark to ${other === ',' ? 'comma' : 'point'} to read it as ${parseNumber(cell, other)}.`
  );
}

export function readNumbers(
  cells: readonly Cell[],
  survey: Survey,
  mark: MarkChoice,
  hints: MarkHints,
): Values {
  const strict = givenMark(hints) !== null;
  const numbers = new Float64Array(cells.length);
  let withOtherMark = 0;
  const valueOf = (cell: Cell): number => {
    if (typeof cell === 'number') return cell;
    const bare = bareValue(cell, mark.decimal);
    if (!Number.isNaN(bare)) return bare;
    const numeral = splitNumeral(cell);
    if (!numeral || (numeral.unit !== '' && !survey.units.has(numeral.unit))) return NaN;
    const value = numeralValue(numeral, mark.decimal, hints.thousands);
    if (strict || !Number.isNaN(value)) return value;
    const other = numeralValue(numeral, otherMark(mark.decimal), hints.thousands);
    if (!Number.isNaN(other)) withOtherMark++;
    return other;
  };
  cells.forEach((cell, row) => (numbers[row] = survey.gaps[row] ? NaN : valueOf(cell)));

  const remarks = [
    ...unitRemarks(survey),
    ...scaleRemarks(cells, numbers, survey),
    ...trailingMinusRemarks(cells, numbers),
  ];
  if (mark.ambiguous && survey.twoWayCell !== null) remarks.push(ambiguityRemark(survey.twoWayCell, mark));
  if (withOtherMark > 0) {
    remarks.push(
      `mixes decimal marks: ${counted(withOtherMark, 'number')} read with "${otherMark(mark.decimal)}".`,
    );
  }
  // A workbook's own numbers must never be read again from their text.
  const isText = cells.every((cell) => typeof cell === 'string');
  const borrowsMark =
    isText && !strict && survey.twoWayCell !== null && survey.votes['.'] === survey.votes[','];
  return { numbers, dayFirst: false, ambiguous: mark.ambiguous && isText, borrowsMark, remarks };
}

function countDates(days: Float64Array): number {
  return days.reduce((count, day) => (Number.isNaN(day) ? count : count + 1), 0);
}

/** Takes the order of day and month that makes more cells into dates. */
export function readDates(cells: readonly Cell[], survey: Survey, preferDayFirst: boolean): Values {
  const read = (dayFirst: boolean): Float64Array =>
    Float64Array.from(cells, (cell, row) => (survey.gaps[row] ? NaN : parseDate(String(cell), dayFirst)));
  const preferred = read(preferDayFirst);
  const other = cells.some((cell) => /\b\d\d?[-/]\d\d?[-/]/.test(String(cell)))
    ? read(!preferDayFirst)
    : preferred;
  const lead = countDates(preferred) - countDates(other);
  const dayFirst = lead >= 0 ? preferDayFirst : !preferDayFirst;
  const twoWayRow = lead === 0 ? preferred.findIndex((day, row) => !Object.is(day, other[row])) : -1;
  const remarks =
    twoWayRow < 0
      ? []
      : [
          `holds dates such as ${quoted(String(cells[twoWayRow]))}, read with the ${dayFirst ? 'day' : 'month'} first. ` +
            'If that is wrong, write them as 2024-01-31.',
        ];
  return {
    numbers: lead >= 0 ? preferred : other,
    dayFirst,
    ambiguous: twoWayRow >= 0,
    borrowsMark: false,
    remarks,
  };
}
