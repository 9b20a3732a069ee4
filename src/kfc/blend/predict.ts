import { addScaled } from '../../base/math/linear-algebra';
import { indices, mapCells, rowOf, takeColumns, takeRows, zeros, type Matrix } from '../../base/math/matrix';
import { ignoreProgress, type Progress } from '../../base/progress';
import type { Estimates } from '../consensus/rules';
import type { Blend } from './blend';
import { correctionsAt, type Correction } from './correction/correction';
import { rankOf } from './inputs/ranks';
import { inputsOf } from './inputs/rows';
import { confine, memberOutputs } from './members/member';
import { sharpen, weightedMean } from './weights';

/** Rows are predicted in batches, so that memory doesn't grow with their number. */
const BATCH_ROWS = 2048;

/** The steps of a prediction, each with a row per point. */
export interface Steps extends Estimates {
  byMember: Matrix[];
  blended: Matrix;
  /** 1 for a point so far outside the training range that the members saw it at the margin. */
  isOutside: Uint8Array;
}

/** Where rows lie for the kernel. */
export function placesOf({ scales }: Blend, { columns }: Correction, x: Matrix): Matrix {
  return mapCells(takeColumns(x, columns), (value, j) => rankOf(scales[columns[j]], value));
}

/** The rows that `held` has moved. A column that was constant in training is never read, whatever it holds now. */
function outsideRows(scales: Blend['scales'], { rows, cols, data }: Matrix, held: Matrix): Uint8Array {
  const isOutside = new Uint8Array(rows);
  for (let at = 0; at < data.length; at++) {
    if (data[at] !== held.data[at] && scales[at % cols].knots.length > 1)
      isOutside[Math.floor(at / cols)] = 1;
  }
  return isOutside;
}

/** Returns a function that works through a prediction. */
export function stepper(blend: Blend): (x: Matrix) => Steps {
  const { scales, members, weights, powers, range, heldOut, correction } = blend;
  const places = correction && placesOf(blend, correction, heldOut.x);
  return (x) => {
    const inputs = inputsOf(scales, x);
    const byMember = members.map((member, m) => sharpen(memberOutputs(member, inputs, range), powers[m]));
    const blended = weightedMean(byMember, weights);
    const isOutside = outsideRows(scales, x, inputs.x);
    if (!correction || !places)
      return { byMember, blended, isOutside, outputs: blended, fallback: isOutside };
    const queries = takeColumns(inputs.ranks, correction.columns);
    const { shifts, isAlone } = correctionsAt(correction, places, queries);
    const fallback = isAlone.map((alone, i) => alone | isOutside[i]);
    fallback.forEach((flag, i) => flag && rowOf(shifts, i).fill(0));
    addScaled(shifts.data, blended.data, 1);
    return { byMember, blended, isOutside, outputs: confine(shifts, range), fallback };
  };
}

export function predictBlend(blend: Blend, x: Matrix, progress: Progress = ignoreProgress): Estimates {
  const stepsAt = stepper(blend);
  const outputs = zeros(x.rows, blend.heldOut.residuals.cols);
  const fallback = new Uint8Array(x.rows);
  const rows = indices(x.rows);
  for (let start = 0; start < x.rows; start += BATCH_ROWS) {
    const batch = stepsAt(takeRows(x, rows.subarray(start, start + BATCH_ROWS)));
    outputs.data.set(batch.outputs.data, start * outputs.cols);
    fallback.set(batch.fallback, start);
    progress(Math.min(1, (start + BATCH_ROWS) / x.rows));
  }
  return { outputs, fallback };
}
