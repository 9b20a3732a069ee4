import * as v from 'valibot';
import { sum } from '../../base/math/statistics';
import type { Blend } from '../blend/blend';
import type { Correction } from '../blend/correction/correction';
import type { RankScale } from '../blend/inputs/ranks';
import type { Member } from '../blend/members/member';
import type { Mixture } from '../blend/mixture/mixture';
import { DIVERGENCE_IDS } from '../clustering/divergences';
import { outputCount } from '../training/outputs';
import { candidateFits, candidateSchema } from './candidate';
import { committeeFits, sketchesSchema, upgradeBlend } from './committee';
import { groupsFit, groupsSchema } from './groups';
import { localModelFits, localModelSchema } from './local-model';
import {
  count,
  finite,
  float64Array,
  matrixSchema,
  numbers,
  positive,
  type Schema,
  type Shape,
} from './parts';
import { ensembleFits, ensembleSchema } from './trees';

const WEIGHT_ROUNDING = 1e-9;

const share = v.pipe(finite, v.minValue(0), v.maxValue(1));
const columns = v.pipe(v.array(count), v.nonEmpty());
const divergence = v.object({ id: v.picklist(DIVERGENCE_IDS), power: v.pipe(finite, v.gtValue(1)) });

const mixtureSchema = v.object({
  gate: v.object({ shares: v.array(positive), lifts: matrixSchema }),
  models: v.pipe(v.array(localModelSchema), v.nonEmpty()),
});

const memberSchema: Schema<Member> = v.variant('kind', [
  v.object({ kind: v.picklist(['single', 'shrunk']), model: localModelSchema }),
  v.object({ kind: v.literal('groups'), groups: groupsSchema }),
  v.object({ kind: v.literal('refined'), divergence: v.nullable(divergence), mixture: mixtureSchema }),
  v.object({ kind: v.literal('forest'), forest: v.object({ level: finite, trees: ensembleSchema }) }),
  v.object({ kind: v.picklist(['boosted', 'smooth']), start: localModelSchema, trees: ensembleSchema }),
  v.object({ kind: v.literal('plain'), candidate: candidateSchema }),
  v.object({ kind: v.literal('committee'), divergence, clusters: count, sketches: sketchesSchema }),
]);

function scaleFits({ knots, ranks }: RankScale): boolean {
  return (
    knots.length > 0 &&
    knots.length === ranks.length &&
    knots.every((knot, i) => i === 0 || knot > knots[i - 1])
  );
}

function mixtureFits({ gate: { shares, lifts }, models }: Mixture, shape: Shape): boolean {
  return (
    shares.length === models.length &&
    lifts.cols === models.length &&
    lifts.rows % shape.inputCount === 0 &&
    lifts.rows >= 2 * shape.inputCount &&
    lifts.data.every((lift) => lift > 0) &&
    models.every((model) => localModelFits(model, shape))
  );
}

function memberFits(member: Member, shape: Shape): boolean {
  switch (member.kind) {
    case 'single':
    case 'shrunk':
      return localModelFits(member.model, shape);
    case 'groups':
      return groupsFit(member.groups, shape);
    case 'refined':
      return mixtureFits(member.mixture, shape);
    case 'forest':
      return ensembleFits(member.forest.trees, shape);
    case 'boosted':
    case 'smooth':
      return localModelFits(member.start, shape) && ensembleFits(member.trees, shape);
    case 'plain':
      return candidateFits(member.candidate, shape);
    case 'committee':
      return committeeFits(member, shape);
  }
}

function correctionFits({ columns, sharpness }: Correction, { inputCount }: Shape): boolean {
  return sharpness.length === columns.length && columns.every((column) => column < inputCount);
}

/** For checking that a blend belongs to the model that holds it. */
export function blendShape({ scales, range }: Blend): Shape {
  return { inputCount: scales.length, classCount: range.classCount };
}

function partsAgree(blend: Blend): boolean {
  const { scales, range, members, weights, powers, heldOut, correction } = blend;
  const shape = blendShape(blend);
  return (
    scales.every(scaleFits) &&
    range.low <= range.high &&
    weights.length === members.length &&
    powers.length === members.length &&
    Math.abs(sum(weights) - 1) < WEIGHT_ROUNDING &&
    members.every((member) => memberFits(member, shape)) &&
    heldOut.x.rows === heldOut.y.length &&
    heldOut.x.cols === shape.inputCount &&
    [0, heldOut.y.length].includes(heldOut.rows.length) &&
    [heldOut.residuals, heldOut.singleResiduals, correction?.residuals].every(
      (each) => !each || (each.rows === heldOut.y.length && each.cols === outputCount(shape.classCount)),
    ) &&
    (correction === null || correctionFits(correction, shape))
  );
}

/** Turns a blend that was parsed from JSON back into one. */
export const blendSchema: Schema<Blend> = v.pipe(
  v.unknown(),
  v.transform(upgradeBlend),
  v.object({
    scales: v.pipe(v.array(v.object({ knots: numbers, ranks: v.array(share) })), v.nonEmpty()),
    range: v.object({ classCount: count, low: finite, high: finite }),
    members: v.array(memberSchema),
    weights: v.array(positive),
    powers: v.array(positive),
    heldOut: v.object({
      rows: v.array(count),
      x: matrixSchema,
      y: float64Array,
      residuals: matrixSchema,
      singleResiduals: v.nullable(matrixSchema),
    }),
    correction: v.nullable(
      v.object({
        columns,
        sharpness: v.array(positive),
        damping: positive,
        strength: share,
        residuals: matrixSchema,
      }),
    ),
    loss: finite,
  }),
  v.check((blend) => partsAgree(blend), 'the blend’s parts don’t fit together'),
);
