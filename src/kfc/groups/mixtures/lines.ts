// Rows that follow several lines, with no column to say which: a mixture of regressions (Quandt, 1972). The lines may
// bend, or one curve would pass for several of them.
import { cholesky, solve, submatrix, weightedGrams } from '../../../base/math/cholesky';
import { eigenOf } from '../../../base/math/eigen';
import { difference, dot } from '../../../base/math/linear-algebra';
import {
  asColumn,
  clusterSizes,
  columnOf,
  columnsOf,
  indices,
  joinColumns,
  mapCells,
  ones,
  rowOf,
  rowsMeeting,
  take,
  takeColumns,
  zeros,
  type Matrix,
} from '../../../base/math/matrix';
import { heightsAt } from '../../../base/math/planes';
import { log, square } from '../../../base/math/portable';
import type { Random } from '../../../base/math/random';
import { extent, indexOfLeast, median, quantile, spread, sum } from '../../../base/math/statistics';
import {
  fitMixture,
  hardMemberships,
  likeliest,
  type Family,
  type Mixed,
} from '../../clustering/mixture/mixture';
import { standardise } from '../../fitting/linear/design';
import { forwardSelection } from '../../fitting/linear/forward-selection';
import { leadingColumns, type Pooled } from '../../fitting/linear/partial-pooling';
import { modelOutputs } from '../../fitting/local-models';
import { rowsInside } from '../../training/folds';
import { CLOUD, GROUPS, LINES } from '../../tuning';
import {
  bestCut,
  gapBetween,
  mergeComponents,
  mergedMemberships,
  splitComponent,
  unrounded,
  type Merged,
  type Mixture,
} from './gaps';
import { projected } from './gaussians';

interface Line {
  size: number;
  weights: Float64Array;
  noise: number;
}

type Fitted = Mixed & { components: Line[] };

interface Start {
  start: Matrix;
  crosses?: boolean;
}

/** The leading columns, the single model's score, the bends that matter, and a column of ones. */
function designerFor(pooled: Pooled): (x: Matrix) => Matrix {
  const { model, examples } = pooled;
  const columns = leadingColumns(
    model,
    examples,
    Math.min(LINES.mostColumns, Math.ceil(examples.y.length / LINES.rowsPerColumn)),
  );
  const inputsAt = (x: Matrix): Matrix => joinColumns(modelOutputs(model, x, 0), takeColumns(x, columns));
  const inputs = inputsAt(examples.x);
  const { means, factors } = standardise(inputs);
  const extents = columnsOf(inputs).map(extent);
  const numbers = [0, ...columns.flatMap((column, j) => (column < examples.numericCount ? [j + 1] : []))];
  const bends = numbers.flatMap((a, at): ((z: Float64Array) => number)[] => [
    (z) => Math.abs(z[a]),
    (z) => z[a] * square(z[a]),
    (z) => Math.max(-1, Math.min(1, z[a])),
    ...numbers.slice(Math.min(1, at), at + 1).map((b) => (z: Float64Array) => z[a] * z[b]),
  ]);
  const designWith = (x: Matrix, used: typeof bends): Matrix => {
    const z = mapCells(
      inputsAt(x),
      (value, j) => (Math.min(extents[j][1], Math.max(extents[j][0], value)) - means[j]) * factors[j],
    );
    const design = zeros(x.rows, z.cols + used.length + 1);
    for (let i = 0, at = 0; i < x.rows; i++) {
      const row = rowOf(z, i);
      for (let j = 0; j < z.cols; j++) design.data[at++] = row[j];
      for (const bend of used) design.data[at++] = bend(row);
      design.data[at++] = 1;
    }
    return design;
  };
  const all = designWith(examples.x, bends);
  const straight = indices(inputs.cols);
  const chosen = forwardSelection(all, asColumn(examples.y), LINES.mostBends, {
    given: straight,
    leastFall: LINES.bendEvidence / all.rows,
  });
  const used = chosen.map((column) => bends[column - inputs.cols]);
  return (x) => designWith(x, used);
}

function heightsOf(design: Matrix, lines: Line[]): Matrix {
  return heightsAt(
    lines.map(({ weights }) => ({ intercept: 0, slopes: Array.from(weights) })),
    design,
  );
}

