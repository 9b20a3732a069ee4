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
  consensus: 'KFC’s consensus',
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

/** A run's result, or a model: what settles the name of `kfc`. */
export interface Chosen {
  choice: Choice;
}

/** Whether `kfc` is the consensus weighed with trees. */
export function hasTrees({ choice }: Chosen): boolean {
  return choice === 'blend';
}

/** An id whose name never changes. Any that may be `kfc` can't be named without saying whose it is. */
type FixedId = Exclude<EstimatorId, 'kfc'>;

/** Enough to tell it from the others of its block. */
export function shortLabel(id: FixedId): string;
export function shortLabel(id: EstimatorId, of: Chosen): string;
export function shortLabel(id: EstimatorId, of?: Chosen): string {
  if (isDivergence(id)) return DIVERGENCES[id].label;
  if (isRival(id)) return RIVAL_LABELS[id];
  if (isCombiner(id)) return COMBINERS[id].label;
  if (id === 'single') return 'One model';
  if (id === 'groups') return 'Groups';
  if (id === 'comb1') return RULE_SYMBOLS.comb1;
  const kernel = kernelOf(id);
  if (kernel) return KERNELS[kernel].label;
  return id === 'kfc' && of && hasTrees(of) ? 'KFC + trees' : 'KFC';
}

export function estimatorLabel(id: FixedId): string;
export function estimatorLabel(id: EstimatorId, of: Chosen): string;
export function estimatorLabel(id: EstimatorId, of?: Chosen): string {
  const [label, block] = [shortLabel(id, of as Chosen), blockOf(id)];
  if (!kernelOf(id)) return label;
  return block === 'consensus' ? `KFC (${label})` : `${label} ${RULE_SYMBOLS[block as RuleKind]}`;
}

const NAMES: Partial<Record<EstimatorId, string>> = {
  single: 'one model',
  groups: 'the groups',
  mean: 'the plain mean',
  stack: 'stacking',
  constant: 'a constant',
  forest: 'a forest',
  boosting: 'boosting',
};

/** As it reads inside a sentence. */
export function estimatorName(id: EstimatorId, of: Chosen): string {
  return NAMES[id] ?? estimatorLabel(id, of);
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
  ESTIMATOR_IDS.map((id) => [id, estimatorLabel(id, { choice: 'blend' })]),
) as Record<EstimatorId, string>;

/** Completes "KFC chose …". */
export function choiceLabel(choice: Choice): string {
  if (choice === 'blend') return 'the consensus, weighed with trees';
  if (choice === 'consensus') return 'the consensus';
  if (isCombiner(choice)) return `the ${choice} of the candidates`;
  return isDivergence(choice) ? `the ${shortLabel(choice)} candidate` : estimatorLabel(choice);
}
