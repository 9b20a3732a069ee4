import * as v from 'valibot';
import type { Division, Region } from '../clustering/groups/division';
import type { Groups } from '../clustering/groups/groups';
import { featureFits, featureSchema, partitionFits, partitionSchema } from './candidate';
import { localModelFits, localModelSchema } from './local-model';
import { count, finite, type Schema, type Shape } from './parts';

const regionSchema: Schema<Region> = v.lazy(() => {
  const cut = { feature: featureSchema, low: regionSchema, high: regionSchema };
  return v.variant('kind', [
    v.object({ kind: v.literal('leaf'), group: count }),
    v.object({ kind: v.literal('threshold'), threshold: finite, ...cut }),
    v.object({ kind: v.literal('levels'), levels: v.array(count), ...cut }),
  ]);
});

export const groupsSchema: Schema<Groups> = v.object({
  deciding: v.array(featureSchema),
  division: v.union([regionSchema, v.object({ kind: v.literal('cells'), partition: partitionSchema })]),
  models: v.array(localModelSchema),
  penalties: v.optional(v.array(finite)),
});

function divisionFits(division: Division, groupCount: number, shape: Shape): boolean {
  if (division.kind === 'leaf') return division.group < groupCount;
  if (division.kind === 'cells') {
    return division.partition.centres.rows === groupCount && partitionFits(division.partition, shape);
  }
  return (
    featureFits(division.feature, shape) &&
    [division.low, division.high].every((side) => divisionFits(side, groupCount, shape))
  );
}

export function groupsFit({ deciding, division, models }: Groups, shape: Shape): boolean {
  return (
    deciding.every((feature) => featureFits(feature, shape)) &&
    divisionFits(division, models.length, shape) &&
    models.every((model) => localModelFits(model, shape))
  );
}
