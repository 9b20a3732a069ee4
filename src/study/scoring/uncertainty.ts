// How far a mean over test rows may lie from the mean over all such rows.
import { take } from '../../base/math/matrix';
import { exp, square } from '../../base/math/portable';
import { studentQuantile } from '../../base/math/probability';
import { mean } from '../../base/math/statistics';
import type { Target } from '../../kfc/training/examples';
import { dealFolds, rowsByKey } from '../../kfc/training/folds';
import { errorFromLoss } from '../../kfc/training/outputs';

export interface Estimate {
  mean: number;
  standardError: number;
  /** How many independent parts the rows make. */
  parts: number;
}

/** The part that each row belongs to; undefined when every row stands alone. */
export type Parts = ArrayLike<number> | undefined;

/** Rows of one unit err together, and so do neighbours in time, which make √n stretches. */
export function independentParts(target: Target): Parts {
  if (!target.times) return target.units;
  return dealFolds(target, Math.ceil(Math.sqrt(target.y.length)), () => 0);
}

/** The mean of a value per row, with its cluster-robust standard error: √(g / (g − 1) · Σ (part's total deviation)²) / n. */
export function estimateMean(values: ArrayLike<number>, partOf: Parts): Estimate {
  const centre = mean(values);
  const totals = new Map<number, number>();
  let squares = 0;
  for (let row = 0; row < values.length; row++) {
    if (partOf) totals.set(partOf[row], (totals.get(partOf[row]) ?? 0) + values[row] - centre);
    else squares += square(values[row] - centre);
  }
  for (const total of totals.values()) squares += square(total);
  const parts = partOf ? totals.size : values.length;
  const standardError = parts > 1 ? Math.sqrt((squares * parts) / (parts - 1)) / values.length : Infinity;
  return { mean: centre, standardError, parts };
}

/** Every estimator of a run asks for the same quantile, which takes a bisection. */
let latest = { parts: NaN, reach: NaN };

/** How many standard errors a 95% interval reaches on each side. */
function reachOf({ parts }: Estimate): number {
  if (parts !== latest.parts) latest = { parts, reach: studentQuantile(0.975, parts - 1) };
  return latest.reach;
}

/** Each row's squared error, or 1 where it is misclassified. */
export function rowLosses(predicted: ArrayLike<number>, { y, classCount }: Target): Float64Array {
  return y.map((value, i) =>
    classCount > 0 ? Number(predicted[i] !== value) : square(predicted[i] - value),
  );
}

/** Wilson's interval, on the number of independent rows that would give this standard error. */
function shareInterval(estimate: Estimate, rows: number): number[] {
  const { mean: share, standardError, parts } = estimate;
  const worth = standardError > 0 ? Math.min(rows, (share * (1 - share)) / square(standardError)) : parts;
  const pull = square(reachOf(estimate)) / worth;
  const reach = Math.sqrt(pull * share * (1 - share) + square(pull) / 4);
  return [-reach, reach].map((step) => Math.min(1, Math.max(0, (share + pull / 2 + step) / (1 + pull))));
}

/** Even on the log scale, since squared errors are skewed and can't be negative. */
export function squaresInterval(loss: number, margin: number): [low: number, high: number] {
  const factor = loss > 0 ? exp(margin / loss) : 1;
  return [loss / factor, loss * factor];
}

/** A 95% interval for the RMSE or the percent misclassified, from the estimate of the mean loss. */
export function errorInterval(loss: Estimate, { y, classCount }: Target): [low: number, high: number] {
  const [low, high] =
    classCount > 0
      ? shareInterval(loss, y.length)
      : squaresInterval(loss.mean, reachOf(loss) * loss.standardError);
  return [errorFromLoss(low, classCount), errorFromLoss(high, classCount)];
}

const PAIRED_PARTS = 20;

/** The error in each of up to twenty parts of the rows. No unit, and no stretch of time, is divided. */
export function partErrors(predicted: ArrayLike<number>, test: Target): number[] {
  const [losses, parts] = [rowLosses(predicted, test), independentParts(test)];
  const keys = parts ? rowsByKey(parts) : Array.from(losses, (_, row) => [row]);
  return rowsByKey(keys.map((_, at) => at % PAIRED_PARTS)).map((own) =>
    errorFromLoss(
      mean(
        take(
          losses,
          own.flatMap((at) => keys[at]),
        ),
      ),
      test.classCount,
    ),
  );
}
