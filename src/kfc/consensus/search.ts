import { ignoreProgress, partOf, type Progress } from '../progress';
import { extent } from '../statistics';
import {
  crossValidate,
  familiesOf,
  passOf,
  type Family,
  type Losses,
  type Pass,
  type Problem,
} from './cross-validation';
import type { RuleKind } from './distances';
import { bandwidthsAt, gridFor, type Grid } from './grids';
import type { KernelId } from './kernels';
import type { Panel, Rule } from './rules';
import { rescale } from './space';

export interface TunedRule extends Rule {
  /** The cross-validated mean loss at the chosen bandwidths. */
  loss: number;
}

export interface Search {
  rule: TunedRule;
  grid: Grid;
  /** A row of scales per ratio; NaN where the search didn't look. */
  losses: Float64Array;
}

/** Two ratios that have been visited, with none visited between them. */
type Gap = [low: number, high: number];

/** The first round visits every seventh ratio, which includes both ends of the fifty. */
const COARSE_STRIDE = 7;

/**
 * Each later round halves the gaps, and looks only at the scales where an end of the gap came near the best loss
 * so far: within a share of it, or within so many misclassified rows. A valley can drift between ratios, so it
 * looks `drift` scales to either side too.
 */
const ROUNDS = [
  { share: 0.3, rows: 6, drift: 3 },
  { share: 0.15, rows: 4, drift: 2 },
  { share: 0.08, rows: 2, drift: 1 },
];

function bestCell({ loss, tieBreak }: Losses): number {
  let best = 0;
  for (let at = 1; at < loss.length; at++) {
    if (loss[at] < loss[best] || (loss[at] === loss[best] && tieBreak[at] < tieBreak[best])) best = at;
  }
  return best;
}

function middleOf([low, high]: Gap): number {
  return (low + high) >> 1;
}

function passInto(
  gap: Gap,
  family: Family,
  round: (typeof ROUNDS)[number],
  { grid, panel }: Problem,
): Pass[] {
  const { y, classCount } = panel.reference;
  const scaleCount = grid.scales.length;
  const promising = family.losses.flatMap(({ loss }) => {
    const [best] = extent(loss);
    const limit = classCount > 0 ? best + (round.rows + 0.5) / y.length : best * (1 + round.share);
    return [...grid.scales.keys()].filter((scale) =>
      gap.some((ratio) => loss[ratio * scaleCount + scale] <= limit),
    );
  });
  if (promising.length === 0) return [];
  const first = Math.max(0, Math.min(...promising) - round.drift);
  const last = Math.min(scaleCount - 1, Math.max(...promising) + round.drift);
  return [passOf(family, grid, middleOf(gap), first, last)];
}

function visitCoarseToFine(problem: Problem, families: Family[], progress: Progress): void {
  const { grid } = problem;
  const coarse = [...(grid.ratios ?? [1]).keys()].filter((index) => index % COARSE_STRIDE === 0);
  const wholeRows = families.flatMap((family) => coarse.map((ratio) => passOf(family, grid, ratio)));
  crossValidate(problem, wholeRows, partOf(progress, 0, 0.55));

  let gaps = coarse.slice(1).map((high): Gap => [high - COARSE_STRIDE, high]);
  ROUNDS.forEach((round, index) => {
    const passes = families.flatMap((family) => gaps.flatMap((gap) => passInto(gap, family, round, problem)));
    if (passes.length > 0)
      crossValidate(problem, passes, partOf(progress, 0.55 + 0.15 * index, 0.7 + 0.15 * index));
    gaps = gaps
      .flatMap((gap): Gap[] => [
        [gap[0], middleOf(gap)],
        [middleOf(gap), gap[1]],
      ])
      .filter(([low, high]) => high - low > 1);
  });
}

/** Chooses each kernel's bandwidths by cross-validation. */
export function searchBandwidths(
  kind: RuleKind,
  kernels: KernelId[],
  panel: Panel,
  folds: Int32Array,
  progress: Progress = ignoreProgress,
): Search[] {
  const grid = gridFor(kind, rescale(panel.reference, panel.scales));
  const families = familiesOf(kernels, grid);
  visitCoarseToFine({ kind, panel, folds, grid }, families, progress);

  const scaleCount = grid.scales.length;
  const searches = families.flatMap((family) =>
    family.losses.map((losses, k) => {
      const cell = bestCell(losses);
      const bandwidths = bandwidthsAt(
        grid.ratios?.[Math.floor(cell / scaleCount)],
        grid.scales[cell % scaleCount],
      );
      return {
        rule: { kind, kernel: family.kernels[k], ...bandwidths, loss: losses.loss[cell] },
        grid,
        losses: losses.loss,
      };
    }),
  );
  return searches.sort((a, b) => kernels.indexOf(a.rule.kernel) - kernels.indexOf(b.rule.kernel));
}