function lineLogs(design: Matrix, y: Float64Array, lines: Line[]): Matrix {
  const total = sum(lines.map(({ size }) => size));
  const levels = lines.map(({ size, noise }) => log(size / total / noise));
  const logs = heightsOf(design, lines);
  for (let i = 0, at = 0; i < y.length; i++) {
    for (let k = 0; k < lines.length; k++, at++)
      logs.data[at] = levels[k] - square((y[i] - logs.data[at]) / lines[k].noise) / 2;
  }
  return logs;
}

/** `y` is standardised. Each line's noise is held toward the common one, so that none shrinks onto a few rows. */
function regressions(design: Matrix, y: Float64Array): Family<Line[]> {
  const [joined, width] = [joinColumns(design, asColumn(y)), design.cols];
  return (memberships) => {
    const fits = weightedGrams(joined, memberships).map((gram) => {
      const moments = rowOf(gram, width).subarray(0, width);
      const inputs = submatrix(gram, indices(width));
      const weights = solve(cholesky(inputs, LINES.ridge), moments);
      const squares =
        gram.data[gram.data.length - 1] - dot(weights, moments) - LINES.ridge * dot(weights, weights);
      return { size: inputs.data[inputs.data.length - 1] + 1e-9, weights, squares: Math.max(0, squares) };
    });
    const common = sum(fits.map(({ squares }) => squares)) / y.length + 1e-8;
    const components = fits.map(({ size, weights, squares }) => ({
      size,
      weights,
      noise: Math.sqrt(
        (squares + LINES.commonRows * common) / (Math.max(0, size - width) + LINES.commonRows),
      ),
    }));
    return { components, logs: lineLogs(design, y, components) };
  };
}

/** Ways to part one line's rows: above and below a height, or by the sides of a crossing (Yi, Caramanis and Sanghavi, 2014). */
function startsFrom(design: Matrix, y: Float64Array, { memberships, components }: Fitted): Start[] {
  const [labels, heights] = [likeliest(memberships), heightsOf(design, components)];
  return components.flatMap(({ size, noise }, k) => {
    if (size < 4 * design.cols) return [];
    const residuals = columnOf(heights, k).map((height, row) => (y[row] - height) / noise);
    const { at } = bestCut(take(residuals, rowsInside(labels, k)));
    const shares = columnOf(memberships, k);
    const excess = residuals.map((residual, row) => shares[row] * (Math.min(9, square(residual)) - 1));
    const crossing = projected(design, rowOf(eigenOf(weightedGrams(design, asColumn(excess))[0]).vectors, 0));
    return [
      { start: splitComponent(memberships, k, (row) => residuals[row] > at) },
      { start: splitComponent(memberships, k, (row) => residuals[row] * crossing[row] > 0), crosses: true },
      ...(components.length === 1
        ? [{ start: splitComponent(memberships, k, (row) => residuals[row] > 0) }]
        : []),
    ];
  });
}

/** Parallel lines that no single cut would part: bands of equal height in the residuals of one line. */
function evenSteps(residuals: Float64Array, count: number): Matrix {
  const [low, high] = [quantile(residuals, 0.03), quantile(residuals, 0.97)];
  return hardMemberships(
    residuals.map((each) =>
      Math.max(0, Math.min(count - 1, Math.floor((count * (each - low)) / (high - low) || 0))),
    ),
    count,
  );
}

/** How surely the targets thin out between two lines, among the rows where those lie apart. */
function gapOfLines(heights: Matrix, y: Float64Array, lines: Line[], a: number, b: number): number {
  const [from, to] = [columnOf(heights, a), columnOf(heights, b)];
  const isBetween = (other: Float64Array): boolean =>
    other.reduce((total, height, row) => total + (height - from[row]) * (height - to[row]), 0) < 0;
  // Lines with another between them can only be joined through it.
  if (columnsOf(heights).some(isBetween)) return Infinity;
  const apart = to.map((height, row) => Math.abs(height - from[row]));
  const rows = rowsMeeting(y.length, (row) => apart[row] > LINES.apart * (lines[a].noise + lines[b].noise));
  if (rows.length < LINES.leastApart * y.length) return 0;
  const typical = median(take(apart, rows));
  // Beside the spread of all the rows, so slight a step is no finding.
  if (typical < LINES.leastStep) return 0;
  const places = Float64Array.from(rows, (row) => (y[row] - from[row]) / (to[row] - from[row]));
  return gapBetween(places, [0, lines[a].noise / typical], [1, lines[b].noise / typical]);
}

