import { DIVERGENCE_IDS, DIVERGENCES, type DivergenceId } from '../../kfc/clustering/divergences';
import { COMBINER_IDS, COMBINERS, type CombinerId } from '../../kfc/consensus/combiners';
import type { RuleKind } from '../../kfc/consensus/distances';
import { KERNEL_IDS, KERNELS, type KernelId } from '../../kfc/consensus/kernels';
import type { Choice, EstimatorId, RivalId } from '../../kfc/model';
import type { Task } from '../../kfc/training/examples';

export type Block = 'single' | 'groups' | 'candidate' | 'combiner' | RuleKind | 'consensus' | 'kfc' | 'rival';

export const BLOCK_LABELS: Record<Block, string> = {
  single: 'No clusters',
  groups: 'A line per group',
  candidate: 'A model per cluster',
  combiner: 'Averages, with no kernel',
  comb1: 'Agreement (Comb₁)',
  comb2: 'Predictions (Comb₂)',
  comb3: 'Predictions and inputs (Comb₃)',
  consensus: 'KFC, by kernel',
  kfc: 'KFC’s answer',
  rival: 'Rivals',
};

const RIVAL_LABELS: Record<RivalId, string> = {
  constant: 'Constant',
  forest: 'Forest',
  boosting: 'Boosting',
};

function isRival(id: string): id is RivalId {
  return Object.hasOwn(RIVAL_LABELS, id);
}

export const RULE_SYMBOLS: Record<RuleKind | 'consensus', string> = {
  comb1: 'Comb₁',
  comb2: 'Comb₂',
  comb3: 'Comb₃',
  consensus: 'KFC',
};

export const ERROR_LABELS: Record<Task, string> = {
  regression: 'RMSE',
  classification: 'misclassification (%)',
};

export function isDivergence(id: string): id is DivergenceId {
  return Object.hasOwn(DIVERGENCES, id);
}

function isCombiner(id: string): id is CombinerId {
  return Object.hasOwn(COMBINERS, id);
}

export function blockOf(id: EstimatorId): Block {
  if (isCombiner(id)) return 'combiner';
  if (isRival(id)) return 'rival';
  if (id === 'consensus') return 'kfc';
  return isDivergence(id) ? 'candidate' : (id.split('/')[0] as Block);
}

export function kernelOf(id: EstimatorId): KernelId | null {
  return (id.split('/')[1] as KernelId | undefined) ?? null;
}

/** Whether `kfc` is the consensus weighed with trees. */
export function hasTrees({ choice }: { choice: Choice }): boolean {
  return choice === 'blend';
}

/** Enough to tell it from the others of its block. `withTrees` is `hasTrees` of the result that it is from. */
export function shortLabel(id: EstimatorId, withTrees = false): string {
  if (isDivergence(id)) return DIVERGENCES[id].label;
  if (isRival(id)) return RIVAL_LABELS[id];
  if (isCombiner(id)) return COMBINERS[id].label;
  if (id === 'groups') return 'Groups';
  const kernel = kernelOf(id);
  if (kernel) return KERNELS[kernel].label;
  if (id === 'comb1') return RULE_SYMBOLS.comb1;
  if (id === 'kfc' && withTrees) return 'KFC + trees';
  return id === 'single' ? 'Single model' : 'KFC';
}

export function estimatorLabel(id: EstimatorId, withTrees = false): string {
  return kernelOf(id)
    ? `${shortLabel(id)} ${RULE_SYMBOLS[blockOf(id) as RuleKind]}`
    : shortLabel(id, withTrees);
}

const ESTIMATOR_IDS: EstimatorId[] = [
  'single',
  'groups',
  ...DIVERGENCE_IDS,
  ...COMBINER_IDS,
  'comb1',
  ...(['comb2', 'comb3', 'consensus'] as const).flatMap((kind) =>
    KERNEL_IDS.map((kernel) => `${kind}/${kernel}` as const),
  ),
  'consensus',
  'kfc',
  ...(Object.keys(RIVAL_LABELS) as RivalId[]),
];

export const ESTIMATOR_LABELS = Object.fromEntries(
  ESTIMATOR_IDS.map((id) => [id, estimatorLabel(id, true)]),
) as Record<EstimatorId, string>;

/** Completes "KFC chose …". */
export function choiceLabel(choice: Choice): string {
  if (choice === 'blend') return 'the consensus, weighed with trees';
  if (choice === 'consensus') return 'the consensus';
  if (isCombiner(choice)) return `the ${choice} of the candidates`;
  return isDivergence(choice) ? `the ${shortLabel(choice)} candidate` : estimatorLabel(choice);
}
