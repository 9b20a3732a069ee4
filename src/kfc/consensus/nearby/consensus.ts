// C for a table: the candidates' mean, moved by a kernel average of how it missed on the held-out rows nearby.
import { difference, dot, evenMean, weightedMean } from '../../../base/math/linear-algebra';
import { withScratch } from '../../../base/math/loops';
import { indices, type Matrix } from '../../../base/math/matrix';
import { pow, square } from '../../../base/math/portable';
import { descendFrom, indexOfLeast } from '../../../base/math/statistics';
import { asShares } from '../../training/outputs';
import { KERNEL_RULE } from '../../tuning';
import { hasEdge, kernelFor, type KernelChoice } from '../kernels';
import type { Estimates } from '../rules';
import { openNeighbourhood, type Neighbourhood } from './neighbourhood';
import { placesOf, type Nearby, type Neighbours } from './neighbours';
import { openRingWeigher } from './rings';

/** The answer is mean + strength × Σ w (vote − (1 − carry) mean) / (damping + Σ w), with w = kernel(distance / bandwidth). */
export interface KernelRule extends KernelChoice {
  bandwidth: number;
  damping: number;
  strength: number;
  loss: number;
}

const BANDWIDTHS = Array.from({ length: KERNEL_RULE.bandwidths }, (_, at) =>
  pow(KERNEL_RULE.bandwidthStep, at),
);

interface RuleFinder {
  /** A kernel's best rule at one bandwidth. */
  ruleAt(choice: KernelChoice, bandwidth: number): KernelRule;
  /** A rule's outputs at the held-out rows. */
  outputsOf(rule: KernelRule): Matrix;
}

/** Call it inside `withScratch`. */
function ruleFinder({ base, targets, rings }: Nearby): RuleFinder {
  const residuals = difference(targets, base);
  const total = dot(residuals.data, residuals.data);
  const weigher = openRingWeigher(rings, residuals);
  return {
    ruleAt(choice, bandwidth) {
      const usualWeight = weigher.weigh(kernelFor(choice), bandwidth);
      const dampings = KERNEL_RULE.dampings.filter(
        (damping, at) => at === 0 || damping <= KERNEL_RULE.mostDamping * usualWeight,
      );
      const tried = dampings.map((damping): KernelRule => {
        const [agreement, squares, size] = weigher.totals(damping);
        // A few huge misses can make any average of them look useful, so the gain is taken at less than it seems.
        const doubt = Math.sqrt(Math.max(0, squares - square(agreement) / base.rows));
        const sure = agreement - doubt;
        const strength = size > 0 ? Math.min(1, Math.max(KERNEL_RULE.leastStrength, sure / size)) : 1;
        const loss = (total - 2 * strength * sure + square(strength) * size) / base.rows;
        return { ...choice, bandwidth, damping, strength, loss };
      });
      return tried[indexOfLeast(tried.map(({ loss }) => loss))];
    },
    outputsOf(rule) {
      weigher.weigh(kernelFor(rule), rule.bandwidth);
      return weightedMean([base, weigher.shifts(rule.damping)], [1, rule.strength]);
    },
  };
}

/** At every bandwidth, narrowest first, where the tuning visits only a few. */
export function rulesByBandwidth(nearby: Nearby, choice: KernelChoice): KernelRule[] {
  return withScratch(() => {
    const finder = ruleFinder(nearby);
    return BANDWIDTHS.toReversed().map((bandwidth) => finder.ruleAt(choice, bandwidth));
  });
}

function tuneKernel({ usualDistance }: Nearby, finder: RuleFinder, choice: KernelChoice): KernelRule {
  const kernel = kernelFor(choice);
  const rules: KernelRule[] = [];
  // As with the paper's rules, a kernel that reaches hardly any row is no consensus.
  const fair = Math.max(
    1,
    BANDWIDTHS.filter((bandwidth) => kernel.weight(usualDistance / bandwidth) > KERNEL_RULE.leastWeight)
      .length,
  );
  descendFrom(
    Math.min(fair - 1, hasEdge(kernel) ? 3 : 6),
    fair,
    (step) => (rules[step] = finder.ruleAt(choice, BANDWIDTHS[step])).loss,
  );
  return rules.reduce((best, each) => (each.loss < best.loss ? each : best));
}

/** Plain data. */
export interface KernelConsensus {
  neighbours: Neighbours;
  /** One for each of the user's kernels. */
  rules: KernelRule[];
  /** The one with the least cross-validated loss. */
  best: number;
}

export function chooseKernel(
  nearby: Nearby,
  kernels: KernelChoice[],
): { consensus: KernelConsensus; heldOut: Matrix } {
  return withScratch(() => {
    const finder = ruleFinder(nearby);
    const rules = kernels.map((kernel) => tuneKernel(nearby, finder, kernel));
    const best = indexOfLeast(rules.map(({ loss }) => loss));
    const heldOut = finder.outputsOf(rules[best]);
    return {
      consensus: { neighbours: nearby.neighbours, rules, best },
      heldOut: asShares(heldOut, heldOut.cols > 1 ? heldOut.cols : 0),
    };
  });
}

/** Call it inside `withScratch`. */
function openVoters({ places, votes, sharpness }: Neighbours): Neighbourhood {
  const near = openNeighbourhood(places, votes, [indices(places.rows)]);
  near.sharpness.set(sharpness);
  return near;
}

/** `outputs` are the candidates' at `x`. A row with no neighbour within reach keeps their mean, and is flagged. */
export function applyKernels(
  neighbours: Neighbours,
  rules: KernelRule[],
  x: Matrix,
  outputs: Matrix[],
): Estimates[] {
  const [queries, base] = [placesOf(neighbours, x, outputs), evenMean(outputs)];
  const { cols } = base;
  const fallback = new Uint8Array(x.rows);
  const results = rules.map((): Matrix => ({ rows: x.rows, cols, data: base.data.slice() }));
  withScratch(() => {
    const near = openVoters(neighbours);
    const weighers = rules.map((rule) => near.weigherFor(kernelFor(rule), rule.bandwidth));
    for (let row = 0; row < x.rows; row++) {
      fallback[row] = Number(!near.measure(queries, row, 0));
      for (let r = 0; r < rules.length; r++) {
        const { damping, strength } = rules[r];
        const total = weighers[r]();
        for (let o = 0, at = row * cols; o < cols; o++, at++)
          results[r].data[at] +=
            (strength * (near.sums[o] - (1 - neighbours.carry) * base.data[at] * total)) / (damping + total);
      }
    }
  });
  return results.map((own) => ({ outputs: asShares(own, cols > 1 ? cols : 0), fallback }));
}

/** For one row, the part of each neighbour's pull that its answer takes. They sum to less than 1. */
export function neighbourWeights(
  neighbours: Neighbours,
  rule: KernelRule,
  x: Matrix,
  outputs: Matrix[],
): Float64Array {
  const queries = placesOf(neighbours, x, outputs);
  return withScratch(() => {
    const near = openVoters(neighbours);
    near.measure(queries, 0, 0);
    const total = near.weigherFor(kernelFor(rule), rule.bandwidth)();
    return near.weights.map((each) => (rule.strength * each) / (rule.damping + total));
  });
}
