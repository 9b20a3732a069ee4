import type { CandidateSettings } from '../presets';

/** The blend's own settings. It goes beyond the paper. */
export interface BlendSwitches {
  /** Whether `kfc` is the blend. The other switches matter only when it is. */
  blend: boolean;
  refine: boolean;
  /** Accepted, as it was released, but there are no committees any more. */
  committees: boolean;
  ranks: boolean;
  correction: boolean;
}

export type BlendSettings = Omit<BlendSwitches, 'blend' | 'committees'> & Omit<CandidateSettings, 'split'>;

export const PAPER_BLEND: BlendSwitches = {
  blend: false,
  refine: true,
  committees: true,
  ranks: true,
  correction: true,
};

export const RECOMMENDED_BLEND: BlendSwitches = { ...PAPER_BLEND, blend: true };
