import type { DecimalMark, ThousandsMark } from '../reading/options';
import type { Cell, ColumnKind } from '../table';
import { looksLikeDate } from './dates';
import { gapWordTest, isGapAmongNumbers, isUsualGap } from './gaps';
import { isSignUnit, splitNumeral, thousandsMarkOf, type Numeral } from './numbers';

/** What a column's cells show by themselves, before the rest of the file has a say. */
export interface Survey {
  kind: Exclude<ColumnKind, 'text'>;
  gaps: Uint8Array;
  /** How many cells make a number with only this decimal mark. */
  votes: Record<DecimalMark, number>;
  /** The first cell that makes a different number with each mark, such as 1,234. */
  twoWayCell: string | null;
  /** It holds bare numbers from 100 to 999, as a column with thousands marks would. */
  hasHundreds: boolean;
  /** Some cell shows a decimal comma outright, not just by points between its thousands. */
  hasCommas: boolean;
  thousands: ThousandsMark;
  /** How many numbers carry each unit. */
  units: Map<string, number>;
  unit: string;
}

interface Tally {
  numbers: number;
  dates: number;
  words: number;
  /** Cells such as "none", which are gaps only if the column turns out to hold numbers. */
  softGaps: number;
  zeroPadded: number;
  fractions: number;
  someNumbers: Set<Cell>;
  someWords: Set<string>;
}

/** Up to this many different values, a column reads as a list of answers. */
const FEW = 10;

function remember<Value>(seen: Set<Value>, value: Value): void {
  if (seen.size <= FEW) seen.add(value);
}

/** Returns whether the numeral is a number with either mark. */
function countNumeral({ digits, unit }: Numeral, text: string, survey: Survey, tally: Tally): boolean {
  const withPoint = thousandsMarkOf(digits, '.');
  const withComma = thousandsMarkOf(digits, ',');
  if (withPoint === null && withComma === null) return false;
  if (withPoint === null || withComma === null) {
    survey.votes[withComma === null ? '.' : ',']++;
    survey.hasCommas ||= withPoint === null && digits.includes(',');
    tally.fractions++;
  } else if (withPoint !== withComma) {
    survey.twoWayCell ??= text;
  } else if (digits.length > 1 && text[0] === '0' && digits[1] !== 'e') {
    tally.zeroPadded++;
  } else if (digits.length === 3) {
    survey.hasHundreds = true;
  }
  const mark =
    withPoint === null || withComma === null || withPoint === withComma ? (withPoint ?? withComma) : null;
  if (mark !== null && mark !== 'none') survey.thousands = mark;
  if (unit !== '') survey.units.set(unit, (survey.units.get(unit) ?? 0) + 1);
  return true;
}

/** Picks the column's unit. Numbers with any other word beside them, as in 2nd or 4B, become words. */
function settleUnit(survey: Survey, tally: Tally): void {
  const byCount = [...survey.units].sort((a, b) => b[1] - a[1]);
  const agreed = byCount.find(([unit, count]) => isSignUnit(unit) || count >= 0.9 * tally.numbers);
  survey.unit = agreed?.[0] ?? '';
  for (const [unit, count] of byCount) {
    if (unit === survey.unit || isSignUnit(unit)) continue;
    tally.numbers -= count;
    tally.words += count;
    remember(tally.someWords, unit);
    survey.units.delete(unit);
  }
}

function kindOf(tally: Tally): Survey['kind'] {
  const { numbers, dates, words, softGaps } = tally;
  const filled = numbers + dates + words;
  if (filled === 0) return softGaps > 0 ? 'category' : 'empty';
  if (dates > filled / 2) return 'date';
  const strays = filled - numbers;
  const areCodes = tally.zeroPadded > 0 && tally.fractions === 0;
  if (numbers <= strays || areCodes) return 'category';
  if (strays <= Math.max(2, 0.02 * filled)) return 'number';
  // In 1, 2, 3, "4 or more" the words are a level, not a slip.
  if (tally.someNumbers.size <= FEW) return 'category';
  return tally.someWords.size <= FEW || strays <= 0.2 * filled ? 'number' : 'category';
}

export function surveyColumn(cells: readonly Cell[], gapWords?: readonly string[]): Survey {
  const survey: Survey = {
    kind: 'empty',
    gaps: new Uint8Array(cells.length),
    votes: { '.': 0, ',': 0 },
    twoWayCell: null,
    hasHundreds: false,
    hasCommas: false,
    thousands: 'none',
    units: new Map(),
    unit: '',
  };
  const tally: Tally = {
    numbers: 0,
    dates: 0,
    words: 0,
    softGaps: 0,
    zeroPadded: 0,
    fractions: 0,
    someNumbers: new Set(),
    someWords: new Set(),
  };
  const isGivenGap = gapWords && gapWordTest(gapWords);
  // Beside "+", a dash is an answer.
  const hasPlus = cells.includes('+');
  cells.forEach((cell, row) => {
    if (isGivenGap?.(cell)) survey.gaps[row] = 1;
    else if (typeof cell === 'number' || isNumber(cell)) {
      tally.numbers++;
      remember(tally.someNumbers, cell);
    } else if (!isGivenGap && isUsualGap(cell) && !(hasPlus && /^-+$/.test(cell))) survey.gaps[row] = 1;
    else countOther(cell, tally);
  });
  settleUnit(survey, tally);
  survey.kind = kindOf(tally);
  return survey;

  function isNumber(text: string): boolean {
    const numeral = splitNumeral(text);
    return numeral !== null && countNumeral(numeral, text, survey, tally);
  }
}

function countOther(text: string, tally: Tally): void {
  if (isGapAmongNumbers(text)) tally.softGaps++;
  else if (looksLikeDate(text)) tally.dates++;
  else {
    tally.words++;
    remember(tally.someWords, text);
  }
}
