// The groups' slopes side by side, in the user's units, for the predictors that matter.
import { factor, solve, withRidge } from '../../../base/math/cholesky';
import { columnsOf, indices, rowOf } from '../../../base/math/matrix';
import { heightAt, type Plane } from '../../../base/math/planes';
import { exp, square } from '../../../base/math/portable';
import { sum } from '../../../base/math/statistics';
import { standardise, type Standardised } from '../../../kfc/fitting/linear/standardise';
import type { LocalModel } from '../../../kfc/fitting/local-models';
import { featureValues, takeExamples, type Examples } from '../../../kfc/training/examples';
import { rowsInside } from '../../../kfc/training/folds';
import { lineOf } from '../lines';
import { exactText, type NamedFeature } from '../predictors';

const LEAST_SLOPES = 3;
const MOST_SLOPES = 6;
const MOST_LEVELS = 2;
/** A term is left out if it moves the predictions less than this share of what the leading term does. */
const LEAST_REACH = 0.05;
/** Standard errors allow for this many of the leading columns, which bounds their cost in a wide table. */
const JOINT_COLUMNS = 32;
const DAYS_IN_A_YEAR = 365.25;

export interface Slope {
  value: number;
  /** Its standard error, taking the groups as given. */
  error: number;
}

/** What a step in one predictor adds to the target, or to the log-odds of the followed class. */
export interface Slopes {
  column: string;
  /** Such as "per 10 kg", or "yes against no". */
  step: string;
  /** Null where the predictor doesn't vary in the group, or the group has no line. */
  byGroup: (Slope | null)[];
  single: number | null;
}

/** A group's rows among a sample, which has `1 / weight` of all rows. */
interface Fitted extends Standardised {
  examples: Examples;
  line: Plane | null;
  weight: number;
  /** Each column's summed distance from its mean. Unlike a variance, it stays small for a few odd rows. */
  distances: number[];
}

/** The root of the diagonal of σ²(ZᵀZ + I)⁻¹, or of (ZᵀWZ + I/10)⁻¹ for log-odds, in the columns' own units. */
function standardErrors({ examples, z, factors, line, weight }: Fitted, columns: number[]): number[] {
  if (!line) return [];
  const { x, y, classCount } = examples;
  const size = columns.length + 1;
  const gram = new Float64Array(size * size);
  const point = new Float64Array(size).fill(1);
  let squares = 0;
  for (let i = 0; i < x.rows; i++) {
    const height = heightAt(line, rowOf(x, i));
    const odds = classCount > 0 ? exp(-Math.abs(height)) : 0;
    const rowWeight = weight * (classCount > 0 ? odds / square(1 + odds) : 1);
    squares += square(y[i] - height);
    for (let a = 0; a < columns.length; a++) point[a] = z.data[i * z.cols + columns[a]];
    for (let a = 0; a < size; a++) {
      for (let b = 0; b <= a; b++) gram[a * size + b] += rowWeight * point[a] * point[b];
    }
  }
  const fitted = (factors.filter((each) => each > 0).length + 1) / weight;
  const noise = classCount > 0 ? 1 : squares / Math.max(x.rows / 4, x.rows - fitted);
  const system = factor(withRidge(gram, size, classCount > 0 ? 0.1 : 1), size);
  return columns.map((column, a) => {
    const unit = point.map((_, b) => Number(a === b));
    return Math.sqrt(noise * solve(system, unit)[a]) * factors[column];
  });
}

/** Pratt's measure, slope × covariance with the target: negative where a slope only offsets a like column's. */
function explainedBy({ examples, line, means }: Fitted, column: number, followed: number): number {
  const { x, y, classCount } = examples;
  const products = y.map(
    (target, i) =>
      (classCount > 0 ? Number(target === followed) : target) * (x.data[i * x.cols + column] - means[column]),
  );
  return (line?.slopes[column] ?? 0) * sum(products);
}

