// From the count of a column's numbers, times, dates and words to its kind.
import type { Cell } from '../table';
import { parseDate } from './dates';
import { areFlags } from './flags';
import { isSignUnit } from './numbers';
import type { Profile, ProfileHints } from './profile';
import { isTimeUnit } from './time/durations';

export interface Tally {
  numbers: number;
  /** Of the numbers, those such as <2.5 and those such as 2.5*. */
  bounds: number;
  footnoted: number;
  /** Of the bounds, those such as "15 or more", which say nothing of the unit. */
  worded: number;
  times: number;
  dates: number;
  words: number;
  /** Cells such as "none", which are gaps only if the column turns out to hold numbers. */
  softGaps: number;
  zeroPadded: number;
  fractions: number;
  /** Some letter touches its number. */
  areAttached: boolean;
  someNumbers: Set<Cell>;
  someTimes: Set<string>;
  someWords: Set<string>;
}

/** Up to this many different values, a column reads as a list of answers. */
const FEW = 10;
const RATIO_NAME = /(?<!du)ratio(?!n)|dilution|tit(?:er|re)|\b(?:scale|odds|score|verse)\b/i;

export function emptyTally(): Tally {
  return {
    ...{ numbers: 0, bounds: 0, footnoted: 0, worded: 0, times: 0, dates: 0, words: 0, softGaps: 0 },
    ...{ zeroPadded: 0, fractions: 0, areAttached: false },
    ...{ someNumbers: new Set(), someTimes: new Set(), someWords: new Set() },
  };
}

export function remember<Value>(seen: Set<Value>, value: Value): void {
  if (seen.size <= FEW) seen.add(value);
}

function areSlips(count: number, filled: number): boolean {
  return count <= Math.max(2, 0.02 * filled);
}

/** Whether so many values outweigh the column's other cells. */
function prevail(values: number, distinct: number, tally: Tally): boolean {
  const filled = tally.numbers + tally.times + tally.dates + tally.words;
  const strays = filled - values;
  if (values <= strays) return false;
  // In 1, 2, 3, "4 or more" the words are a level, not a slip.
  return (
    areSlips(strays, filled) || (distinct > FEW && (tally.someWords.size <= FEW || strays <= 0.2 * filled))
  );
}

function holdsTimes({ units }: Profile, tally: Tally, name: string): boolean {
  const timeUnits = [...units].filter(([unit]) => isTimeUnit(unit));
  if ((tally.times === 0 && timeUnits.length < 2) || RATIO_NAME.test(name)) return false;
  // A swimmer's 59.8 stands beside 1:02.3.
  const takesSeconds =
    tally.times > 0 && [...tally.someTimes].every((time) => /^\d+:\d\d[.,]\d+$/.test(time));
  const numbers = takesSeconds ? tally.numbers : timeUnits.reduce((sum, [, count]) => sum + count, 0);
  return prevail(
    tally.times + numbers,
    tally.someTimes.size + (numbers > 0 ? tally.someNumbers.size : 0),
    tally,
  );
}

function demote(tally: Tally, count: number, word: string): void {
  tally.numbers -= count;
  tally.words += count;
  if (count > 0) remember(tally.someWords, word);
}

/** Picks the column's unit and its flags. Numbers with any other word beside them, as in 2nd or 4B, become words. */
function settleUnit(profile: Profile, tally: Tally, { interpret, isNumeric }: ProfileHints): void {
  const byCount = [...profile.units].sort((a, b) => b[1] - a[1]);
  const agreed = byCount.find(
    ([unit, count]) => isSignUnit(unit) || count >= 0.9 * (tally.numbers - tally.worded),
  );
  profile.unit = agreed?.[0] ?? '';
  const letters = byCount.filter(([unit]) => unit !== profile.unit && !isSignUnit(unit));
  const signed = tally.bounds + tally.footnoted;
  const lettered = letters.reduce((sum, [, count]) => sum + count, 0);
  const bare = tally.numbers - signed - lettered;
  const hasFractions =
    tally.fractions > 0 || [...tally.someNumbers].some((value) => /[.,]/.test(String(value)));
  // Among a few answers, "<1" and "3b" are answers too.
  const areMeasured =
    tally.someNumbers.size > FEW || (hasFractions && tally.someNumbers.size > 2 && bare > 0);
  const areRare = bare >= 2 * signed && (tally.bounds === 0 || areSlips(signed, tally.numbers));
  if (signed > 0 && (isNumeric || areMeasured || areRare)) profile.flags.add('');
  else demote(tally, signed, '*');
  const names = letters.map(([unit]) => unit);
  const evidence = { bare, lettered, hasFractions, areAttached: tally.areAttached };
  const keepsLetters = isNumeric || (interpret && areMeasured && areFlags(names, evidence));
  for (const [unit, count] of letters) {
    profile.units.delete(unit);
    if (keepsLetters) profile.flags.add(unit);
    else demote(tally, count, unit);
  }
}

/** "Okt 2023" could be a label by itself, but not beside other months. */
function holdsMonths({ someWords, dates, numbers }: Tally): boolean {
  const months = new Set(
    [...someWords].map((word) => /^(\p{L}{3,})\.?(?: de)?[- /](?:19|20)?\d\d(?: ?г\.)?$/u.exec(word)?.[1]),
  );
  if (months.has(undefined) || months.size + Math.min(1, dates) < 2 || numbers > 0) return false;
  return [...someWords].every((word) => !Number.isNaN(parseDate(word, true)));
}

/** Fills in the profile's kind, unit and flags. */
export function judgeKind(profile: Profile, tally: Tally, hints: ProfileHints): void {
  const filled = tally.numbers + tally.times + tally.dates + tally.words;
  if (filled === 0) profile.kind = tally.softGaps > 0 ? 'category' : 'empty';
  else if (tally.dates > filled / 2 || holdsMonths(tally)) profile.kind = 'date';
  else if (
    hints.isNumeric ? tally.times > tally.numbers : hints.interpret && holdsTimes(profile, tally, hints.name)
  )
    profile.kind = 'time';
  else {
    settleUnit(profile, tally, hints);
    const areCodes = tally.zeroPadded > 0 && tally.fractions === 0;
    profile.kind = !areCodes && prevail(tally.numbers, tally.someNumbers.size, tally) ? 'number' : 'category';
  }
}
