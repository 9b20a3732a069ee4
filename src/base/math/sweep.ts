import { pow } from './portable';
import { orderOf } from './sorting';

/** A place between two neighbouring values. */
export interface Stop {
  low: number;
  high: number;
  /** How many rows lie below it, and the sum of their amounts. */
  count: number;
  total: number;
}

/** Sweeps a column from its least value to its greatest, and stops wherever a cut could part the rows. */
export function sweep(values: ArrayLike<number>, amounts: ArrayLike<number>): Stop[] {
  const order = orderOf(new Float64Array(values));
  const stops: Stop[] = [];
  for (let count = 1, total = 0; count < order.length; count++) {
    const [low, high] = [values[order[count - 1]], values[order[count]]];
    total += amounts[order[count - 1]];
    if (low < high) stops.push({ low, high, count, total });
  }
  return stops;
}

/** The number with the fewest digits from `low` up to, but not including, `high`. */
export function roundestBetween(low: number, high: number): number {
  if (low <= 0 && high > 0) return 0;
  const middle = low + (high - low) / 2;
  const leadingPower = Number(middle.toExponential().split('e')[1]);
  for (let power = leadingPower + 1; power > leadingPower - 15; power--) {
    const steps = Math.floor(middle / pow(10, power));
    const found = [steps, steps + 1]
      .map((count) => Number(`${count}e${power}`))
      .find((each) => each >= low && each < high);
    if (found !== undefined) return found;
  }
  return low;
}
