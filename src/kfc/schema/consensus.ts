import * as v from 'valibot';
import { COMBINER_IDS } from '../consensus/combiners';
import { canBeDrawn, KERNEL_IDS } from '../consensus/kernels';
import type { KernelConsensus } from '../consensus/nearby/consensus';
import { CONSENSUS_CLASSES } from '../consensus/space';
import type { Consensus } from '../consensus/tune-rules';
import { outputCount } from '../training/outputs';
import { ROWS } from '../tuning';
import {
  count,
  finite,
  float64Array,
  matrixSchema,
  positive,
  rankScaleSchema,
  share,
  type Schema,
  type Shape,
} from './parts';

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
    y.length <= ROWS.consensus &&
    x.rows === y.length &&
    predictions.rows === y.length &&
    predictions.cols === candidateCount &&
    combiners.every(({ weights }) => weights.length === candidateCount) &&
    rules.every(({ kernel, heights }) => (kernel === 'drawn') === (heights !== undefined)) &&
    scales.inputs.length === x.cols &&
    (classCount === 0 || (y.every(isLabel) && predictions.data.every(isLabel)))
  );
}

export const kernelConsensusSchema: Schema<KernelConsensus> = v.object({
  neighbours: v.object({
    columns: v.array(count),
    scales: v.array(rankScaleSchema),
    sharpness: v.array(positive),
    places: matrixSchema,
    votes: matrixSchema,
    carry: share,
  }),
  rules: v.array(
    v.object({
      kernel: ruleSchema.entries.kernel,
      heights: ruleSchema.entries.heights,
      bandwidth: positive,
      damping: positive,
      strength: share,
      loss: finite,
    }),
  ),
  best: count,
});

export function kernelConsensusFits(
  { neighbours, rules, best }: KernelConsensus,
  { inputCount, classCount }: Shape,
  candidateCount: number,
): boolean {
  const { columns, scales, sharpness, places, votes } = neighbours;
  return (
    best < rules.length &&
    columns.every((column) => column < inputCount) &&
    scales.length === columns.length &&
    places.cols === columns.length + (classCount > 2 ? 0 : candidateCount) &&
    sharpness.length === places.cols &&
    votes.rows === places.rows &&
    votes.cols === outputCount(classCount)
  );
}
