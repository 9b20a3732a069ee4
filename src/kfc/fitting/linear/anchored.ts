// A group's model is the single model plus a penalised departure, so a small group keeps what all rows taught.
import { addScaled } from '../../../base/math/linear-algebra';
import { withScratch } from '../../../base/math/loops';
import { columnOf, fromColumns, take, takeRows, type Matrix } from '../../../base/math/matrix';
import { classShares, heightsAt, type Plane } from '../../../base/math/planes';
import { square } from '../../../base/math/portable';
import { spread } from '../../../base/math/statistics';
import type { Examples } from '../../training/examples';
import { placeDesign, type Design } from './design';
import { ridgeProblem } from './least-squares';
import { labelsAmong, minimiseLogLoss, planesOf, type LogisticModel } from './logistic';

export type LinearModel = { kind: 'linear'; plane: Plane } | LogisticModel;

/** A plane over the anchor's inputs, to add to each plane of its model. */
export type Departure = Plane[];

export interface Anchor {
  model: LinearModel;
  examples: Examples;
  /** The columns whose slopes may depart. */
  columns: number[];
  /** Those columns. If others were left out, the model's own score follows, so that they can scale together. */
  inputs: Matrix;
  /** The height of each of the model's planes, at every row. */
  scores: Matrix;
  /** A column that hardly varies in a group is penalised as if it had this spread, which keeps its slope tame. */
  leastSpreads: number[];
}

const LEAST_SPREAD_SHARE = 0.15;
const INDICATOR_SPREAD = 0.5;
/** A row tells about a quarter as much of log-odds as of a number, since p(1 − p) is at most that. */
const LOGISTIC_PENALTY_SHARE = 0.25;
/** Keeps the log-odds finite for a class that a group lacks. */
const INTERCEPT_PENALTY = 0.05;
const TOLERANCE = 1e-2;

function planesIn(model: LinearModel): Plane[] {
  return model.kind === 'linear' ? [model.plane] : model.planes;
}

export function anchorOn(model: LinearModel, examples: Examples, columns: number[]): Anchor {
  const { x, numericCount } = examples;
  const planes = planesIn(model);
  const scores = heightsAt(planes, x);
  const values = columns.map((column) => columnOf(x, column));
  if (columns.length < x.cols && planes.length === 1) values.push(scores.data);
  const leastSpreads = values.map((own, j) =>
    columns[j] >= numericCount ? INDICATOR_SPREAD : LEAST_SPREAD_SHARE * spread(own),
  );
  return { model, examples, columns, inputs: fromColumns(values), scores, leastSpreads };
}

function penaltiesFor({ leastSpreads }: Anchor, { factors }: Design, penalty: number): Float64Array {
  return factors.map((factor, j) => penalty * Math.max(1, square(leastSpreads[j] * factor)));
}

/** The departure that fits `rows`, for each of `penalties`. Put the largest first: each fit starts the next. */
export function fitDepartures(anchor: Anchor, rows: Int32Array, penalties: number[]): Departure[] {
  const { model } = anchor;
  if (rows.length === 0 || anchor.scores.cols === 0) return penalties.map(() => []);
  const x = takeRows(anchor.inputs, rows);
  const offsets = takeRows(anchor.scores, rows);
  const y = take(anchor.examples.y, rows);
  return withScratch(() => {
    if (model.kind === 'linear') {
      const { design, solve } = ridgeProblem(
        x,
        y.map((value, i) => value - offsets.data[i]),
      );
      return penalties.map((penalty) => [solve(penaltiesFor(anchor, design, penalty)).plane]);
    }
    const design = placeDesign(x);
    const labels = labelsAmong(model.classes, y);
    let weights: Float64Array = new Float64Array(offsets.cols * design.width);
    return penalties.map((penalty) => {
      const ofSlopes = penaltiesFor(anchor, design, LOGISTIC_PENALTY_SHARE * penalty);
      const ofWeights = weights.map((_, i) => ofSlopes[i % design.width] ?? INTERCEPT_PENALTY);
      weights = minimiseLogLoss({ design, labels, offsets, penalties: ofWeights }, weights, TOLERANCE);
      return planesOf(design, weights);
    });
  });
}

export function departedOutputs(
  { model, examples, inputs, scores }: Anchor,
  departure: Departure,
  rows: Int32Array,
): Matrix {
  const heights = takeRows(scores, rows);
  if (departure.length > 0) addScaled(heights.data, heightsAt(departure, takeRows(inputs, rows)).data, 1);
  return model.kind === 'linear' ? heights : classShares(model.classes, heights, examples.classCount);
}

/** The anchor's model and the departure as one model, over all the columns. */
export function departedModel({ model, columns }: Anchor, departure: Departure): LinearModel {
  if (departure.length === 0) return model;
  const planes = planesIn(model).map((plane, c) => {
    const scale = 1 + (departure[c].slopes[columns.length] ?? 0);
    const slopes = plane.slopes.map((slope) => scale * slope);
    columns.forEach((column, j) => (slopes[column] += departure[c].slopes[j]));
    return { intercept: scale * plane.intercept + departure[c].intercept, slopes };
  });
  return model.kind === 'linear' ? { ...model, plane: planes[0] } : { ...model, planes };
}
