import { rowOf } from '../matrix';
import { outputCount, plurality, squaredError } from '../outputs';
import type { Progress } from '../progress';
import { FOLD_COUNT, rowsInside, rowsOutside } from '../splits';
import { mean } from '../statistics';
import { keyed, type Binner, type Contributions, type Window } from './binning';
import { join, rulerFor, type RuleKind } from './distances';
import { gaussianBinner } from './gaussian-bins';
import { bandwidthsAt, type Grid } from './grids';
import { inNormUnits, KERNELS, type KernelId, type Norm } from './kernels';
import { polynomialBinner } from './polynomial-bins';
import { writeFallback, type Panel } from './rules';
import { rescale, takeReference, type Reference } from './space';

/** Cross-validated mean losses, a row of scales per ratio. NaN where the search didn't look. */
export interface Losses {
  loss: Float64Array;
  /** The squared error of the vote shares, which breaks ties in misclassification. */
  tieBreak: Float64Array;
}

/** Kernels that one pass over the rows can serve together. */
export interface Family {
  norm: Norm;
  kernels: KernelId[];
  binner: Binner;
  losses: Losses[];
}

/** One family at one ratio, over a window of scales. */
export interface Pass extends Window {
  family: Family;
  ratioIndex: number;
}

export interface Problem {
  kind: RuleKind;
  panel: Panel;
  folds: Int32Array;
  grid: Grid;
}

export function familiesOf(kernels: KernelId[], { grid, panel }: Problem): Family[] {
  const channelCount = 1 + outputCount(panel.reference.classCount);
  const rowCount = panel.reference.y.length;
  const unvisited = (): Float64Array =>
    new Float64Array(grid.scales.length * (grid.ratios?.length ?? 1)).fill(NaN);
  const familyName = (id: KernelId): string => (KERNELS[id].polynomial ? KERNELS[id].norm : id);
  return Array.from(new Set(kernels.map(familyName)), (name) => {
    const members = kernels.filter((id) => familyName(id) === name);
    const { norm } = KERNELS[members[0]];
    const edges = Float64Array.from(grid.scales, (scale) => inNormUnits(norm, scale));
    const polynomials = members
      .map((id) => KERNELS[id].polynomial)
      .filter((polynomial) => polynomial !== null);
    const binner =
      polynomials.length > 0
        ? polynomialBinner(edges, polynomials, channelCount, rowCount)
        : gaussianBinner(edges, channelCount, rowCount);
    return {
      norm,
      kernels: members,
      binner,
      losses: members.map(() => ({ loss: unvisited(), tieBreak: unvisited() })),
    };
  });
}

function contributionsOf({ y, classCount }: Reference, level: number): Contributions {
  return {
    channelCount: 1 + outputCount(classCount),
    channels: Int32Array.from(y, (value) => (classCount > 0 ? 1 + value : 1)),
    values: y.map((value) => (classCount > 0 ? 1 : value - level)),
  };
}

function addSquaredErrors(
  sums: Float64Array,
  y: number,
  fallback: number,
  window: Window,
  loss: Float64Array,
  start: number,
): void {
  for (let scale = window.first; scale <= window.last; scale++) {
    const total = sums[2 * scale];
    const miss = (total > 0 ? sums[2 * scale + 1] / total : fallback) - y;
    loss[start + scale] += miss * miss;
  }
}

function addVoteErrors(
  sums: Float64Array,
  y: number,
  { fallback, shares }: { fallback: Float64Array; shares: Float64Array },
  window: Window,
  { loss, tieBreak }: Losses,
  start: number,
): void {
  const classCount = shares.length;
  for (let scale = window.first; scale <= window.last; scale++) {
    const at = scale * (classCount + 1);
    const isEmpty = !(sums[at] > 0);
    const inverse = 1 / sums[at];
    for (let c = 0; c < classCount; c++) shares[c] = isEmpty ? fallback[c] : sums[at + 1 + c] * inverse;
    loss[start + scale] += +(plurality(shares) !== y);
    tieBreak[start + scale] += squaredError(shares, y, classCount);
  }
}

function eachCell(passes: Pass[], scaleCount: number, change: (total: number) => number): void {
  for (const { family, ratioIndex, first, last } of passes) {
    for (const totals of family.losses.flatMap(({ loss, tieBreak }) => [loss, tieBreak])) {
      for (let at = ratioIndex * scaleCount + first; at <= ratioIndex * scaleCount + last; at++) {
        totals[at] = change(totals[at]);
      }
    }
  }
}

/** Predicts every row from the other folds at every cell of the passes, and fills in the families' losses. */
export function crossValidate(
  { kind, panel, folds, grid }: Problem,
  passes: Pass[],
  progress: Progress,
): void {
  const all = rescale(panel.reference, panel.scales);
  const { y, classCount } = all;
  // Centred targets keep the expanded sums from cancelling on a large mean.
  const level = classCount > 0 ? 0 : mean(y);
  const scaleCount = grid.scales.length;
  const units = passes.map((pass) => bandwidthsAt(grid.ratios?.[pass.ratioIndex], 1));
  const outputs = {
    fallback: new Float64Array(outputCount(classCount)),
    shares: new Float64Array(classCount),
  };
  eachCell(passes, scaleCount, () => 0);

  for (let fold = 0; fold < FOLD_COUNT; fold++) {
    const others = takeReference(all, rowsOutside(folds, fold));
    const contributions = contributionsOf(others, level);
    const ruler = rulerFor(kind, others, panel.share);
    const joined = keyed(others.y.length);
    for (const row of rowsInside(folds, fold)) {
      const distances = ruler(all, row);
      writeFallback(outputs.fallback, panel.emptyKernel, rowOf(panel.reference.predictions, row), classCount);
      for (let p = 0; p < passes.length; p++) {
        const pass = passes[p];
        const { norm, binner, losses } = pass.family;
        const start = pass.ratioIndex * scaleCount;
        join(distances, norm, units[p].alpha ?? Infinity, units[p].beta, joined.values);
        binner.load(joined, contributions, pass);
        for (let k = 0; k < losses.length; k++) {
          const sums = binner.sums(k, pass);
          if (classCount > 0) addVoteErrors(sums, y[row], outputs, pass, losses[k], start);
          else
            addSquaredErrors(sums, y[row] - level, outputs.fallback[0] - level, pass, losses[k].loss, start);
        }
      }
    }
    progress((fold + 1) / FOLD_COUNT);
  }
  eachCell(passes, scaleCount, (total) => total / y.length);
}
