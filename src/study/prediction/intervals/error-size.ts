// How large an error to expect in a row: ln E|residual| as a sum of a few terms.
import { columnOf, fromColumns, rowOf, type Matrix } from '../../../base/math/matrix';
import { exp, log, square } from '../../../base/math/portable';
import { extent, indexOfLeast, mean, sum } from '../../../base/math/statistics';
import { fitLeastSquares } from '../../../kfc/fitting/linear/least-squares';
import { estimateMean, type Parts } from '../../scoring/uncertainty';

/** Few enough that fitting them to the residuals hardly flatters those. */
const MOST_TERMS = 6;
const ROWS_PER_TERM = 40;
/** The standard errors by which a term must matter. There are many more columns to be lucky among. */
const CLEAR = { prediction: 2, column: 3.3 };
/** No residual pulls harder than one of this many times its expected size. */
const STRONGEST_PULL = 6;
const SCORING_STEPS = 8;
/** The shares of the rows at which a term may start or stop. */
const KNOTS = [0, 0.25, 0.5, 0.75, 1];

/** A value held between `low` and `high`, times `slope`. So nothing is extrapolated. */
export interface Term {
  /** A column of the matrix; null for the prediction. */
  column: number | null;
  low: number;
  high: number;
  isLog: boolean;
  slope: number;
}

export interface ErrorSizeModel {
  intercept: number;
  terms: Term[];
}

/** Rows, each with a prediction from a model that didn't see it. */
export interface Residuals {
  x: Matrix;
  predicted: Float64Array;
  residuals: Float64Array;
  parts: Parts;
}

function termValue({ low, high, isLog }: Term, value: number): number {
  const held = Math.min(high, Math.max(low, value));
  return isLog ? log(held) : held;
}

export function errorSizeAt(
  { intercept, terms }: ErrorSizeModel,
  row: ArrayLike<number>,
  prediction: number,
): number {
  const value = (term: Term): number => termValue(term, term.column === null ? prediction : row[term.column]);
  return exp(intercept + sum(terms.map((term) => term.slope * value(term))));
}

interface Option {
  term: Term;
  values: Float64Array;
}

/** A slope over the whole range, and over the part on either side of each knot. */
function optionsFor(column: number | null, values: Float64Array, floor: number): Option[] {
  const sorted = values.slice().sort();
  const isLog = floor > 0;
  const knots = (column === null ? KNOTS : [0.01, 0.5, 0.99]).map((share) => {
    const knot = sorted[Math.round(share * (sorted.length - 1))];
    return isLog ? Math.max(floor, knot) : knot;
  });
  const [first, ...rest] = new Set(knots);
  const last = rest.pop();
  if (last === undefined) return [];
  const spans = [
    [first, last],
    ...rest.flatMap((knot) => [
      [first, knot],
      [knot, last],
    ]),
  ];
  return spans.map(([low, high]) => {
    const term = { column, low: low + 0, high: high + 0, isLog, slope: 0 };
    return { term, values: values.map((value) => termValue(term, value)) };
  });
}

function pulls(sizes: Float64Array, levels: Float64Array): Float64Array {
  return sizes.map((size, i) => Math.min(STRONGEST_PULL, size / exp(levels[i])) - 1);
}

/** Fisher scoring for a gamma model with a log link: least squares on level + size / e^level − 1. */
function fitTerms(
  chosen: Option[],
  sizes: Float64Array,
  start: Float64Array,
): { errorSize: ErrorSizeModel; levels: Float64Array } {
  const design = fromColumns(chosen.map(({ values }) => values));
  let [levels, intercept, slopes] = [start, 0, [] as number[]];
  for (let step = 0; step < SCORING_STEPS; step++) {
    const pull = pulls(sizes, levels);
    const plane = fitLeastSquares(
      design,
      levels.map((level, i) => level + pull[i]),
      1,
    );
    [intercept, slopes] = [plane.intercept, Array.from(plane.slopes)];
    levels = levels.map((_, i) =>
      rowOf(design, i).reduce((total, value, j) => total + slopes[j] * value, intercept),
    );
  }
  return {
    errorSize: { intercept, terms: chosen.map(({ term }, j) => ({ ...term, slope: slopes[j] + 0 })) },
    levels,
  };
}

/** Rao's score test, by the larger of the spread that the rows show and the one that they would have if alike. */
function evidenceFor(
  { term, values }: Option,
  centred: Float64Array,
  variance: number,
  parts: Parts,
): number {
  const centre = mean(values);
  let [total, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    total += (values[i] - centre) * centred[i];
    squares += square(values[i] - centre);
  }
  const bar = term.column === null ? CLEAR.prediction : CLEAR.column;
  const plain = Math.abs(total) / Math.sqrt(squares * variance) / bar;
  if (!(plain > 1)) return 0;
  const robust = estimateMean(
    values.map((value, i) => (value - centre) * centred[i]),
    parts,
  );
  return Math.abs(robust.mean) > bar * robust.standardError ? plain : 0;
}

/**
 * Adds terms one by one while the evidence for them is clear. With `leastTarget` above 0 the prediction enters
 * by its logarithm, which suits errors that grow in proportion to it.
 */
export function fitErrorSize(
  { x, predicted, residuals, parts }: Residuals,
  leastTarget: number,
): ErrorSizeModel {
  const typical = mean(residuals.map(Math.abs));
  if (typical === 0) return { intercept: 0, terms: [] };
  // Rows that are predicted exactly would drive their level to minus infinity.
  const sizes = residuals.map((residual) => Math.abs(residual) + typical / 1000);
  const options = [
    ...optionsFor(null, predicted, extent(predicted)[1] > leastTarget ? leastTarget : 0),
    ...Array.from({ length: x.cols }, (_, j) => optionsFor(j, columnOf(x, j), 0)).flat(),
  ];
  const chosen: Option[] = [];
  let errorSize: ErrorSizeModel = { intercept: log(typical), terms: [] };
  let levels: Float64Array = sizes.map(() => errorSize.intercept);
  while (chosen.length < Math.min(MOST_TERMS, Math.floor(sizes.length / ROWS_PER_TERM))) {
    const pull = pulls(sizes, levels);
    const centre = mean(pull);
    const centred = pull.map((value) => value - centre);
    const variance = mean(centred.map(square));
    const evidence = options.map((option) => -evidenceFor(option, centred, variance, parts));
    const best = indexOfLeast(evidence);
    if (!(evidence[best] < 0)) break;
    chosen.push(...options.splice(best, 1));
    ({ errorSize, levels } = fitTerms(chosen, sizes, levels));
  }
  return errorSize;
}
