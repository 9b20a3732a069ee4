// The C step: how the candidates' predictions are joined into one.
import { columnOf, take } from '../../base/math/matrix';
import { randomStream } from '../../base/math/random';
import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import type { ConsensusSettings } from '../presets';
import { takeTarget } from '../training/examples';
import { meanLoss } from '../training/outputs';
import { combine, fitCombiner, heldOutCombined, type Combiner, type CombinerId } from './combiners';
import { agreementCount, type RuleKind } from './distances';
import { kernelChoices, type KernelChoice } from './kernels';
import { applyRules, ruleId, type Estimates, type RuleId } from './rules';
import { searchBandwidths, type Search, type TunedRule } from './search/bandwidth-search';
import { searchFolds } from './search/problem';
import { learnScales, type Points, type Reference, type RuleBasis } from './space';

export type ConsensusId = CombinerId | RuleId;

/** Plain data. Saved models have these names. */
export interface Consensus {
  panel: RuleBasis;
  combiners: Combiner[];
  rules: TunedRule[];
}

export interface TunedConsensus {
  consensus: Consensus;
  /** The loss curves and surfaces behind the rules, in their order. */
  searches: Search[];
  /** On the same held-out rows: each candidate's loss, then that of each of `consensusIds`. */
  losses: number[];
}

/**
 * No kernel's result depends on the others. So `known` may hold searches from earlier calls, with the same reference,
 * seed and settings, and only the missing ones are made.
 */
export function tuneConsensus(
  reference: Reference,
  settings: ConsensusSettings,
  seed: number,
  progress: Progress = ignoreProgress,
  known: Search[] = [],
): TunedConsensus {
  const { share, emptyKernel, bandwidths } = settings;
  const basis = { reference, scales: learnScales(reference), share, emptyKernel };
  const folds = searchFolds(reference, randomStream(seed, 'bandwidth folds'));
  const searchesOf = (kind: RuleKind, kernels: KernelChoice[], part?: Progress): Search[] => {
    const among = (searches: Search[], { kernel, heights }: KernelChoice): Search | undefined =>
      searches.find(
        ({ rule }) => rule.kind === kind && rule.kernel === kernel && `${rule.heights}` === `${heights}`,
      );
    const missing = kernels.filter((kernel) => !among(known, kernel));
    const all = [...known, ...searchBandwidths(kind, missing, basis, folds, bandwidths, part)];
    return kernels.map((kernel) => among(all, kernel) as Search);
  };
  const kernels = kernelChoices(settings);
  const candidateCount = reference.predictions.cols;
  const allMustAgree = agreementCount(share, candidateCount) === candidateCount;
  const searches = [
    ...(allMustAgree ? [] : searchesOf('comb1', [{ kernel: 'uniform' }])),
    ...searchesOf('comb2', kernels, partOf(progress, 0, 0.2)),
    ...searchesOf('comb3', kernels, partOf(progress, 0.2, 1)),
  ];
  const rules = searches.map((search) => search.rule);
  const combiners = settings.combiners.map((id) => fitCombiner(id, reference));

  const heldOut = takeTarget(reference, folds.heldOut);
  const predicted = [
    ...Array.from({ length: candidateCount }, (_, m) =>
      take(columnOf(reference.predictions, m), folds.heldOut),
    ),
    ...settings.combiners.map((id) => heldOutCombined(id, reference, folds)),
  ];
  const losses = [...predicted.map((values) => meanLoss(values, heldOut)), ...rules.map(({ loss }) => loss)];
  return { consensus: { panel: basis, combiners, rules }, searches, losses };
}

export function consensusIds({ combiners, rules }: Consensus): ConsensusId[] {
  return [...combiners.map(({ id }) => id), ...rules.map(ruleId)];
}

/** The estimates of those of `ids` that are the consensus's own. */
export function predictConsensus(
  { panel, combiners, rules: allRules }: Consensus,
  ids: string[],
  queries: Points,
  progress: Progress = ignoreProgress,
): Map<string, Estimates> {
  const rules = allRules.filter((rule) => ids.includes(ruleId(rule)));
  const byRule = applyRules(panel, rules, queries, progress);
  const estimates = new Map<string, Estimates>(rules.map((rule, r) => [ruleId(rule), byRule[r]]));
  for (const { id, weights } of combiners.filter((combiner) => ids.includes(combiner.id))) {
    const outputs = combine(weights, queries.predictions, panel.reference.classCount);
    estimates.set(id, { outputs, fallback: new Uint8Array(outputs.rows) });
  }
  return estimates;
}
