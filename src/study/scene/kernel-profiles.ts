import { difference, dot } from '../../base/math/linear-algebra';
import { rowOf, takeRows, type Matrix } from '../../base/math/matrix';
import { median } from '../../base/math/statistics';
import { candidateOutputs, type Candidate } from '../../kfc/candidates/candidate';
import type { KernelChoice } from '../../kfc/consensus/kernels';
import { neighbourWeights, rulesByBandwidth, type KernelRule } from '../../kfc/consensus/nearby/consensus';
import type { Nearby } from '../../kfc/consensus/nearby/neighbours';
import { ruleWeights } from '../../kfc/consensus/rules';
import { lossCurves, type Search } from '../../kfc/consensus/search/bandwidth-search';
import type { Points, RuleBasis } from '../../kfc/consensus/space';
import type { Examples } from '../../kfc/training/examples';

/** How one kernel behaves on these rows. */
export interface KernelProfile {
  rule: KernelChoice;
  /** Narrowest first, with the place of the chosen one. */
  bandwidths: number[];
  chosen: number;
  /** Cross-validated, at each bandwidth. */
  losses: number[];
  /** For the paper's rules: the share of rows that each bandwidth leaves empty, and the most that it may. */
  empty?: { shares: Float64Array; most: number };
  /** For the consensus: the loss of the candidates' mean, which it starts from. */
  plainLoss?: number;
  /** At the chosen bandwidth, the median over the queries of `effectiveRows`. */
  neighbours: number;
}

/** Kish's (Σ w)² / Σ w²: how many equally weighted rows would carry as much information as these weights do. */
export function effectiveRows(weights: Float64Array): number {
  const heaviest = weights.reduce((top, weight) => Math.max(top, weight), 0);
  if (heaviest === 0) return 0;
  let [total, squares] = [0, 0];
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i] / heaviest;
    total += weight;
    squares += weight * weight;
  }
  return (total * total) / squares;
}

/** `searches` are all of one rule. */
export function kernelProfiles(basis: RuleBasis, searches: Search[], queries: Points): KernelProfile[] {
  return lossCurves(basis, searches).map(({ losses, emptyShares }, s) => {
    const { rule, grid, cell, mostEmpty } = searches[s];
    const weights = ruleWeights(basis, rule, queries);
    const counts = Array.from({ length: weights.rows }, (_, row) => effectiveRows(rowOf(weights, row)));
    return {
      rule,
      bandwidths: grid.scales,
      chosen: cell % grid.scales.length,
      losses: Array.from(losses),
      empty: { shares: emptyShares, most: mostEmpty },
      neighbours: median(counts),
    };
  });
}

/** The same for the kernels of a consensus. */
export function consensusProfiles(
  nearby: Nearby,
  rules: KernelRule[],
  candidates: Candidate[],
  { x, classCount }: Pick<Examples, 'x' | 'classCount'>,
): KernelProfile[] {
  const misses = difference(nearby.targets, nearby.base).data;
  const queries = Array.from({ length: x.rows }, (_, row): [Matrix, Matrix[]] => {
    const own = takeRows(x, [row]);
    return [own, candidates.map((candidate) => candidateOutputs(candidate, own, classCount))];
  });
  return rules.map((rule) => {
    const tried = rulesByBandwidth(nearby, rule);
    const bandwidths = tried.map(({ bandwidth }) => bandwidth);
    return {
      rule,
      bandwidths,
      chosen: bandwidths.indexOf(rule.bandwidth),
      losses: tried.map(({ loss }) => loss),
      plainLoss: dot(misses, misses) / nearby.base.rows,
      neighbours: median(
        queries.map((query) => effectiveRows(neighbourWeights(nearby.neighbours, rule, ...query))),
      ),
    };
  });
}
