// Partial pooling: a part's model is the single one plus a penalised deviation, so a small part keeps what all rows taught.
import { addScaled } from '../../../base/math/linear-algebra';
import { withScratch } from '../../../base/math/loops';
import { columnOf, fromColumns, indices, take, takeRows, type Matrix } from '../../../base/math/matrix';
import { classShares, heightsAt, type Plane } from '../../../base/math/planes';
import { square } from '../../../base/math/portable';
import { isConstant, spread, standardDeviation } from '../../../base/math/statistics';
import type { Examples } from '../../training/examples';
import { POOLING } from '../../tuning';
import { placeDesign, type Design } from './design';
import { ridgeProblem } from './least-squares';
import { labelsAmong, minimiseLogLoss, planesOf, type LogisticModel } from './logistic';

export type LinearModel = { kind: 'linear'; plane: Plane } | LogisticModel;

/** A plane over the pooled model's inputs, to add to each plane of its model. */
export type Deviation = Plane[];

/** The model of all the rows, with what its deviations are fitted on. */
export interface Pooled {
  model: LinearModel;
  examples: Examples;
  /** The columns whose slopes may deviate. */
  columns: number[];
  /** Those columns. If others were left out, the model's own score follows, so that they can scale together. */
  inputs: Matrix;
  /** The height of each of the model's planes, at every row. */
  scores: Matrix;
  /** A column that hardly varies in a group is penalised as if it had this spread, which keeps its slope tame. */
  leastSpreads: number[];
}

const TOLERANCE = 1e-2;

export function planesIn(model: LinearModel): Plane[] {
  return model.kind === 'linear' ? [model.plane] : model.planes;
}

export function mapPlanes(model: LinearModel, map: (plane: Plane, c: number) => Plane): LinearModel {
  return model.kind === 'linear'
    ? { ...model, plane: map(model.plane, 0) }
    : { ...model, planes: model.planes.map(map) };
}

export function pooledOn(model: LinearModel, examples: Examples, columns: number[]): Pooled {
  const { x, numericCount } = examples;
  const planes = planesIn(model);
  const scores = heightsAt(planes, x);
  const values = columns.map((column) => columnOf(x, column));
  if (columns.length < x.cols && planes.length === 1) values.push(scores.data);
  const leastSpreads = values.map((own, j) =>
    columns[j] >= numericCount ? POOLING.indicatorSpread : POOLING.leastSpreadShare * spread(own),
  );
  return { model, examples, columns, inputs: fromColumns(values), scores, leastSpreads };
}

function penaltiesFor({ leastSpreads }: Pooled, { factors }: Design, penalty: number): Float64Array {
  return factors.map((factor, j) => penalty * Math.max(1, square(leastSpreads[j] * factor)));
}

/** The deviation that fits `rows`, for each of `penalties`. Put the largest first: each fit starts the next. */
export function fitDeviations(pooled: Pooled, rows: Int32Array, penalties: number[]): Deviation[] {
  const { model } = pooled;
  if (rows.length === 0 || pooled.scores.cols === 0) return penalties.map(() => []);
  const x = takeRows(pooled.inputs, rows);
  const offsets = takeRows(pooled.scores, rows);
  const y = take(pooled.examples.y, rows);
  return withScratch(() => {
    if (model.kind === 'linear') {
      const { design, solve } = ridgeProblem(
        x,
        y.map((value, i) => value - offsets.data[i]),
      );
      return penalties.map((penalty) => [solve(penaltiesFor(pooled, design, penalty)).plane]);
    }
    const design = placeDesign(x);
    const labels = labelsAmong(model.classes, y);
    let weights: Float64Array = new Float64Array(offsets.cols * design.width);
    return penalties.map((penalty) => {
      const ofSlopes = penaltiesFor(pooled, design, POOLING.logisticPenaltyShare * penalty);
      const ofWeights = weights.map((_, i) => ofSlopes[i % design.width] ?? POOLING.interceptPenalty);
      weights = minimiseLogLoss({ design, labels, offsets, penalties: ofWeights }, weights, TOLERANCE);
      return planesOf(design, weights);
    });
  });
}

export function deviatedOutputs(
  { model, examples, inputs, scores }: Pooled,
  deviation: Deviation,
  rows: Int32Array,
): Matrix {
  const heights = takeRows(scores, rows);
  if (deviation.length > 0) addScaled(heights.data, heightsAt(deviation, takeRows(inputs, rows)).data, 1);
  return model.kind === 'linear' ? heights : classShares(model.classes, heights, examples.classCount);
}

/** The pooled model and the deviation as one model, over all the columns. */
export function deviatedModel({ model, columns }: Pooled, deviation: Deviation): LinearModel {
  if (deviation.length === 0) return model;
  return mapPlanes(model, (plane, c) => {
    const scale = 1 + (deviation[c].slopes[columns.length] ?? 0);
    const slopes = plane.slopes.map((slope) => scale * slope);
    columns.forEach((column, j) => (slopes[column] += deviation[c].slopes[j]));
    return { intercept: scale * plane.intercept + deviation[c].intercept, slopes };
  });
}

/** A model of `learned`, ready to deviate from at the rows of `examples`. */
export function pooledFrom(learned: Examples, examples: Examples, model: LinearModel): Pooled {
  const affordable = Math.floor(POOLING.slopes / Math.max(1, learned.classCount - 1));
  const count = Math.min(POOLING.columns, Math.max(POOLING.fewestColumns, affordable));
  return pooledOn(model, examples, leadingColumns(model, learned, count));
}

/** At most `most` columns, ascending: those that move the model's output furthest. */
export function leadingColumns(model: LinearModel, { x, numericCount }: Examples, most: number): number[] {
  const all = Array.from(indices(x.cols));
  if (x.cols <= most) return all;
  const planes = model.kind === 'linear' ? [model.plane] : model.planes;
  const reach = all.map((column) => {
    const values = columnOf(x, column);
    const steepest = Math.max(0, ...planes.map(({ slopes }) => Math.abs(slopes[column])));
    return isConstant(values) ? 0 : steepest * standardDeviation(values);
  });
  const ranked = all.sort((a, b) => reach[b] - reach[a]);
  const numbers = ranked.filter((column) => column < numericCount).slice(0, POOLING.numbersShare * most);
  return [...new Set([...numbers, ...ranked])].slice(0, most).sort((a, b) => a - b);
}
