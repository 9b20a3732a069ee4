import { factorInPlace, solveInPlace } from '../../../base/math/linear-algebra';
import { doublesAt, place, withScratch } from '../../../base/math/loops';
import { asColumn, type Matrix } from '../../../base/math/matrix';
import type { Plane } from '../../../base/math/planes';
import { mean } from '../../../base/math/statistics';
import { gramOf, placeDesign, planeOf, slopePenalties, type Design } from './design';

const COLLINEAR_PIVOT = 1e-5;
const COLLINEAR_PENALTY_PER_ROW = 1e-4;
const TOO_FEW_ROWS_PENALTY = 1;

interface Solution {
  plane: Plane;
  /** The least share of a column that the columns before it don't explain. Near 0 means collinear. */
  leastPivot: number;
}

export interface RidgeProblem {
  design: Design;
  /** β = (XᵀX + Λ)⁻¹Xᵀy on centred, standardised inputs, with one penalty per input. */
  solve(penalties: Float64Array): Solution;
}

/** Makes the Gram matrix once, for any number of penalties. `y` is that of the `chosen` rows, if not all. Call it inside `withScratch`. */
export function ridgeProblem(x: Matrix, y: Float64Array, chosen?: Int32Array): RidgeProblem {
  const level = mean(y);
  const design = placeDesign(x, asColumn(y.map((value) => value - level)), chosen);
  const [{ cols }, { rows, width }] = [x, design];
  const gramAt = gramOf(design);
  const gram = doublesAt(gramAt, width * width).slice();
  const totals = gram.slice(cols * width, cols * width + cols);
  for (let a = 0; a < cols; a++) {
    for (let b = 0; b <= a; b++) gram[a * width + b] -= (totals[a] * totals[b]) / rows;
  }
  const moments = gram.subarray((cols + 1) * width);
  return {
    design,
    solve(penalties) {
      doublesAt(gramAt, gram.length).set(gram);
      const leastPivot = factorInPlace(gramAt, width, cols, place(penalties));
      const weightsAt = place(moments);
      solveInPlace(gramAt, width, cols, weightsAt);
      const weights = doublesAt(weightsAt, width);
      weights[cols] = totals.reduce((rest, total, j) => rest - (weights[j] * total) / rows, level);
      return { plane: planeOf(design, weights), leastPivot };
    },
  };
}

/**
 * Least squares with each of some ridge `penalties` on the standardised slopes. Where the plain problem has no stable
 * answer, because columns are collinear or rows too few, the penalty is raised.
 */
export function ridgePath(x: Matrix, y: Float64Array, penalties: number[], firstIndicator?: number): Plane[] {
  return withScratch(() => {
    const { design, solve } = ridgeProblem(x, y);
    const varying = design.factors.filter((factor) => factor > 0).length;
    return penalties.map((penalty) => {
      const size = x.rows <= varying + 1 ? Math.max(penalty, TOO_FEW_ROWS_PENALTY) : penalty;
      const ofSlopes = slopePenalties(design, { size, firstIndicator });
      const { plane, leastPivot } = solve(ofSlopes);
      if (leastPivot >= COLLINEAR_PIVOT) return plane;
      return solve(ofSlopes.map((each) => each + COLLINEAR_PENALTY_PER_ROW * x.rows)).plane;
    });
  });
}

export function fitLeastSquares(x: Matrix, y: Float64Array, penalty: number, firstIndicator?: number): Plane {
  return ridgePath(x, y, [penalty], firstIndicator)[0];
}
