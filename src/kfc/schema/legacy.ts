// What only the model files of versions 1 and 2 have.
import * as v from 'valibot';
import { DIVERGENCE_IDS } from '../clustering/divergences';
import type { OldBlend, OldMember } from '../legacy/blend';
import type { Committee } from '../legacy/committee';
import { outputCount } from '../training/outputs';
import {
  candidateFits,
  candidateSchema,
  gateFits,
  gateSchema,
  treeMemberFits,
  treeMemberSchemas,
} from './candidate';
import { localModelFits, localModelSchema } from './local-model';
import {
  areWeightsOf,
  count,
  finite,
  matrixSchema,
  positive,
  rankScaleSchema,
  share,
  type Schema,
  type Shape,
} from './parts';

const columns = v.pipe(v.array(count), v.nonEmpty());
const divergence = v.object({ id: v.picklist(DIVERGENCE_IDS), power: v.pipe(finite, v.gtValue(1)) });

const sketchesSchema = v.pipe(
  v.array(
    v.object({ cutColumns: columns, centres: matrixSchema, planeColumns: columns, planes: matrixSchema }),
  ),
  v.nonEmpty(),
);

function committeeFits({ sketches }: Committee, shape: Shape): boolean {
  return sketches.every(
    ({ cutColumns, centres, planeColumns, planes }) =>
      [...cutColumns, ...planeColumns].every((column) => column < shape.inputCount) &&
      centres.rows > 0 &&
      centres.cols === cutColumns.length &&
      planes.rows === centres.rows &&
      planes.cols === outputCount(shape.classCount) * (planeColumns.length + 1),
  );
}

const memberSchema: Schema<OldMember> = v.variant('kind', [
  ...treeMemberSchemas,
  v.object({ kind: v.picklist(['single', 'shrunk']), model: localModelSchema }),

  v.object({
    kind: v.literal('refined'),
    mixture: v.object({ gate: gateSchema, models: v.pipe(v.array(localModelSchema), v.nonEmpty()) }),
  }),
  v.object({ kind: v.literal('plain'), candidate: candidateSchema }),
  v.object({ kind: v.literal('committee'), divergence, clusters: count, sketches: sketchesSchema }),
]);

export const oldBlendSchema: Schema<OldBlend> = v.object({
  scales: v.array(rankScaleSchema),
  range: v.object({ classCount: count, low: finite, high: finite }),
  members: v.array(memberSchema),
  weights: v.array(positive),
  powers: v.array(positive),
  heldOut: v.object({ x: matrixSchema }),
  correction: v.nullable(
    v.object({
      columns,
      sharpness: v.array(positive),
      damping: positive,
      strength: share,
      residuals: matrixSchema,
    }),
  ),
});

function memberFits(member: OldMember, shape: Shape): boolean {
  switch (member.kind) {
    case 'single':
    case 'shrunk':
      return localModelFits(member.model, shape);

    case 'refined': {
      const { gate, models } = member.mixture;
      return (
        gateFits(gate, models.length, shape.inputCount) &&
        models.every((model) => localModelFits(model, shape))
      );
    }
    case 'plain':
      return candidateFits(member.candidate, shape);
    case 'committee':
      return committeeFits(member, shape);
    default:
      return treeMemberFits(member, shape);
  }
}

export function oldBlendFits(blend: OldBlend, shape: Shape): boolean {
  const {
    scales,
    range,
    members,
    heldOut: { x },
    correction,
  } = blend;
  return (
    scales.length === shape.inputCount &&
    x.cols === shape.inputCount &&
    range.classCount === shape.classCount &&
    range.low <= range.high &&
    areWeightsOf(blend, members.length) &&
    members.every((member) => memberFits(member, shape)) &&
    (!correction ||
      (correction.sharpness.length === correction.columns.length &&
        correction.columns.every((column) => column < x.cols) &&
        correction.residuals.rows === x.rows &&
        correction.residuals.cols === outputCount(shape.classCount)))
  );
}

const unkindGroups = v.looseObject({ division: v.looseObject({ kind: v.string() }) });
const storedBlend = v.looseObject({
  members: v.array(v.looseObject({})),
  heldOut: v.looseObject({}),
  correction: v.nullable(v.looseObject({})),
});

function withKind(groups: unknown): unknown {
  if (!v.is(unkindGroups, groups)) return groups ?? null;
  return { ...groups, kind: { leaf: 'none', cells: 'clusters' }[groups.division.kind] ?? 'rules' };
}

/** Gives a model of version 1 or 2 today's shape. What is damaged stays as it is, for the schema to name. */
export function upgradeModel(model: unknown): unknown {
  if (!v.is(v.looseObject({}), model)) return model;
  const { blend } = model;
  const upgraded = { ...model, isLog: false, groups: withKind(model.groups), consensus: null, limits: null };
  if (!v.is(storedBlend, blend)) return upgraded;
  // Version 1 had no powers, and kept the correction's residuals with the held-out rows.
  const oldBlend = {
    powers: blend.members.map(() => 1),
    ...blend,
    members: blend.members.map((member) =>
      member.groups ? { ...member, groups: withKind(member.groups) } : member,
    ),
    correction: blend.correction && { residuals: blend.heldOut.residuals, ...blend.correction },
  };
  return { ...upgraded, blend: null, oldBlend };
}
