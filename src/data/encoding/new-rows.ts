import { InputError } from '../../base/errors';
import { counted, listed, quoted, quotedList } from '../../base/wording';
import { parseDate } from '../columns/dates';
import { gapWordTest, isGapAmongNumbers, isNa, isUsualGap } from '../columns/gaps';
import { truthOf } from '../columns/labels';
import { otherMark, parseNumber } from '../columns/numbers';
import type { Variable } from '../dataset/dataset';
import { levelFinder } from '../dataset/levels';
import type { DecimalMark } from '../read-options';
import { cellText, columnList, findColumn, type Column, type Notation, type Table } from '../table';
import {
  codeTest,
  datesOf,
  interprets,
  parseCells,
  settleFlags,
  settleTruths,
  timesOf,
  truthFinder,
  withCodes,
} from './new-cells';

/** What training showed of a column. It decides how new rows are read, since a few rows can't speak for themselves. */
export interface Expected {
  name: string;
  kind: 'number' | 'date' | 'category';
  levels: string[] | null;
  /** The least and the greatest number; null for a category. */
  range: [low: number, high: number] | null;
  notation: Notation;
}

export interface NewValues {
  /** Its levels are the expected ones, then any unseen ones. */
  variable: Variable;
  notes: string[];
}

/** Each name's column. No column serves two names, and every missing one is named. */
export function matchColumns(table: Table, names: readonly string[]): Column[] {
  const found = names.map((name) => findColumn(table, name));
  const isMatched = (column: Column | null, i: number): boolean =>
    column !== null && (column.name === names[i] || found.indexOf(column) === found.lastIndexOf(column));
  const missing = names.filter((_, i) => !isMatched(found[i], i));
  if (missing.length === 0) return found.filter((column) => column !== null);
  throw new InputError(
    `The new rows lack ${counted(missing.length, 'column')}: ${quotedList(missing, Infinity)}. ` +
      `They have ${columnList(table)}. Add or rename the missing ${missing.length === 1 ? 'one' : 'ones'}.`,
  );
}

/** Of two readings that are far apart, the other one only if more of its values lie near the training range. */
function likelier(usual: Float64Array, other: Float64Array, { range }: Expected): Float64Array {
  const [low, high] = range ?? [0, 0];
  const plausible = (values: Float64Array): number =>
    values.filter((value) => value >= low - Math.abs(low) / 2 && value <= high + Math.abs(high) / 2).length;
  return plausible(other) > plausible(usual) ? other : usual;
}

/** The two readings of 1,234 are a thousandfold apart, so the training range tells them apart; if not, its mark does. */
function settleMark(column: Column, expected: Expected): Float64Array {
  const { decimal } = expected.notation;
  const readWith = (mark: DecimalMark): Float64Array => parseCells(column, (text) => parseNumber(text, mark));
  if (column.ambiguous) return likelier(readWith(decimal), readWith(otherMark(decimal)), expected);
  // A typed row can mix the marks: the form's own 0.05 beside the user's 4,735.
  return column.borrowsMark ? likelier(column.numbers, readWith(decimal), expected) : column.numbers;
}

/** A workbook stores as 0.05 what its CSV export writes as 5%, so training and new rows may differ a hundredfold. */
function settlePercent(values: Float64Array, column: Column, expected: Expected): Float64Array {
  const [isPercent, wasPercent] = [column, expected].map(({ notation }) => notation.unit === '%');
  if (isPercent === wasPercent) return values;
  return likelier(
    values,
    values.map((value) => (isPercent ? value / 100 : value * 100)),
    expected,
  );
}

function numbersOf(column: Column, expected: Expected): Float64Array {
  const { notation } = expected;
  if (expected.kind === 'date') return datesOf(column, expected);
  if (notation.clock) return timesOf(column, expected);
  if (column.kind === 'date' || column.notation.clock)
    return parseCells(column, (text) => parseNumber(text, notation.decimal));
  const values = settleTruths(settleFlags(settleMark(column, expected), column, expected), column, expected);
  return settlePercent(values, column, expected);
}

function readingNotes(column: Column, values: Float64Array, { name, notation }: Expected): string[] {
  const changed = values.findIndex((value, row) => Math.abs(value - column.numbers[row]) > 0);
  const twoWay = column.ambiguous
    ? values.findIndex((value, row) => !Number.isNaN(value) && /\d[.,/-]\d/.test(cellText(column, row)))
    : -1;
  const example = changed >= 0 ? changed : twoWay;
  const notes: string[] = [];
  if (example >= 0) {
    const reading =
      column.kind === 'date'
        ? `with the ${notation.dayFirst ? 'day' : 'month'} first`
        : `as ${+values[example].toPrecision(12)}`;
    notes.push(
      `To agree with the training rows, ${quoted(cellText(column, example))} in ${quoted(name)} is read ${reading}.`,
    );
  }
  const { unit } = column.notation;
  const isConverted = changed >= 0 && [unit, notation.unit].includes('%');
  const couldBeFractions = notation.unit === '%' && !values.some((value) => Math.abs(value) > 1);
  if (unit !== notation.unit && !isConverted && (unit !== '' || couldBeFractions)) {
    const [here, there] = [unit, notation.unit].map((each) => (each === '' ? 'no unit' : quoted(each)));
    notes.push(`${quoted(name)} has ${here} here, but had ${there} in training. Nothing was converted.`);
  }
  return notes;
}

