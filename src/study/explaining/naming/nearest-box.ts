// A cell's boundaries run askew, so it is named after the box that is most like it.
import { indices, take } from '../../../base/math/matrix';
import { indexOfLeast, sum } from '../../../base/math/statistics';
import { roundestBetween, sweep } from '../../../base/math/sweep';
import { meets, narrowed, type Box, type Condition } from './boxes';

const MOST_STEPS = 4;
/** A condition must put right this share of the group's rows to be worth its words. */
const LEAST_GAIN = 0.03;
/** A bound may move past this share of the rows to reach a rounder number. */
const SLACK = 0.005;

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
  const own = take(votes, rows);
  const [stops, all] = [sweep(take(values, rows), own), sum(own)];
  if (stops.length === 0) return [];
  const slack = Math.floor(SLACK * rows.length);
  return [0, all].map((kept, side) => {
    const losses = stops.map(({ total }) => (side === 0 ? total : kept - total));
    const at = indexOfLeast(losses);
    const bound = roundestBetween(
      stops[Math.max(0, at - slack)].low,
      stops[Math.min(stops.length - 1, at + slack)].high,
    );
    const range = side === 0 ? { low: bound, high: Infinity } : { low: -Infinity, high: bound };
    return { condition: { place, ...range }, gain: -losses[at] };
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
