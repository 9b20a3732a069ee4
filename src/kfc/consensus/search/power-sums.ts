// The short cut for kernels (1 − v)₊ᵏ. Each row drops the powers of 1 − v into the bin of the first bandwidth that
// reaches it, and running sums over the bins give every power's exact sum at every bandwidth.
import { loops, place } from '../../../base/math/loops';
import { log } from '../../../base/math/portable';
import { inNormUnits, type Norm } from '../kernels';
import { LANES } from '../neighbours';
import type { Problem } from './problem';
import { FRACTION_BITS, keyOf, listNear, valueOf, type Summing } from './summing';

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
