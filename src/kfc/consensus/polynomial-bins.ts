import { FRACTION_BITS, HIGH_WORD, keyOf, packBelow, valueOf, type Binner } from './binning';

const POWERS = 4;
/** Near a kernel's edge the expanded sums cancel; a total this small per row is rounding, not weight. */
const VANISHING = 1e-13;

/** For each key, how many edges lie at or below its least value. Keys are finer than edges: one more at most. */
function edgeTable(edges: Float64Array): { shift: number; firstKey: number; table: Int32Array } {
  const step = edges.length > 1 ? edges[1] / edges[0] : 2;
  const shift = FRACTION_BITS - Math.max(1, Math.ceil(-Math.log2(step - 1)) + 1);
  const firstKey = keyOf(edges[0], shift) - 1;
  const table = new Int32Array(keyOf(edges[edges.length - 1], shift) - firstKey + 1);
  for (let key = 0, passed = 0; key < table.length; key++) {
    const value = valueOf(firstKey + key, shift);
    while (edges[passed] <= value) passed++;
    table[key] = passed;
  }
  return { shift, firstKey, table };
}

/**
 * A compact kernel is a polynomial in the distance. So each row drops the powers of its distance into the bin
 * of the first bandwidth that reaches it, and running sums over the bins give the estimate at every bandwidth.
 * `edges` are the bandwidths in the norm's units.
 */
export function polynomialBinner(
  edges: Float64Array,
  polynomials: (readonly number[])[],
  channelCount: number,
  maxRows: number,
): Binner {
  const { shift, firstKey, table } = edgeTable(edges);
  const degree = Math.max(...polynomials.map((polynomial) => polynomial.length - 1));
  const stride = channelCount * POWERS;
  const moments = new Float64Array(edges.length * stride);
  const sums = new Float64Array(edges.length * channelCount);
  const rows = new Int32Array(maxRows);
  const coefficients = polynomials.map((polynomial) =>
    new Float64Array(edges.length * POWERS).map(
      (_, at) => (polynomial[at % POWERS] ?? 0) / edges[Math.floor(at / POWERS)] ** (at % POWERS),
    ),
  );

  return {
    load({ values: distances, words }, { channels, values }, { last }) {
      const end = (last + 1) * stride;
      moments.fill(0, 0, end);
      const count = packBelow(distances, 0, edges[last], rows);
      for (let i = 0; i < count; i++) {
        const distance = distances[i];
        const guess = table[Math.max(0, (words[2 * i + HIGH_WORD] >> shift) - firstKey)];
        const weightAt = (guess + +(distance >= edges[guess])) * stride;
        const valueAt = weightAt + channels[rows[i]] * POWERS;
        const value = values[rows[i]];
        moments[weightAt] += 1;
        moments[valueAt] += value;
        if (degree < 1) continue;
        moments[weightAt + 1] += distance;
        moments[valueAt + 1] += distance * value;
        if (degree < 2) continue;
        const square = distance * distance;
        moments[weightAt + 2] += square;
        moments[valueAt + 2] += square * value;
        moments[weightAt + 3] += square * distance;
        moments[valueAt + 3] += square * distance * value;
      }
      for (let at = stride; at < end; at++) moments[at] += moments[at - stride];
    },

    sums(kernel, { first, last }) {
      const scaled = coefficients[kernel];
      for (let scale = first; scale <= last; scale++) {
        const a = scaled[scale * POWERS];
        const b = scaled[scale * POWERS + 1];
        const c = scaled[scale * POWERS + 2];
        const d = scaled[scale * POWERS + 3];
        const start = scale * channelCount;
        for (let to = start, at = scale * stride; to < start + channelCount; to++, at += POWERS) {
          sums[to] = a * moments[at] + b * moments[at + 1] + c * moments[at + 2] + d * moments[at + 3];
        }
        if (!(sums[start] > VANISHING * moments[scale * stride])) sums[start] = 0;
      }
      return sums;
    },
  };
}
