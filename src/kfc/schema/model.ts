import * as v from 'valibot';
import { consensusIds } from '../consensus/consensus';
import { divergenceOf, type Choice, type Model } from '../model';
import { blendSchema, blendShape } from './blend';
import { candidateFits, candidateSchema } from './candidate';
import { consensusEntries, consensusFits } from './consensus';
import { groupsFit, groupsSchema } from './groups';
import { localModelFits, localModelSchema } from './local-model';
import { count, type Schema } from './parts';

function partsAgree(model: Model): boolean {
  const { single, groups, candidates, blend, choice } = model;
  const { x, classCount } = model.panel.reference;
  const shape = { inputCount: x.cols, classCount };
  const choices: Choice[] = [
    ...candidates.map(divergenceOf),
    ...consensusIds(model),
    ...(blend ? ['blend' as const] : []),
  ];
  const blended = blend ? blendShape(blend) : shape;
  return (
    consensusFits(model, candidates.length) &&
    localModelFits(single, shape) &&
    (groups === null || groupsFit(groups, shape)) &&
    candidates.every((candidate) => candidateFits(candidate, shape)) &&
    blended.inputCount === x.cols &&
    blended.classCount === classCount &&
    choices.includes(choice)
  );
}

export const modelSchema: Schema<Model> = v.pipe(
  v.object({
    clusters: count,
    single: localModelSchema,
    // Version 1 has none.
    groups: v.nullish(groupsSchema, null),
    candidates: v.pipe(v.array(candidateSchema), v.nonEmpty()),
    ...consensusEntries,
    blend: v.nullable(blendSchema),
    choice: v.custom<Choice>((value) => typeof value === 'string'),
  }),
  v.check((model) => partsAgree(model), 'its parts don’t fit together'),
);
