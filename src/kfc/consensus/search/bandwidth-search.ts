import { withScratch } from '../../../base/math/loops';
import { ignoreProgress, partOf, type Progress } from '../../../base/progress';
import type { SearchSettings } from '../../presets';
import { BANDWIDTH_SEARCH } from '../../tuning';
import type { RuleKind } from '../distances';
import { kernelFor, type KernelChoice } from '../kernels';
import type { Rule } from '../rules';
import { checkFits, type RuleBasis } from '../space';
import { visitCoarseToFine } from './coarse-to-fine';
import { familyOf, type Surface } from './families';
import { bandwidthsAt, type BandwidthGrid } from './grids';
import { passOf, runPasses } from './passes';
import { problemOf, type Problem, type SearchFolds } from './problem';

export interface TunedRule extends Rule {
  /** The cross-validated mean loss at the chosen bandwidths. */
  loss: number;
}

export interface Search extends Pick<Surface, 'losses'> {
  /** Where in `losses` the rule is. */
  cell: number;
  rule: TunedRule;
  grid: BandwidthGrid;
  folds: SearchFolds;
  /** The largest share of empty rows that a bandwidth could have and still be chosen. */
  mostEmpty: number;
}

/** Losses that differ only by single precision's rounding are equal, so that the first cell of a plateau wins. */
function compare(loss: number, other: number): number {
  return Math.abs(loss - other) > 5e-8 * Math.min(loss, other) ? loss - other : 0;
}

/** The least eligible loss or, if no cell is eligible, the least among those with the fewest empty rows. */
function bestCell({ losses, tieBreaks, emptyShares }: Surface, mostEmpty: number): number {
  const excess = (cell: number): number => Math.max(0, emptyShares[cell] - mostEmpty);
  let best = losses.findIndex((loss) => !Number.isNaN(loss));
  for (let at = best + 1; at < losses.length; at++) {
    if (Number.isNaN(losses[at])) continue;
    if (
      (excess(at) - excess(best) ||
        compare(losses[at], losses[best]) ||
        compare(tieBreaks[at], tieBreaks[best])) < 0
    )
      best = at;
  }
  return best;
}

function problemFor(kind: RuleKind, kernels: KernelChoice[], basis: RuleBasis, folds: SearchFolds): Problem {
  checkFits(basis.reference.y.length, basis.reference.classCount);
  return problemOf(
    kind,
    basis,
    folds,
    kernels.map((kernel) => kernelFor(kernel).norm),
  );
}

/** Chooses each kernel's bandwidths by cross-validation. */
export function searchBandwidths(
  kind: RuleKind,
  kernels: KernelChoice[],
  basis: RuleBasis,
  folds: SearchFolds,
  bandwidths: SearchSettings['bandwidths'],
  progress: Progress = ignoreProgress,
): Search[] {
  if (kernels.length === 0) return [];
  const mostEmpty = bandwidths === 'fair' ? BANDWIDTH_SEARCH.fairEmptyShare : 1;
  return withScratch(() => {
    const problem = problemFor(kind, kernels, basis, folds);
    const { grid } = problem;
    const surfaces = new Map<string, Surface>();
    const searchFamilyOf = (choice: KernelChoice, part: Progress): void => {
      const family = familyOf(choice, problem, mostEmpty);
      if (grid.ratios) visitCoarseToFine(problem, family, bandwidths, part);
      else runPasses(problem, [passOf(family, grid, 0)]);
      family.kernels.forEach(({ kernel }, member) => surfaces.set(kernel, family.surfaces[member]));
    };
    return kernels.map((choice, k) => {
      const part = partOf(progress, k / kernels.length, (k + 1) / kernels.length);
      if (!surfaces.has(choice.kernel)) withScratch(() => searchFamilyOf(choice, part));
      part(1);
      const surface = surfaces.get(choice.kernel) as Surface;
      const { losses } = surface;
      const cell = bestCell(surface, mostEmpty);
      const { length } = grid.scales;
      const chosen = bandwidthsAt(grid.ratios?.[Math.floor(cell / length)], grid.scales[cell % length]);
      return {
        rule: { kind, ...choice, ...chosen, loss: losses[cell] },
        grid,
        folds,
        mostEmpty,
        losses,
        cell,
      };
    });
  });
}

export type LossSurface = Pick<Surface, 'losses' | 'emptyShares' | 'worstShares'>;

/** A search skips most cells, and the figures want whole rows of them. `searches` are all of one rule and fit. */
function survey(basis: RuleBasis, searches: Search[], ratiosOf: (search: Search) => number[]): LossSurface[] {
  const [
    {
      rule: { kind },
      folds,
      mostEmpty,
    },
  ] = searches;
  return withScratch(() => {
    const problem = problemFor(
      kind,
      searches.map(({ rule }) => rule),
      basis,
      folds,
    );
    return searches.map((search) => {
      const family = familyOf(search.rule, problem, mostEmpty);
      runPasses(
        problem,
        ratiosOf(search).map((ratio) => passOf(family, problem.grid, ratio)),
      );
      const member = family.kernels.findIndex(({ kernel }) => kernel === search.rule.kernel);
      const { losses, emptyShares, worstShares } = family.surfaces[member];
      return { losses, emptyShares, worstShares };
    });
  });
}

/** Every cell of a search's grid. */
export function wholeSurface(basis: RuleBasis, search: Search): LossSurface {
  return survey(basis, [search], ({ grid }) => [...(grid.ratios ?? [1]).keys()])[0];
}

/** Every scale, at each search's chosen ratio. */
export function lossCurves(basis: RuleBasis, searches: Search[]): Omit<LossSurface, 'worstShares'>[] {
  const { length } = searches[0].grid.scales;
  const ratioOf = ({ cell }: Search): number => Math.floor(cell / length);
  return survey(basis, searches, (search) => [ratioOf(search)]).map(({ losses, emptyShares }, s) => {
    const start = ratioOf(searches[s]) * length;
    return {
      losses: losses.slice(start, start + length),
      emptyShares: emptyShares.slice(start, start + length),
    };
  });
}
