import { ignoreProgress, partOf, type Progress } from '../progress';
import { extent } from '../statistics';
import {
  crossValidate,
  familiesOf,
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

/** The first round visits every seventh ratio, which includes both ends of the fifty. */
const COARSE_STRIDE = 7;
/** The second round revisits the scales at which a neighbouring coarse ratio came this near the best loss. */
const NEAR_BEST = { share: 0.15, rows: 4 };
/** A valley can drift between coarse ratios, so it looks this many scales to either side too. */
const DRIFT = 2;

function bestCell({ loss, tieBreak }: Losses): number {
  let best = 0;
  for (let at = 1; at < loss.length; at++) {
    if (loss[at] < loss[best] || (loss[at] === loss[best] && tieBreak[at] < tieBreak[best])) best = at;
  }
  return best;
}

/** The passes over the ratios between two coarse ones; none if neither came near the best. */
function finePasses(family: Family, coarse: number, { grid, panel }: Problem): Pass[] {
  const { y, classCount } = panel.reference;
  const scaleCount = grid.scales.length;
  const promising = family.losses.flatMap(({ loss }) => {
    const limit = extent(loss)[0] * (1 + NEAR_BEST.share) + (classCount > 0 ? NEAR_BEST.rows / y.length : 0);
    const isNear = (ratio: number, scale: number): boolean => loss[ratio * scaleCount + scale] <= limit;
    return [...grid.scales.keys()].filter(
      (scale) => isNear(coarse, scale) || isNear(coarse + COARSE_STRIDE, scale),
    );
  });
  if (promising.length === 0) return [];
  const first = Math.max(0, Math.min(...promising) - DRIFT);
  const last = Math.min(scaleCount - 1, Math.max(...promising) + DRIFT);
  return Array.from({ length: COARSE_STRIDE - 1 }, (_, i) => ({
    family,
    ratioIndex: coarse + i + 1,
    first,
    last,
  }));
}

/** Chooses each kernel's bandwidths by cross-validation. Comb₃'s ratios are visited coarse to fine. */
export function searchBandwidths(
  kind: RuleKind,
  kernels: KernelId[],
  panel: Panel,
  folds: Int32Array,
  progress: Progress = ignoreProgress,
): Search[] {
  const grid = gridFor(kind, rescale(panel.reference, panel.scales));
  const problem = { kind, panel, folds, grid };
  const families = familiesOf(kernels, problem);
  const scaleCount = grid.scales.length;
  const coarse = [...(grid.ratios ?? [1]).keys()].filter((index) => index % COARSE_STRIDE === 0);

  const wholeRows = families.flatMap((family) =>
    coarse.map((ratioIndex) => ({ family, ratioIndex, first: 0, last: scaleCount - 1 })),
  );
  crossValidate(problem, wholeRows, partOf(progress, 0, 0.5));
  const between = families.flatMap((family) =>
    coarse.slice(0, -1).flatMap((index) => finePasses(family, index, problem)),
  );
  if (between.length > 0) crossValidate(problem, between, partOf(progress, 0.5, 1));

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
