// K and F for a table. Each fold redoes all that sees a target, from the choice of columns on, so that C and the
// blend get predictions that are really held out.
import { evenMean } from '../../base/math/linear-algebra';
import { takeRows, type Matrix } from '../../base/math/matrix';
import { square } from '../../base/math/portable';
import { randomStream, sampleIndices, type Random } from '../../base/math/random';
import { descendFrom, sum } from '../../base/math/statistics';
import type { Progress } from '../../base/progress';
import { definitionOf } from '../clustering/divergences';
import { intoDomain, learnDomainMap } from '../clustering/domain-map';
import { kMeans } from '../clustering/k-means';
import { assign, distortionMeter } from '../clustering/lloyd';
import { placeOn, type Axis, type Partition } from '../clustering/partition';
import {
  deviatedModel,
  fitDeviations,
  pooledFrom,
  type LinearModel,
  type Pooled,
} from '../fitting/linear/partial-pooling';
import { fitRoughly, type LocalModel, type LocalModelId } from '../fitting/local-models';
import type { Single } from '../fitting/single';
import type { CandidateSettings } from '../presets';
import { crossValidate, heldOutLoss } from '../training/cross-validation';
import { takeExamples, takeTarget, type Examples } from '../training/examples';
import { rowsByLabel } from '../training/folds';
import { learnersOf, type Learning } from '../training/learning';
import { squaredErrors } from '../training/outputs';
import { CLUSTERS, PLAN, REFINING } from '../tuning';
import { candidateOutputs, type Candidate } from './candidate';
import { axisOfColumn, planPartitions, type Plan } from './plan';
import { mixtureSize, refinePartitions } from './refine';

export interface TunedCandidates {
  clusters: number;
  candidates: Candidate[];
  /** Each one's outputs at the judged rows. */
  heldOut: Matrix[];
}

export type TunedSettings = Omit<CandidateSettings, 'split' | 'clusterOn'> & {
  refine: boolean;
  ranks: boolean;
};

/** One set of rows, with its columns and K chosen. */
interface Planned {
  pooled: Pooled;
  plan: Plan;
  random: Random;
}

/** A partition, its rows by cluster, and their mean divergence from their centres. */
interface Clustered {
  partition: Partition;
  members: Int32Array[];
  distortion: number;
}

/** K. */
function clusterRows(
  { pooled, plan: { axes, map: ranked }, random }: Planned,
  clusters: number,
  settings: TunedSettings,
): Clustered[] {
  const values = placeOn(axes, pooled.examples.x);
  const ranks = intoDomain(ranked, values);
  const sampled = sampleIndices(
    values.rows,
    Math.max(CLUSTERS.sampleRows, CLUSTERS.sampleRowsEach * clusters),
    random,
  );
  const options = {
    clusters,
    restarts: Math.ceil(CLUSTERS.restartShare * settings.restarts),
    steps: CLUSTERS.steps,
  };
  return settings.divergences.map((id) => {
    const divergence = { id, power: settings.power };
    const map =
      settings.scaling === 'shift'
        ? learnDomainMap(values, definitionOf(divergence).domain, 'shift')
        : ranked;
    const points = map === ranked ? ranks : intoDomain(map, values);
    const sample = takeRows(points, sampled);
    const found = kMeans(divergence, sample, options, random);
    const centres = takeRows(found, Int32Array.from(new Set(assign(divergence, sample, found))).sort());
    const labels = assign(divergence, points, centres);
    return {
      partition: { divergence, map, centres, axes },
      members: rowsByLabel(labels, centres.rows),
      distortion: distortionMeter(divergence, sample)({ centres, labels: sampled.map((row) => labels[row]) }),
    };
  });
}

/** F. A ridge is the single model plus a penalised deviation; any other local model stands alone. */
function fitClusters(
  { pooled }: Planned,
  { members }: Clustered,
  localModel: LocalModelId,
  penalty: number,
): LocalModel[] {
  return members.map((own) =>
    localModel === 'ridge'
      ? deviatedModel(pooled, fitDeviations(pooled, own, [penalty])[0])
      : fitRoughly(localModel, takeExamples(pooled.examples, own)),
  );
}

function softened({ partition, distortion }: Clustered, models: LocalModel[], softness: number): Candidate {
  return { partition: { ...partition, softness: softness * distortion }, models };
}

/**
 * The same candidates as mixtures, if that lowers the held-out loss `plain` of their mean. The first fold says whether
 * to go on. `plannedFor` plans a fold, or with null all the rows.
 */
