import * as v from 'valibot';
import type { TreeMember } from '../blend/trees';
import type { Candidate } from '../candidates/candidate';
import { DIVERGENCE_IDS } from '../clustering/divergences';
import type { DomainMap } from '../clustering/domain-map';
import type { Gate } from '../clustering/mixture/gate';
import type { Partition } from '../clustering/partition';
import type { Division, Region } from '../groups/division';
import type { Groups } from '../groups/groups';
import type { Feature } from '../training/examples';
import {
  ensembleFits,
  ensembleSchema,
  localModelFits,
  localModelSchema,
  logisticSchema,
} from './local-model';
import {
  count,
  finite,
  matrixSchema,
  numbers,
  positive,
  rankScaleSchema,
  share,
  type Schema,
  type Shape,
} from './parts';

const featureSchema: Schema<Feature> = v.object({
  name: v.string(),
  first: count,
  count,
  isCategory: v.boolean(),
  source: v.optional(v.string()),
  isCoded: v.optional(v.boolean()),
});

export const gateSchema: Schema<Gate> = v.object({ shares: v.array(positive), lifts: matrixSchema });

export function gateFits({ shares, lifts }: Gate, clusters: number, inputs: number): boolean {
  return (
    shares.length === clusters &&
    lifts.cols === clusters &&
    lifts.rows % inputs === 0 &&
    lifts.rows >= 2 * inputs &&
    lifts.data.every((lift) => lift >= 0)
  );
}

const domainMapSchema: Schema<DomainMap> = v.variant('kind', [
  v.object({ kind: v.literal('centre'), means: numbers }),
  v.object({
    kind: v.literal('shift'),
    origins: v.array(v.nullable(finite)),
    floors: v.array(positive),
    normalise: v.boolean(),
  }),
  v.object({ kind: v.literal('range'), lows: numbers, spans: numbers }),
  v.object({ kind: v.literal('ranks'), scales: v.array(rankScaleSchema), reaches: v.array(share) }),
]);

const partitionSchema: Schema<Partition> = v.pipe(
  v.object({
    divergence: v.object({ id: v.picklist(DIVERGENCE_IDS), power: v.pipe(finite, v.gtValue(1)) }),
    map: domainMapSchema,
    centres: matrixSchema,
    axes: v.optional(v.array(v.object({ feature: featureSchema, levels: v.nullable(v.array(count)) }))),
    softness: v.optional(v.pipe(finite, v.minValue(0))),
    gate: v.optional(gateSchema),
  }),
  v.check(
    ({ map, centres, gate }) =>
      centres.rows > 0 &&
      (!gate || gateFits(gate, centres.rows, centres.cols)) &&
      Object.values(map).every((list) => !Array.isArray(list) || list.length === centres.cols),
    'a partition’s centres don’t match its inputs',
  ),
);

export const candidateSchema: Schema<Candidate> = v.object({
  partition: partitionSchema,
  models: v.array(localModelSchema),
});

function featureFits({ first, count }: Feature, shape: Shape): boolean {
  return first + Math.max(1, count) <= shape.inputCount;
}

function partitionFits({ centres, axes }: Partition, shape: Shape): boolean {
  if (!axes) return centres.cols <= shape.inputCount;
  return axes.length === centres.cols && axes.every(({ feature }) => featureFits(feature, shape));
}

export function candidateFits({ partition, models }: Candidate, shape: Shape): boolean {
  return (
    partitionFits(partition, shape) &&
    models.length === partition.centres.rows &&
    models.every((model) => localModelFits(model, shape))
  );
}

const regionSchema: Schema<Region> = v.lazy(() => {
  const cut = { feature: featureSchema, low: regionSchema, high: regionSchema };
  return v.variant('kind', [
    v.object({ kind: v.literal('leaf'), group: count }),
    v.object({ kind: v.literal('threshold'), threshold: finite, ...cut }),
    v.object({ kind: v.literal('levels'), levels: v.array(count), ...cut }),
  ]);
});

export const groupsSchema: Schema<Groups> = v.object({
  kind: v.picklist(['rules', 'clusters', 'lines', 'curve', 'none']),
  deciding: v.array(featureSchema),
  division: v.union([
    regionSchema,
    v.object({ kind: v.literal('cells'), partition: partitionSchema }),
    v.object({ kind: v.literal('chances'), gate: logisticSchema }),
  ]),
  models: v.array(localModelSchema),
  noises: v.optional(v.array(finite)),
});

function divisionFits(division: Division, groupCount: number, shape: Shape): boolean {
  if (division.kind === 'leaf') return division.group < groupCount;
  if (division.kind === 'chances')
    return (
      division.gate.classes.length === groupCount &&
      localModelFits(division.gate, { ...shape, classCount: groupCount })
    );
  if (division.kind === 'cells') {
    return division.partition.centres.rows === groupCount && partitionFits(division.partition, shape);
  }
  return (
    featureFits(division.feature, shape) &&
    [division.low, division.high].every((side) => divisionFits(side, groupCount, shape))
  );
}

export function groupsFit({ deciding, division, models, noises }: Groups, shape: Shape): boolean {
  return (
    (noises ?? models).length === models.length &&
    deciding.every((feature) => featureFits(feature, shape)) &&
    divisionFits(division, models.length, shape) &&
    models.every((model) => localModelFits(model, shape))
  );
}

export const treeMemberSchemas = [
  v.object({ kind: v.literal('groups'), groups: groupsSchema }),
  v.object({ kind: v.literal('forest'), forest: v.object({ level: finite, trees: ensembleSchema }) }),
  v.object({ kind: v.picklist(['boosted', 'smooth']), start: localModelSchema, trees: ensembleSchema }),
] as const;

export function treeMemberFits(member: TreeMember, shape: Shape): boolean {
  if (member.kind === 'groups') return groupsFit(member.groups, shape);
  if (member.kind === 'forest') return ensembleFits(member.forest.trees, shape);
  return localModelFits(member.start, shape) && ensembleFits(member.trees, shape);
}
