// Where groups overlap, a few rows carry most of the squared error, and theirs jumps as one neighbour comes or goes.
// That leaves narrow pockets in the loss. So those rows are tried at every ratio, and only the rest is taken as smooth.
import { floatsAt, loops, place, reserve } from '../../../base/math/loops';
import { LANES } from '../neighbours';
import { crossValidate, passOf, slotOf, type Pass } from './cross-validation';
import { blankSurface, type Family } from './families';
import type { Problem } from './problem';

const { raiseWorstErrors } = loops<{ raiseWorstErrors(...numbers: number[]): void }>();

const ERRATIC_SHARE = 0.05;
/** A row's errors count at the cells whose loss is within this factor of the best. */
const CONTENDING = 2;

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
        if (losses[ratioIndex * grid.scales.length + scale] < CONTENDING * best)
          factors[family.summing.placeOf(member, scale)] = variance / best;
      }
    });
    if (errors) raiseWorstErrors(errors, queries.length, slots, place(factors), worst);
  }
  return floatsAt(worst, queries.length).slice();
}

/** Per kernel, the part of the loss that is due to the rows which erred most in the family's `passes`, at every ratio. */
export function erraticLosses(family: Family, passes: Pass[], problem: Problem): Float64Array[] {
  const { grid, queries, heldOutCount } = problem;
  const worst = worstErrors(passes, problem);
  const erratic = queries
    .toSorted((a, b) => worst[b.index] - worst[a.index])
    .slice(0, Math.ceil(ERRATIC_SHARE * heldOutCount));
  const part = { ...family, surfaces: family.surfaces.map(() => blankSurface(grid)) };
  crossValidate(
    problem,
    (grid.ratios ?? []).map((_, ratio) => passOf(part, grid, ratio)),
    erratic,
  );
  return part.surfaces.map(({ losses }) => losses);
}
