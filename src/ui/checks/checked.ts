import type { Matrix } from '../../base/math/matrix';

/** KFC's outputs for rows that it wasn't fitted on, with the truth and the user's words. */
export interface Checked {
  y: Float64Array;
  /** A column of predictions, or a column of shares per class. */
  outputs: Matrix;
  target: string;
  /** Empty in regression. */
  classes: string[];
  /** Explore's test rows light up in its other figures. Predict's held-out rows are in no other. */
  rows: 'test' | 'held-out';
}

export const CHECK_HEIGHT = 320;
