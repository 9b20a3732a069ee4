import { PAPER_DIVERGENCES, type DivergenceId } from './clustering/divergences';
import type { Scaling } from './clustering/domain-map';
import { KERNEL_IDS, type KernelId } from './consensus/kernels';
import type { EmptyKernel } from './consensus/rules';
import type { LocalModelId } from './fitting/local-models';

/** The largest K that `auto` and the sweep try. */
export const MAX_CLUSTERS = 8;

/** The settings of K and F. */
export interface CandidateSettings {
  clusters: number | 'auto';
  divergences: DivergenceId[];
  /** The p of the polynomial divergence. */
  power: number;
  restarts: number;
  scaling: Scaling;
  localModel: LocalModelId;
  /** How C gets predictions that aren't in-sample: from its own half of the rows, or out of fold. */
  split: 'halves' | 'folds';
}

/** The settings of C. Changing one leaves the candidates as they are. */
export interface ConsensusSettings {
  kernels: KernelId[];
  /** The share of candidates that must agree in Comb₁. At 1 it is Comb₂ with the uniform kernel. */
  share: number;
  emptyKernel: EmptyKernel;
}

export type MethodSettings = CandidateSettings & ConsensusSettings;

const paper: MethodSettings = {
  clusters: 3,
  divergences: PAPER_DIVERGENCES,
  power: 3,
  restarts: 10,
  scaling: 'shift',
  localModel: 'linear',
  split: 'halves',
  kernels: KERNEL_IDS,
  share: 1,
  emptyKernel: 'zero',
};

const recommended: MethodSettings = {
  ...paper,
  clusters: 'auto',
  scaling: 'range',
  localModel: 'ridge',
  split: 'folds',
  emptyKernel: 'candidates',
};

export const PRESETS = { paper, recommended };

export type PresetId = keyof typeof PRESETS;

/** Only the settings that the candidates depend on, to tell whether they can be kept. */
export function candidateSettingsOf(settings: MethodSettings): CandidateSettings {
  const { clusters, divergences, power, restarts, scaling, localModel, split } = settings;
  return { clusters, divergences, power, restarts, scaling, localModel, split };
}
