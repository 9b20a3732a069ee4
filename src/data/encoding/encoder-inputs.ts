import { take } from '../../base/math/matrix';
import { extent, isConstant, median } from '../../base/math/statistics';
import { formatDate } from '../columns/dates';
import { withoutGaps } from '../columns/summary';
import { formatDuration } from '../columns/time/durations';
import type { Variable } from '../dataset/dataset';
import { MISSING_LEVEL, OTHER_LEVEL } from '../dataset/levels';
import { MAX_LEVELS, PLAIN_NOTATION } from '../table';
import type { DatePart } from './date-parts';
import type { Expected } from './new-rows';

export interface NumberInput extends Expected {
  kind: 'number' | 'date';
  levels: null;
  range: [low: number, high: number];
  /** Fills the gaps. */
  median: number;
  /** The median as it would be typed. */
  typical: string;
  /** Its gaps have an indicator, so that they can say something of their own. */
  hasMissing?: boolean;
  /** What a date adds besides its count of days. */
  parts?: DatePart[];
}

export interface CategoryInput extends Expected {
  kind: 'category';
  /** The levels that are told apart, sorted. */
  levels: string[];
  range: null;
  /** The most common level. It has no indicator, so a level that is unknown counts as this one. */
  typical: string;
  /** Rarer levels share an "other" indicator, and unknown ones join them. */
  hasOther: boolean;
  hasMissing: boolean;
  /** The training rows of each of `levels`. With them, an unseen level is answered by all the known ones together. */
  counts?: number[];
  /** In place of indicators: for each of `levelNames`, its shrunk effect on the target or on a few classes. */
  effects?: number[][];
}

export type EncoderInput = NumberInput | CategoryInput;

function learnNumbers(
  { name, isDate, keepsPlace, notation = PLAIN_NOTATION }: Variable,
  values: Float64Array,
): NumberInput | null {
  const present = withoutGaps(values);
  if (present.length === 0 || (isConstant(present) && !keepsPlace)) return null;
  // Adding 0 turns -0 into 0, as JSON would.
  const [middle, low, high] = [median(present), ...extent(present)].map((value) => value + 0);
  const plain = notation.clock ? formatDuration(middle) : String(Number(middle.toPrecision(14)));
  const typical = isDate ? formatDate(middle) : plain;
  return {
    name,
    kind: isDate ? 'date' : 'number',
    levels: null,
    range: [low, high],
    median: middle,
    typical,
    notation,
  };
}

function learnLevels(
  { name, notation = PLAIN_NOTATION }: Variable,
  levels: readonly string[],
  values: Float64Array,
  isTuned: boolean,
): CategoryInput | null {
  const counts = new Uint32Array(levels.length);
  const present = withoutGaps(values);
  for (const level of present) counts[level]++;
  const seen = [...levels.keys()].filter((level) => counts[level] > 0).sort((a, b) => counts[b] - counts[a]);
  const hasMissing = present.length < values.length;
  if (seen.length + Number(hasMissing) < 2) return null;
  const kept = seen.slice(0, isTuned ? Infinity : MAX_LEVELS).sort((a, b) => a - b);
  return {
    name,
    kind: 'category',
    levels: kept.map((level) => levels[level]),
    range: null,
    typical: levels[seen[0]],
    hasOther: seen.length > kept.length,
    ...(isTuned && { counts: kept.map((level) => counts[level]) }),
    hasMissing,
    notation,
  };
}

/** Null if the variable is constant in these rows. Under the paper's method, only the commonest levels are told apart. */
export function learnInput(
  variable: Variable,
  rows: ArrayLike<number>,
  isTuned = false,
): EncoderInput | null {
  const values = take(variable.values, rows);
  return variable.levels
    ? learnLevels(variable, variable.levels, values, isTuned)
    : learnNumbers(variable, values);
}

/** A category's levels, as `featureValue` numbers them. */
export function levelNames({ levels, typical, hasOther, hasMissing }: CategoryInput): string[] {
  const extras = [...(hasOther ? [OTHER_LEVEL] : []), ...(hasMissing ? [MISSING_LEVEL] : [])];
  return [typical, ...levels.filter((level) => level !== typical), ...extras];
}
