import { rowOf } from '../../base/math/matrix';
import { median } from '../../base/math/statistics';
import { ruleWeights } from '../../kfc/consensus/rules';
import { lossCurves, type Search } from '../../kfc/consensus/search/bandwidth-search';
import type { Points, RuleBasis } from '../../kfc/consensus/space';

/** How one kernel behaves on these rows. */
export interface KernelProfile {
  /** Cross-validated, at each scale of its search's grid. */
  losses: Float64Array;
  emptyShares: Float64Array;
  /** At the chosen bandwidths, the median over the queries of `effectiveRows`. */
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
  return lossCurves(basis, searches).map((curve, s) => {
    const weights = ruleWeights(basis, searches[s].rule, queries);
    const counts = Array.from({ length: weights.rows }, (_, row) => effectiveRows(rowOf(weights, row)));
    return { ...curve, neighbours: median(counts) };
  });
}
