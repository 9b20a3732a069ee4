// C for a table: the candidates' mean, moved by a kernel average of how it missed on the held-out rows nearby.
import { difference, dot, evenMean } from '../../../base/math/linear-algebra';
import { withScratch } from '../../../base/math/loops';
import { indices, mapCells, type Matrix } from '../../../base/math/matrix';
import { pow, square } from '../../../base/math/portable';
import { descendFrom, indexOfLeast, mean, sum } from '../../../base/math/statistics';
import { asShares } from '../../training/outputs';
import { KERNEL_RULE } from '../../tuning';
import { hasEdge, kernelFor, type Kernel, type KernelChoice } from '../kernels';
import type { Estimates } from '../rules';
import { openNeighbourhood } from './neighbourhood';
import { placesOf, type Nearby, type Neighbours } from './neighbours';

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

/** Each held-out row's total weight, and then its weighted pulls. */
function ringSums({ rings, base }: Nearby, kernel: Kernel, bandwidth: number): Float64Array {
  const width = 1 + base.cols;
  const sums = new Float64Array(base.rows * width);
  for (let ring = 0; ring < KERNEL_RULE.rings; ring++) {
    const weight = mean(
      [0.17, 0.5, 0.83].map((part) => kernel.weight(square((ring + part) / KERNEL_RULE.rings) / bandwidth)),
    );
    if (weight < 1e-9) continue;
    for (let row = 0, to = 0; row < base.rows; row++) {
      for (let from = (row * KERNEL_RULE.rings + ring) * width, end = from + width; from < end; from++)
        sums[to++] += weight * rings[from];
    }
  }
  return sums;
}

/** Returns a function that gives a kernel's best rule at one bandwidth. */
function ruleFinder(nearby: Nearby, choice: KernelChoice): (bandwidth: number) => KernelRule {
  const { base, targets } = nearby;
  const kernel = kernelFor(choice);
  const residuals = difference(targets, base).data;
  const total = dot(residuals, residuals);
  const width = 1 + base.cols;
  return (bandwidth) => {
    const sums = ringSums(nearby, kernel, bandwidth);
    const [agreements, sizes] = [new Float64Array(base.rows), new Float64Array(base.rows)];
    for (let row = 0, at = 0; row < base.rows; row++) {
      for (let o = 1; o < width; o++) {
        agreements[row] += sums[row * width + o] * residuals[at++];
        sizes[row] += square(sums[row * width + o]);
      }
    }
    const usualWeight = mean(sizes.map((_, row) => sums[row * width]));
    const dampings = KERNEL_RULE.dampings.filter(
      (damping, at) => at === 0 || damping <= KERNEL_RULE.mostDamping * usualWeight,
    );
    const tried = dampings.map((damping): KernelRule => {
      let [agreement, squares, size] = [0, 0, 0];
      for (let row = 0; row < base.rows; row++) {
        const share = 1 / (damping + sums[row * width]);
        agreement += share * agreements[row];
        squares += square(share * agreements[row]);
        size += share * share * sizes[row];
      }
      // A few huge misses can make any average of them look useful, so the gain is taken at less than it seems.
      const doubt = Math.sqrt(Math.max(0, squares - square(agreement) / base.rows));
      const sure = agreement - doubt;
      const strength = size > 0 ? Math.min(1, Math.max(KERNEL_RULE.leastStrength, sure / size)) : 1;
      const loss = (total - 2 * strength * sure + square(strength) * size) / base.rows;
      return { ...choice, bandwidth, damping, strength, loss };
    });
    return tried[indexOfLeast(tried.map(({ loss }) => loss))];
  };
}

/** At every bandwidth, narrowest first, where the tuning visits only a few. */
export function rulesByBandwidth(nearby: Nearby, choice: KernelChoice): KernelRule[] {
  return BANDWIDTHS.toReversed().map(ruleFinder(nearby, choice));
}

