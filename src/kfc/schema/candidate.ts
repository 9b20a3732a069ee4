import * as v from 'valibot';
import type { Candidate } from '../clustering/candidate';
import { DIVERGENCE_IDS } from '../clustering/divergences';
import type { DomainMap } from '../clustering/domain-map';
import type { Partition } from '../clustering/partition';
import type { Feature } from '../training/examples';
import { localModelFits, localModelSchema } from './local-model';
import { count, finite, matrixSchema, numbers, positive, type Schema, type Shape } from './parts';

export const featureSchema: Schema<Feature> = v.object({
  name: v.string(),
  first: count,
  count,
  isCategory: v.boolean(),
});

const domainMapSchema: Schema<DomainMap> = v.variant('kind', [
  v.object({ kind: v.literal('centre'), means: numbers }),
  v.object({
    kind: v.literal('shift'),
    origins: v.array(v.nullable(finite)),
    floors: v.array(positive),
    normalise: v.boolean(),
  }),
  v.object({ kind: v.literal('range'), lows: numbers, spans: numbers }),
]);

export const partitionSchema: Schema<Partition> = v.pipe(
  v.object({
    divergence: v.object({ id: v.picklist(DIVERGENCE_IDS), power: v.pipe(finite, v.gtValue(1)) }),
    map: domainMapSchema,
    centres: matrixSchema,
    axes: v.optional(v.array(v.object({ feature: featureSchema, levels: v.nullable(v.array(count)) }))),
  }),
  v.check(
    ({ map, centres }) =>
      centres.rows > 0 &&
      Object.values(map).every((list) => !Array.isArray(list) || list.length === centres.cols),
    'a partition’s centres don’t match its inputs',
  ),
);

export const candidateSchema: Schema<Candidate> = v.object({
  partition: partitionSchema,
  models: v.array(localModelSchema),
});

export function featureFits({ first, count }: Feature, shape: Shape): boolean {
  return first + Math.max(1, count) <= shape.inputCount;
}

export function partitionFits({ centres, axes }: Partition, shape: Shape): boolean {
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
