import { square } from './portable';
import { ascending } from './sorting';

/** A loop that meets only one kind of array is several times faster. */
function sumDoubles(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function sum(values: ArrayLike<number>): number {
  if (values instanceof Float64Array) return sumDoubles(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The sample standard deviation; 0 for fewer than two values. */
export function standardDeviation(values: ArrayLike<number>): number {
  if (values.length < 2) return 0;
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += square(values[i] - centre);
  return Math.sqrt(squares / (values.length - 1));
}

export function extent(values: ArrayLike<number>): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

/** Judged against the values' own size, so a column near 1e-9 still varies. */
export function isConstant(values: ArrayLike<number>): boolean {
  const [low, high] = extent(values);
  return !(high - low > 1e-14 * Math.max(Math.abs(low), Math.abs(high)));
}

/** A divisor that standardises the values: their standard deviation, or 1 if they are constant. */
export function spread(values: ArrayLike<number>): number {
  return isConstant(values) ? 1 : standardDeviation(values);
}

export function quantileOfSorted(sorted: Float64Array, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return quantileOfSorted(ascending(new Float64Array(values)), share);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The first index of the least value; NaN never wins. */
export function indexOfLeast(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[best] || Number.isNaN(values[best])) best = i;
  }
  return best;
}

export function evenlySpaced(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low + ((high - low) * i) / Math.max(1, count - 1));
}

/** The first index whose value is not below `value`. */
export function firstNotBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Walks from `start` along `count` steps for as long as the loss falls, and returns where it stops. */
export function descendFrom(start: number, count: number, lossAt: (step: number) => number): number {
  let [best, least] = [start, lossAt(start)];
  for (const direction of [1, -1]) {
    for (let at = start + direction; at >= 0 && at < count && at === best + direction; at += direction) {
      const loss = lossAt(at);
      if (loss < least) [best, least] = [at, loss];
    }
    if (best !== start) break;
  }
  return best;
}

/** Pearson's; 0 if either is constant. */
export function correlationOf(a: Float64Array, b: Float64Array): number {
  const [centreA, centreB] = [mean(a), mean(b)];
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - centreA) * (b[i] - centreB);
  return total / (a.length - 1) / standardDeviation(a) / standardDeviation(b) || 0;
}

export function skewness(values: Float64Array): number {
  const [centre, unit] = [mean(values), spread(values)];
  return mean(values.map((value) => square((value - centre) / unit) * ((value - centre) / unit)));
}
