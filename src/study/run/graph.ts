// A run, written down once: each stage, with the stages that it needs and the inputs that it reads. stages.ts has
// the function behind each, and executor.ts computes and caches them.
import type { Blend } from '../../kfc/blend/blend';
import type { CandidateSet } from '../../kfc/candidates';
import type { Consensus } from '../../kfc/consensus/consensus';
import type { Model } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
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
  candidates: CandidateSet;
  summary: GroupsSummary | null;
  rules: TunedRules;
  choice: Pick<Model, 'choice' | keyof Consensus> | null;
  blend: Blend | null;
  model: Model;
  baseline: Baseline;
  answer: FinalAnswer;
  warnings: Warning[] | null;
  rivals: EstimatorResult[] | null;
  reliance: Reliance | null;
  result: RunResult;
  scene: Scene;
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

const K_AND_F = [
  'clusterOn',
  'clusters',
  'divergences',
  'power',
  'restarts',
  'scaling',
  'localModel',
] as const;

export const GRAPH = {
  split: { reads: ['source', 'seed', 'run', 'runs'] },
  candidates: { needs: ['split'], reads: [...K_AND_F, 'split'], cost: 3 },
  summary: { needs: ['split', 'candidates'] },
  rules: {
    needs: ['split', 'candidates'],
    reads: ['share', 'emptyKernel', 'bandwidths'],
    adds: ['kernels', 'drawnKernel', 'combiners'],
    cost: 2,
  },
  choice: { needs: ['rules'], when: ({ blend }) => !blend },
  blend: {
    needs: ['split', 'candidates'],
    reads: [...K_AND_F, 'refine', 'ranks', 'correction'],
    when: ({ blend }) => blend,
    cost: 5,
  },
  model: { needs: ['candidates', 'choice', 'blend'] },
  baseline: { needs: ['split', 'candidates', 'summary'], reads: ['run', 'clusters'] },
  answer: { needs: ['split', 'model'], reads: ['committees', 'correction'] },
  warnings: { reads: ['source'], when: ({ source }) => source.kind === 'file' },
  rivals: { needs: ['split'], when: ({ rivals }) => rivals, cost: 2 },
  reliance: { needs: ['split', 'model', 'answer'], when: ({ explain }) => explain, cost: 1 },
  result: { needs: ['baseline', 'rules', 'answer', 'warnings', 'rivals', 'reliance'] },
  scene: { needs: ['split', 'candidates'] },
  predictor: {
    needs: ['split', 'candidates', 'model', 'warnings'],
    reads: ['split', 'localModel', 'bandwidths', 'committees', 'correction'],
  },
  saved: { needs: ['predictor', 'rules'] },
} as const satisfies Record<StageName, Stage>;

type Listed<Name extends StageName, List extends string> =
  (typeof GRAPH)[Name] extends Record<List, readonly (infer Key)[]> ? Key : never;

/** All that a stage's function is given, so that it can't read what it hasn't declared. */
export type Given<Name extends StageName> = Pick<Results, Listed<Name, 'needs'> & StageName> & {
  settings: Pick<Inputs, (Listed<Name, 'reads'> | Listed<Name, 'adds'>) & keyof Inputs>;
  earlier?: Results[Name];
};
