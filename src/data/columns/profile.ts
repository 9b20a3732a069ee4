import type { DecimalMark, ThousandsMark } from '../read-options';
import type { Cells } from './cells';
import { looksLikeDate } from './dates';
import { withoutFlag, wordedBound } from './flags';
import { gapWordTest, isGapAmongNumbers, isUsualGap } from './gaps';
import { emptyTally, judgeKind, remember, type Tally } from './kind';
import { splitNumeral, thousandsMarkOf, type Numeral } from './numbers';
import { parseDuration } from './time/durations';

/** What a column's cells show by themselves, before the rest of the file has a say. */
export interface Profile {
  kind: 'number' | 'time' | 'date' | 'category' | 'empty';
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
  /** The letters that are flags, with the empty string if signs such as * and < are. */
  flags: Set<string>;
}

export interface ProfileHints {
  name: string;
  gapWords?: readonly string[];
  /** Words that are labels here, though usually gaps. */
  labels?: readonly string[] | 'all';
  /** Times and flagged numbers count as numbers. */
  interpret: boolean;
  /** The user has said that it holds numbers, whatever stands beside them. */
  isNumeric: boolean;
}

type Other = 'gap' | 'softGaps' | 'dates' | 'times' | 'words';

/** Labels repeat, so what each turned out to be is kept, up to this many. */
const REMEMBERED_LABELS = 500;
const [MINUS, POINT, COMMA, ZERO] = [...'-.,0'].map((character) => character.charCodeAt(0));

/** Counts digits with at most one mark as `countNumeral` would, without its patterns. Returns false for other text. */
function countPlain(text: string, profile: Profile, tally: Tally): boolean {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let mark = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) continue;
    if (mark >= 0 || (code !== POINT && code !== COMMA) || at === start || at === text.length - 1)
      return false;
    mark = at;
  }
  if (text.length === start) return false;
  if (mark < 0) {
    if (text.length > 1 && text.charCodeAt(0) === ZERO) tally.zeroPadded++;
    else if (text.length - start === 3) profile.hasHundreds = true;
  } else if (text.length - mark === 4 && mark - start <= 3 && text.charCodeAt(start) !== ZERO) {
    profile.twoWayCell ??= text;
  } else {
    if (text.charCodeAt(mark) === POINT) profile.votes['.']++;
    else profile.votes[',']++;
    profile.hasCommas ||= text.charCodeAt(mark) === COMMA;
    tally.fractions++;
  }
  return true;
}

/** Returns whether the numeral is a number with either mark. */
function countNumeral({ digits, unit }: Numeral, text: string, profile: Profile, tally: Tally): boolean {
  const withPoint = thousandsMarkOf(digits, '.');
  const withComma = thousandsMarkOf(digits, ',');
  if (withPoint === null && withComma === null) return false;
  if (withPoint === null || withComma === null) {
    profile.votes[withComma === null ? '.' : ',']++;
    profile.hasCommas ||= withPoint === null && digits.includes(',');
    tally.fractions++;
  } else if (withPoint !== withComma) {
    profile.twoWayCell ??= splitNumeral(text) ? text : digits;
  } else if (digits.length > 1 && text[0] === '0' && digits[1] !== 'e') {
    tally.zeroPadded++;
  } else if (digits.length === 3) {
    profile.hasHundreds = true;
  }
  const mark =
    withPoint === null || withComma === null || withPoint === withComma ? (withPoint ?? withComma) : null;
  if (mark !== null && mark !== 'none') profile.thousands = mark;
  if (unit !== '') profile.units.set(unit, (profile.units.get(unit) ?? 0) + 1);
  tally.areAttached ||= unit !== '' && /\d\p{L}+$/u.test(text);
  remember(tally.someNumbers, unit === '' && splitNumeral(text) ? text : digits);
  return true;
}

function countDecorated(text: string, profile: Profile, tally: Tally, interpret: boolean): boolean {
  const flagged = interpret ? withoutFlag(text) : null;
  const numeral = flagged?.numeral ?? splitNumeral(text);
  if (!numeral || !countNumeral(numeral, text, profile, tally)) return false;
  if (flagged) tally[flagged.isBound ? 'bounds' : 'footnoted']++;
  if (flagged?.isBound && wordedBound(text)) tally.worded++;
  return true;
}

export function profileColumn(cells: Cells, hints: ProfileHints): Profile {
  const profile: Profile = {
    kind: 'empty',
    gaps: new Uint8Array(cells.length),
    votes: { '.': 0, ',': 0 },
    twoWayCell: null,
    hasHundreds: false,
    hasCommas: false,
    thousands: 'none',
    units: new Map(),
    unit: '',
    flags: new Set(),
  };
  const tally = emptyTally();
  const isGivenGap = hints.gapWords && gapWordTest(hints.gapWords);
  const others = new Map<string, Other>();
  const classify = (text: string): Other => {
    if (hints.labels === 'all' ? isUsualGap(text) && text !== '' : hints.labels?.includes(text))
      return 'words';
    // Beside "+", a dash is an answer.
    if (!isGivenGap && isUsualGap(text) && !(/^-+$/.test(text) && cells.some((other) => other === '+')))
      return 'gap';
    if (isGapAmongNumbers(text)) return 'softGaps';
    if (looksLikeDate(text)) return 'dates';
    return hints.interpret && !Number.isNaN(parseDuration(text)) ? 'times' : 'words';
  };
  for (let row = 0; row < cells.length; row++) {
    const cell = cells.at(row);
    if (isGivenGap?.(cell)) profile.gaps[row] = 1;
    else if (typeof cell === 'number' || countPlain(cell, profile, tally)) {
      tally.numbers++;
      remember(tally.someNumbers, cell);
    } else if (!others.has(cell) && countDecorated(cell, profile, tally, hints.interpret)) tally.numbers++;
    else {
      const other = others.get(cell) ?? classify(cell);
      if (others.size < REMEMBERED_LABELS || (other !== 'words' && cell.length < 3)) others.set(cell, other);
      if (other === 'gap') profile.gaps[row] = 1;
      else tally[other]++;
      if (other === 'words') remember(tally.someWords, cell);
      if (other === 'times') remember(tally.someTimes, cell);
    }
  }
  judgeKind(profile, tally, hints);
  return profile;
}
