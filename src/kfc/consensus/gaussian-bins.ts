import { FRACTION_BITS, HIGH_WORD, keyOf, packBelow, valueOf, type Binner } from './binning';

/** Sixteen nodes to each doubling of the squared distance. */
const SHIFT = FRACTION_BITS - 4;
/** A row whose weight is below e⁻¹⁶ of the nearest row's is left out. */
const LARGEST_EXPONENT = 16;
/** Up to this exponent the weight is as good as a straight line. */
const SMALLEST_EXPONENT = 1 / 16;

/**
 * Each row is shared between the two nodes around its squared distance, less the query's smallest, and a table
 * holds every node's weight at every bandwidth. `edges` are the squared bandwidths.
 */
export function gaussianBinner(edges: Float64Array, channelCount: number, maxRows: number): Binner {
  const scaleCount = edges.length;
  const reachOf = (scale: number): number => 2 * LARGEST_EXPONENT * edges[scale];
  const firstKey = keyOf(2 * SMALLEST_EXPONENT * edges[0], SHIFT) - 1;
  const nodeBelow = (value: number): number => keyOf(value, SHIFT) - firstKey;
  const nodes = new Float64Array(nodeBelow(reachOf(scaleCount - 1)) + 2).map((_, node) =>
    node === 0 ? 0 : valueOf(firstKey + node, SHIFT),
  );
  const inverseGaps = nodes.map((value, node) => 1 / (nodes[node + 1] - value));
  const lastNodes = Int32Array.from(edges, (_, scale) => nodeBelow(reachOf(scale)) + 1);
  const weights = new Float64Array(scaleCount * nodes.length).map((_, at) =>
    Math.exp(-nodes[at % nodes.length] / (2 * edges[Math.floor(at / nodes.length)])),
  );
  const masses = new Float64Array(channelCount * nodes.length);
  const occupied = new Int32Array(nodes.length);
  const sums = new Float64Array(scaleCount * channelCount);
  const rows = new Int32Array(maxRows);
  const nodeCount = nodes.length;

  return {
    load({ values: distances, words }, { channels, values }, { last }) {
      masses.fill(0);
      let nearest = Infinity;
      for (let i = 0; i < distances.length; i++) if (distances[i] < nearest) nearest = distances[i];
      const count = packBelow(distances, nearest, reachOf(last), rows);
      for (let i = 0; i < count; i++) {
        const node = Math.max(0, (words[2 * i + HIGH_WORD] >> SHIFT) - firstKey);
        const upper = (distances[i] - nodes[node]) * inverseGaps[node];
        const valueAt = channels[rows[i]] * nodeCount + node;
        const value = values[rows[i]];
        masses[node] += 1 - upper;
        masses[node + 1] += upper;
        masses[valueAt] += (1 - upper) * value;
        masses[valueAt + 1] += upper * value;
      }
    },

    sums(_, { first, last }) {
      let occupiedCount = 0;
      for (let node = 0; node <= lastNodes[last]; node++) {
        occupied[occupiedCount] = node;
        occupiedCount += +(masses[node] > 0);
      }
      for (let scale = first, reached = 0; scale <= last; scale++) {
        while (reached < occupiedCount && occupied[reached] <= lastNodes[scale]) reached++;
        const weightsAt = scale * nodeCount;
        let total = 0;
        for (let channel = 1; channel < channelCount; channel++) {
          const massesAt = channel * nodeCount;
          let weighted = 0;
          total = 0;
          for (let i = 0; i < reached; i++) {
            const weight = weights[weightsAt + occupied[i]];
            total += weight * masses[occupied[i]];
            weighted += weight * masses[massesAt + occupied[i]];
          }
          sums[scale * channelCount + channel] = weighted;
        }
        sums[scale * channelCount] = total;
      }
      return sums;
    },
  };
}
