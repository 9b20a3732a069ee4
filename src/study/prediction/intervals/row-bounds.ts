// A new row's interval: the conformal one or the lines', widened far from the training rows, and held to the target's limits.
import { asColumn, columnOf, joinColumns, type Matrix } from '../../../base/math/matrix';
import { log } from '../../../base/math/portable';
import { extent } from '../../../base/math/statistics';
import type { Encoder } from '../../../data/encoding/encoder';
import { layoutOf } from '../../../data/encoding/features';
import { modelOutputs } from '../../../kfc/fitting/local-models';
import { groupChances } from '../../../kfc/groups/groups';
import { inTargetUnits, type Model } from '../../../kfc/model';
import { bounded } from '../../../kfc/training/limits';
import type { Predictor } from '../predictor';
import { boundsOf, evenBounds, mixtureBounds, type Bounds } from './intervals';

/** A measurement counts as far out when it lies beyond its training range by this share of the range. */
export const FAR_OUT = 0.1;

/** A far row's interval widens by this share of how far its answer lies outside the targets seen. */
const FAR_DOUBT = 0.1;

const MOST_STRETCH = 10;

/** How far each row lies outside the training range, in ranges of its farthest measurement. */
export function excessOf(encoder: Encoder, x: Matrix): Float64Array {
  const excess = new Float64Array(x.rows);
  for (const {
    first,
    role,
    input: { range },
  } of layoutOf(encoder)) {
    if (!range || role) continue;
    const [low, high] = range;
    columnOf(x, first).forEach(
      (value, row) =>
        (excess[row] = Math.max(excess[row], Math.max(low - value, value - high) / (high - low) || 0)),
    );
  }
  return excess;
}

export function linesAt({ groups }: Model, x: Matrix): { answers: Matrix; shares: Matrix } | null {
  if (groups?.kind !== 'lines') return null;
  return {
    answers: joinColumns(...groups.models.map((line) => modelOutputs(line, x, 0))),
    shares: groupChances(groups, x),
  };
}

/** `predicted` is in the target's units, and so are the bounds. */
export function intervalsAt(
  { model, intervals, margin, encoder }: Predictor,
  x: Matrix,
  predicted: Float64Array,
): Bounds | null {
  if (!intervals) return margin === null ? null : evenBounds(margin, predicted);
  const { limits, groups } = model;
  const centres = model.isLog ? predicted.map((value) => log(value)) : predicted;
  const lines = linesAt(model, x);
  const { lower, upper } =
    lines && groups?.noises
      ? mixtureBounds(lines.answers, lines.shares, groups.noises)
      : boundsOf(intervals, x, centres);
  if (limits) {
    const excess = excessOf(encoder, x);
    const [low, high] = extent(model.panel.reference.y);
    centres.forEach((centre, row) => {
      // Far out, a slope's error grows with the distance, and the line itself may not hold.
      const doubt =
        excess[row] > FAR_OUT
          ? FAR_DOUBT * Math.max(0, low - centre, centre - high, (high - low) * Math.min(1, excess[row]))
          : 0;
      const stretch = 1 + Math.min(MOST_STRETCH, excess[row]);
      const [below, above] = [centre - lower[row], upper[row] - centre].map(
        (reach) => stretch * Math.max(0, reach) + doubt,
      );
      lower[row] = bounded(
        limits,
        centre <= (intervals.heaps?.upTo ?? -Infinity) ? -Infinity : centre - below,
      );
      upper[row] = bounded(limits, centre >= (intervals.heaps?.from ?? Infinity) ? Infinity : centre + above);
    });
  }
  const inUnits = (bounds: Float64Array): Float64Array => inTargetUnits(model, asColumn(bounds)).data;
  if (!limits) return { lower: inUnits(lower), upper: inUnits(upper) };
  return {
    lower: inUnits(lower).map((bound, row) => Math.min(bound, predicted[row])),
    upper: inUnits(upper).map((bound, row) => Math.max(bound, predicted[row])),
  };
}
