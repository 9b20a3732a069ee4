// Where groups overlap, a few rows carry most of the squared error, and theirs jumps as one neighbour comes or goes.
// That leaves narrow pockets in the loss. So those rows are tried at every ratio, and only the rest is taken as smooth.
import { floatsAt, loops, place, reserve } from '../../../base/math/loops';
import { BANDWIDTH_SEARCH } from '../../tuning';
import { LANES } from '../neighbours';
import { blankSurface, type KernelFamily } from './families';
import { passOf, runPasses, slotOf, type Pass } from './passes';
import type { Problem } from './problem';

const { raiseWorstErrors } = loops<{ raiseWorstErrors(...numbers: number[]): void }>();

export function keepingErrors(pass: Pass, { queries }: Problem): Pass {
  return { ...pass, errors: reserve(16 * (slotOf(pass.family, pass.last) + 1) * queries.length) };
}

/** Each query's worst error at a contending cell of the passes, as a multiple of the best loss. */
function worstErrors(passes: Pass[], { queries, grid, variance }: Problem): Float32Array {
  const worst = reserve(4 * queries.length);
  for (const { family, ratioIndex, first, last, errors } of passes) {
    const slots = slotOf(family, last) + 1;
    const factors = new Float32Array(LANES * slots);
    family.surfaces.forEach(({ losses, best }, member) => {
      for (let scale = first; scale <= last; scale++) {
        if (losses[ratioIndex * grid.scales.length + scale] < BANDWIDTH_SEARCH.contending * best)
          factors[family.summing.placeOf(member, scale)] = variance / best;
      }
    });
    if (errors) raiseWorstErrors(errors, queries.length, slots, place(factors), worst);
  }
  return floatsAt(worst, queries.length).slice();
}

/** Per kernel, the part of the loss that is due to the rows which erred most in the family's `passes`, at every ratio. */
export function erraticLosses(family: KernelFamily, passes: Pass[], problem: Problem): Float64Array[] {
  const { grid, queries, heldOutCount } = problem;
  const worst = worstErrors(passes, problem);
  const erratic = queries
    .toSorted((a, b) => worst[b.index] - worst[a.index])
    .slice(0, Math.ceil(BANDWIDTH_SEARCH.erraticShare * heldOutCount));
  const part = { ...family, surfaces: family.surfaces.map(() => blankSurface(grid)) };
  runPasses(
    problem,
    (grid.ratios ?? []).map((_, ratio) => passOf(part, grid, ratio)),
    erratic,
  );
  return part.surfaces.map(({ losses }) => losses);
}
