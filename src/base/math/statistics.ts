import { square } from './portable';

export function sum(values: ArrayLike<number>): number {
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

export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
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
