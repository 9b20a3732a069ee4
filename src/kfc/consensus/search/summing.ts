// What the two ways of summing a kernel at many bandwidths have in common.
import { loops, type Address } from '../../../base/math/loops';
import type { Joining } from '../distances';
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