function tuneKernel(nearby: Nearby, choice: KernelChoice): { rule: KernelRule; heldOut: Matrix } {
  const { base } = nearby;
  const [kernel, ruleAt] = [kernelFor(choice), ruleFinder(nearby, choice)];
  const width = 1 + base.cols;
  const rules: KernelRule[] = [];
  // As with the paper's rules, a kernel that reaches hardly any row is no consensus.
  const fair = Math.max(
    1,
    BANDWIDTHS.filter(
      (bandwidth) => kernel.weight(nearby.usualDistance / bandwidth) > KERNEL_RULE.leastWeight,
    ).length,
  );
  descendFrom(
    Math.min(fair - 1, hasEdge(kernel) ? 3 : 6),
    fair,
    (step) => (rules[step] = ruleAt(BANDWIDTHS[step])).loss,
  );
  const rule = rules.reduce((best, each) => (each.loss < best.loss ? each : best));
  const sums = ringSums(nearby, kernel, rule.bandwidth);
  return {
    rule,
    heldOut: mapCells(
      base,
      (value, o, row) =>
        value + (rule.strength * sums[row * width + 1 + o]) / (rule.damping + sums[row * width]),
    ),
  };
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
  const tuned = kernels.map((kernel) => tuneKernel(nearby, kernel));
  const rules = tuned.map(({ rule }) => rule);
  const best = indexOfLeast(rules.map(({ loss }) => loss));
  const { heldOut } = tuned[best];
  return {
    consensus: { neighbours: nearby.neighbours, rules, best },
    heldOut: asShares(heldOut, heldOut.cols > 1 ? heldOut.cols : 0),
  };
}

/** Calls `use` for each row of `x`, with the neighbours within reach and their distances. `outputs` are the candidates' there. */
function visitNeighbours(
  neighbours: Neighbours,
  x: Matrix,
  outputs: Matrix[],
  use: (row: number, near: Int32Array, distances: Float64Array) => void,
): void {
  const { places, votes, sharpness } = neighbours;
  const queries = placesOf(neighbours, x, outputs);
  const [found, distances] = [new Int32Array(places.rows), new Float64Array(places.rows)];
  withScratch(() => {
    const near = openNeighbourhood(places, votes, [indices(places.rows)]);
    near.sharpness.set(sharpness);
    for (let row = 0; row < x.rows; row++) {
      const nearness = near.measure(queries, row, 0);
      let count = 0;
      for (let i = 0; i < nearness.length; i++) {
        if (nearness[i] === 0) continue;
        found[count] = i;
        distances[count++] = 1 - nearness[i];
      }
      use(row, found.subarray(0, count), distances.subarray(0, count));
    }
  });
}

/** `outputs` are the candidates' at `x`. A row with no neighbour within reach keeps their mean, and is flagged. */
export function applyKernels(
  neighbours: Neighbours,
  rules: KernelRule[],
  x: Matrix,
  outputs: Matrix[],
): Estimates[] {
  const {
    votes: { cols, data: votes },
    carry,
  } = neighbours;
  const base = evenMean(outputs);
  const fallback = new Uint8Array(x.rows);
  const kernels = rules.map(kernelFor);
  const reaches = rules.map(({ bandwidth }, r) => (hasEdge(kernels[r]) ? bandwidth : 1));
  const results = rules.map(() => ({ ...base, data: base.data.slice() }));
  const sums = new Float64Array(cols);
  visitNeighbours(neighbours, x, outputs, (row, near, distances) => {
    fallback[row] = Number(near.length === 0);
    rules.forEach(({ bandwidth, damping, strength }, r) => {
      const [{ weight: weigh }, reach, { data }] = [kernels[r], reaches[r], results[r]];
      let total = 0;
      sums.fill(0);
      for (let i = 0; i < near.length; i++) {
        if (distances[i] >= reach) continue;
        const weight = weigh(distances[i] / bandwidth);
        total += weight;
        for (let o = 0, at = near[i] * cols; o < cols; o++) sums[o] += weight * votes[at++];
      }
      for (let o = 0, at = row * cols; o < cols; o++, at++)
        data[at] += (strength * (sums[o] - (1 - carry) * base.data[at] * total)) / (damping + total);
    });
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
  const weights = new Float64Array(neighbours.places.rows);
  const { weight } = kernelFor(rule);
  visitNeighbours(neighbours, x, outputs, (_, near, distances) =>
    near.forEach((row, i) => (weights[row] = weight(distances[i] / rule.bandwidth))),
  );
  const total = sum(weights);
  return weights.map((each) => (rule.strength * each) / (rule.damping + total));
}
