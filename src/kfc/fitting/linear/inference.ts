// Slopes that may be quoted: those of least squares or maximum likelihood, with the standard errors of R's lm and glm.
import { cholesky, diagonalOf, solve, submatrix, weightedGrams } from '../../../base/math/cholesky';
import { dot } from '../../../base/math/linear-algebra';
import {
  asColumn,
  clusterSizes,
  columnsOf,
  indices,
  joinColumns,
  mapCells,
  ones,
  takeColumns,
  zeros,
  type Matrix,
} from '../../../base/math/matrix';
import { heightsAt } from '../../../base/math/planes';
import { square } from '../../../base/math/portable';
import { sum } from '../../../base/math/statistics';
import type { Examples, Target } from '../../training/examples';
import { INFERENCE } from '../../tuning';
import { modelOutputs } from '../local-models';
import { standardise } from './design';
import { widened } from './forward-selection';
import { fitLogistic } from './logistic';
import { mapPlanes, type LinearModel } from './partial-pooling';

export interface Inference {
  model: LinearModel;
  /**
   * The standard errors of `lineOf`'s slopes: a list for each class, or one for a number. NaN where a slope has none.
   * Null if the model is shrunk, since a penalised slope has no error that holds.
   */
  errors: number[][] | null;
  /** The columns that were left out, as near copies of earlier ones. */
  aliased: number[];
}

/** The columns of a Gram matrix that add something to those before them. */
function independentColumns(gram: Matrix): number[] {
  let kept = [...indices(gram.rows)];
  for (;;) {
    const own = submatrix(gram, kept);
    const [sizes, pivots] = [diagonalOf(own), diagonalOf(cholesky(own))];
    const first = pivots.findIndex((pivot, j) => square(pivot) < INFERENCE.leastPivot * sizes[j]);
    kept = kept.filter((_, j) => j !== first && (Number.isFinite(pivots[j]) || (first >= 0 && j > first)));
    if (first < 0) return kept;
  }
}

/** cᵀH⁻¹c, where `lower` factors H. */
function varianceOf(lower: Matrix, contrast: Float64Array): number {
  return dot(contrast, solve(lower, contrast));
}

interface Estimated {
  /** On the design's columns. */
  model: LinearModel;
  variances: number[][];
}

/** With `shares`, rows belong to the group only in part, and their doubt takes from the information (Louis, 1982). */
function leastSquares(design: Matrix, y: Float64Array, shares: Float64Array, gram: Matrix): Estimated {
  const level = dot(shares, y) / sum(shares);
  const weighted = y.map((value, row) => shares[row] * (value - level));
  const [intercept, ...slopes] = solve(
    cholesky(gram),
    columnsOf(design).map((column) => dot(column, weighted)),
  );
  const plane = { intercept: intercept + level, slopes };
  const squares = heightsAt([{ intercept: 0, slopes: [plane.intercept, ...slopes] }], design).data.map(
    (height, row) => square(y[row] - height),
  );
  const noise = dot(shares, squares) / (sum(shares) - design.cols);
  const certain = shares.map(
    (share, row) => share * (1 - (share < 1 ? ((1 - share) * squares[row]) / noise : 0)),
  );
  const lower = cholesky(weightedGrams(design, asColumn(certain))[0]);
  const variances = slopes.map(
    (_, j) => noise * varianceOf(lower, new Float64Array(design.cols).fill(1, j + 1, j + 2)),
  );
  return { model: { kind: 'linear', plane }, variances: [variances] };
}

function maximumLikelihood(design: Matrix, { y, classCount }: Target): Estimated {
  const x = takeColumns(design, indices(design.cols).slice(1));
  const model = fitLogistic(x, y, 1e-7, 1e-12);
  const shares = modelOutputs(model, x, classCount);
  const [later, width] = [model.classes.slice(1), design.cols];
  const pairs = later.flatMap((a) => later.map((b) => [a, b]));
  const blocks = weightedGrams(
    design,
    mapCells(zeros(x.rows, pairs.length), (_, at, row) => {
      const [a, b] = pairs[at];
      return shares.data[row * classCount + a] * (Number(a === b) - shares.data[row * classCount + b]);
    }),
  );
  const size = later.length * width;
  const hessian = mapCells(
    zeros(size, size),
    (_, a, b) =>
      blocks[Math.floor(a / width) * later.length + Math.floor(b / width)].data[
        (a % width) * width + (b % width)
      ],
  );
  const lower = cholesky(hessian, 1e-9);
  const variances = Array.from({ length: classCount }, (_, followed) =>
    Array.from({ length: x.cols }, (_, j) => {
      const contrast = new Float64Array(size);
      later.forEach((label, c) => (contrast[c * width + j + 1] = label === followed ? 1 : -1 / later.length));
      return varianceOf(lower, contrast);
    }),
  );
  return { model, variances };
}

/** The unpenalised fit, or `shrunk` where the rows are too few for one. `shares` say how far each row belongs. */
export function inferSlopes(
  examples: Examples,
  shrunk: LinearModel,
  shares: Float64Array = ones(examples.y.length).data,
): Inference {
  const { x, y, classCount, numericCount } = examples;
  const fallback = { model: shrunk, errors: null, aliased: [] };
  const { z, means, factors } = standardise(x);
  const varying = factors.filter((factor) => factor > 0).length + 1;
  const sizes =
    classCount > 0 ? clusterSizes(Int32Array.from(y), classCount).filter((size) => size > 0) : null;
  const isRoomy =
    sum(shares) >= INFERENCE.rowsPerTerm * varying &&
    varying * (sizes ? sizes.length - 1 : 1) <= INFERENCE.mostTerms;
  if (!isRoomy || (sizes && (sizes.length < 2 || Math.min(...sizes) < INFERENCE.eventsPerTerm * varying)))
    return fallback;

  const whole = joinColumns(ones(x.rows), z);
  const [gram] = weightedGrams(whole, asColumn(shares));
  const kept = independentColumns(gram);
  const [design, columns] = [takeColumns(whole, kept), kept.slice(1).map((column) => column - 1)];
  const { model, variances } =
    classCount > 0
      ? maximumLikelihood(design, examples)
      : leastSquares(design, y, shares, submatrix(gram, kept));
  // Where a column parts the classes perfectly, its slope has no finite estimate. A rare level spoils only its own.
  const isSeparated = (j: number): boolean =>
    classCount > 0 &&
    variances.some(
      (own) =>
        !(
          Math.sqrt(own[j]) <
          (columns[j] < numericCount ? INFERENCE.nearlySeparated : INFERENCE.separated / factors[columns[j]])
        ),
    );
  const separated = columns.filter((_, j) => isSeparated(j));
  if (separated.some((column) => column < numericCount) || separated.length > columns.length / 4)
    return fallback;
  const inUnits = mapPlanes(widened(model, columns, x.cols), ({ intercept, slopes }) => {
    const own = slopes.map((slope, j) => slope * factors[j] + 0);
    return { intercept: intercept - sum(own.map((slope, j) => slope * means[j])), slopes: own };
  });
  const errors = variances.map((own) =>
    factors.map((factor, column) =>
      columns.includes(column) && !separated.includes(column)
        ? Math.sqrt(own[columns.indexOf(column)]) * factor
        : NaN,
    ),
  );
  return {
    model: inUnits,
    errors,
    aliased: [...factors.keys()].filter((column) => factors[column] > 0 && !columns.includes(column)),
  };
}
