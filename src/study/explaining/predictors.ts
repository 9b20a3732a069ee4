// The matrix's columns as the user knows them: by name, with levels, units and dates.
import { extent } from '../../base/math/statistics';
import { groupDigits } from '../../base/wording';
import { formatDate } from '../../data/columns/dates';
import type { Encoder } from '../../data/encoding/encoder';
import { layoutOf } from '../../data/encoding/features';
import { featureValues, type Examples, type Feature } from '../../kfc/training/examples';
import { formatNumber } from '../report/format';

/** Numbers that all lie here may be years, and get no comma. */
const YEARS = [1600, 2200];
const FEW_COUNTS = 12;

/** How a column's values are written. */
export interface Writing {
  /** As `featureValue` numbers them; none for a number. */
  levels?: string[];
  isDate?: boolean;
  isYear?: boolean;
  /** Such as `%`, `€` or `kg`; empty if the file had none. */
  unit?: string;
}

export type NamedFeature = Feature & Required<Writing>;

/** The rows that a model was fitted on. A `Split` is one. */
export interface Training {
  train: Examples;
  encoder: Encoder;
  /** Per feature, the rows whose number was filled in. */
  gaps?: Int32Array[];
}

export function namedFeatures(encoder: Encoder): NamedFeature[] {
  return layoutOf(encoder).map(
    ({ name, first, count, isCategory, source, isCoded, input, levels, role }) => ({
      name,
      first,
      count,
      isCategory,
      ...(source && { source }),
      ...(isCoded && { isCoded }),
      levels,
      isDate: input.kind === 'date' && !role,
      isYear: !role && input.range !== null && input.range[0] >= YEARS[0] && input.range[1] <= YEARS[1],
      unit: input.kind === 'number' && !role ? input.notation.unit : '',
    }),
  );
}

/** The user's own name for the column that a feature is, or was made from. */
export function columnNameOf({ name, source }: Feature): string {
  return source ?? name;
}

/** Where a feature of the model stands among `features`. */
export function placeOf(features: Feature[], { first }: Feature): number {
  return features.findIndex((feature) => feature.first === first);
}

/** A feature's training values as the file has them: NaN where the model saw a filled-in number. */
export function givenValues({ train, gaps }: Training, features: Feature[], place: number): Float64Array {
  const values = featureValues(train.x, features[place]);
  for (const row of gaps?.[place] ?? []) values[row] = NaN;
  return values;
}

/** Whole numbers in a short range, such as a count or a grade, which are drawn like levels. */
export function isSmallCount(values: Float64Array): boolean {
  const [low, high] = extent(values);
  return high - low < FEW_COUNTS && values.every(Number.isInteger);
}

function withUnit(text: string, unit: string): string {
  if (/^\p{Sc}$/u.test(unit)) return text.replace(/^−?/, (sign) => sign + unit);
  return unit === '' || unit === '%' ? text + unit : `${text} ${unit}`;
}

/** A number or a date with no digit lost or added. */
export function exactText({ isDate, isYear, unit = '' }: Writing, value: number): string {
  if (isDate) return formatDate(value);
  const numeral = String(Number(value.toPrecision(14)));
  const text = isYear ? numeral : groupDigits(numeral);
  return withUnit(text.replaceAll('-', '−'), unit);
}

/** A level, a day, or a number rounded for reading. */
export function valueText(writing: Writing, value: number): string {
  const { levels = [], isDate, unit = '' } = writing;
  if (levels.length > 0) return levels[value];
  if (isDate) return formatDate(Math.floor(value));
  const size = Math.abs(value);
  if (size >= 1e9) return withUnit(formatNumber(value), unit);
  return exactText(
    writing,
    size >= 1000 ? Math.round(value) : Number(value.toPrecision(size >= 100 ? 4 : 3)),
  );
}

export function axisTitle({ name, unit }: Writing & { name: string }): string {
  return unit && !name.includes(unit) ? `${name} (${unit})` : name;
}
