import { mapCells, type Matrix } from '../base/math/matrix';
import type { Blend } from './blend/blend';
import type { CandidateSet } from './candidates/candidate';
import type { KernelConsensus } from './consensus/nearby/consensus';
import type { Consensus } from './consensus/tune-rules';
import type { Single } from './fitting/single';
import { bareModel, type Model } from './model';
import { heldOutLoss } from './training/cross-validation';
import { takeExamples, type Examples } from './training/examples';
import type { Learning } from './training/learning';
import { bounded, learnLimits } from './training/limits';

/** A model, and how it did on rows that it hadn't seen. */
export interface Fit {
  /** Without the groups, and without the paper's rules unless `kfc` is one of them. */
  model: Model;
  /** The judged rows with the outputs of `kfc` and of the single model, on the model's scale. Null without a consensus. */
  heldOut: (Examples & { outputs: Matrix; single: Matrix }) | null;
}

export interface FitParts {
  learning: Learning;
  single: Single | null;
  candidates: CandidateSet;
  choice: Pick<Model, 'choice' | keyof Consensus> | null;
  consensus: { consensus: KernelConsensus; heldOut: Matrix } | null;
  blend: { blend: Blend; heldOut: Matrix } | null;
}

/** `kfc` is the blend if there is one, or else the consensus, or else the paper's `choice`. */
export function fitOf({
  learning: { rows, folds, isLog },
  single,
  candidates,
  choice,
  consensus,
  blend,
}: FitParts): Fit {
  const bare = bareModel(candidates, isLog);
  if (!single || !consensus) return { model: { ...bare, ...choice }, heldOut: null };
  const noise = Math.sqrt(heldOutLoss(single.heldOut, rows, folds) / folds.judged.length);
  const limits =
    single.model.kind === 'linear' ? learnLimits(rows, single.model.plane.slopes, noise, isLog) : null;
  const { heldOut } = blend ?? consensus;
  return {
    model: {
      ...bare,
      consensus: consensus.consensus,
      blend: blend?.blend ?? null,
      limits,
      choice: blend ? 'blend' : 'consensus',
    },
    heldOut: {
      ...takeExamples(rows, folds.judged),
      outputs: limits ? mapCells(heldOut, (value) => bounded(limits, value)) : heldOut,
      single: single.heldOut,
    },
  };
}
