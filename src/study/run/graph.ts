// A run, written down once: each stage, with the stages that it needs and the inputs that it reads. stages.ts has
// the function behind each, and executor.ts computes and caches them.
import type { Matrix } from '../../base/math/matrix';
import type { Blend } from '../../kfc/blend/blend';
import type { Trees } from '../../kfc/blend/trees';
import type { CandidateSet } from '../../kfc/candidates/candidate';
import type { KernelConsensus } from '../../kfc/consensus/nearby/consensus';
import type { Nearby } from '../../kfc/consensus/nearby/neighbours';
import type { Consensus } from '../../kfc/consensus/tune-rules';
import type { Fit } from '../../kfc/fit';
import type { ShortModel } from '../../kfc/fitting/short';
import type { Single } from '../../kfc/fitting/single';
import type { FoundGroups } from '../../kfc/groups/find-groups';
import type { Model } from '../../kfc/model';
import { hasConsensus, type MethodSettings } from '../../kfc/presets';
import type { Learning } from '../../kfc/training/learning';
import type { Reliance } from '../explaining/reliance/reliance';
import type { GroupsSummary } from '../explaining/summary';
import type { Predictor } from '../prediction/predictor';
import type { EstimatorResult, RunResult } from '../result';
import type { Scene } from '../scene/scene';
import type { Source, Split } from '../scoring/split';
import type { Warning } from '../warnings/warning';
import type { Baseline, FinalAnswer, TunedRules } from './testing';

/** In place of a run's number: no row is held out. */
export const ALL_ROWS = 0;

export interface RunJob {
  source: Source;
  settings: MethodSettings;
  seed: number;
  /** Counts from 1, or is `ALL_ROWS`. */
  run: number;
  /** How many runs the study has. Rows in time order are cut later in each. */
  runs?: number;
  /** Also measure what `kfc` relies on, which takes about a tenth longer. */
  explain?: boolean;
}

export type Inputs = Omit<RunJob, 'settings'> & MethodSettings;

export interface Results {
  split: Split;
  learning: Learning;
  single: Single | null;
  groups: FoundGroups | null;
  summary: GroupsSummary | null;
  stability: number | null;
  candidates: CandidateSet;
  rules: TunedRules;
  choice: Pick<Model, 'choice' | keyof Consensus> | null;
  nearby: Nearby | null;
  consensus: { consensus: KernelConsensus; heldOut: Matrix } | null;
  trees: Trees | null;
  boxes: Trees | null;
  blend: { blend: Blend; heldOut: Matrix } | null;
  fit: Fit;
  baseline: Baseline;
  answer: FinalAnswer;
  warnings: Warning[] | null;
  rivals: EstimatorResult[] | null;
  reliance: Reliance | null;
  result: RunResult;
  ownResult: RunResult;
  scene: Scene;
  short: ShortModel | null;
  predictor: Predictor;
  saved: Predictor;
}

export type StageName = keyof Results;

export interface Stage {
  needs?: readonly StageName[];
  reads?: readonly (keyof Inputs)[];
  /** If these alone have changed, it is handed its `earlier` result, and adds what that lacks. */
  adds?: readonly (keyof Inputs)[];
  /** Unless this holds, its result is null, and it needs nothing. */
  when?: (inputs: Inputs) => boolean | undefined;
  /** Its rough share of the wait, for progress bars. */
  cost?: number;
}

const searches = ({ clusterOn }: Inputs): boolean => clusterOn !== 'all';

