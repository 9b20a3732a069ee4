import { PAPER_BLEND, RECOMMENDED_BLEND, type BlendSwitches } from './blend/blend-settings';
import { PAPER_DIVERGENCES, type DivergenceId } from './clustering/divergences';
import type { Scaling } from './clustering/domain-map';
import {
  PAPER_CONSENSUS,
  RECOMMENDED_CONSENSUS,
  type ConsensusSettings,
} from './consensus/consensus-settings';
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

export interface MethodSettings extends CandidateSettings, ConsensusSettings, BlendSwitches {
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
  ...PAPER_CONSENSUS,
  ...PAPER_BLEND,
  rivals: false,
};

const recommended: MethodSettings = {
  ...paper,
  clusterOn: 'auto',
  clusters: 'auto',
  scaling: 'range',
  localModel: 'ridge',
  split: 'folds',
  ...RECOMMENDED_CONSENSUS,
  ...RECOMMENDED_BLEND,
  rivals: true,
};

/**
 * The two bundles of settings. `paper` reproduces the published tables, and `recommended` predicts better.
 * @example
 * [PRESETS.paper.clusterOn, PRESETS.recommended.clusterOn]; // → ['all', 'auto']
 */
export const PRESETS = { paper, recommended };

export type PresetId = keyof typeof PRESETS;