/** One unit, unless the column's values are on quite another scale. */
function stepOf(feature: NamedFeature, column: number, deviation: number): { size: number; text: string } {
  const { levels, first, isDate, unit } = feature;
  if (feature.isCategory) return { size: 1, text: `${levels[column - first + 1]} against ${levels[0]}` };
  if (isDate && deviation > DAYS_IN_A_YEAR / 2) return { size: DAYS_IN_A_YEAR, text: 'per year' };
  if (isDate) return { size: 1, text: 'per day' };
  const size =
    deviation > 0.3 && deviation < 1000 ? 1 : Number(`1e${deviation.toExponential().split('e')[1]}`);
  return { size, text: size === 1 && !unit ? 'per unit' : `per ${exactText({ unit }, size)}` };
}

export interface Lines {
  models: LocalModel[];
  single: LocalModel;
  features: NamedFeature[];
  /** Training rows, their groups, and how many rows each stands for. */
  sample: Examples;
  labels: Int32Array;
  weight: number;
}

/** Those that move the predictions most, beyond what noise would, come first. */
export function slopesOf(
  { models, single, features, sample, labels, weight }: Lines,
  followed: number,
): Slopes[] {
  const fits = models.map((model, group): Fitted => {
    const examples = takeExamples(sample, rowsInside(labels, group));
    const standardised = standardise(examples.x);
    const distances = columnsOf(examples.x).map((values, j) =>
      sum(values.map((value) => Math.abs(value - standardised.means[j]))),
    );
    return { ...standardised, examples, line: lineOf(model, followed), weight, distances };
  });
  const reachOf = (column: number, sizeOf: (group: number) => number): number =>
    // A small group counts for more than its share, as it is often the one that differs.
    sum(
      fits.map(({ distances, z }, g) => (distances[column] * Math.abs(sizeOf(g))) / Math.sqrt(z.rows || 1)),
    );
  const leading = Array.from(indices(sample.x.cols))
    .map((column) => ({ column, reach: reachOf(column, (g) => fits[g].line?.slopes[column] ?? 0) }))
    .sort((a, b) => b.reach - a.reach)
    .slice(0, JOINT_COLUMNS)
    .map(({ column }) => column);
  const errors = fits.map((fit) => standardErrors(fit, leading));
  const terms = leading
    .map((column, a) => {
      const feature = features.findLast(({ first }) => first <= column) as NamedFeature;
      const slopes = fits.map(({ line, factors, examples }, g) => {
        const hasBaseline = !feature.isCategory || featureValues(examples.x, feature).includes(0);
        return line && factors[column] > 0 && hasBaseline
          ? { value: line.slopes[column], error: errors[g][a] }
          : null;
      });
      const sure = slopes.map((slope) => (slope ? Math.max(0, Math.abs(slope.value) - 2 * slope.error) : 0));
      const explained = sum(fits.map((fit) => explainedBy(fit, column, followed)));
      return { column, feature, slopes, reach: reachOf(column, (g) => sure[g]), explained };
    })
    .filter(({ slopes }) => slopes.some((slope) => slope !== null))
    // Among columns that stand in for each other no slope is sure, and the steepest may run against the rows.
    .sort((a, b) => b.reach - a.reach || b.explained - a.explained);
  const { factors } = standardise(sample.x);
  const singleLine = lineOf(single, followed);
  return terms
    .filter(({ reach }, i) => (i < LEAST_SLOPES && reach > 0) || reach >= LEAST_REACH * terms[0].reach)
    .filter(
      ({ feature }, i) => terms.slice(0, i).filter((term) => term.feature === feature).length < MOST_LEVELS,
    )
    .slice(0, MOST_SLOPES)
    .map(({ column, feature, slopes }) => {
      const { size, text } = stepOf(feature, column, 1 / factors[column]);
      return {
        column: feature.name,
        step: text,
        byGroup: slopes.map((slope) => slope && { value: slope.value * size, error: slope.error * size }),
        single: singleLine && singleLine.slopes[column] * size,
      };
    });
}
