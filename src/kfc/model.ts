// A fitted procedure, and what each of its estimators predicts.
import { difference, evenMean } from '../base/math/linear-algebra';
import { mapCells, zeros, type Matrix } from '../base/math/matrix';
import { exp } from '../base/math/portable';
import { ignoreProgress, type Progress } from '../base/progress';
import { blendOutputs, type Blend } from './blend/blend';
import {
  candidateOutputs,
  candidatePredictions,
  type Candidate,
  type CandidateSet,
} from './candidates/candidate';
import type { DivergenceId } from './clustering/divergences';
import type { KernelId } from './consensus/kernels';
import { applyKernels, type KernelConsensus } from './consensus/nearby/consensus';
import type { Estimates } from './consensus/rules';
import { learnScales } from './consensus/space';
import { consensusIds, predictConsensus, type Consensus, type ConsensusId } from './consensus/tune-rules';
import { modelOutputs, type LocalModel } from './fitting/local-models';
import { groupsOutputs, type Groups } from './groups/groups';
import { predictOldBlend, type OldBlend } from './legacy/blend';
import { bounded, withinLimits, type Limits } from './training/limits';
import { decideAll, outputCount } from './training/outputs';

/** What a run scores beside KFC. They are no part of a model. */
export type RivalId = 'constant' | 'forest' | 'boosting';
export type EstimatorId =
  'single' | 'groups' | DivergenceId | ConsensusId | `consensus/${KernelId}` | 'consensus' | 'kfc' | RivalId;

/** What `kfc` can stand for. */
export type Choice = DivergenceId | ConsensusId | 'consensus' | 'blend';

/** A fitted procedure, as plain data. */
export interface Model extends Consensus {
  /** The K of the divergences' partitions. */
  clusters: number;
  /** Its parts predict the target's logarithm. `predict` answers in the target's own units. */
  isLog: boolean;
  single: LocalModel;
  /** Null under the paper's K step, and in a model file of version 1. */
  groups: Groups | null;
  candidates: Candidate[];
  /** Null under the paper's preset, and in older model files. */
  consensus: KernelConsensus | null;
  blend: Blend | null;
  /** For the consensus and the blend of a number. */
  limits: Limits | null;
  /** In place of those, in a model file of version 1 or 2. */
  oldBlend?: OldBlend;
  /** The blend, or else the consensus, or else the paper's estimator with the least cross-validation loss. */
  choice: Choice;
}

export interface Prediction extends Estimates {
  id: EstimatorId;
  /** Numbers, or class indices. */
  values: Float64Array;
}

/** Rows are predicted in batches, so that memory doesn't grow with their number. */
const BATCH_ROWS = 4096;

export function divergenceOf(candidate: Candidate): DivergenceId {
  return candidate.partition.divergence.id;
}

/** K and F alone, as a model with no C. */
export function bareModel({ clusters, single, candidates, reference }: CandidateSet, isLog: boolean): Model {
  const panel = { reference, scales: learnScales(reference), share: 1, emptyKernel: 'candidates' as const };
  const none = { groups: null, combiners: [], rules: [], consensus: null, blend: null, limits: null };
  return { ...none, clusters, isLog, single, candidates, panel, choice: divergenceOf(candidates[0]) };
}

export function kernelConsensusIds({ consensus }: Model): EstimatorId[] {
  return consensus
    ? [...consensus.rules.map(({ kernel }) => `consensus/${kernel}` as const), 'consensus']
    : [];
}

export function estimatorsOf(model: Model): EstimatorId[] {
  const groups = model.groups ? ['groups' as const] : [];
  return [
    'single',
    ...groups,
    ...model.candidates.map(divergenceOf),
    ...consensusIds(model),
    ...kernelConsensusIds(model),
    'kfc',
  ];
}

/** From a model's scale to the target's. The exponential of a mean logarithm is a median. */
export function inTargetUnits({ isLog }: Pick<Model, 'isLog'>, outputs: Matrix): Matrix {
  return isLog ? mapCells(outputs, (value) => Math.min(Number.MAX_VALUE, exp(value))) : outputs;
}

