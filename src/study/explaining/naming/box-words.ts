// A box in the user's words: "smoker = yes, bmi above 30".
import { extent } from '../../../base/math/statistics';
import { roundestBetween } from '../../../base/math/sweep';
import { compareLabels, MISSING_LEVEL } from '../../../data/dataset/levels';
import { exactText, type NamedFeature } from '../predictors';
import type { Condition } from './boxes';

/** A threshold with more digits than this was not rounded by the search. */
const MOST_DIGITS = 7;

function eitherOf(words: string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

export function levelWords({ name: own, source, levels: all }: NamedFeature, levels: number[]): string {
  const name = source ?? own;
  const wordsOf = (isIn: boolean): string[] =>
    all
      .filter((_, level) => levels.includes(level) === isIn)
      .sort((a, b) =>
        source ? 0 : Number(a === MISSING_LEVEL) - Number(b === MISSING_LEVEL) || compareLabels(a, b),
      )
      .map((label) => (label === MISSING_LEVEL ? 'missing' : label));
  const [within, without] = [wordsOf(true), wordsOf(false)];
  if (within.length === 1 && all[levels[0]] === MISSING_LEVEL) return `${name} missing`;
  if (source && all.includes(MISSING_LEVEL)) return `${name} given`;
  return without.length < within.length
    ? `${name} not ${eitherOf(without)}`
    : `${name} = ${eitherOf(within)}`;
}

/** A bound that parts `values` just as the threshold does, in few digits. */
function plainBound(threshold: number, values: Float64Array, isWhole: boolean): number {
  if (isWhole) return Math.floor(threshold);
  if (!Number.isFinite(threshold) || Number(threshold.toPrecision(MOST_DIGITS)) === threshold)
    return threshold;
  const below = extent(values.filter((value) => value <= threshold))[1];
  const above = extent(values.filter((value) => value > threshold))[0];
  return Number.isFinite(above - below) ? roundestBetween(below, above) : threshold;
}

/** `given` holds the column's training values, with NaN for gaps. */
export function rangeWords(
  feature: NamedFeature,
  range: Extract<Condition, { low: number }>,
  given: Float64Array,
): string {
  const { name, isDate } = feature;
  const isWhole = given.every((value) => Number.isInteger(value) || Number.isNaN(value));
  const [low, high] = [range.low, range.high].map((bound) => plainBound(bound, given, isWhole));
  const text = (value: number): string => exactText(feature, value);
  const [least, most] = extent(given);
  const [first, last] = [Math.max(low + 1, least), Math.min(high, most)];
  if (isWhole && first === last) return `${name} = ${text(first)}`;
  const above = `${name} ${isDate ? 'after' : 'above'} ${text(low)}`;
  if (low === -Infinity) return `${name} up to ${text(high)}`;
  if (high === Infinity) return above;
  return isWhole ? `${name} ${text(low + 1)} to ${text(high)}` : `${above} up to ${text(high)}`;
}
