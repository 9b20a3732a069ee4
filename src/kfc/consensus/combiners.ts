// Ways to join the candidates that need no kernel: what a kernel has to beat.
import { indices, takeRows, zeros, type Matrix } from '../../base/math/matrix';
import { leastOnSimplex } from '../../base/math/simplex';
import { crossValidate, foldsFrom } from '../training/cross-validation';
import { addTo, decideAll, outputCount } from '../training/outputs';
import type { SearchFolds } from './search/problem';
import type { Reference } from './space';

function evenWeights({ predictions: { cols } }: Reference): number[] {
  return new Array<number>(cols).fill(1 / cols);
}

/** Stacking: the weights w ≥ 0 with a sum of 1 that minimise Σ (y − Σ wₘ m(x))², with a label as its indicator. */
function stackWeights({ predictions: { cols, data }, y, classCount }: Reference, rows: Int32Array): number[] {
  const gram = Array.from({ length: cols }, () => new Array<number>(cols).fill(0));
  for (const row of rows) {
    for (let m = 0; m < cols; m++) {
      for (let n = 0; n < cols; n++) {
        const first = data[row * cols + m];
        const second = data[row * cols + n];
        if (classCount === 0) gram[m][n] += (first - y[row]) * (second - y[row]);
        else if (first !== y[row] && second !== y[row]) gram[m][n] += first === second ? 2 : 1;
      }
    }
  }
  return leastOnSimplex(gram);
}

export const COMBINERS = {
  mean: { label: 'Mean', weights: evenWeights },
  stack: { label: 'Stack', weights: stackWeights },
} satisfies Record<string, { label: string; weights: (reference: Reference, rows: Int32Array) => number[] }>;

export type CombinerId = keyof typeof COMBINERS;

export const COMBINER_IDS = Object.keys(COMBINERS) as CombinerId[];

export interface Combiner {
  id: CombinerId;
  /** One per candidate. */
  weights: number[];
}

export function fitCombiner(id: CombinerId, reference: Reference): Combiner {
  return { id, weights: COMBINERS[id].weights(reference, indices(reference.y.length)) };
}

/** The weighted mean or vote of the candidates' `predictions`. */
export function combine(weights: number[], predictions: Matrix, classCount: number): Matrix {
  const outputs = zeros(predictions.rows, outputCount(classCount));
  for (let row = 0; row < outputs.rows; row++) {
    const output = outputs.data.subarray(row * outputs.cols, (row + 1) * outputs.cols);
    weights.forEach((weight, m) =>
      addTo(output, predictions.data[row * predictions.cols + m], weight, classCount),
    );
  }
  return outputs;
}

/** For each held-out row, the prediction with weights that were fitted on the other folds. */
export function heldOutCombined(
  id: CombinerId,
  reference: Reference,
  { folds, heldOut }: SearchFolds,
): Float64Array {
  const { predictions, classCount } = reference;
  const outputs = crossValidate(foldsFrom(reference, folds, heldOut), (fold) =>
    combine(COMBINERS[id].weights(reference, fold.learners), takeRows(predictions, fold.heldOut), classCount),
  );
  return decideAll(outputs, classCount);
}
