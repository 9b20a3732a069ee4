import { InputError } from '../../base/errors';

/** C compares rows in pairs, so on more rows than this it works on a seeded sample. */
export const CONSENSUS_ROWS = 2000;
export const CONSENSUS_CLASSES = 100;

export function checkFits(rows: number, classCount: number): void {
  if (rows > CONSENSUS_ROWS) throw new RangeError(`The consensus takes ${CONSENSUS_ROWS} rows, not ${rows}`);
  if (classCount > CONSENSUS_CLASSES) {
    throw new InputError(
      `The target has ${classCount} classes. Merge some, to have ${CONSENSUS_CLASSES} or fewer.`,
    );
  }
}
