import { InputError } from '../errors';

/** C compares rows in pairs, so on more rows than this it works on a seeded sample. */
export const CONSENSUS_ROWS = 2000;
export const CONSENSUS_CLASSES = 100;
export const MAX_SCALES = 300;

const near = new Float64Array(CONSENSUS_ROWS);

/**
 * Scratch memory for the inner loops; nothing in it outlives a call. Each module binds the arrays to constants
 * of its own, because V8 then compiles their addresses in: the loops run three times as fast as on arguments.
 */
export const workspace = {
  /** One query's distance to every reference row: a block for each norm, at `BLOCKS`. */
  inputLengths: new Float64Array(3 * CONSENSUS_ROWS),
  predictionLengths: new Float64Array(3 * CONSENSUS_ROWS),
  /** The joined distances of the rows within reach, and which rows those are. */
  near,
  nearRows: new Int32Array(CONSENSUS_ROWS),
  /** The bits of `near`. A positive double's top bits grow with its logarithm, and cost nothing to read. */
  nearWords: new Int32Array(near.buffer),
  /** How many rows each reference row stands for, and their centred targets' sum or their class. */
  copies: new Float64Array(CONSENSUS_ROWS),
  targets: new Float64Array(CONSENSUS_ROWS),
  classes: new Int32Array(CONSENSUS_ROWS),
  /** A row of channels per scale: the total weight and the weighted target, or the weight of each class. */
  sums: new Float64Array(MAX_SCALES * CONSENSUS_CLASSES),
};

export const BLOCKS = { euclidean: 0, absolute: CONSENSUS_ROWS, largest: 2 * CONSENSUS_ROWS };

export function checkFits(rows: number, classCount: number): void {
  if (rows > CONSENSUS_ROWS) throw new RangeError(`The consensus takes ${CONSENSUS_ROWS} rows, not ${rows}`);
  if (classCount > CONSENSUS_CLASSES) {
    throw new InputError(
      `The target has ${classCount} classes. Merge some, to have ${CONSENSUS_CLASSES} or fewer.`,
    );
  }
}
