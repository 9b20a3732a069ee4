import { PAPER_DIVERGENCES, type DivergenceId } from './clustering/divergences';
import type { Scaling } from './clustering/domain-map';
import { COMBINER_IDS, type CombinerId } from './consensus/combiners';
import { DEFAULT_HEIGHTS, PAPER_KERNELS, type KernelId } from './consensus/kernels';
import type { EmptyKernel } from './consensus/space';
import type { LocalModelId } from './fitting/local-models';

/** The largest K that `auto` and the sweep try. */
export const MAX_CLUSTERS = 8;

/** The settings of K and F. */
export interface CandidateSettings {
  /** The columns that K-means sees: those that a search finds, every number as in the paper, or those named. */
  clusterOn: 'auto' | 'all' | string[];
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

export interface MethodSettings extends CandidateSettings, ConsensusSettings {
  /** Whether the inputs, the single model and the three steps are adapted to the table, or are the paper's. */
  tuned: boolean;
  /** Whether a number is modelled by its logarithm. */
  logTarget: boolean;
  /** Whether `kfc` weighs the consensus together with trees. */
  blend: boolean;
  refine: boolean;
  ranks: boolean;
  /** These two are accepted, as they were released, but what they switched is now the consensus itself. */
  committees: boolean;
  correction: boolean;
  /** Whether a run also scores a constant, a forest and boosting. No model depends on it. */
  rivals: boolean;
}

const paper: MethodSettings = {
  clusterOn: 'all',
  clusters: 3,
  divergences: PAPER_DIVERGENCES,
  power: 3,
  restarts: 10,
  scaling: 'shift',
  localModel: 'linear',
  split: 'halves',
  kernels: PAPER_KERNELS,
  drawnKernel: DEFAULT_HEIGHTS,
  combiners: [],
  share: 1,
  emptyKernel: 'zero',
  bandwidths: 'any',
  tuned: false,
  logTarget: false,
  blend: false,
  refine: true,
  committees: true,
  ranks: true,
  correction: true,
  rivals: false,
};

const recommended: MethodSettings = {
  ...paper,
  clusterOn: 'auto',
  clusters: 'auto',
  scaling: 'range',
  localModel: 'ridge',
  split: 'folds',
  combiners: COMBINER_IDS,
  emptyKernel: 'candidates',
  bandwidths: 'fair',
  tuned: true,
  blend: true,
  rivals: true,
};

/**
 * The two bundles of settings. `paper` reproduces the published tables, and `recommended` predicts better.
 * @example
 * [PRESETS.paper.clusterOn, PRESETS.recommended.clusterOn]; // → ['all', 'auto']
 */
export const PRESETS = { paper, recommended };

export type PresetId = keyof typeof PRESETS;

/** The settings that every kernel's search depends on. */
export interface SearchSettings {
  /** The share of candidates that must agree in Comb₁. At 1 it is Comb₂ with the uniform kernel. */
  share: number;
  emptyKernel: EmptyKernel;
  /** The paper chooses among all bandwidths. `fair` takes those that leave few rows empty, and tries fewer ratios. */
  bandwidths: 'any' | 'fair';
}

/** The settings of C. Changing one leaves the candidates as they are. */
export interface ConsensusSettings extends SearchSettings {
  kernels: KernelId[];
  /** The heights of the kernel `drawn`, if it is among them. */
  drawnKernel: number[];
  combiners: CombinerId[];
}

/** Whether K and F choose their columns and shrink their models, or follow the paper to the letter. */
export function tunesCandidates({
  clusterOn,
  tuned,
  split,
}: Pick<MethodSettings, 'clusterOn' | 'tuned' | 'split'>): boolean {
  return clusterOn !== 'all' || (tuned && split === 'folds');
}

/** Without the estimator `consensus`, `kfc` is the best of the paper's candidates and rules. */
export function hasConsensus(
  settings: Pick<MethodSettings, 'clusterOn' | 'tuned' | 'split' | 'blend'>,
): boolean {
  return settings.blend || tunesCandidates(settings);
}
