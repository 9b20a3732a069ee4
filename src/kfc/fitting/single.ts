// The one model for all rows, which every other is measured against and shrunk toward.
import { difference } from '../../base/math/linear-algebra';
import { asColumn, takeColumns, takeRows, type Matrix } from '../../base/math/matrix';
import { descendFrom, indexOfLeast, mean, standardDeviation } from '../../base/math/statistics';
import { crossValidate, heldOutLoss } from '../training/cross-validation';
import { takeTarget, type Examples } from '../training/examples';
import { learnersOf, type Learning } from '../training/learning';
import { squaredErrors, targetsOf } from '../training/outputs';
import { SINGLE } from '../tuning';
import { forwardSelection, widened } from './linear/forward-selection';
import { fitLeastSquares, ridgePath } from './linear/least-squares';
import { fitLogistic, ROUGH_TOLERANCE } from './linear/logistic';
import type { LinearModel } from './linear/partial-pooling';
import { modelOutputs } from './local-models';

/** A ridge penalty, and with a sparse model how many columns forward selection keeps. */
export interface Shrinkage {
  penalty: number;
  columns?: number;
}

export interface Single {
  model: LinearModel;
  shrinkage: Shrinkage;
  /** Fitted without each fold, and their outputs at the judged rows. */
  byFold: LinearModel[];
  heldOut: Matrix;
}

type Tried = Omit<Single, 'model'> & { loss: number };

/** `order` is forward selection's on these rows, if it is at hand. */
export function fitShrunk(
  examples: Examples,
  { penalty, columns }: Shrinkage,
  {
    near,
    tolerance = ROUGH_TOLERANCE,
    order,
  }: { near?: LinearModel; tolerance?: number; order?: number[] } = {},
): LinearModel {
  const { x, y, classCount, numericCount } = examples;
  if (columns !== undefined) {
    const kept = (order ?? forwardSelection(x, targetsOf(examples), columns)).slice(0, columns);
    const narrow = { ...examples, x: takeColumns(x, kept), numericCount: kept.length };
    return widened(fitShrunk(narrow, { penalty }, { tolerance }), kept, x.cols);
  }
  if (classCount === 0) return { kind: 'linear', plane: fitLeastSquares(x, y, penalty, numericCount) };
  return fitLogistic(x, y, penalty, tolerance, numericCount, near?.kind === 'logistic' ? near : undefined);
}

/** Chooses the penalty by cross-validation, down to none. Where columns are many for the rows, it tries few of them too. */
export function tuneSingle(learning: Learning): Single {
  const { rows, folds } = learning;
  const { x, classCount, numericCount } = rows;
  const learned = folds.list.map((_, f) => learnersOf(learning, f));
  const inside = folds.list.map(({ heldOut }) => takeRows(x, heldOut));
  const judge = (shrinkage: Shrinkage, byFold: LinearModel[]): Tried => {
    const heldOut = crossValidate(folds, (_, f) => modelOutputs(byFold[f], inside[f], classCount));
    return { shrinkage, byFold, heldOut, loss: heldOutLoss(heldOut, rows, folds) };
  };
  const tried: Tried[] = [];
  const best = (): Tried | undefined => tried[indexOfLeast(tried.map(({ loss }) => loss))];
  if (classCount === 0) {
    const paths = learned.map((own) => ridgePath(own.x, own.y, SINGLE.ridges, numericCount));
    SINGLE.ridges.forEach((penalty, at) =>
      tried.push(
        judge(
          { penalty },
          paths.map((path) => ({ kind: 'linear', plane: path[at] })),
        ),
      ),
    );
  } else {
    descendFrom(SINGLE.logisticRidges.indexOf(1), SINGLE.logisticRidges.length, (at) => {
      const shrinkage = { penalty: SINGLE.logisticRidges[at] };
      const before = best();
      const byFold: LinearModel[] = [];
      learned.forEach((own, f) => byFold.push(fitShrunk(own, shrinkage, { near: before?.byFold[f] })));
      return tried[tried.push(judge(shrinkage, byFold)) - 1].loss;
    });
  }
  if (x.cols * SINGLE.rowsPerColumn > x.rows) {
    const counts = SINGLE.sparseCounts.filter((count) => count <= Math.min(x.cols, x.rows / 4));
    const orders = learned.map((own) => forwardSelection(own.x, targetsOf(own), Math.max(...counts)));
    for (const columns of counts) {
      const shrinkage = { penalty: 1, columns };
      tried.push(
        judge(
          shrinkage,
          learned.map((own, f) => fitShrunk(own, shrinkage, { order: orders[f] })),
        ),
      );
    }
  }
  const leader = best() as Tried;
  // Among so many columns some always fit by chance, so slopes must clearly beat having none.
  const none = tried.find((each) => each.shrinkage.columns === 0);
  const errorsOf = (each: Tried): Matrix =>
    asColumn(squaredErrors(each.heldOut, takeTarget(rows, folds.judged)));
  const gains = difference(errorsOf(none ?? leader), errorsOf(leader)).data;
  const { shrinkage, byFold, heldOut } =
    none && !(mean(gains) > (SINGLE.clear * standardDeviation(gains)) / Math.sqrt(gains.length))
      ? none
      : leader;
  return {
    model: fitShrunk(rows, shrinkage, { near: byFold[0], tolerance: 1e-4 }),
    shrinkage,
    byFold,
    heldOut,
  };
}