/** The training rows' merges, by exact spelling or else by a loose one that is no level itself. */
function mergeFinder({ notation: { merges = [] }, levels }: Expected): (label: string) => string | undefined {
  if (merges.length === 0) return () => undefined;
  const find = levelFinder([...merges.map(([from]) => from), ...(levels ?? [])]);
  return (label) => merges[find(label)]?.[1];
}

function readNumbers(column: Column, expected: Expected): NewValues {
  const { name, kind, notation } = expected;
  const [isGapWord, isCode, mergedInto] = [
    gapWordTest(notation.gapWords),
    codeTest(column, expected),
    mergeFinder(expected),
  ];
  const [strays, codes, flagged, truths]: number[][] = [[], [], [], []];
  const values = numbersOf(column, expected).map((value, row) => {
    const merged = notation.merges && mergedInto(cellText(column, row));
    if (merged !== undefined)
      return kind === 'date' ? parseDate(merged, notation.dayFirst) : parseNumber(merged, notation.decimal);
    if (isCode(value)) codes.push(row);
    if (!Number.isNaN(value)) {
      if (kind === 'number' && !notation.clock && Number.isNaN(column.numbers[row]))
        (truthOf(cellText(column, row)) >= 0 ? truths : flagged).push(row);
      return isGapWord(value) || codes.at(-1) === row ? NaN : value;
    }
    const text = cellText(column, row);
    if (!column.gaps[row] && !isGapWord(text) && !isGapAmongNumbers(text)) strays.push(row);
    return NaN;
  });
  const notes =
    notation.serial || column.notation.serial || notation.clock ? [] : readingNotes(column, values, expected);
  const sample = (rows: number[]): string => quoted(cellText(column, rows[0]));
  if (codes.length > 0)
    notes.push(
      `${quoted(name)} has a code for a gap, such as ${sample(codes)}, in ${counted(codes.length, 'row')}.`,
    );
  if (truths.length > 0) {
    const words = [...new Set(truths.map((row) => cellText(column, row)))];
    notes.push(`In ${quoted(name)}, read ${listed(words, (word) => `${quoted(word)} as ${truthOf(word)}`)}.`);
  }
  const unflagged = interprets(notation) ? [...flagged, ...(column.flagged ?? [])] : [];
  if (unflagged.length > 0)
    notes.push(
      `${quoted(name)} has ${counted(unflagged.length, 'number')} with a flag or a limit sign, such as ${sample(unflagged)}, read without it.`,
    );
  if (strays.length > 0) {
    const places = listed(strays, (row) => `${quoted(cellText(column, row))} in row ${row + 1}`);
    notes.push(
      `${quoted(name)} has ${counted(strays.length, 'cell')} with no ${kind}, read as missing: ${places}.`,
    );
  }
  return { variable: { name, values, levels: null }, notes };
}

function readLevels(column: Column, expected: Expected, known: readonly string[]): NewValues {
  const { name, notation } = expected;
  const mergedInto = mergeFinder(expected);
  const [findSpelling, findTruth] = [levelFinder(known), truthFinder(expected)];
  const find = (label: string): number => {
    const index = findSpelling(label);
    return index >= 0 ? index : findTruth(label);
  };
  const isGapWord = gapWordTest(notation.gapWords);
  const unseen = new Map<string, number>();
  const respelled = new Set<string>();
  const values = column.numbers.map((_, row) => {
    const given = cellText(column, row);
    const label = mergedInto(given) ?? given;
    const index = find(label);
    if (known[index] === label) return index;
    // NA, or a null that a typed file stores as a string, is a label only where training knew it as one.
    const isUnknownNa =
      (isNa(label) || (column.given?.types && isUsualGap(label))) && column.notation.gapWords.length === 0;
    const isCode = notation.gapCodes?.includes(column.numbers[row]);
    if ((column.gaps[row] && label === given) || isGapWord(label) || isUnknownNa || isCode) return NaN;
    if (index >= 0) respelled.add(label);
    else if (!unseen.has(label)) unseen.set(label, known.length + unseen.size);
    return unseen.get(label) ?? index;
  });
  const pairs = listed([...respelled], (label) => `${quoted(label)} as ${quoted(known[find(label)])}`);
  return {
    variable: { name, values, levels: [...known, ...unseen.keys()] },
    notes: respelled.size > 0 ? [`In ${quoted(name)}, read ${pairs}.`] : [],
  };
}

export function readAsExpected(column: Column, expected: Expected): NewValues {
  const whole = withCodes(column);
  return expected.levels ? readLevels(whole, expected, expected.levels) : readNumbers(whole, expected);
}
