// Where each of the user's columns lies in the matrix: measurements first, then indicators.
import { indices, take } from '../../base/math/matrix';
import type { Feature } from '../../kfc/training/examples';
import type { Variable } from '../dataset/dataset';
import { MISSING_LEVEL } from '../dataset/levels';
import { DATE_LEVELS, partValue, type DatePart } from './date-parts';
import { levelNames, type EncoderInput } from './encoder-inputs';

export interface EncodedFeature extends Feature {
  input: EncoderInput;
  /** As `featureValue` numbers them; none for a number. */
  levels: string[];
  /** What it is, if not the input's own value or level. */
  role: DatePart | 'gap' | 'effect' | null;
  /** Its number or level, from the input's: a number or NaN, or a place among `levelNames` or −1. */
  valueOf(given: number): number;
}

type Unplaced = Omit<EncodedFeature, 'first' | 'count' | 'isCategory'>;

function featuresOfInput(input: EncoderInput): Unplaced[] {
  const { name } = input;
  if (input.kind === 'category') {
    const { effects } = input;
    if (!effects)
      return [{ name, input, levels: levelNames(input), role: null, valueOf: (level) => Math.max(0, level) }];
    return effects[0].map((_, c) => ({
      ...(c > 0 ? { name: `${name}: effect ${c + 1}`, source: name } : { name }),
      input,
      isCoded: true,
      levels: [],
      role: 'effect',
      valueOf: (level) => effects[level]?.[c] ?? 0,
    }));
  }
  const filled = (value: number): number => (Number.isNaN(value) ? input.median : value);
  const parts = (input.parts ?? []).map((part): Unplaced => ({
    name: `${name}: ${part.name}`,
    source: name,
    input,
    role: part,
    ...('peak' in part
      ? { isCoded: true, levels: [] }
      : { levels: part.levels.map((level) => DATE_LEVELS[part.name].levels[level]) }),
    valueOf: (days) => partValue(part, filled(days)),
  }));
  const gap: Unplaced = {
    name: `${name}: gap`,
    source: name,
    input,
    role: 'gap',
    levels: ['given', MISSING_LEVEL],
    valueOf: (value) => Number(Number.isNaN(value)),
  };
  return [
    { name, input, levels: [], role: null, valueOf: filled },
    ...parts,
    ...(input.hasMissing ? [gap] : []),
  ];
}

/** In the matrix's order. */
export function layoutOf({ inputs }: { inputs: EncoderInput[] }): EncodedFeature[] {
  let next = 0;
  return inputs
    .flatMap(featuresOfInput)
    .sort((a, b) => Number(a.levels.length > 0) - Number(b.levels.length > 0))
    .map((feature) => {
      const isCategory = feature.levels.length > 0;
      const [first, count] = [next, isCategory ? feature.levels.length - 1 : 1];
      next += count;
      return { ...feature, first, count, isCategory };
    });
}

/** The same as plain data, for the method. */
export function encodedFeatures(encoder: { inputs: EncoderInput[] }): Feature[] {
  return layoutOf(encoder).map(({ name, first, count, isCategory, source, isCoded, input }) => ({
    name,
    first,
    count,
    isCategory,
    ...(source && { source }),
    ...(isCoded && { isCoded }),
    ...(input.kind === 'date' && !source && { isDate: true }),
  }));
}

/** One for each column of the matrix, such as "Island = Dream". */
export function columnNames(features: EncodedFeature[]): string[] {
  return features.flatMap(({ name, levels, isCategory }) =>
    isCategory ? levels.slice(1).map((level) => `${name} = ${level}`) : [name],
  );
}

/** Gives an encoded row another number or level of one feature. */
export function setFeature(
  row: Float64Array,
  { first, count, isCategory }: Feature,
  value: number,
  start = 0,
): void {
  for (let j = 0; j < count; j++) row[start + first + j] = isCategory ? Number(value === j + 1) : value;
}

/** Gives an encoded row another value of one input, in every feature that is made from it. */
export function setInput(row: Float64Array, layout: EncodedFeature[], name: string, given: number): void {
  for (const feature of layout)
    if (feature.input.name === name) setFeature(row, feature, feature.valueOf(given));
}

/** A variable's values at `rows`, as `valueOf` takes them. Levels are matched by their text. */
export function givenTo(
  input: EncoderInput,
  { values, levels }: Variable,
  rows: ArrayLike<number>,
): Float64Array {
  const own = take(values, rows);
  if (input.kind !== 'category') return own;
  const names = levelNames(input);
  const placeOf = new Map(names.slice(0, input.levels.length).map((level, place) => [level, place]));
  const places = (levels ?? []).map(
    (level) => placeOf.get(level) ?? (input.hasOther ? input.levels.length : -1),
  );
  for (let i = 0; i < own.length; i++)
    own[i] = Number.isNaN(own[i]) ? (input.hasMissing ? names.length - 1 : -1) : places[own[i]];
  return own;
}

/** For each feature, the places in `rows` where a number was missing and so was filled in. */
export function gapRows(
  encoder: { inputs: EncoderInput[] },
  predictors: Variable[],
  rows: ArrayLike<number>,
): Int32Array[] {
  const byName = new Map(predictors.map(({ name, values }) => [name, values]));
  const places = indices(rows.length);
  return layoutOf(encoder).map(({ name, input, role }) => {
    const values = input.kind === 'category' || role ? undefined : byName.get(name);
    return values ? places.filter((i) => Number.isNaN(values[rows[i]])) : indices(0);
  });
}
