// Which cells of Comb₃'s grid to evaluate. The margins were set against exhaustive searches, and a test holds
// the outcome to its bound.
import { extent } from '../../../base/math/statistics';
import type { Progress } from '../../../base/progress';
import type { SearchSettings } from '../../presets';
import { erraticLosses, keepingErrors } from './erratic-rows';
import type { KernelFamily } from './families';
import { EQUAL_RATIO_INDEX, SURFACE_SIDE } from './grids';
import { passOf, runPasses, type Pass } from './passes';
import type { Problem } from './problem';

/** How near a loss must come to the best: within a share of it, or within so many misclassified rows. */
interface Margin {
  share: number;
  rows: number;
}

/** Two ratios that have been visited, with none visited between them. */
type Gap = [low: number, high: number];

/**
 * After α = β, two rounds move outwards: [ratio, a visited ratio nearer the middle]. At one scale the kernel
 * only widens on the way out, so scales that smoothed too much before are skipped.
 */
// prettier-ignore
const OUTWARD_ROUNDS = [
  [[20, EQUAL_RATIO_INDEX], [39, EQUAL_RATIO_INDEX]],
  [[0, 20], [10, 20], [SURFACE_SIDE - 1, 39]],
];

/**
 * Each later round halves the gaps, at the scales where a cell in the gap could come near the best loss so far.
 * A valley can drift between ratios, so it looks `drift` scales to either side too.
 */
interface Halving extends Margin {
  drift: number;
}

interface Plan {
  tooSmooth: Margin;
  halvings: Halving[];
  /** Whether to try the erratic rows at every ratio, in regression. */
  seeksPockets: boolean;
}

/** The paper takes the best of the whole grid. Ratios closer than the fair plan's only fit the folds' noise. */
const PLANS: Record<SearchSettings['bandwidths'], Plan> = {
  any: {
    tooSmooth: { share: 0.3, rows: 8 },
    halvings: [
      { share: 0.1, rows: 4, drift: 2 },
      { share: 0.05, rows: 2, drift: 1 },
      { share: 0.02, rows: 1, drift: 1 },
      { share: 0.01, rows: 0, drift: 1 },
    ],
    seeksPockets: true,
  },
  fair: {
    tooSmooth: { share: 0.05, rows: 3 },
    halvings: [{ share: 0.01, rows: 1, drift: 1 }],
    seeksPockets: false,
  },
};

function rowAt(loss: Float64Array, ratio: number): Float64Array {
  return loss.subarray(ratio * SURFACE_SIDE, (ratio + 1) * SURFACE_SIDE);
}

function scalesNear(
  best: number,
  row: Float64Array,
  margin: Margin,
  { classCount, heldOutCount }: Problem,
): number[] {
  const limit = classCount > 0 ? best + (margin.rows + 0.5) / heldOutCount : best * (1 + margin.share);
  return [...row.keys()].filter((scale) => row[scale] <= limit);
}

function outwardPass(
  family: KernelFamily,
  [ratio, inner]: number[],
  tooSmooth: Margin,
  problem: Problem,
): Pass {
  const useful = family.surfaces.flatMap(({ eligible }) => {
    const row = rowAt(eligible, inner);
    return scalesNear(extent(row)[0], row, tooSmooth, problem);
  });
  return passOf(family, problem.grid, ratio, 0, Math.min(SURFACE_SIDE - 1, Math.max(0, ...useful) + 1));
}

function middleOf([low, high]: Gap): number {
  return (low + high) >> 1;
}

/** The least loss to expect inside a gap at each scale, if all but its `erratic` part stays as at one end. */
function outlook(
  loss: Float64Array,
  erratic: Float64Array | undefined,
  [low, high]: Gap,
  end: number,
): Float64Array {
  if (!erratic) return rowAt(loss, end);
  let rest = NaN;
  return rowAt(loss, end).map((known, scale) => {
    // Where the end was skipped for smoothing too much, the rest is no less than at the last scale tried.
    if (!Number.isNaN(known)) rest = known - erratic[end * SURFACE_SIDE + scale];
    let least = Infinity;
    for (let ratio = low + 1; ratio < high; ratio++)
      least = Math.min(least, erratic[ratio * SURFACE_SIDE + scale]);
    return rest + least;
  });
}

function halvingPass(
  family: KernelFamily,
  erratic: Float64Array[],
  gap: Gap,
  round: Halving,
  problem: Problem,
): Pass[] {
  const promising = family.surfaces.flatMap(({ eligible, best }, k) =>
    gap.flatMap((end) => scalesNear(best, outlook(eligible, erratic[k], gap, end), round, problem)),
  );
  if (promising.length === 0) return [];
  const first = Math.max(0, Math.min(...promising) - round.drift);
  const last = Math.min(SURFACE_SIDE - 1, Math.max(...promising) + round.drift);
  return [passOf(family, problem.grid, middleOf(gap), first, last)];
}

function gapsBetween(ratios: number[]): Gap[] {
  const sorted = ratios.toSorted((a, b) => a - b);
  return sorted
    .slice(1)
    .map((high, i): Gap => [sorted[i], high])
    .filter(([low, high]) => high - low > 1);
}

export function visitCoarseToFine(
  problem: Problem,
  family: KernelFamily,
  bandwidths: SearchSettings['bandwidths'],
  progress: Progress,
): void {
  const { tooSmooth, halvings } = PLANS[bandwidths];
  const seeksPockets = PLANS[bandwidths].seeksPockets && problem.classCount === 0;
  const roundCount = 1 + OUTWARD_ROUNDS.length + halvings.length;
  let done = 0;
  const visit = (passes: Pass[]): Pass[] => {
    runPasses(problem, passes);
    progress(++done / roundCount);
    return passes;
  };
  const coarsely = (pass: Pass): Pass => (seeksPockets ? keepingErrors(pass, problem) : pass);

  const coarse = visit([coarsely(passOf(family, problem.grid, EQUAL_RATIO_INDEX))]);
  for (const steps of OUTWARD_ROUNDS)
    coarse.push(...visit(steps.map((step) => coarsely(outwardPass(family, step, tooSmooth, problem)))));
  const erratic = seeksPockets ? erraticLosses(family, coarse, problem) : [];
  const considered = [EQUAL_RATIO_INDEX, ...OUTWARD_ROUNDS.flat().map(([ratio]) => ratio)];
  for (const round of halvings) {
    const gaps = gapsBetween(considered);
    visit(gaps.flatMap((gap) => halvingPass(family, erratic, gap, round, problem)));
    considered.push(...gaps.map(middleOf));
  }
}
