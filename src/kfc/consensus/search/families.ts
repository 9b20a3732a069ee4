import { formOf, KERNEL_IDS, kernelFor, KERNELS, type KernelChoice, type Norm } from '../kernels';
import type { BandwidthGrid } from './grids';
import { nodeSumming } from './node-sums';
import type { Problem } from './problem';
import { powerSumming, type Summing } from './summing';

/** One kernel's cross-validated means, a row of scales per ratio. NaN where the search didn't look. */
export interface Surface {
  losses: Float64Array;
  /** The squared error of the vote shares, which breaks ties in misclassification. */
  tieBreaks: Float64Array;
  /** In regression, the share of the loss that is due to the worst row alone. */
  worstShares: Float64Array;
  /** The share of rows with an empty kernel. */
  emptyShares: Float64Array;
  /** The losses, but infinite where too many rows are empty. */
  eligible: Float64Array;
  /** The least of those so far. */
  best: number;
}

/** Kernels that one pass over the rows serves together. */
export interface KernelFamily {
  norm: Norm;
  kernels: KernelChoice[];
  summing: Summing;
  mostEmpty: number;
  surfaces: Surface[];
}

export function blankSurface({ scales, ratios }: BandwidthGrid): Surface {
  const unvisited = (): Float64Array => new Float64Array(scales.length * (ratios?.length ?? 1)).fill(NaN);
  return {
    losses: unvisited(),
    tieBreaks: unvisited(),
    worstShares: unvisited(),
    emptyShares: unvisited(),
    eligible: unvisited(),
    best: Infinity,
  };
}

/**
 * The powers of one norm come at the price of one, and each is tried wherever any of them is promising. They are
 * searched together whether or not they were all asked for, so that no result depends on that.
 */
export function familyOf(choice: KernelChoice, problem: Problem, mostEmpty: number): KernelFamily {
  const kernel = kernelFor(choice);
  const { norm } = kernel;
  const family = (kernels: KernelChoice[], summing: Summing): KernelFamily => ({
    norm,
    kernels,
    summing,
    mostEmpty,
    surfaces: kernels.map(() => blankSurface(problem.grid)),
  });
  if (formOf(kernel).name !== 'power') return family([choice], nodeSumming(problem, kernel));
  const members = KERNEL_IDS.flatMap((id) => {
    const form = KERNELS[id].norm === norm && formOf(KERNELS[id]);
    return form && form.name === 'power' ? [{ kernel: id, power: form.power }] : [];
  });
  return family(
    members.map((member) => ({ kernel: member.kernel })),
    powerSumming(
      problem,
      norm,
      members.map(({ power }) => power),
    ),
  );
}
