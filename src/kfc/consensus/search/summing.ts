// What the two ways of summing a kernel at many bandwidths have in common.
import { loops, place, type Address } from '../../../base/math/loops';
import { log } from '../../../base/math/portable';
import type { Joining } from '../distances';
import { inNormUnits, type Norm } from '../kernels';
import { LANES } from '../neighbours';
import type { Problem, Query } from './problem';

const { gatherNear } = loops<{ gatherNear(...numbers: number[]): number }>();

/** A fixed ratio α/β, and a span of the grid's scales with both ends included. */
export interface ScaleSpan {
  joining: Joining;
  first: number;
  last: number;
}

export interface Summing {
  /** Sums lie four to a slot. This is the place of one kernel's at one scale, counting those fours in order. */
  placeOf(member: number, scale: number): number;
  /** Returns a function that leaves a query's sums over the span in the problem's `sums`. */
  over(span: ScaleSpan): (query: Query, inputs: Address, predictions: Address) => void;
}

/** Lists the rows whose joined distance, less `origin`, is below `limit`, and says how many they are. */
export function listNear(
  { packings, near, nearRows }: Problem,
  { inputWeight, predictionWeight, isLargest }: Joining,
  inputs: Address,
  predictions: Address,
  count: number,
  origin: number,
  limit: number,
): number {
  // prettier-ignore
  return gatherNear(
    inputs, predictions, count, inputWeight, predictionWeight, isLargest, origin, limit, packings, near, nearRows,
  );
}

export const FRACTION_BITS = 23;

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** A whole number that grows with the logarithm of a positive float: its bits, less the last `shift`. */
export function keyOf(value: number, shift: number): number {
  float[0] = value;
  return bits[0] >> shift;
}

/** The least float that has this key. */
export function valueOf(key: number, shift: number): number {
  bits[0] = key << shift;
  return float[0];
}

// The short cut for kernels (1 − v)₊ᵏ. Each row drops the powers of 1 − v into the bin of the first bandwidth that
// reaches it, and running sums over the bins give every power's exact sum at every bandwidth.

const { findEdges, addPowers, carryPowers } =
  loops<Record<'findEdges' | 'addPowers' | 'carryPowers', (...numbers: number[]) => void>>();

/** So that rounding can't carry a row past the span's last edge. */
const JUST_INSIDE = 1 - 3e-7;

export function powerSumming(problem: Problem, norm: Norm, powers: number[]): Summing {
  const { grid, classCount, near, nearRows, slots, sums } = problem;
  const edges = grid.scales.map((scale) => inNormUnits(norm, scale));
  const step = edges.length > 1 ? edges[1] / edges[0] : 2;
  // Keys are finer than edges, so at most one edge lies between a distance and the least value of its key.
  const shift = FRACTION_BITS - Math.max(1, Math.ceil(-log(step - 1) / Math.LN2) + 2);
  const firstKey = keyOf(edges[0], shift) - 1;
  const lastKey = keyOf(edges[edges.length - 1], shift);
  const inverses = new Float32Array(2 * (lastKey - firstKey + 1));
  const guesses = new Int32Array(inverses.buffer);
  for (let key = firstKey, slot = 0; key <= lastKey; key++) {
    while (slot < edges.length - 1 && edges[slot] <= valueOf(key, shift)) slot++;
    inverses[2 * (key - firstKey)] = 1 / edges[slot];
    guesses[2 * (key - firstKey) + 1] = slot;
  }
  const guessesAt = place(guesses);
  return {
    placeOf: (member, scale) => LANES * scale + powers[member],
    over({ joining, first, last }) {
      // Rows nearer than the span all belong in its first bin, so their keys are raised to the one before its edge.
      const leastKey = keyOf(edges[first], shift) - 1;
      return ({ count, votes }, inputs, predictions) => {
        const found = listNear(problem, joining, inputs, predictions, count, 0, edges[last] * JUST_INSIDE);
        findEdges(near, found, guessesAt, shift, firstKey, leastKey, lastKey, 1 / step, slots);
        addPowers(near, nearRows, slots, found, votes, classCount, sums);
        carryPowers(sums, classCount || 2, first, last, 1 / step);
      };
    },
  };
}
