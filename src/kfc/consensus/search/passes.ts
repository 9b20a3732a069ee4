import { doublesAt, loops, reserve, withScratch, type Address } from '../../../base/math/loops';
import { joiningOf } from '../distances';
import type { KernelFamily } from './families';
import { bandwidthsAt, type BandwidthGrid } from './grids';
import type { Problem, Query } from './problem';
import type { ScaleSpan } from './summing';

const { addSquaredErrors, addVoteErrors } =
  loops<Record<'addSquaredErrors' | 'addVoteErrors', (...numbers: number[]) => void>>();

/** Vote shares this close are a tie, in single precision. */
const TIE = 1e-6;
/** The doubles that a slot has in the loops' totals: see assembly/kernel-losses.ts. */
const TOTALS = 12;

export interface Pass extends ScaleSpan {
  family: KernelFamily;
  ratioIndex: number;
  /** In regression, where to keep every query's squared errors. */
  errors?: Address;
}

export function passOf(
  family: KernelFamily,
  grid: BandwidthGrid,
  ratioIndex: number,
  first = 0,
  last = grid.scales.length - 1,
): Pass {
  const { alpha, beta } = bandwidthsAt(grid.ratios?.[ratioIndex], 1);
  return { family, ratioIndex, joining: joiningOf(family.norm, alpha, beta), first, last };
}

export function slotOf({ summing }: KernelFamily, scale: number): number {
  return summing.placeOf(0, scale) >> 2;
}

/** Returns a function that adds one query's losses over the pass to `totals`. */
function adderFor(problem: Problem, pass: Pass, totals: Address): (query: Query) => void {
  const { classCount, sums } = problem;
  const { family, errors } = pass;
  const [first, last] = [slotOf(family, pass.first), slotOf(family, pass.last)];
  const errorBytes = 16 * (last + 1);
  const [errorsAt, errorStride] = errors ? [errors, errorBytes] : [reserve(errorBytes), 0];
  const norm = problem.norms.indexOf(family.norm);
  const sumFor = family.summing.over(pass);
  return (query) => {
    const { y, copies, fallback, index } = query;
    const offset = 4 * query.count * norm;
    sumFor(query, query.inputs + offset, query.predictions + offset);
    if (classCount > 0) addVoteErrors(sums, first, last, y, copies, fallback, totals, classCount, TIE);
    else addSquaredErrors(sums, first, last, y, copies, fallback, totals, errorsAt + index * errorStride);
  };
}

function recordTotals(
  problem: Problem,
  { family, ratioIndex, first, last }: Pass,
  totals: Float64Array,
): void {
  const { grid, classCount, heldOutCount, variance, scatter } = problem;
  family.surfaces.forEach((surface, member) => {
    const { losses, tieBreaks, worstShares, emptyShares, eligible } = surface;
    for (let scale = first; scale <= last; scale++) {
      const place = family.summing.placeOf(member, scale);
      const at = TOTALS * (place >> 2) + (place & 3);
      const cell = ratioIndex * grid.scales.length + scale;
      losses[cell] = (variance * (totals[at] + scatter)) / heldOutCount;
      tieBreaks[cell] = classCount > 0 ? totals[at + 4] / heldOutCount : 0;
      if (classCount === 0) worstShares[cell] = totals[at + 4] / (totals[at] + scatter);
      emptyShares[cell] = totals[at + 8] / heldOutCount;
      eligible[cell] = emptyShares[cell] <= family.mostEmpty ? losses[cell] : Infinity;
      if (eligible[cell] < surface.best) surface.best = eligible[cell];
    }
  });
}

/** Query by query, so that its distances are fetched into the processor's cache once for all the passes. */
function addUp(queries: Query[], adders: ((query: Query) => void)[]): void {
  for (let i = 0; i < queries.length; i++) for (let p = 0; p < adders.length; p++) adders[p](queries[i]);
}

/** Predicts the held-out rows from the other folds at every cell of the passes, and fills in their surfaces. */
export function runPasses(problem: Problem, passes: Pass[], queries = problem.queries): void {
  withScratch(() => {
    const lengths = passes.map(({ family, last }) => TOTALS * (slotOf(family, last) + 1));
    const totals = lengths.map((length) => reserve(8 * length));
    addUp(
      queries,
      passes.map((pass, p) => adderFor(problem, pass, totals[p])),
    );
    passes.forEach((pass, p) => recordTotals(problem, pass, doublesAt(totals[p], lengths[p])));
  });
}
