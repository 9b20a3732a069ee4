// What a run reports.
import type { MemberSummary } from '../kfc/blend/blend';
import type { DivergenceId } from '../kfc/clustering/divergences';
import type { KernelId } from '../kfc/consensus/kernels';
import type { Choice, EstimatorId, Prediction } from '../kfc/model';
import type { MethodSettings } from '../kfc/presets';
import type { Reliance } from './explaining/reliance/reliance';
import type { GroupsSummary } from './explaining/summary';
import type { Scores } from './scoring/scores';
import type { Warning } from './warnings/warning';

export interface EstimatorResult {
  id: EstimatorId;
  scores: Scores;
  /** Test rows that had no training row near enough. */
  fallbacks: number;
  /** The error in each of some parts of the test rows, the same parts for every estimator, for paired comparisons. */
  partErrors: number[];
  /** For a candidate or a rule, the cross-validated loss by which `choice` is made when there is no blend. */
  validationLoss?: number;
}

export interface RunResult {
  run: number;
  /** K as it was set, and the number of groups. Under the paper's K step, that is the K used. */
  setting: MethodSettings['clusters'];
  clusters: number;
  /** The columns that decide the groups; none if there are no groups. */
  clusterOn: string[];
  /** The divergences' K, and the columns that they share. */
  partitions: { clusters: number; columns: string[] };
  /** The kernel that the consensus chose. */
  kernel: KernelId | null;
  /** The test error of always answering the training rows' mean, or their commonest class. */
  constantError: number;
  /** Null under the paper's K step. */
  groups: GroupsSummary | null;
  choice: Choice;
  /** The blend's members, heaviest first; none without a blend. */
  members: MemberSummary[];
  estimators: EstimatorResult[];
  bayesError: number | null;
  divergences: DivergenceId[];
  /** In percent, per divergence, against the known groups. */
  nmi: number[] | null;
  /** The same for the `groups` model. */
  groupsNmi: number | null;
  /** In percent, between the divergences' partitions. */
  mutualNmi: number[][];
  trainingRows: number;
  testRows: number;
  /** The test rows are the training rows' future, so runs overlap more than random splits do. */
  isInTimeOrder: boolean;
  notes: string[];
  /** None until `kfc` has been scored. */
  warnings: Warning[];
  /** Only if the job asked for it. */
  reliance?: Reliance;
}

/** An estimator on the test rows. */
export interface Tested extends Pick<Prediction, 'values' | 'outputs'> {
  result: EstimatorResult;
}

export function kfcScores({ estimators }: RunResult): Scores {
  return (estimators.find(({ id }) => id === 'kfc') as EstimatorResult).scores;
}

export function hasGroups({ groups }: RunResult): boolean {
  return (groups?.groups.length ?? 0) > 1;
}

export function errorOf(result: RunResult, id: EstimatorId): number {
  return result.estimators.find((estimator) => estimator.id === id)?.scores.error ?? NaN;
}
