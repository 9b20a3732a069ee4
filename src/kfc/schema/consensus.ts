import * as v from 'valibot';
import { COMBINER_IDS } from '../consensus/combiners';
import type { Consensus } from '../consensus/consensus';
import { canBeDrawn, KERNEL_IDS } from '../consensus/kernels';
import { CONSENSUS_CLASSES, CONSENSUS_ROWS } from '../consensus/limits';
import { count, finite, float64Array, matrixSchema, positive } from './parts';

const basisSchema = v.object({
  reference: v.object({
    x: matrixSchema,
    predictions: matrixSchema,
    y: float64Array,
    classCount: v.pipe(count, v.maxValue(CONSENSUS_CLASSES)),
  }),
  scales: v.object({ inputs: v.array(positive), predictions: positive }),
  share: v.pipe(positive, v.maxValue(1)),
  emptyKernel: v.picklist(['zero', 'candidates']),
});

const ruleSchema = v.object({
  kind: v.picklist(['comb1', 'comb2', 'comb3']),
  kernel: v.picklist(KERNEL_IDS),
  heights: v.optional(v.pipe(v.array(finite), v.check(canBeDrawn, 'these aren’t the heights of a kernel'))),
  alpha: v.nullable(positive),
  beta: positive,
  loss: finite,
});

const combinerSchema = v.object({
  id: v.picklist(COMBINER_IDS),
  weights: v.array(v.pipe(finite, v.minValue(0))),
});

/** The consensus's fields in a saved model. */
export const consensusEntries = {
  panel: basisSchema,
  // Version 1 has none.
  combiners: v.optional(v.array(combinerSchema), []),
  rules: v.array(ruleSchema),
};

export function consensusFits(
  { panel: { reference, scales }, combiners, rules }: Consensus,
  candidateCount: number,
): boolean {
  const { x, predictions, y, classCount } = reference;
  const isLabel = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < classCount;
  return (
    y.length > 0 &&
    y.length <= CONSENSUS_ROWS &&
    x.rows === y.length &&
    predictions.rows === y.length &&
    predictions.cols === candidateCount &&
    combiners.every(({ weights }) => weights.length === candidateCount) &&
    rules.every(({ kernel, heights }) => (kernel === 'drawn') === (heights !== undefined)) &&
    scales.inputs.length === x.cols &&
    (classCount === 0 || (y.every(isLabel) && predictions.data.every(isLabel)))
  );
}
