import { evenlySpaced, extent, median } from '../statistics';
import { rulerFor, type Lengths, type RuleKind } from './distances';
import type { Reference } from './space';

export const BANDWIDTH_COUNT = 300;
export const SURFACE_SIDE = 50;

const PROBE_ROWS = 64;
/** The Gaussian reaches several bandwidths out, so the grid starts well below the nearest neighbour. */
const BELOW_NEAREST = 1 / 4;
const ABOVE_FARTHEST = 1.1;
/** The ratios step as the scales do, so the scales must span enough for the ratios to. */
const LEAST_SURFACE_SPAN = 1e3;
const GREATEST_SPAN = 1e5;
/** Between 0 and 1 every ε means the same for labels: exact agreement. */
const LABEL_EPSILON = 0.5;

/** Every pairing of a ratio α/β with a scale, which is the smaller of α and β. */
export interface Grid {
  scales: number[];
  /** Null for the rules that have no α. */
  ratios: number[] | null;
}

export function bandwidthsAt(
  ratio: number | undefined,
  scale: number,
): { alpha: number | null; beta: number } {
  if (ratio === undefined) return { alpha: null, beta: scale };
  return { alpha: scale * Math.max(1, ratio), beta: scale * Math.max(1, 1 / ratio) };
}

function nearestApart({ euclidean }: Lengths): number {
  return Math.sqrt(
    euclidean.reduce((least, value) => (value > 1e-20 && value < least ? value : least), Infinity),
  );
}

/** The typical distance to the nearest different row, and a bound on the largest distance in any norm. */
function reach(kind: RuleKind, reference: Reference): { nearest: number; farthest: number } {
  const ruler = rulerFor(kind === 'comb3' ? kind : 'comb2', reference, 1);
  const rows = reference.y.length;
  const gaps: [number[], number[]] = [[], []];
  let farthest = Infinity;
  for (const position of evenlySpaced(0, rows - 1, Math.min(rows, PROBE_ROWS))) {
    const { inputs, predictions } = ruler(reference, Math.round(position));
    gaps[0].push(nearestApart(inputs));
    gaps[1].push(nearestApart(predictions));
    // No two rows are farther apart than twice the radius around any one row.
    const radius = extent(inputs.absolute.map((value, i) => value + predictions.absolute[i]))[1];
    farthest = Math.min(farthest, 2 * radius);
  }
  const typical = gaps.map((values) => median(values)).filter(Number.isFinite);
  return typical.length > 0 ? { nearest: Math.min(...typical), farthest } : { nearest: 1, farthest: 1 };
}

function logSpaced(low: number, high: number, count: number): number[] {
  return evenlySpaced(Math.log(low), Math.log(high), count).map(Math.exp);
}

/** `reference` is already rescaled. */
export function gridFor(kind: RuleKind, reference: Reference): Grid {
  if (kind === 'comb1' && reference.classCount > 0) return { scales: [LABEL_EPSILON], ratios: null };
  const { nearest, farthest } = reach(kind, reference);
  const high = farthest * ABOVE_FARTHEST;
  const low = Math.max(nearest * BELOW_NEAREST, high / GREATEST_SPAN);
  if (kind !== 'comb3') return { scales: logSpaced(low, high, BANDWIDTH_COUNT), ratios: null };
  // With one step for both, the pairs fall on a square lattice of (α, β).
  const scales = logSpaced(Math.min(low, high / LEAST_SURFACE_SPAN), high, SURFACE_SIDE);
  const step = scales[1] / scales[0];
  return { scales, ratios: scales.map((_, i) => step ** (i - EQUAL_RATIO_INDEX)) };
}

/** Where α = β among the ratios. */
export const EQUAL_RATIO_INDEX = SURFACE_SIDE / 2 - 1;
