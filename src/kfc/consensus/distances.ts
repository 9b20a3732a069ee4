import type { Matrix } from '../matrix';
import { inNormUnits, type Norm } from './kernels';
import type { Points, Reference } from './space';

export type RuleKind = 'comb1' | 'comb2' | 'comb3';

/** One query's distance to every reference row, in each norm's units. */
export type Lengths = Record<Norm, Float64Array>;

/** The two halves of the joined vector. `inputs` stays at zero for the rules that ignore it. */
export interface Distances {
  inputs: Lengths;
  predictions: Lengths;
}

/** Fills and returns the same buffers on every call. */
export type Ruler = (queries: Points, row: number) => Distances;

function lengthsFor(count: number): Lengths {
  const buffer = (): Float64Array => new Float64Array(count);
  return { euclidean: buffer(), absolute: buffer(), largest: buffer() };
}

function measureNumbers({ rows, cols, data }: Matrix, queries: Matrix, row: number, lengths: Lengths): void {
  const query = queries.data.subarray(row * cols, (row + 1) * cols);
  const { euclidean, absolute, largest } = lengths;
  for (let i = 0, at = 0; i < rows; i++) {
    let squares = 0;
    let total = 0;
    let top = 0;
    for (let j = 0; j < cols; j++) {
      const gap = Math.abs(data[at++] - query[j]);
      squares += gap * gap;
      total += gap;
      top = gap > top ? gap : top;
    }
    euclidean[i] = squares;
    absolute[i] = total;
    largest[i] = top;
  }
}

/** In Comb₃ each disagreement is a coordinate of size 1; in Comb₂ their count is the distance itself. */
function measureLabels(
  reference: Matrix,
  queries: Matrix,
  row: number,
  lengths: Lengths,
  joined: boolean,
): void {
  const { rows, cols, data } = reference;
  const query = queries.data.subarray(row * cols, (row + 1) * cols);
  const { euclidean, absolute, largest } = lengths;
  for (let i = 0, at = 0; i < rows; i++) {
    let count = 0;
    for (let j = 0; j < cols; j++) count += Number(data[at++] !== query[j]);
    euclidean[i] = joined ? count : count * count;
    absolute[i] = count;
    largest[i] = joined ? Math.min(1, count) : count;
  }
}

/** How many of the candidates must agree. The allowance keeps a share such as 2/3 from rounding up. */
export function agreementCount(share: number, candidateCount: number): number {
  return Math.max(1, Math.ceil(share * candidateCount - 1e-9));
}

/** Enough candidates lie within ε exactly when the gap of that rank does, so Comb₁ is a uniform kernel on it. */
function measureAgreement(
  reference: Reference,
  queries: Matrix,
  row: number,
  share: number,
  out: Lengths,
): void {
  const { rows, cols, data } = reference.predictions;
  const rank = agreementCount(share, cols) - 1;
  const sorted = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const difference = Math.abs(data[i * cols + j] - queries.data[row * cols + j]);
      const gap = reference.classCount > 0 ? Math.min(1, difference) : difference;
      let slot = j;
      for (; slot > 0 && sorted[slot - 1] > gap; slot--) sorted[slot] = sorted[slot - 1];
      sorted[slot] = gap;
    }
    out.largest[i] = sorted[rank];
  }
}

export function rulerFor(kind: RuleKind, reference: Reference, share: number): Ruler {
  const distances = { inputs: lengthsFor(reference.y.length), predictions: lengthsFor(reference.y.length) };
  return ({ x, predictions }, row) => {
    if (kind === 'comb3') measureNumbers(reference.x, x, row, distances.inputs);
    if (kind === 'comb1') {
      measureAgreement(reference, predictions, row, share, distances.predictions);
    } else if (reference.classCount > 0) {
      measureLabels(reference.predictions, predictions, row, distances.predictions, kind === 'comb3');
    } else {
      measureNumbers(reference.predictions, predictions, row, distances.predictions);
    }
    return distances;
  };
}

/** The length of the joined vector (inputs / alpha, predictions / beta), in the norm's units. */
export function join(
  distances: Distances,
  norm: Norm,
  alpha: number,
  beta: number,
  joined: Float64Array,
): void {
  const inputs = distances.inputs[norm];
  const predictions = distances.predictions[norm];
  const inputWeight = 1 / inNormUnits(norm, alpha);
  const predictionWeight = 1 / inNormUnits(norm, beta);
  if (norm === 'largest') {
    for (let i = 0; i < joined.length; i++) {
      joined[i] = Math.max(inputs[i] * inputWeight, predictions[i] * predictionWeight);
    }
  } else {
    for (let i = 0; i < joined.length; i++)
      joined[i] = inputs[i] * inputWeight + predictions[i] * predictionWeight;
  }
}
