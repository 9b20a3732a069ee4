// A few new rows can't show what their cells mean, so the reader's guesses about them give way to what training showed.
import { parseDate, SERIAL_OF_1970, serialDays } from '../columns/dates';
import { isFlagLetter, withoutFlag } from '../columns/flags';
import { isGapCode } from '../columns/gaps';
import { truthOf } from '../columns/labels';
import { parseNumber, splitNumeral } from '../columns/numbers';
import { secondsOf } from '../columns/time/time-values';
import { cellText, type Column, type Notation } from '../table';
import type { Expected } from './new-rows';

export function parseCells(column: Column, parse: (text: string, row: number) => number): Float64Array {
  return column.numbers.map((_, row) => (column.gaps[row] ? NaN : parse(cellText(column, row), row)));
}

/** Models of version 1 know no times, flags or gap codes, and must go on predicting as they did. */
export function interprets({ gapCodes }: Notation): boolean {
  return gapCodes !== undefined;
}

/** The column with the numbers put back that were taken for gap codes. */
export function withCodes(column: Column): Column {
  const { gapCodes = [], decimal } = column.notation;
  if (gapCodes.length === 0) return column;
  const [numbers, gaps] = [column.numbers.slice(), column.gaps.slice()];
  gaps.forEach((isGap, row) => {
    const value = isGap ? parseNumber(cellText(column, row), decimal) : NaN;
    if (gapCodes.includes(value)) [numbers[row], gaps[row]] = [value, 0];
  });
  return { ...column, numbers, gaps };
}

export function datesOf(column: Column, { notation }: Expected): Float64Array {
  // Version 1 read a workbook's times as moments on the day that spreadsheets count from.
  if (column.notation.clock && !interprets(notation))
    return column.numbers.map((seconds) => seconds / 86_400 - SERIAL_OF_1970);
  if (column.kind === 'date' && !column.ambiguous && (interprets(notation) || !column.notation.serial))
    return column.numbers;
  return parseCells(column, (text, row) => {
    const days = parseDate(text, notation.dayFirst);
    return Number.isNaN(days) && notation.serial ? serialDays(column.numbers[row], notation.serial) : days;
  });
}

/** A bare number is seconds, as in the model's own figures. */
export function timesOf(column: Column, { notation: { clock = 'hours' } }: Expected): Float64Array {
  return parseCells(column, (text, row) => {
    const seconds = secondsOf(text, clock);
    return Number.isNaN(seconds) ? column.numbers[row] : seconds;
  });
}

/** Reads the cells that have a flag or, for a model that knows no flags, leaves them unread. */
export function settleFlags(values: Float64Array, column: Column, { notation }: Expected): Float64Array {
  const flagged = new Set(column.flagged);
  if (!interprets(notation)) return values.map((value, row) => (flagged.has(row) ? NaN : value));
  return values.map((value, row) => {
    if (!Number.isNaN(value) || column.gaps[row]) return value;
    const text = cellText(column, row);
    const numeral = withoutFlag(text)?.numeral ?? splitNumeral(text);
    if (
      !numeral ||
      !(['', notation.unit].includes(numeral.unit) || notation.anyUnit || isFlagLetter(numeral.unit))
    )
      return NaN;
    return (numeral.negative ? -1 : 1) * parseNumber(numeral.digits, notation.decimal);
  });
}

/** Where training ran from 0 to 1, a yes is 1 and a no is 0. Elsewhere they are no numbers. */
export function settleTruths(
  values: Float64Array,
  column: Column,
  { range, notation }: Expected,
): Float64Array {
  const areBinary = interprets(notation) && range?.[0] === 0 && range[1] === 1;
  return values.map((value, row) => {
    if (value !== 0 && value !== 1 && !Number.isNaN(value)) return value;
    const text = cellText(column, row);
    if (column.gaps[row] || /\d/.test(text) || Number.isNaN(truthOf(text))) return value;
    return areBinary ? truthOf(text) : NaN;
  });
}

/** Finds the level that says the same as a new yes or no, if one level says each and none is another number. -1 if none. */
export function truthFinder({ levels, notation }: Expected): (label: string) => number {
  const truths = (levels ?? []).map(truthOf);
  const isYesOrNo =
    interprets(notation) &&
    [0, 1].every((truth) => truths.filter((each) => each === truth).length === 1) &&
    levels?.every((level, i) => truths[i] >= 0 || (levels.length <= 4 && !/^.$|\d/.test(level)));
  return (label) => (isYesOrNo ? truths.indexOf(truthOf(label)) : -1);
}

/** Training's own codes, and others as far from its range. Words for a gap that the user gave leave no room for guesses. */
export function codeTest(
  column: Column,
  { name, kind, range, notation }: Expected,
): (value: number) => boolean {
  const { gapCodes, gapWords, unit, clock } = notation;
  if (!gapCodes || !range || kind !== 'number' || clock) return () => false;
  const guesses =
    gapWords.length === 0 && column.notation.gapWords.length === 0 && interprets(column.notation);
  const repeats = (value: number): boolean => column.notation.gapCodes?.includes(value) ?? false;
  return (value) =>
    gapCodes.includes(value) || (guesses && isGapCode(value, range, `${name} ${unit}`, repeats(value)));
}
