import { InputError } from '../../base/errors';
import { columnOf, firstColumns, take, takeRows, type Matrix } from '../../base/math/matrix';

export type Task = 'regression' | 'classification';

export interface Target {
  /** Numbers in regression, class indices in classification. */
  y: Float64Array;
  /** 0 in regression. */
  classCount: number;
  /** Rows with the same number, such as one patient's, are never on both sides of a fold. */
  units?: Float64Array;
  /** When each row was seen. Folds then learn from the past and are scored on the future. */
  times?: Float64Array;
}

/** One of the user's columns, and where it lies in the matrix. */
export interface Feature {
  name: string;
  first: number;
  /** A number has one column. A category has an indicator for each level but its commonest. */
  count: number;
  isCategory: boolean;
  /** The user's column that it was made from, such as the date of a weekday, if it isn't that column itself. */
  source?: string;
  /** A number that stands for something else, such as a level's effect, so that a threshold on it would mean nothing. */
  isCoded?: boolean;
  /** A date's count of days. */
  isDate?: boolean;
}

/** Rows to learn from. */
export interface Examples extends Target {
  x: Matrix;
  /** How many of the first columns are measurements; the rest are 0/1 indicators of categories. */
  numericCount: number;
  /** In the matrix's order. Without them, each column is a number of its own. */
  features?: Feature[];
}

export function takeTarget({ y, classCount, units, times }: Target, rows: ArrayLike<number>): Target {
  return {
    y: take(y, rows),
    classCount,
    ...(units && { units: take(units, rows) }),
    ...(times && { times: take(times, rows) }),
  };
}

export function takeExamples(examples: Examples, rows: ArrayLike<number>): Examples {
  return { ...examples, ...takeTarget(examples, rows), x: takeRows(examples.x, rows) };
}

export function featuresOf({ x, features }: Pick<Examples, 'x' | 'features'>): Feature[] {
  return (
    features ??
    Array.from({ length: x.cols }, (_, first) => ({
      name: `x${first + 1}`,
      first,
      count: 1,
      isCategory: false,
    }))
  );
}

/** A row's number, or its level: 0 for the commonest, and i for the category's ith indicator. */
export function featureValue(
  { cols, data }: Matrix,
  row: number,
  { first, count, isCategory }: Feature,
): number {
  const start = row * cols + first;
  if (!isCategory) return data[start];
  for (let level = 0; level < count; level++) if (data[start + level] > 0.5) return level + 1;
  return 0;
}

/** `featureValue` of every row. */
export function featureValues(x: Matrix, { first, count, isCategory }: Feature): Float64Array {
  if (!isCategory) return columnOf(x, first);
  const { rows, cols, data } = x;
  const values = new Float64Array(rows);
  for (let level = count; level > 0; level--) {
    for (let row = 0, at = first + level - 1; row < rows; row++, at += cols)
      if (data[at] > 0.5) values[row] = level;
  }
  return values;
}

/** The paper's K-means sees the indicators only when there is no measurement. */
export function clusteringInputs({ x, numericCount }: Pick<Examples, 'x' | 'numericCount'>): Matrix {
  return numericCount > 0 ? firstColumns(x, numericCount) : x;
}

/** A name may itself hold commas, at which a list was split, so the longest run of parts that names one wins. */
export function featuresNamed(names: string[], examples: Examples): Feature[] {
  const features = featuresOf(examples);
  const find = (name: string): Feature | undefined =>
    features.find((each) => each.name === name) ?? features.find((each) => each.name === name.trim());
  const found = new Set<Feature>();
  for (let parts = names; parts.length > 0;) {
    let count = parts.length;
    while (count > 1 && !find(parts.slice(0, count).join(','))) count--;
    const feature = find(parts.slice(0, count).join(','));
    if (!feature) {
      const known =
        features
          .slice(0, 20)
          .map(({ name }) => name)
          .join(', ') + (features.length > 20 ? ', …' : '');
      throw new InputError(
        `Can’t cluster on “${parts[0]}”: it isn’t a predictor that varies in the training rows. Choose auto, all, or some of ${known}.`,
      );
    }
    found.add(feature);
    parts = parts.slice(count);
  }
  return [...found];
}
