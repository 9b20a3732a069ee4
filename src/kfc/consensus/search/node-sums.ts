// The sums of any kernel. Each row is shared between the two nodes around its distance, and a table holds every node's
// weight at every bandwidth. The nodes are closer where distances are smaller, so the error is relative.
import { loops, place, reserve } from '../../../base/math/loops';
import { exp, square } from '../../../base/math/portable';
import { formOf, fromNormUnits, hasEdge, inNormUnits, type Kernel } from '../kernels';
import { LANES } from '../neighbours';
import type { Problem } from './problem';
import { FRACTION_BITS, keyOf, listNear, valueOf, type Summing } from './summing';

const { nearestJoined, findNodes, addMasses, sumByNodes, addTraceOfNearest } =
  loops<
    Record<
      'nearestJoined' | 'findNodes' | 'addMasses' | 'sumByNodes' | 'addTraceOfNearest',
      (...numbers: number[]) => number
    >
  >();

/** Single precision loses smaller weights than the first. The second is what the nearest row then keeps. */
const LEAST_WEIGHT = 1e-20;
const TRACE = 1e-28;

/** Distances here are in norm units, over the bandwidth's. */
interface Spacing {
  /** Each doubling of the distance has 2 to this power nodes. */
  bits: number;
  /** Up to the first distance the weight is as good as a straight line, and past the second as good as none. */
  straight: number;
  reach: number;
  /** Whether distances count from the query's nearest row. */
  isRelative: boolean;
  /** The weight of a node whose neighbours are `gap` away. */
  weight(distance: number, gap: number): number;
}

/** Counting from the nearest row changes all weights by one factor, and lets fewer nodes serve. */
function exponentialSpacing(rate: number): Spacing {
  return {
    bits: 3,
    straight: 1 / 16 / rate,
    reach: 12 / rate,
    isRelative: true,
    // A chord lies above the curve, by this much on average.
    weight: (distance, gap) => exp(-rate * distance - square(rate * gap) / 12),
  };
}

function generalSpacing(kernel: Kernel): Spacing {
  const { norm, weight } = kernel;
  return {
    bits: norm === 'euclidean' ? 5 : 6,
    straight: inNormUnits(norm, 1 / 64),
    reach: hasEdge(kernel) ? 1 : Infinity,
    isRelative: false,
    weight: (distance) => weight(fromNormUnits(norm, distance)),
  };
}

export function nodeSumming(problem: Problem, kernel: Kernel): Summing {
  const { grid, classCount, near, nearRows, slots, sums } = problem;
  const form = formOf(kernel);
  const spacing = form.name === 'exponential' ? exponentialSpacing(form.rate) : generalSpacing(kernel);
  const edges = grid.scales.map((scale) => inNormUnits(kernel.norm, scale));
  // The grid ends past the largest distance.
  const reaches = edges.map((edge) => Math.min(spacing.reach * edge, edges[edges.length - 1]));
  const shift = FRACTION_BITS - spacing.bits;
  const firstKey = keyOf(spacing.straight * edges[0], shift) - 1;
  const nodeBelow = (distance: number): number => Math.max(0, keyOf(distance, shift) - firstKey);
  const nodeCount = nodeBelow(reaches[edges.length - 1]) + 2;
  const nodes = Array.from({ length: nodeCount + 1 }, (_, node) => node && valueOf(firstKey + node, shift));

  const slotCount = Math.ceil(edges.length / LANES);
  const weights = new Float32Array(slotCount * nodeCount * LANES);
  const lastNodes = new Int32Array(slotCount);
  edges.forEach((edge, scale) => {
    const slot = scale >> 2;
    lastNodes[slot] = nodeBelow(reaches[scale]) + 1;
    for (let node = 0; node <= lastNodes[slot]; node++) {
      const gap = node && (nodes[node + 1] - nodes[node - 1]) / 2;
      const weight = spacing.weight(nodes[node] / edge, gap / edge);
      if (weight > LEAST_WEIGHT) weights[LANES * (slot * nodeCount + node) + (scale & 3)] = weight;
    }
  });
  const [weightsAt, lastNodesAt] = [place(weights), place(lastNodes)];
  const edgesAt = place(Float32Array.from({ length: slotCount * LANES }, (_, scale) => edges[scale] ?? 0));
  const masses = reserve(16 * nodeCount * (classCount || 1));
  const list = reserve(16 * (nodeCount + 1));
  const isEdged = hasEdge(kernel);

  return {
    placeOf: (_, scale) => scale,
    over({ joining, first, last }) {
      const { inputWeight, predictionWeight, isLargest } = joining;
      const lastNode = nodeBelow(reaches[last]) + 1;
      const [firstSlot, lastSlot] = [first >> 2, last >> 2];
      // prettier-ignore
      return ({ count, votes }, inputs, predictions) => {
        const nearest = nearestJoined(inputs, predictions, count, inputWeight, predictionWeight, isLargest);
        const origin = spacing.isRelative ? nearest : 0;
        const found = listNear(problem, joining, inputs, predictions, count, origin, reaches[last]);
        if (found === 0) return;
        findNodes(near, found, shift, firstKey, slots);
        addMasses(near, nearRows, slots, found, votes, nodeCount, masses);
        sumByNodes(
          masses, nodeCount, nodeBelow(nearest - origin), lastNode, classCount, weightsAt, lastNodesAt,
          edgesAt, isEdged ? nearest : -1, firstSlot, lastSlot, list, sums,
        );
        if (spacing.reach === Infinity)
          addTraceOfNearest(near, nearRows, found, votes, classCount, nearest, TRACE, firstSlot, lastSlot, sums);
      };
    },
  };
}
