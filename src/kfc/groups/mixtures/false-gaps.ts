// Gaps that a bent target leaves in a cloud of rows, which are no clusters. `knownLoss` is the mean squared error of a
// line in each cluster.
import { mahalanobis } from '../../../base/math/cholesky';
import { identity, rowOf, take, takeColumns } from '../../../base/math/matrix';
import { square } from '../../../base/math/portable';
import { orderOf } from '../../../base/math/sorting';
import { indexOfLeast, mean, sum } from '../../../base/math/statistics';
import { standardise } from '../../fitting/linear/design';
import type { LinearModel } from '../../fitting/linear/partial-pooling';
import { modelOutputs } from '../../fitting/local-models';
import type { Examples } from '../../training/examples';
import { squaredErrors } from '../../training/outputs';
import { KIND } from '../../tuning';
import type { Clusters } from './clusters';

/**
 * A target that bends with the predictors folds the cloud, and leaves gaps between the folds. Then the nearest rows
 * predict it far better than a line in each cluster does.
 */
export function isFolded({ x, y }: Examples, { used }: Clusters, knownLoss: number): boolean {
  const columns = used.filter((column) => column !== null);
  if (columns.length === 0 || columns.length === used.length) return false;
  const { z } = standardise(takeColumns(x, columns));
  const lower = identity(z.cols);
  const misses = y.slice(0, KIND.foldedRows).map((target, row) => {
    const distances = mahalanobis(z, rowOf(z, row), lower).fill(Infinity, row, row + 1);
    let total = 0;
    for (let taken = 0; taken < KIND.neighbours; taken++) {
      const nearest = indexOfLeast(distances);
      [total, distances[nearest]] = [total + y[nearest], Infinity];
    }
    return square(target - total / KIND.neighbours);
  });
  return mean(misses) < KIND.folded * knownLoss;
}

/**
 * A target that levels off at both ends, as a percentage does, heaps up there. Then a smooth curve of the single
 * model's prediction does nearly as well as knowing each row's heap.
 */
export function isSquashed(examples: Examples, single: LinearModel, knownLoss: number): boolean {
  const fitted = modelOutputs(single, examples.x, 0);
  const order = orderOf(fitted.data);
  const targets = take(examples.y, order);
  const loss = mean(
    targets.map((target, at) => {
      const near = targets.subarray(Math.max(0, at - KIND.window), at + KIND.window + 1);
      return square(target - (sum(near) - target) / (near.length - 1));
    }),
  );
  return (
    loss < KIND.squashed * mean(squaredErrors(fitted, examples)) && loss < KIND.squashedKnown * knownLoss
  );
}
