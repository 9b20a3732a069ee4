import { COMBINER_IDS, type CombinerId } from './combiners';
import { DEFAULT_HEIGHTS, PAPER_KERNELS, type KernelId } from './kernels';
import type { EmptyKernel } from './space';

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

export const PAPER_CONSENSUS: ConsensusSettings = {
  kernels: PAPER_KERNELS,
  drawnKernel: DEFAULT_HEIGHTS,
  combiners: [],
  share: 1,
  emptyKernel: 'zero',
  bandwidths: 'any',
};

export const RECOMMENDED_CONSENSUS: ConsensusSettings = {
  ...PAPER_CONSENSUS,
  combiners: COMBINER_IDS,
  emptyKernel: 'candidates',
  bandwidths: 'fair',
};
