import { dot, DOUBLE_BYTES } from '../../../base/math/linear-algebra';
import { doublesAt, loops, place, reserve, withScratch, type Address } from '../../../base/math/loops';
import type { Matrix } from '../../../base/math/matrix';
import type { Plane } from '../../../base/math/planes';
import { placeDesign, planeOf, slopePenalties, weightsOf, type Design } from './design';
import { newtonStep } from './newton-step';

const { logLossAndGradient } = loops<{
  logLossAndGradient(
    design: Address,
    rows: number,
    width: number,
    planes: number,
    labels: Address,
    weights: Address,
    shares: Address,
    gradient: Address,
  ): number;
}>();

export interface LogisticModel {
  kind: 'logistic';
  /** The classes seen in training, ascending. */
  classes: number[];
  /** The log-odds of each later class against the first. */
  planes: Plane[];
}

const MAX_ITERATIONS = 50;
const MAX_HALVINGS = 30;
const TOLERANCE = 1e-9;
/** Far below the sampling error of the loss, and reached in half the steps. */
export const ROUGH_TOLERANCE = 1e-2;

export interface LogisticProblem {
  design: Design;
  /** Indices into the planes; −1 is the baseline class. */
  labels: Int32Array;
  /** One per weight: a row of the design's width for each plane. */
  penalties: Float64Array;
  /** Log-odds that each row starts from, a column per plane. */
  offsets?: Matrix;
}

interface Evaluation {
  weights: Float64Array;
  loss: number;
  gradient: Float64Array;
}

/** Leaves each row's class shares at `shares`. */
function evaluate(
  { design, labels, penalties, offsets }: LogisticProblem,
  weights: Float64Array,
  shares: Address,
): Evaluation {
  const { address, rows, width } = design;
  const planes = weights.length / width;
  const pull = weights.map((weight, i) => weight * penalties[i]);
  if (offsets) doublesAt(shares, rows * planes).set(offsets.data);
  else doublesAt(shares, rows * planes).fill(0);
  return withScratch(() => {
    const gradient = place(pull);
    const loss = logLossAndGradient(
      address,
      rows,
      width,
      planes,
      place(labels),
      place(weights),
      shares,
      gradient,
    );
    return {
      weights,
      loss: loss + dot(pull, weights) / 2,
      gradient: doublesAt(gradient, weights.length).slice(),
    };
  });
}

/** Newton's method on −Σ log p(yᵢ | xᵢ) + ½ wᵀΛw, halving any step that doesn't lower it. */
export function minimiseLogLoss(
  problem: LogisticProblem,
  start: Float64Array,
  tolerance: number,
): Float64Array {
  const { design, penalties } = problem;
  return withScratch(() => {
    const shares = reserve(design.rows * (start.length / design.width) * DOUBLE_BYTES);
    let best = evaluate(problem, start, shares);
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const { weights, gradient, loss } = best;
      const step = newtonStep({ design, penalties, shares }, gradient, tolerance);
      const moved = (length: number): Float64Array => weights.map((weight, i) => weight - length * step[i]);
      if (dot(step, gradient) < tolerance * (1 + loss)) return moved(1);
      best = evaluate(problem, moved(1), shares);
      for (let halvings = 1; !(best.loss < loss); halvings++) {
        if (halvings > MAX_HALVINGS) return weights;
        best = evaluate(problem, moved(1 / (1 << halvings)), shares);
      }
    }
    return best.weights;
  });
}

export function planesOf(design: Design, weights: Float64Array): Plane[] {
  return Array.from({ length: weights.length / design.width }, (_, c) =>
    planeOf(design, weights.subarray(c * design.width)),
  );
}

export function labelsAmong(classes: number[], y: Float64Array): Int32Array {
  const labels = new Int32Array(y.length);
  for (let i = 0; i < y.length; i++) labels[i] = classes.indexOf(y[i]) - 1;
  return labels;
}

/** Multinomial logistic regression with a ridge `penalty` on the standardised slopes. It may start `near` another fit. */
export function fitLogistic(
  x: Matrix,
  y: Float64Array,
  penalty: number,
  tolerance = TOLERANCE,
  firstIndicator?: number,
  near?: LogisticModel,
): LogisticModel {
  const classes = Array.from(new Set(y)).sort((a, b) => a - b);
  if (classes.length < 2) return { kind: 'logistic', classes, planes: [] };
  return withScratch(() => {
    const design = placeDesign(x);
    const start = new Float64Array((classes.length - 1) * design.width);
    if (near?.classes.join() === classes.join())
      near.planes.forEach((plane, c) => start.set(weightsOf(design, plane), c * design.width));
    const ofSlopes = slopePenalties(design, { size: penalty, firstIndicator });
    const penalties = start.map((_, i) => ofSlopes[i % design.width] ?? 0);
    const weights = minimiseLogLoss({ design, labels: labelsAmong(classes, y), penalties }, start, tolerance);
    return { kind: 'logistic', classes, planes: planesOf(design, weights) };
  });
}
