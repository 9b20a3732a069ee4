/** The span of a grid's scales that one pass covers, both ends included. */
export interface Window {
  first: number;
  last: number;
}

/** What each reference row adds to an estimate: a value, in one of the output's channels. */
export interface Contributions {
  /** Channel 0 holds the weights, and channel 1 + c the weighted target or the votes for class c. */
  channelCount: number;
  channels: Int32Array;
  values: Float64Array;
}

/** Turns one query's distances into weighted sums for some kernels, at every scale of a window at once. */
export interface Binner {
  /** May overwrite `distances.values`. */
  load: (distances: Keyed, contributions: Contributions, window: Window) => void;
  /** The sums for the kernel of that index, a row of channels per scale. A total weight of 0 means empty. */
  sums: (kernel: number, window: Window) => Float64Array;
}

/** Doubles with a view of their bits. A positive double's top bits grow with its logarithm, and cost nothing. */
export interface Keyed {
  values: Float64Array;
  words: Int32Array;
}

/** Which of a double's two words holds its exponent. */
export const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;
/** The bits of the fraction in that word. */
export const FRACTION_BITS = 20;

export function keyed(count: number): Keyed {
  const values = new Float64Array(count);
  return { values, words: new Int32Array(values.buffer) };
}

export function keyOf(value: number, shift: number): number {
  return new Int32Array(Float64Array.of(value).buffer)[HIGH_WORD] >> shift;
}

/** The least value that has this key. */
export function valueOf(key: number, shift: number): number {
  const { values, words } = keyed(1);
  words[HIGH_WORD] = key << shift;
  return values[0];
}

/** Packs the values below `limit`, less `origin`, to the front. Their rows go to `rows`; returns their count. */
export function packBelow(values: Float64Array, origin: number, limit: number, rows: Int32Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] - origin;
    // Writing every value and advancing on some avoids a branch that the processor can't predict.
    values[count] = value;
    rows[count] = i;
    count += +(value < limit);
  }
  return count;
}
