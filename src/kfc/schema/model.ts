import * as v from 'valibot';
import { consensusIds } from '../consensus/tune-rules';
import { divergenceOf, type Choice, type Model } from '../model';
import {
  candidateFits,
  candidateSchema,
  groupsFit,
  groupsSchema,
  treeMemberFits,
  treeMemberSchemas,
} from './candidate';
import { consensusEntries, consensusFits, kernelConsensusFits, kernelConsensusSchema } from './consensus';
import { oldBlendFits, oldBlendSchema } from './legacy';
import { localModelFits, localModelSchema } from './local-model';
import { areWeightsOf, count, finite, positive, type Schema } from './parts';

function partsAgree(model: Model): boolean {
  const { single, groups, candidates, consensus, blend, oldBlend, limits, choice } = model;
  const { x, classCount } = model.panel.reference;
  const shape = { inputCount: x.cols, classCount };
  const choices = [
    ...candidates.map(divergenceOf),
    ...consensusIds(model),
    consensus && 'consensus',
    (oldBlend || (blend && consensus)) && 'blend',
  ];
  return (
    consensusFits(model, candidates.length) &&
    localModelFits(single, shape) &&
    (!groups || groupsFit(groups, shape)) &&
    candidates.every((candidate) => candidateFits(candidate, shape)) &&
    (!consensus || kernelConsensusFits(consensus, shape, candidates.length)) &&
    (!blend ||
      (areWeightsOf(blend, blend.trees.length + 1) &&
        blend.trees.every((member) => treeMemberFits(member, shape)))) &&
    (!oldBlend || oldBlendFits(oldBlend, shape)) &&
    (!limits || (limits.ranges.length <= x.cols && limits.isFollowed.length === limits.ranges.length)) &&
    choices.includes(choice)
  );
}

export const modelSchema: Schema<Model> = v.pipe(
  v.object({
    clusters: count,
    single: localModelSchema,
    isLog: v.boolean(),
    groups: v.nullable(groupsSchema),
    candidates: v.pipe(v.array(candidateSchema), v.nonEmpty()),
    ...consensusEntries,
    consensus: v.nullable(kernelConsensusSchema),
    blend: v.nullable(
      v.object({
        trees: v.array(v.variant('kind', treeMemberSchemas)),
        weights: v.array(positive),
        powers: v.array(positive),
      }),
    ),
    limits: v.nullable(
      v.object({
        ranges: v.array(v.strictTuple([finite, finite])),
        isFollowed: v.array(v.boolean()),
        floor: v.nullable(finite),
        cap: v.nullable(finite),
      }),
    ),
    oldBlend: v.optional(oldBlendSchema),
    choice: v.custom<Choice>((value) => typeof value === 'string'),
  }),
  v.check((model) => partsAgree(model), 'its parts don’t fit together'),
);
