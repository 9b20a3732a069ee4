import { InputError } from '../../base/errors';
import { columnsOf, rowOf, takeRows, type Matrix } from '../../base/math/matrix';
import { spread } from '../../base/math/statistics';
import { takeTarget, type Target } from '../training/examples';
import { addTo, outputCount } from '../training/outputs';
import { ROWS } from '../tuning';

/** Rows as the consensus sees them: their inputs, and a column of predictions per candidate. */
export interface Points {
  x: Matrix;
  predictions: Matrix;
}

/** The rows whose targets are averaged. */
export interface Reference extends Points, Target {}

export interface Scales {
  inputs: number[];
  /** One for all candidates; 1 in classification, where predictions are labels. */
  predictions: number;
}

/** What to predict with no row inside the kernel: the paper's 0, or the candidates' mean or vote. */
export type EmptyKernel = 'zero' | 'candidates';

/** All that a rule needs to predict, but its bandwidths. */
export interface RuleBasis {
  /** In original units. */
  reference: Reference;
  scales: Scales;
  /** The share of candidates that must agree in Comb₁. */
  share: number;
  emptyKernel: EmptyKernel;
}

export function learnScales({ x, predictions, classCount }: Reference): Scales {
  return { inputs: columnsOf(x).map(spread), predictions: classCount > 0 ? 1 : spread(predictions.data) };
}

export function takeReference(reference: Reference, rows: ArrayLike<number>): Reference {
  const { x, predictions } = reference;
  return { x: takeRows(x, rows), predictions: takeRows(predictions, rows), ...takeTarget(reference, rows) };
}

/** The output for a query whose kernel is empty. */
export function fallbackFor(
  { reference, emptyKernel }: RuleBasis,
  queries: Points,
  row: number,
): Float64Array {
  const { classCount } = reference;
  const output = new Float64Array(outputCount(classCount));
  const predictions = rowOf(queries.predictions, row);
  if (emptyKernel === 'zero') addTo(output, 0, 1, classCount);
  else for (const prediction of predictions) addTo(output, prediction, 1 / predictions.length, classCount);
  return output;
}

export const CONSENSUS_CLASSES = 100;

export function checkFits(rows: number, classCount: number): void {
  if (rows > ROWS.consensus) throw new RangeError(`The consensus takes ${ROWS.consensus} rows, not ${rows}`);
  if (classCount > CONSENSUS_CLASSES) {
    throw new InputError(
      `The target has ${classCount} classes. Merge some, to have ${CONSENSUS_CLASSES} or fewer.`,
    );
  }
}
