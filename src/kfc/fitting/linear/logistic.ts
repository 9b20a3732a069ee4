import { addMultiple, dotProduct, DOUBLE_BYTES } from '../../../base/math/linear-algebra';
import { doublesAt, loops, place, reserve, withScratch } from '../../../base/math/loops';
import type { Matrix } from '../../../base/math/matrix';
import type { Plane } from '../../../base/math/planes';
import { placeDesign, planeOf, slopePenalties, weightsOf, type Design } from './design';

/** See assembly/log-loss.ts and newton-step.ts. */
const wasm =
  loops<
    Record<
      'logLossAndGradient' | 'newtonBytes' | 'prepareNewton' | 'writeNewtonStep',
      (...numbers: number[]) => number
    >
  >();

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
/** A share this small bends the loss too little to change a step, and with many classes most shares are. */
const NEGLIGIBLE_SHARE = 1e-4;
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

/** Newton's method on −Σ log p(yᵢ | xᵢ) + ½ wᵀΛw, halving any step that doesn't lower it. */
export function minimiseLogLoss(
  problem: LogisticProblem,
  start: Float64Array,
  tolerance: number,
): Float64Array {
  const { address, rows, width } = problem.design;
  const { length } = start;
  const planes = length / width;
  return withScratch(() => {
    const [labels, penalties, weights] = [place(problem.labels), place(problem.penalties), place(start)];
    const offsets = problem.offsets ? place(problem.offsets.data) : 0;
    const [shares, gradient, step] = [rows * planes, length, length].map((count) =>
      reserve(count * DOUBLE_BYTES),
    );
    wasm.prepareNewton(
      address,
      rows,
      width,
      planes,
      shares,
      penalties,
      reserve(wasm.newtonBytes(rows, width, planes)),
    );
    const lossNow = (): number =>
      wasm.logLossAndGradient(
        address,
        rows,
        width,
        planes,
        labels,
        offsets,
        penalties,
        weights,
        shares,
        gradient,
      );
    const [view, before] = [doublesAt(weights, length), start.slice()];
    const move = (share: number): void => {
      view.set(before);
      addMultiple(weights, step, -share, length);
    };
    let loss = lossNow();
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      wasm.writeNewtonStep(
        gradient,
        step,
        Math.min(tolerance / 100, NEGLIGIBLE_SHARE),
        Math.max(1e-4, tolerance),
      );
      before.set(view);
      move(1);
      if (dotProduct(step, gradient, length) < tolerance * (1 + loss)) break;
      const least = loss;
      for (let halvings = 1; !((loss = lossNow()) < least); halvings++) {
        if (halvings > MAX_HALVINGS) return before;
        move(1 / (1 << halvings));
      }
    }
    return view.slice();
  });
}

/** The same penalties for each of `count` planes. */
export function planePenalties(ofSlopes: Float64Array, ofIntercept: number, count: number): Float64Array {
  const width = ofSlopes.length + 1;
  const penalties = new Float64Array(count * width).fill(ofIntercept);
  for (let c = 0; c < count; c++) penalties.set(ofSlopes, c * width);
  return penalties;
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
    const penalties = planePenalties(ofSlopes, 0, classes.length - 1);
    const weights = minimiseLogLoss({ design, labels: labelsAmong(classes, y), penalties }, start, tolerance);
    return { kind: 'logistic', classes, planes: planesOf(design, weights) };
  });
}
