import { columnsOf, take, zeros, type Matrix } from '../../../../base/math/matrix';
import { square } from '../../../../base/math/portable';
import { sum } from '../../../../base/math/statistics';
import { rowsByKey } from '../../../training/folds';
import type { Trial } from './trial';

/** With two classes one column says all; it is scaled so that its squares are the Brier score. */
export function residualsOf(trial: Trial, rows: Int32Array): Matrix {
  const { y, classCount } = trial.examples;
  const { cols, data } = trial.fit(rows).outputs;
  const residuals = zeros(rows.length, classCount === 2 ? 1 : cols);
  const scale = classCount === 2 ? Math.SQRT2 : 1;
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let o = 0; o < residuals.cols; o++) {
      const target = classCount > 0 ? Number(y[rows[i]] === o) : y[rows[i]];
      residuals.data[at++] = scale * (target - data[rows[i] * cols + o]);
    }
  }
  return residuals;
}

/** Kish's design effect: how many times more a sum of residuals varies because a unit's rows err together. */
function designEffect(residuals: Matrix, units: Float64Array): number {
  const blocks = rowsByKey(units);
  const totals = columnsOf(residuals).flatMap((column) => blocks.map((rows) => sum(take(column, rows))));
  return Math.max(1, sum(totals.map(square)) / sum(residuals.data.map(square)) || 1);
}

/** σ²: the squares that one more slope would explain in these rows by chance alone. */
export function noiseOf(trial: Trial, rows: Int32Array, residuals: Matrix): number {
  const {
    examples: { units },
    anchor,
  } = trial;
  const perSlope = sum(trial.score(rows).losses) / (rows.length * Math.max(1, anchor.scores.cols));
  return units ? perSlope * designEffect(residuals, take(units, rows)) : perSlope;
}
