import { mean } from '../../base/math/statistics';
import type { ColumnSummary } from '../table';

const BINS = 16;
const TOP_LEVELS = 8;

/** Whole numbers get bins of whole width, so that no bin is empty just for lying between two of them. */
function binCounts(sorted: Float64Array, wholeNumbers: boolean): number[] {
  const low = sorted[0];
  const span = sorted[sorted.length - 1] - low;
  const bins = span === 0 || (wholeNumbers && span < 2 * BINS) ? span + 1 : BINS;
  const counts = new Array<number>(bins).fill(0);
  for (let i = 0; i < sorted.length; i++)
    counts[Math.min(bins - 1, Math.floor(((sorted[i] - low) / span) * bins) || 0)]++;
  return counts;
}

export function withoutGaps(values: Float64Array): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) kept[count++] = values[i];
  return kept.subarray(0, count);
}

/** Needs at least one number, and no gaps. */
export function summariseNumbers(values: Float64Array, sorted: Float64Array): ColumnSummary {
  let distinct = 1;
  for (let i = 1; i < sorted.length; i++) if (sorted[i] !== sorted[i - 1]) distinct++;
  const wholeNumbers = sorted.every(Number.isInteger);
  return {
    distinct,
    mean: mean(values),
    min: sorted[0],
    max: sorted[sorted.length - 1],
    wholeNumbers,
    histogram: { counts: binCounts(sorted, wholeNumbers), labels: null },
  };
}

export function summariseLabels(labels: readonly string[]): ColumnSummary {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  const top = [...counts].sort((a, b) => b[1] - a[1]).slice(0, TOP_LEVELS);
  return {
    distinct: counts.size,
    mean: null,
    min: null,
    max: null,
    wholeNumbers: false,
    histogram: { counts: top.map(([, count]) => count), labels: top.map(([label]) => label) },
  };
}