/** Whether neighbours along some column mostly share a line. Then the lines are one wavy curve, or that column's groups. */
function followsColumn(x: Matrix, memberships: Matrix): boolean {
  const labels = likeliest(memberships);
  const sure = rowsMeeting(x.rows, (row) => memberships.data[row * memberships.cols + labels[row]] > 0.8);
  const chance = sum(
    Array.from(
      clusterSizes(
        sure.map((row) => labels[row]),
        memberships.cols,
      ),
      (size) => square(size / sure.length),
    ),
  );
  return columnsOf(x).some((values) => {
    const order = sure.toSorted((a, b) => values[a] - values[b]);
    const agreeing =
      order.filter((row, at) => at > 0 && labels[row] === labels[order[at - 1]]).length / (order.length - 1);
    return agreeing - chance > LINES.mostFollowing * (1 - chance);
  });
}

export interface Lines extends Mixture {
  /** Of the targets around their own lines, bends and all. */
  variance: number;
}

export function findLines(pooled: Pooled, wanted: number | null, random: Random): Lines | null {
  const { examples, model } = pooled;
  const target = examples.classCount === 0 && unrounded(examples.y, random);
  if (!target) return null;
  const designAt = designerFor(pooled);
  const design = designAt(examples.x);
  if (design.rows < LINES.rowsPerTerm * design.cols) return null;
  const restOf = (x: Matrix, values: Float64Array): Float64Array =>
    difference(asColumn(values), modelOutputs(model, x, 0)).data;
  const unit = spread(restOf(examples.x, target));
  const y = restOf(examples.x, target).map((value) => value / unit);
  const family = regressions(design, y);
  const charge = ((design.cols + 2) * log(y.length)) / 2;
  let fit = fitMixture(family, ones(y.length), 1);
  const residuals = difference(asColumn(y), heightsOf(design, fit.components)).data;
  let best: { lines: Line[]; merged: Merged } | null = null;
  for (
    let [count, setbacks] = [2, 0];
    count <= Math.min(LINES.mostLines, (best?.merged.count ?? 1) + 2);
    count++
  ) {
    const starts = startsFrom(design, y, fit).concat(count > 2 ? { start: evenSteps(residuals, count) } : []);
    const tries = starts.map(({ start }) => fitMixture(family, start, LINES.firstRounds, CLOUD.tolerance));
    if (tries.length === 0) break;
    const before = fit.logLikelihood;
    // Two lines may swap places at each level of a category and fit just as well, so a crossing has to earn its place.
    const costs = tries.map(
      ({ logLikelihood }, at) => (starts[at].crosses ? log(y.length) : 0) - logLikelihood,
    );
    fit = fitMixture(family, tries[indexOfLeast(costs)].memberships, LINES.rounds, CLOUD.tolerance / 10);
    // Three even lines can look like one broad one until the third is added.
    if (fit.logLikelihood - before < charge * LINES.charge) {
      if (++setbacks === 2 || count > 2) break;
      continue;
    }
    const { components: lines } = fit;
    const heights = heightsOf(design, lines);
    const merged = mergeComponents(
      lines.map(({ size }) => size),
      (a, b) => gapOfLines(heights, y, lines, a, b),
      y.length,
    );
    const isBetter = merged.count >= (best?.merged.count ?? 2) && merged.count <= (wanted ?? GROUPS.most);
    if (isBetter && !followsColumn(design, mergedMemberships(lineLogs(design, y, lines), merged)))
      best = { lines, merged };
  }
  if (!best) return null;
  const { lines, merged } = best;
  return {
    count: merged.count,
    variance: sum(lines.map(({ size, noise }) => size * square(unit * noise))) / y.length,

    membershipsAt: ({ x, y: values }) =>
      mergedMemberships(
        lineLogs(
          designAt(x),
          restOf(x, values).map((value) => value / unit),
          lines,
        ),
        merged,
      ),
  };
}
