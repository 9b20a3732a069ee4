// Conformal intervals on residuals that are scaled by the row's hardness, with each tail ranked by itself.
import { indices, rowOf, take, type Matrix } from '../../../base/math/matrix';
import { normalCdf } from '../../../base/math/probability';
import { extent, indexOfLeast, median, sum } from '../../../base/math/statistics';
import type { Limits } from '../../../kfc/training/limits';
import { errorSizeAt, fitErrorSize, type ErrorSizeModel, type Residuals } from './error-size';

const COVERAGE = 0.9;
/** A band's coverage is then within about two points of its aim. */
const BAND_ROWS = 200;
const MOST_BANDS = 6;
const HEAP_STRAYS = 0.04;
/** The share of the misses that falls below the interval, and how much narrower than even tails it must make it. */
const TAILS = [
  { lowerShare: 0.5, worth: 1 },
  ...[0.2, 0.8].map((lowerShare) => ({ lowerShare, worth: 0.85 })),
  ...[0.05, 0.95].map((lowerShare) => ({ lowerShare, worth: 0.7 })),
];

/** Around one prediction, the interval reaches these multiples of the row's hardness. */
interface Band {
  prediction: number;
  below: number;
  above: number;
}

/** Plain data. */
export interface IntervalModel {
  hardness: ErrorSizeModel;
  /** By rising prediction. Between two, the reach is interpolated. */
  bands: Band[];
  /** No bound lies under this. Null if a target was negative. */
  floor: number | null;
  /** Where targets are heaped on the floor or the cap: the predictions up to which, or from which, a bound must reach it. */
  heaps?: { upTo: number | null; from: number | null };
}

export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

/** The conformal rank: a new residual falls at or below it with probability at least `COVERAGE`. */
export function conformalMargin(residuals: Float64Array): number {
  const rank = Math.min(residuals.length, Math.ceil((residuals.length + 1) * COVERAGE));
  return residuals.map(Math.abs).sort()[rank - 1];
}

/**
 * n draws make n + 1 equally likely gaps for a new one, and ⌊(1 − coverage)(n + 1)⌋ of them may be left out.
 * The rows of one unit count as one draw.
 */
function reachOf(scores: Float64Array, draws: number, lowerShare: number): Omit<Band, 'prediction'> {
  const sorted = scores.slice().sort();
  const gaps = draws + 1 - Math.ceil(COVERAGE * (draws + 1));
  const misses = Math.max(2, Math.floor((gaps * sorted.length) / draws));
  const under = Math.min(misses - 1, Math.max(1, Math.round(lowerShare * misses)));
  return {
    below: Math.max(0, -sorted[under - 1]),
    above: Math.max(0, sorted[sorted.length - (misses - under)]),
  };
}

function bandOf(predicted: Float64Array, scores: Float64Array, draws: number): Band {
  const tails = draws < BAND_ROWS ? TAILS.slice(0, 1) : TAILS;
  const reaches = tails.map(({ lowerShare }) => reachOf(scores, draws, lowerShare));
  const widths = reaches.map(({ below, above }, i) => (below + above) / tails[i].worth);
  return { prediction: median(predicted) + 0, ...reaches[indexOfLeast(widths)] };
}

/** `leastTarget` is the least of all the training rows' targets. */
export function fitIntervals(heldOut: Residuals, leastTarget: number): IntervalModel {
  const { x, predicted, residuals, parts } = heldOut;
  const drawsIn = (rows: Int32Array): number => (parts ? new Set(take(parts, rows)).size : rows.length);
  const hardness = fitErrorSize(heldOut, leastTarget);
  const scores = residuals.map((residual, i) => residual / errorSizeAt(hardness, rowOf(x, i), predicted[i]));
  const order = indices(scores.length).sort((a, b) => predicted[a] - predicted[b]);
  const count = Math.max(1, Math.min(MOST_BANDS, Math.floor(drawsIn(order) / BAND_ROWS)));
  const edge = (band: number): number => Math.round((band * order.length) / count);
  const bands = Array.from({ length: count }, (_, band) => {
    const rows = order.subarray(edge(band), edge(band + 1));
    return bandOf(take(predicted, rows), take(scores, rows), drawsIn(rows));
  });
  return { hardness, bands, floor: leastTarget < 0 ? null : Math.abs(leastTarget) / 2 };
}

function reachAt(bands: Band[], prediction: number, side: 'below' | 'above'): number {
  const next = bands.findIndex((band) => band.prediction > prediction);
  if (next <= 0) return bands[next === 0 ? 0 : bands.length - 1][side];
  const [from, to] = [bands[next - 1], bands[next]];
  return (
    from[side] +
    ((to[side] - from[side]) * (prediction - from.prediction)) / (to.prediction - from.prediction)
  );
}

export function boundsOf(
  { hardness, bands, floor }: IntervalModel,
  x: Matrix,
  predicted: Float64Array,
): Bounds {
  const sizes = predicted.map((prediction, i) => errorSizeAt(hardness, rowOf(x, i), prediction));
  const bound = (side: 'below' | 'above', sign: number): Float64Array =>
    predicted.map((prediction, i) =>
      Math.max(floor ?? -Infinity, prediction + sign * sizes[i] * reachAt(bands, prediction, side)),
    );
  return { lower: bound('below', -1), upper: bound('above', 1) };
}

/** The prediction give or take one margin, as in a model file of version 1. */
export function evenBounds(margin: number, predicted: Float64Array): Bounds {
  return { lower: predicted.map((value) => value - margin), upper: predicted.map((value) => value + margin) };
}

/** Ranks alone put a bound just short of a heap, and so miss all its rows. This is the last prediction near which some lie in it. */
function heapReach(predicted: Float64Array, isInHeap: (row: number) => boolean, sign: 1 | -1): number | null {
  const order = indices(predicted.length).sort((a, b) => sign * (predicted[a] - predicted[b]));
  const inHeap = [...order.keys()].filter((at) => isInHeap(order[at]));
  // A few strays may go uncovered, as they would anywhere.
  const last = inHeap[inHeap.length - 1 - Math.floor(HEAP_STRAYS * inHeap.length)];
  return inHeap.length < 3 ? null : predicted[order[last]] + 0;
}

export function heapsOf(
  y: Float64Array,
  predicted: Float64Array,
  { floor, cap }: Limits,
): IntervalModel['heaps'] {
  return {
    upTo: heapReach(predicted, (row) => y[row] === floor, 1),
    from: heapReach(predicted, (row) => y[row] === cap, -1),
  };
}

/** The 90% interval of a mixture of normal curves, which has a row of `heights` and `shares` for each row. */
export function mixtureBounds(heights: Matrix, shares: Matrix, noises: number[]): Bounds {
  const quantileAt = (row: number, level: number): number => {
    const [own, weights] = [rowOf(heights, row), rowOf(shares, row)];
    let [low, high] = extent(own).map((end, side) => end + (side ? 3 : -3) * Math.max(...noises));
    for (let step = 0; step < 24; step++) {
      const middle = (low + high) / 2;
      if (
        sum(noises.map((noise, k) => weights[k] * normalCdf((middle - own[k]) / (noise || 1e-300)))) < level
      )
        low = middle;
      else high = middle;
    }
    return low;
  };
  const bound = (level: number): Float64Array =>
    new Float64Array(heights.rows).map((_, row) => quantileAt(row, level));
  return { lower: bound((1 - COVERAGE) / 2), upper: bound((1 + COVERAGE) / 2) };
}
