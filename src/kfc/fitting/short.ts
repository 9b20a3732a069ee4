import { columnsOf, indices, mapCells, takeRows } from '../../base/math/matrix';
import { square } from '../../base/math/portable';
import { randomStream, sampleIndices } from '../../base/math/random';
import { indexOfLeast, mean, spread, standardDeviation, sum } from '../../base/math/statistics';
import { crossValidate, heldOutLoss } from '../training/cross-validation';
import { takeExamples, takeTarget, type Examples } from '../training/examples';
import type { Learning } from '../training/learning';
import { squaredErrors, targetsOf } from '../training/outputs';
import { SHORT } from '../tuning';
import { forwardSelection } from './linear/forward-selection';
import type { LinearModel } from './linear/partial-pooling';
import { modelOutputs } from './local-models';
import { fitShrunk, type Single } from './single';

/** One line on the fewest columns that predict about as well as the single model. */
export interface ShortModel {
  model: LinearModel;
  columns: number[];
  /** Its held-out root mean squared error, on the model's scale, as a multiple of the single model's. */
  relativeError: number;
}

/** A level of a row or two would be chosen only to excuse those rows. */
function selected(examples: Examples, count: number): number[] {
  const { x, numericCount } = examples;
  const isRare = columnsOf(x).map((values, j) => j >= numericCount && sum(values) < SHORT.leastRows);
  return forwardSelection(
    mapCells(x, (value, j) => (isRare[j] ? 0 : value)),
    targetsOf(examples),
    count,
  );
}

/** Each fold selects its own columns. The count is the least within one standard error of the best (Breiman et al., 1984). */
export function shortModel({ rows, folds, seed }: Learning, single: Single): ShortModel {
  const most = Math.min(SHORT.mostTerms, rows.x.cols, Math.floor(rows.y.length / 4));
  const sampleOf = (among: Int32Array): Examples =>
    takeExamples(
      rows,
      sampleIndices(among.length, SHORT.rows, randomStream(seed, 'short')).map((at) => among[at]),
    );
  const learned = folds.list.map(({ learners }) => sampleOf(learners));
  const orders = learned.map((own) => selected(own, most));
  const errors = squaredErrors(single.heldOut, takeTarget(rows, folds.judged));
  const doubt = standardDeviation(errors) / mean(errors) / Math.sqrt(errors.length) || 0;
  const enough = 1 + Math.min(SHORT.mostLoss, Math.max(SHORT.leastLoss, doubt));
  const penalty = rows.classCount > 0 ? 0.1 : 0;
  const losses: number[] = [];
  const isImproving = (): boolean =>
    Math.min(...losses) > 1 && losses.length - indexOfLeast(losses) <= SHORT.patience;
  while (losses.length <= most && isImproving()) {
    const shrinkage = { penalty, columns: losses.length };
    const outputs = crossValidate(folds, ({ heldOut }, f) =>
      modelOutputs(
        fitShrunk(learned[f], shrinkage, { order: orders[f] }),
        takeRows(rows.x, heldOut),
        rows.classCount,
      ),
    );
    // An exact fit leaves only rounding to compare.
    losses.push(
      (heldOutLoss(outputs, rows, folds) + 1e-12 * square(spread(rows.y))) /
        (sum(errors) + 1e-12 * square(spread(rows.y))),
    );
  }
  const count = Math.max(
    0,
    losses.findIndex((loss) => loss <= enough * Math.max(1, Math.min(...losses))),
  );
  const all = sampleOf(indices(rows.y.length));
  const columns = selected(all, count);
  return {
    model: fitShrunk(rows, { penalty, columns: count }, { order: columns, tolerance: 1e-8 }),
    columns,
    relativeError: Math.sqrt(losses[count]),
  };
}
