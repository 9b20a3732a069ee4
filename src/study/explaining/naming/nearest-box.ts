// A cell's boundaries run askew, so it is named after the box that is most like it.
import { indices } from '../../../base/math/matrix';
import { meets, narrowed, type Box, type Condition } from './boxes';

const MOST_STEPS = 4;
/** A condition must put right this share of the group's rows to be worth its words. */
const LEAST_GAIN = 0.03;
/** A bound may move past this share of the rows to reach a rounder number. */
const SLACK = 0.005;

/** The number with the fewest digits that is at least `low` and below `high`. */
export function roundestBetween(low: number, high: number): number {
  if (low <= 0 && high > 0) return 0;
  const top = Number(Math.max(Math.abs(low), Math.abs(high)).toExponential().split('e')[1]);
  for (let power = top; power > top - 15; power--) {
    const nearest = Math.round((low + high) / 2 / Number(`1e${power}`));
    const found = [nearest, nearest - 1]
      .map((multiple) => Number(`${multiple}e${power}`))
      .find((value) => value >= low && value < high);
    if (found !== undefined) return found;
  }
  return low;
}

export interface Measured {
  place: number;
  isCategory: boolean;
  values: Float64Array;
}

/** How many more strangers than members a condition turns away. */
interface Step {
  condition: Condition;
  gain: number;
}

function levelStep({ place, values }: Measured, rows: Int32Array, votes: Float64Array): Step[] {
  const tally = new Map<number, number>();
  for (const row of rows) tally.set(values[row], (tally.get(values[row]) ?? 0) + votes[row]);
  const levels = [...tally].flatMap(([level, vote]) => (vote > 0 ? [level] : [])).sort((a, b) => a - b);
  const gain = [...tally.values()].reduce((total, vote) => total + Math.max(0, -vote), 0);
  return [{ condition: { place, levels }, gain }];
}

function boundSteps({ place, values }: Measured, rows: Int32Array, votes: Float64Array): Step[] {
  const rising = rows.toSorted((a, b) => values[a] - values[b]);
  return [rising, rising.toReversed()].map((order, side) => {
    let [gain, best, at] = [0, 0, 0];
    for (let i = 0; i + 1 < order.length; i++) {
      gain -= votes[order[i]];
      if (gain > best && values[order[i]] !== values[order[i + 1]]) [best, at] = [gain, i];
    }
    const slack = Math.floor(SLACK * order.length);
    const [a, b] = [Math.max(0, at - slack), Math.min(order.length - 1, at + 1 + slack)].map(
      (i) => values[order[i]],
    );
    const bound = best > 0 ? roundestBetween(Math.min(a, b), Math.max(a, b)) : 0;
    const range = side === 0 ? { low: bound, high: Infinity } : { low: -Infinity, high: bound };
    return { condition: { place, ...range }, gain: best };
  });
}

/** Adds the condition that puts most rows right, while one is worth it. */
export function nearestBox(measured: Measured[], labels: Int32Array, group: number): Box {
  const size = labels.filter((label) => label === group).length;
  let box: Box = [];
  let rows = indices(labels.length);
  for (let step = 0; step < MOST_STEPS; step++) {
    // Where strangers outnumber the members, turning everyone away would look best if they weighed the same.
    const members = rows.filter((row) => labels[row] === group).length;
    const weight = Math.max(1, (rows.length - members) / Math.max(1, members));
    const votes = Float64Array.from(labels, (label) => (label === group ? weight : -1));
    const [best] = measured
      .flatMap((each) =>
        (each.isCategory ? levelStep : boundSteps)(each, rows, votes).map((own) => ({ ...own, ...each })),
      )
      .sort((a, b) => b.gain - a.gain);
    const next = best && best.gain > LEAST_GAIN * size && narrowed(box, best.condition);
    if (!next) break;
    box = next;
    rows = rows.filter((row) => meets(best.condition, best.values[row]));
  }
  return box;
}
