import { rowOf, type Matrix } from '../../base/math/matrix';
import { ignoreProgress, type Progress } from '../../base/progress';
import type { Encoder } from '../../data/encoding/encoder';
import { inMatrixOrder } from '../../data/encoding/encoder-inputs';
import { groupsOf } from '../../kfc/clustering/groups/groups';
import { clustersOf } from '../../kfc/clustering/partition';
import { divergenceOf, predict, type Prediction } from '../../kfc/model';
import { boundsOf, evenBounds, type Bounds } from './intervals/intervals';
import type { Predictor } from './predictor';

/** A measurement counts as far out when it lies beyond its training range by this share of the range. */
const FAR_OUT = 0.1;

/** KFC's prediction for encoded rows. */
export interface PredictedRows extends Prediction {
  /** The 90% interval; null in classification. */
  bounds: Bounds | null;
  /** Indices into `groupNames`. */
  groups: Int32Array;
  groupNames: string[];
  /** 1 for a row that lies well outside the training range. */
  outOfRange: Uint8Array;
}

export type RowDetails =
  | { prediction: number; lower: number; upper: number; group: string }
  /** The prediction is a class index, and the shares go by label. */
  | { prediction: number; shares: Record<string, number>; group: string };

function farOut({ inputs }: Encoder, x: Matrix): Uint8Array {
  const ranges = inMatrixOrder(inputs).flatMap(({ range }) => (range ? [range] : []));
  return new Uint8Array(x.rows).map((_, i) => {
    const row = rowOf(x, i);
    return Number(
      ranges.some(([low, high], j) => Math.max(low - row[j], row[j] - high) > FAR_OUT * (high - low)),
    );
  });
}

/** A model that searched for no groups has the clusters of its chosen candidate, or else of its first. */
export function groupsAt(
  { model, groups }: Predictor,
  x: Matrix,
): Pick<PredictedRows, 'groups' | 'groupNames'> {
  if (model.groups) return { groups: groupsOf(model.groups, x), groupNames: groups.map(({ name }) => name) };
  const candidate =
    model.candidates.find((each) => divergenceOf(each) === model.choice) ?? model.candidates[0];
  return {
    groups: clustersOf(candidate.partition, x),
    groupNames: candidate.models.map((_, cluster) => `${divergenceOf(candidate)} cluster ${cluster + 1}`),
  };
}

export function predictRows(
  predictor: Predictor,
  x: Matrix,
  progress: Progress = ignoreProgress,
): PredictedRows {
  const { model, intervals, margin } = predictor;
  const [kfc] = predict(model, x, ['kfc'], progress);
  const even = margin === null ? null : evenBounds(margin, kfc.values);
  return {
    ...kfc,
    bounds: intervals ? boundsOf(intervals, x, kfc.values) : even,
    ...groupsAt(predictor, x),
    outOfRange: farOut(predictor.encoder, x),
  };
}

/** The same, as an object per row. */
export function rowDetails(predictor: Predictor, x: Matrix): RowDetails[] {
  const { values, outputs, bounds, groups, groupNames } = predictRows(predictor, x);
  return Array.from(values, (prediction, i) => {
    const group = groupNames[groups[i]];
    if (bounds) return { prediction, lower: bounds.lower[i], upper: bounds.upper[i], group };
    const shares = Object.fromEntries(predictor.classes.map((label, c) => [label, rowOf(outputs, i)[c]]));
    return { prediction, shares, group };
  });
}