// prettier-ignore
export const GRAPH = {
  // The training and test rows as matrices; then those that models learn from, in folds; then one model for them all.
  split:      { reads: ['source', 'seed', 'run', 'runs', 'tuned', 'logTarget'] },
  learning:   { needs: ['split'], reads: ['tuned', 'logTarget'] },
  single:     { needs: ['learning'], when: hasConsensus, cost: 1 },

  // The groups that a person can read. Of all the rows, they are the table's description.
  groups:     { needs: ['split', 'learning', 'single'], reads: ['clusterOn', 'clusters'], when: searches, cost: 2 },
  summary:    { needs: ['split', 'learning', 'groups'], when: searches },
  stability:  { needs: ['learning', 'groups'], reads: ['clusterOn', 'clusters'], when: searches, cost: 5 },

  // K and F: a partition for each divergence, and a model in each of its clusters.
  candidates: { needs: ['split', 'learning', 'single'], cost: 3, reads: [
    'clusterOn', 'clusters', 'divergences', 'power', 'restarts', 'scaling', 'localModel', 'split', 'tuned', 'refine', 'ranks',
  ] },

  // C as in the paper: Comb₂ and Comb₃ under each kernel. Where nothing else follows, `kfc` is the best of these.
  rules:      { needs: ['split', 'learning', 'candidates'], reads: ['share', 'emptyKernel', 'bandwidths'],
                adds: ['kernels', 'drawnKernel', 'combiners'], cost: 2 },
  choice:     { needs: ['rules'], when: (inputs) => !hasConsensus(inputs) },

  // C for a table, which is "KFC": which rows are near each other, and then which kernel weighs them best.
  nearby:     { needs: ['learning', 'candidates'], reads: ['ranks'], when: hasConsensus, cost: 1 },
  consensus:  { needs: ['nearby'], reads: ['kernels', 'drawnKernel'], when: hasConsensus },

  // "KFC + trees": the consensus, weighed together with a forest, boosting, and the groups if they are boxes.
  trees:      { needs: ['learning', 'single'], when: ({ blend }) => blend, cost: 4 },
  boxes:      { needs: ['learning', 'single', 'groups'], reads: ['clusterOn', 'clusters'], when: (inputs) => inputs.blend && searches(inputs) },
  blend:      { needs: ['learning', 'consensus', 'trees', 'boxes'], when: ({ blend }) => blend },

  // The one place that decides what `kfc` stands for.
  fit:        { needs: ['learning', 'single', 'candidates', 'choice', 'consensus', 'blend'] },

  // Scores on the test rows, and reasons to doubt them.
  baseline:   { needs: ['split', 'learning', 'candidates', 'groups', 'summary'], reads: ['run', 'clusters'] },
  answer:     { needs: ['split', 'fit'], reads: ['committees', 'correction'] },
  warnings:   { reads: ['source', 'tuned', 'logTarget'], when: ({ source }) => source.kind === 'file' },
  rivals:     { needs: ['split', 'learning'], reads: ['tuned'], when: ({ rivals }) => rivals, cost: 2 },
  reliance:   { needs: ['split', 'fit', 'answer'], when: ({ explain }) => explain, cost: 1 },
  result:     { needs: ['baseline', 'rules', 'answer', 'warnings', 'rivals', 'reliance'] },
  ownResult:  { needs: ['baseline', 'answer', 'warnings'] }, // without the paper's rules, and the rivals
  scene:      { needs: ['split', 'candidates'] },

  // From all the rows: a line of few terms, the model that predicts new rows, and the same with the paper's rules.
  short:      { needs: ['learning', 'single'], when: hasConsensus, cost: 1 },
  predictor:  { needs: ['split', 'learning', 'candidates', 'fit', 'groups', 'summary', 'short', 'warnings'],
                reads: ['localModel', 'split', 'bandwidths', 'committees', 'correction'] },
  saved:      { needs: ['predictor', 'rules'] },
} as const satisfies Record<StageName, Stage>;

type Listed<Name extends StageName, List extends string> =
  (typeof GRAPH)[Name] extends Record<List, readonly (infer Key)[]> ? Key : never;

/** All that a stage's function is given, so that it can't read what it hasn't declared. */
export type Given<Name extends StageName> = Pick<Results, Listed<Name, 'needs'> & StageName> & {
  settings: Pick<Inputs, (Listed<Name, 'reads'> | Listed<Name, 'adds'>) & keyof Inputs>;
  earlier?: Results[Name];
};
