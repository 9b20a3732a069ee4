// How far a model of a number may go: in its inputs, and in its answer.
import { columnsOf, firstColumns, type Matrix } from '../../base/math/matrix';
import { extent, standardDeviation } from '../../base/math/statistics';
import { LIMITS } from '../tuning';
import type { Examples } from './examples';

/** Plain data. */
export interface Limits {
  /** The training range of each measurement. */
  ranges: [low: number, high: number][];
  /** Whether the rows show its slope so clearly that the line is followed however far. */
  isFollowed: boolean[];
  /** The least and the greatest answer that the targets allow; null where they show no bound. */
  floor: number | null;
  cap: number | null;
}

/** Whether many rows have this very value, as where a scale ends. */
function isHeaped(y: Float64Array, value: number): boolean {
  const count = y.filter((each) => each === value).length;
  // On a scale of few steps, the last holds many rows in any case, but far fewer than a step that ends it.
  return count >= Math.max(LIMITS.heapRows, LIMITS.heapShare * y.length, y.length / new Set(y).size);
}

/** Positive targets stay above half their least, and shares and percentages that near their top stay under it. */
function boundsOfTargets(y: Float64Array): Pick<Limits, 'floor' | 'cap'> {
  const [low, high] = extent(y);
  const top = [1, 100].find(
    (each) =>
      low >= 0 &&
      high <= each &&
      high > LIMITS.nearTop * each &&
      y.filter((value) => value > LIMITS.nearTop * each).length > LIMITS.nearTopShare * y.length,
  );
  return {
    floor: isHeaped(y, low) ? low + 0 : low >= 0 ? low / 2 : null,
    cap: isHeaped(y, high) ? high + 0 : (top ?? null),
  };
}

/** `slopes` and `noise` are the single model's. */
export function learnLimits(
  { x, y, numericCount }: Examples,
  slopes: number[],
  noise: number,
  isLog: boolean,
): Limits {
  const { floor, cap } = boundsOfTargets(y);
  // On a log scale, one far row that a loose line overshoots becomes an enormous miss.
  const isLoose = isLog && noise > LIMITS.looseLog * standardDeviation(y);
  const columns = columnsOf(firstColumns(x, numericCount));
  return {
    ranges: columns.map((values) => extent(values).map((end) => end + 0) as [number, number]),
    isFollowed: columns.map(
      (values, j) =>
        Math.abs(slopes[j]) * standardDeviation(values) * Math.sqrt(y.length) > LIMITS.clearSlope * noise,
    ),
    floor,
    cap: cap ?? (isLoose ? extent(y)[1] + noise : null),
  };
}

/** The rows moved into the training range, or with `mayExceed` as far out of it as each slope is trusted. */
export function withinLimits({ ranges, isFollowed }: Limits, x: Matrix, mayExceed: boolean): Matrix {
  const held = { ...x, data: x.data.slice() };
  ranges.forEach(([low, high], j) => {
    if (mayExceed && isFollowed[j]) return;
    const margin = mayExceed ? LIMITS.margin * (high - low) : 0;
    for (let at = j; at < x.data.length; at += x.cols)
      held.data[at] = Math.min(high + margin, Math.max(low - margin, x.data[at]));
  });
  return held;
}

export function bounded({ floor, cap }: Pick<Limits, 'floor' | 'cap'>, value: number): number {
  return Math.min(cap ?? Infinity, Math.max(floor ?? -Infinity, value));
}
