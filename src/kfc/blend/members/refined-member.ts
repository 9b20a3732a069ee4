import { indices, takeRows, type Matrix } from '../../../base/math/matrix';
import { randomStream, sampleIndices } from '../../../base/math/random';
import { indexOfLeast } from '../../../base/math/statistics';
import type { CandidateSet } from '../../candidates';
import type { Divergence } from '../../clustering/divergences';
import { groupsOf } from '../../clustering/groups/groups';
import { clustersOf, fitPartition } from '../../clustering/partition';
import { clusteringInputs } from '../../training/examples';
import type { BlendSettings } from '../blend-settings';
import { takeFrom, type Rows } from '../inputs/rows';
import { finishMixture, mixtureOutputs, refine, type Refined } from '../mixture/mixture';
import { squaredDistance } from '../weights';
import { joinFolds, type Entrant, type Trial } from './trial';

/** Refining passes over its rows many times, so it works on a seeded sample of at most this many. */
export const REFINED_ROWS = 4000;
const START_ROWS = 600;
const START_RESTARTS = 3;
/** Refining refits every local model many times, which pays only while they are small. */
const MOST_REFINED_SLOPES = 16;

/** Refining mends the groups' edges. That pays where they leave at most this share of the single model's loss. */
const STRONG_GROUPS = 0.45;
const HOPELESS = 1.5;

interface Start {
  divergence: Divergence | null;
  labelsOf(rows: Rows): Int32Array;
}

/** The groups, and a partition of the ranks under each divergence: there a long tail can't claim a cluster. */
function startsOf(
  { rows, seed }: Trial,
  groups: CandidateSet['groups'],
  clusters: number,
  { divergences, power, scaling, restarts }: BlendSettings,
): Start[] {
  const sample = sampleIndices(rows.y.length, START_ROWS, randomStream(seed, 'blend starts'));
  const inputs = clusteringInputs({ ...rows, x: takeRows(rows.ranks, sample) });
  const options = { clusters, restarts: Math.min(START_RESTARTS, restarts), scaling };
  const starts = divergences.map((id): Start => {
    const divergence = { id, power };
    const partition = fitPartition(inputs, divergence, options, randomStream(seed, 'blend start', id));
    return { divergence, labelsOf: ({ ranks }) => clustersOf(partition, ranks) };
  });
  if (groups && groups.models.length > 1)
    starts.push({ divergence: null, labelsOf: ({ x }) => groupsOf(groups, x) });
  return starts;
}

/**
 * The mixture that EM reaches from the start that ends best. It isn't cross-validated if, even with the targets in
 * sight, its loss is `HOPELESS` times the best of the `others`.
 */
export function tryRefinedMember(
  trial: Trial,
  fitted: Pick<CandidateSet, 'candidates' | 'groups'>,
  settings: BlendSettings,
  others: Entrant[],
): Entrant[] {
  const { rows, judged, seed } = trial;
  const { classCount } = rows;
  const { localModel } = settings;
  const clusters = Math.max(...fitted.candidates.map(({ models }) => models.length));
  const isSmall = rows.x.cols * Math.max(1, classCount - 1) <= MOST_REFINED_SLOPES;
  // Boosted trees explain any row that they are given, so no row would move.
  if (!settings.refine || !isSmall || clusters < 2 || localModel === 'boosted') return [];
  const lossOf = (outputs: Matrix): number => squaredDistance(outputs, judged.targets);
  const losses = others.map(({ outputs }) => lossOf(outputs));
  const lossOfKind = (kind: Entrant['kind']): number =>
    losses[others.findIndex((each) => each.kind === kind)] ?? 0;
  if (lossOfKind('groups') > STRONG_GROUPS * lossOfKind('single')) return [];
  const random = randomStream(seed, 'member', 'refined');
  const sampleOf = (among: Int32Array): Rows =>
    takeFrom(
      rows,
      sampleIndices(among.length, REFINED_ROWS, random).map((at) => among[at]),
    );
  const from = (start: Start, sample: Rows): Refined =>
    refine(sample, start.labelsOf(sample), localModel, random);

  const starts = startsOf(trial, fitted.groups, clusters, settings);
  const sample = sampleOf(indices(rows.y.length));
  const ends = starts.map((each) => from(each, sample));
  const best = indexOfLeast(ends.map(({ surprise }) => surprise));
  const [start, mixture] = [starts[best], finishMixture(ends[best])];
  if (lossOf(mixtureOutputs(mixture, judged, classCount)) > HOPELESS * Math.min(...losses)) return [];

  const byFold = trial.folds.map(({ learners, inside }) =>
    mixtureOutputs(finishMixture(from(start, sampleOf(learners))), inside, classCount),
  );
  const member = { kind: 'refined', divergence: start.divergence, mixture } as const;
  return [{ kind: 'refined', outputs: joinFolds(trial, byFold), finish: () => member }];
}