/** The consensus under each of its kernels that is among `sources`, and the blend if that is. */
function predictTuned(model: Model, given: Matrix, sources: string[]): [string, Estimates][] {
  const { consensus, blend, limits, candidates } = model;
  if (!consensus) return [];
  const { classCount } = model.panel.reference;
  const isBestWanted = sources.includes('consensus') || sources.includes('blend');
  const best = consensus.rules[consensus.best];
  const rules = consensus.rules.filter(
    (rule) => sources.includes(`consensus/${rule.kernel}`) || (isBestWanted && rule === best),
  );
  if (rules.length === 0) return [];
  const outputsAt = (x: Matrix): Matrix[] =>
    candidates.map((candidate) => candidateOutputs(candidate, x, classCount));
  const x = limits ? withinLimits(limits, given, true) : given;
  const outputs = outputsAt(x);
  const byRule = applyKernels(consensus.neighbours, rules, x, outputs);
  const estimates = rules.map(({ kernel }, r): [string, Estimates] => [`consensus/${kernel}`, byRule[r]]);
  const chosen = byRule[rules.indexOf(best)];
  if (isBestWanted) estimates.push(['consensus', chosen]);
  if (blend && sources.includes('blend')) {
    const inside = limits ? withinLimits(limits, x, false) : x;
    const trend = limits && difference(evenMean(outputs), evenMean(outputsAt(inside)));
    estimates.push(['blend', { ...chosen, outputs: blendOutputs(blend, chosen.outputs, inside, trend) }]);
  }
  if (!limits) return estimates;
  return estimates.map(([id, own]) => [
    id,
    { ...own, outputs: mapCells(own.outputs, (value) => bounded(limits, value)) },
  ]);
}

function predictBatch(model: Model, x: Matrix, sources: string[]): Estimates[] {
  const { classCount } = model.panel.reference;
  const rules = consensusIds(model).filter((id) => sources.includes(id));
  const joined = new Map([
    ...(rules.length > 0
      ? predictConsensus(model, rules, {
          x,
          predictions: candidatePredictions(model.candidates, x, classCount),
        })
      : []),
    ...predictTuned(model, x, sources),
  ]);
  return sources.map((source): Estimates => {
    if (source === 'blend' && model.oldBlend) return predictOldBlend(model.oldBlend, x);
    const fallback = new Uint8Array(x.rows);
    const { single, groups } = model;
    if (source === 'groups' && groups && (groups.kind !== 'none' || model.oldBlend))
      return { outputs: groupsOutputs(groups, x, classCount), fallback };
    if (source === 'single' || source === 'groups')
      return { outputs: modelOutputs(single, x, classCount), fallback };
    const candidate = model.candidates.find((each) => divergenceOf(each) === source);
    const estimates = candidate
      ? { outputs: candidateOutputs(candidate, x, classCount), fallback }
      : joined.get(source);
    if (!estimates) throw new RangeError(`The model has no estimator ${source}`);
    return estimates;
  });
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
  const all = ids.map(() => ({
    outputs: zeros(x.rows, outputCount(classCount)),
    fallback: new Uint8Array(x.rows),
  }));
  for (let start = 0; start < x.rows; start += BATCH_ROWS) {
    const rows = Math.min(BATCH_ROWS, x.rows - start);
    const batch = { ...x, rows, data: x.data.subarray(start * x.cols, (start + rows) * x.cols) };
    predictBatch(model, batch, sources).forEach(({ outputs, fallback }, i) => {
      all[i].outputs.data.set(inTargetUnits(model, outputs).data, start * outputs.cols);
      all[i].fallback.set(fallback, start);
    });
    progress((start + rows) / x.rows);
  }
  return ids.map((id, i) => ({ id, ...all[i], values: decideAll(all[i].outputs, classCount) }));
}
