// Partial dependence (Friedman, 2001): the mean prediction over held-out rows when all are given one value.
import { columnOf, indices, rowOf, take, takeRows } from '../../../base/math/matrix';
import { evenlySpaced, mean } from '../../../base/math/statistics';
import { withoutGaps } from '../../../data/columns/summary';
import { setFeature } from '../../../data/encoding/features';
import type { Feature } from '../../../kfc/training/examples';
import { valueText, type NamedFeature } from '../predictors';
import type { Probe } from './importance';

const GRID_POINTS = 12;
const MOST_LEVELS = 8;
/** The curve leaves out this share of the rows at either end, where the model has little evidence. */
const TAIL = 0.02;
/** So is a level left out that is as rare as that, unless it has this many rows. */
const ENOUGH_ROWS = 20;

export interface Effect {
  column: string;
  /** Numbers, or levels as `featureValue` numbers them. */
  values: number[];
  /** The same, as the user would write them. */
  labels: string[];
  /** For each value, the mean prediction, or each class's mean share. */
  outputs: number[][];
}

/** Values that occur: at even steps through the sorted rows, or the commonest levels. */
function gridOf({ isCategory }: Feature, given: Float64Array): number[] {
  const sorted = withoutGaps(given).sort();
  if (!isCategory) {
    const last = sorted.length - 1;
    return [
      ...new Set(evenlySpaced(TAIL, 1 - TAIL, GRID_POINTS).map((share) => sorted[Math.round(share * last)])),
    ];
  }
  const counts = new Map<number, number>();
  for (const level of sorted) counts.set(level, (counts.get(level) ?? 0) + 1);
  return [...counts]
    .filter(([, count]) => count >= Math.min(ENOUGH_ROWS, TAIL * sorted.length))
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_LEVELS)
    .map(([level]) => level);
}

/** Rows at even steps from the lowest prediction to the highest, so that a few stand for all. */
function spreadRows({ outputs }: Probe, count: number): number[] {
  const heights = columnOf(outputs, 0);
  const order = indices(outputs.rows).sort((a, b) => heights[a] - heights[b]);
  const size = Math.min(count, order.length);
  return Array.from({ length: size }, (_, i) => order[Math.floor(((i + 0.5) * order.length) / size)]);
}

/** `given` holds a column's training values. Each curve is a mean over `rowCount` rows, all in one batch. */
export function effectCurves(
  probe: Probe,
  columns: { feature: NamedFeature; given: Float64Array }[],
  rowCount: number,
): Effect[] {
  const grids = columns
    .map(({ feature, given }) => ({ feature, values: gridOf(feature, given) }))
    .filter(({ values }) => values.length > 1);
  if (grids.length === 0) return [];
  const rows = spreadRows(probe, rowCount);
  const settings = grids.flatMap(({ feature, values }) => values.map((value) => ({ feature, value })));
  const x = takeRows(
    probe.test.x,
    settings.flatMap(() => rows),
  );
  settings.forEach(({ feature, value }, s) =>
    rows.forEach((_, i) => setFeature(rowOf(x, s * rows.length + i), feature, value)),
  );
  const outputs = probe.outputsAt(x);
  const means = settings.map((_, s) =>
    Array.from({ length: outputs.cols }, (_, o) =>
      mean(
        take(
          outputs.data,
          rows.map((_, i) => (s * rows.length + i) * outputs.cols + o),
        ),
      ),
    ),
  );
  return grids.map(({ feature, values }) => ({
    column: feature.name,
    values,
    labels: values.map((value) => valueText(feature, value)),
    outputs: means.splice(0, values.length),
  }));
}
