// Partial pooling: a part's model is the single one plus a penalised deviation, so a small part keeps what all rows taught.
import { addScaled } from '../../../base/math/linear-algebra';
import { withScratch } from '../../../base/math/loops';
import { indices, joinColumns, take, takeColumns, takeRows, type Matrix } from '../../../base/math/matrix';
import { classShares, heightsAt, type Plane } from '../../../base/math/planes';
import { square } from '../../../base/math/portable';
import type { Examples } from '../../training/examples';
import { POOLING } from '../../tuning';
import { placeDesign, scaleFactors, type Design } from './design';
import { ridgeProblem } from './least-squares';
import { labelsAmong, minimiseLogLoss, planePenalties, planesOf, type LogisticModel } from './logistic';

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

/** `columns` ascend. */
export function pooledOn(model: LinearModel, examples: Examples, columns: number[]): Pooled {
  const { x, numericCount } = examples;
  const scores = heightsAt(planesIn(model), x);
  const own = columns.length < x.cols ? takeColumns(x, columns) : x;
  const inputs = own !== x && scores.cols === 1 ? joinColumns(own, scores) : own;
  const leastSpreads = Array.from(scaleFactors(inputs), (factor, j) =>
    columns[j] >= numericCount ? POOLING.indicatorSpread : POOLING.leastSpreadShare / (factor || 1),
  );
  return { model, examples, columns, inputs, scores, leastSpreads };
}

function penaltiesFor({ leastSpreads }: Pooled, { factors }: Design, penalty: number): Float64Array {
  return factors.map((factor, j) => penalty * Math.max(1, square(leastSpreads[j] * factor)));
}

/** The deviation that fits `rows`, for each of `penalties`. Put the largest first: each fit starts the next. */
export function fitDeviations(pooled: Pooled, rows: Int32Array, penalties: number[]): Deviation[] {
  const { model } = pooled;
  if (rows.length === 0 || pooled.scores.cols === 0) return penalties.map(() => []);
  const offsets = takeRows(pooled.scores, rows);
  const y = take(pooled.examples.y, rows);
  return withScratch(() => {
    if (model.kind === 'linear') {
      addScaled(y, offsets.data, -1);
      const { design, solve } = ridgeProblem(pooled.inputs, y, rows);
      return penalties.map((penalty) => [solve(penaltiesFor(pooled, design, penalty)).plane]);
    }
    const design = placeDesign(pooled.inputs, undefined, rows);
    const labels = labelsAmong(model.classes, y);
    let weights: Float64Array = new Float64Array(offsets.cols * design.width);
    return penalties.map((penalty) => {
      const ofSlopes = penaltiesFor(pooled, design, POOLING.logisticPenaltyShare * penalty);
      const ofWeights = planePenalties(ofSlopes, POOLING.interceptPenalty, offsets.cols);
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
  if (deviation.length > 0) addScaled(heights.data, heightsAt(deviation, inputs, rows).data, 1);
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
  const planes = planesIn(model);
  const reach = scaleFactors(x).map((factor, column) => {
    const steepest = Math.max(0, ...planes.map(({ slopes }) => Math.abs(slopes[column])));
    return factor && steepest / factor;
  });
  const ranked = all.sort((a, b) => reach[b] - reach[a]);
  const numbers = ranked.filter((column) => column < numericCount).slice(0, POOLING.numbersShare * most);
  return [...new Set([...numbers, ...ranked])].slice(0, most).sort((a, b) => a - b);
}
