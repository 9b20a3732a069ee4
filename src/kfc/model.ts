import type { Matrix } from '../base/math/matrix';
import { indexOfLeast } from '../base/math/statistics';
import { ignoreProgress, partOf, type Progress } from '../base/progress';
import type { Blend } from './blend/blend';
import { predictBlend } from './blend/predict';
import { candidatePredictions, type CandidateSet } from './candidates';
import { candidateOutputs, type Candidate } from './clustering/candidate';
import type { DivergenceId } from './clustering/divergences';
import { groupsOutputs, type Groups } from './clustering/groups/groups';
import {
  consensusIds,
  predictConsensus,
  tuneConsensus,
  type Consensus,
  type ConsensusId,
} from './consensus/consensus';
import type { ConsensusSettings } from './consensus/consensus-settings';
import type { Estimates } from './consensus/rules';
import type { Search } from './consensus/search/bandwidth-search';
import { learnScales } from './consensus/space';
import { modelOutputs, type LocalModel } from './fitting/local-models';
import { decideAll } from './training/outputs';

/** What a run scores beside KFC. They are no part of a model. */
export type RivalId = 'constant' | 'forest' | 'boosting';

export type EstimatorId = 'single' | 'groups' | DivergenceId | ConsensusId | 'kfc' | RivalId;

/** What `kfc` can stand for. */
export type Choice = DivergenceId | ConsensusId | 'blend';

/** A fitted procedure, as plain data. */
export interface Model extends Consensus {
  clusters: number;
  single: LocalModel;
  /** Null under the paper's K step, and in a model file of version 1. */
  groups: Groups | null;
  candidates: Candidate[];
  blend: Blend | null;
  /** The blend if there is one, or else the estimator with the least cross-validation loss on C's rows. */
  choice: Choice;
}

export interface Fit {
  model: Model;
  /** The loss curves and surfaces behind `model.rules`, in their order. */
  searches: Search[];
  /** The cross-validated loss of each candidate and rule, on the same rows. */
  losses: Partial<Record<EstimatorId, number>>;
}

export interface Prediction extends Estimates {
  id: EstimatorId;
  /** Numbers, or class indices. */
  values: Float64Array;
}

export function divergenceOf(candidate: Candidate): DivergenceId {
  return candidate.partition.divergence.id;
}

/** K and F alone, as a model with no rule. */
export function bareModel({ clusters, single, groups, candidates, reference }: CandidateSet): Model {
  const panel = { reference, scales: learnScales(reference), share: 1, emptyKernel: 'candidates' as const };
  const choice = divergenceOf(candidates[0]);
  return { clusters, single, groups, candidates, panel, combiners: [], rules: [], blend: null, choice };
}

/** The C step, on candidates that may have been fitted earlier. Searches that are `known` aren't made again. */
export function fitConsensus(
  { clusters, single, groups, candidates, reference }: CandidateSet,
  settings: ConsensusSettings,
  seed: number,
  progress: Progress = ignoreProgress,
  known: Search[] = [],
): Fit {
  const { consensus, searches, losses } = tuneConsensus(reference, settings, seed, progress, known);
  const ids = [...candidates.map(divergenceOf), ...consensusIds(consensus)];
  const choice = ids[indexOfLeast(losses)];
  return {
    model: { clusters, single, groups, candidates, ...consensus, blend: null, choice },
    searches,
    losses: Object.fromEntries(ids.map((id, i) => [id, losses[i]])),
  };
}

export function estimatorsOf(model: Model): EstimatorId[] {
  const groups = model.groups ? ['groups' as const] : [];
  return ['single', ...groups, ...model.candidates.map(divergenceOf), ...consensusIds(model), 'kfc'];
}

/** The predictions of the estimators `ids`, in that order. */
export function predict(
  model: Model,
  x: Matrix,
  ids: EstimatorId[] = estimatorsOf(model),
  progress: Progress = ignoreProgress,
): Prediction[] {
  const { classCount } = model.panel.reference;
  const sources = ids.map((id) => (id === 'kfc' ? model.choice : id));
  const rules = consensusIds(model).filter((id) => sources.includes(id));
  const rulesShare = sources.includes('blend') ? rules.length / (rules.length + 4) : 1;
  const byRule =
    rules.length > 0
      ? predictConsensus(
          model,
          rules,
          { x, predictions: candidatePredictions(model.candidates, x, classCount) },
          partOf(progress, 0, rulesShare),
        )
      : null;

  const estimate = (source: EstimatorId | Choice): Estimates => {
    if (source === 'blend' && model.blend)
      return predictBlend(model.blend, x, partOf(progress, rulesShare, 1));
    const fallback = new Uint8Array(x.rows);
    if (source === 'single') return { outputs: modelOutputs(model.single, x, classCount), fallback };
    if (source === 'groups' && model.groups)
      return { outputs: groupsOutputs(model.groups, x, classCount), fallback };
    const candidate = model.candidates.find((each) => divergenceOf(each) === source);
    if (candidate) return { outputs: candidateOutputs(candidate, x, classCount), fallback };
    const estimates = byRule?.get(source);
    if (!estimates) throw new RangeError(`The model has no estimator ${source}`);
    return estimates;
  };
  return ids.map((id, i) => {
    const estimates = estimate(sources[i]);
    return { id, ...estimates, values: decideAll(estimates.outputs, classCount) };
  });
}