function tryRefining(
  { rows, folds }: Learning,
  plannedFor: (f: number | null) => Planned,
  plain: Matrix,
  settings: TunedSettings,
): TunedCandidates | null {
  const partitionsOf = (own: Planned, clusters: number, { divergences } = settings): Partition[] =>
    clusterRows(own, clusters, { ...settings, divergences }).map(({ partition }) => partition);
  const first = plannedFor(0);
  const one = { ...settings, divergences: settings.divergences.slice(0, 1) };
  const clusters =
    settings.clusters !== 'auto'
      ? settings.clusters
      : mixtureSize((count) => partitionsOf(first, count, one)[0], first.pooled.examples, first.random);
  const refine = (own: Planned): Candidate[] =>
    refinePartitions(partitionsOf(own, clusters), own.pooled.examples, own.random);
  // One far row in the wrong cluster would settle a sum of squares by luck, so a number's misses count by their size.
  const lossOf = (outputs: Matrix, at: Int32Array): number => {
    const squares = squaredErrors(outputs, takeTarget(rows, at));
    return rows.classCount > 0 ? sum(squares) : square(sum(squares.map(Math.sqrt)));
  };
  const byFold: Matrix[][] = [];
  for (const [f, { heldOut, places }] of folds.list.entries()) {
    byFold.push(
      refine(f === 0 ? first : plannedFor(f)).map((candidate) =>
        candidateOutputs(candidate, takeRows(rows.x, heldOut), rows.classCount),
      ),
    );
    if (
      f === 0 &&
      !(lossOf(evenMean(byFold[0]), heldOut) < REFINING.hopeless * lossOf(takeRows(plain, places), heldOut))
    )
      return null;
  }
  const heldOut = settings.divergences.map((_, m) => crossValidate(folds, (__, f) => byFold[f][m]));
  return lossOf(evenMean(heldOut), folds.judged) < lossOf(plain, folds.judged)
    ? { clusters, candidates: refine(plannedFor(null)), heldOut }
    : null;
}

/** `axes` are the columns that the user chose, or null. */
export function tuneCandidates(
  learning: Learning,
  single: Single,
  settings: TunedSettings,
  axes: Axis[] | null,
  progress: Progress,
): TunedCandidates {
  const { rows, folds, seed } = learning;
  const { classCount } = rows;
  const { localModel, divergences } = settings;
  const planOn = (own: Examples, model: LinearModel, random: Random): Planned => {
    const pooled = pooledFrom(own, own, model);
    return { pooled, plan: planPartitions(pooled, { ...settings, axes }, random), random };
  };
  const planned = folds.list.map((_, f) =>
    planOn(learnersOf(learning, f), single.byFold[f], randomStream(seed, 'candidates', f)),
  );
  const clustered = planned.map((own) => clusterRows(own, own.plan.clusters, settings));
  progress(0.4);
  const inside = folds.list.map(({ heldOut }) => takeRows(rows.x, heldOut));
  const modelsOf = (m: number, penalty: number): LocalModel[][] =>
    planned.map((own, f) => fitClusters(own, clustered[f][m], localModel, penalty));
  const heldOutOf = (m: number, models: LocalModel[][], softness: number): Matrix =>
    crossValidate(folds, (_, f) =>
      candidateOutputs(softened(clustered[f][m], models[f], softness), inside[f], classCount),
    );

  // The first divergence stands for all in choosing how far the models are shrunk, and how soft the edges are.
  const { penalties, softnesses } = CLUSTERS;
  const tried: LocalModel[][][] = [];
  const lossAt = (step: number, softness: number): number =>
    heldOutLoss(heldOutOf(0, (tried[step] ??= modelsOf(0, penalties[step])), softness), rows, folds);
  const step =
    localModel === 'ridge' ? descendFrom(penalties.indexOf(4), penalties.length, (at) => lossAt(at, 1)) : 0;
  const softness =
    softnesses[descendFrom(softnesses.indexOf(0.5), softnesses.length, (at) => lossAt(step, softnesses[at]))];
  const heldOut = divergences.map((_, m) =>
    heldOutOf(m, m === 0 ? tried[step] : modelsOf(m, penalties[step]), softness),
  );
  progress(0.7);

  const whole = planOn(rows, single.model, randomStream(seed, 'candidates'));
  const plain = evenMean(heldOut);
  const { clusters } = whole.plan;
  const canRefine =
    settings.refine &&
    localModel === 'ridge' &&
    settings.scaling === 'range' &&
    clusters > 1 &&
    rows.x.cols * Math.max(1, classCount - 1) <= REFINING.mostSlopes;
  const isStrong =
    heldOutLoss(plain, rows, folds) < REFINING.strongClusters * heldOutLoss(single.heldOut, rows, folds);
  // A column that adds little to hard cells can still tell a gate a row's cluster, so among few it gets them all.
  const widened = (own: Planned): Planned => {
    const { pooled, plan, random } = own;
    const { columns } = pooled;
    if (axes || columns.length > PLAN.mostColumns || plan.axes.length === columns.length) return own;
    const all = columns.map((column) => axisOfColumn(rows, column));
    return { ...own, plan: planPartitions(pooled, { ...settings, axes: all }, random) };
  };
  const refined =
    canRefine && isStrong
      ? tryRefining(learning, (f) => widened(f === null ? whole : planned[f]), plain, settings)
      : null;
  if (refined) return refined;
  const candidates = clusterRows(whole, clusters, settings).map((own) =>
    softened(own, fitClusters(whole, own, localModel, penalties[step]), softness),
  );
  return { clusters, candidates, heldOut };
}
