// Moves each cut to where the groups' models err least, refits them, and repeats: Lloyd's idea, with the target.
import { indices, take } from '../../../../base/math/matrix';
import { pow } from '../../../../base/math/portable';
import { indexOfLeast, mean } from '../../../../base/math/statistics';
import { featureValues } from '../../../training/examples';
import { cutsOf, divide, goesLow, type Cut, type Region } from '../division';
import { membersOf, type Trial } from './trial';

const ROUNDS = 3;
/** A rounder threshold may cost this many rows' worth of loss: half of what a 95% interval for it would allow. */
const SLACK_ROWS = 2;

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

/** `costs` are what each row loses by going low. A rounder threshold is worth `slack`. */
function bestThreshold(
  values: Float64Array,
  costs: Float64Array,
  leastRows: number,
  slack: number,
): number | null {
  const order = indices(values.length).sort((a, b) => values[a] - values[b]);
  const places: number[] = [];
  const totals: number[] = [];
  for (let i = 0, total = 0; i < order.length - leastRows; i++) {
    total += costs[order[i]];
    if (i + 1 < leastRows || values[order[i]] === values[order[i + 1]]) continue;
    places.push(i);
    totals.push(total);
  }
  if (places.length === 0) return null;
  const best = indexOfLeast(totals);
  let [first, last] = [best, best];
  while (totals[first - 1] <= totals[best] + slack) first--;
  while (totals[last + 1] <= totals[best] + slack) last++;
  return roundestBetween(values[order[places[first]]], values[order[places[last] + 1]]);
}

function bestLevels(values: Float64Array, costs: Float64Array, levelCount: number): number[] {
  const totals = new Float64Array(levelCount);
  values.forEach((level, i) => (totals[level] += costs[i]));
  return [...totals.keys()].filter((level) => totals[level] < 0);
}

function moveOnce(trial: Trial, region: Region, isFree: (cut: Cut) => boolean): Region {
  const { x } = trial.examples;
  const fits = membersOf(trial, region).map(trial.fit);
  const lossesUnder = (part: Region, rows: Int32Array): Float64Array => {
    const labels = divide(part, x);
    return Float64Array.from(rows).map((row) => fits[labels[row]].losses[row]);
  };

  function moved(cut: Cut, rows: Int32Array, values: Float64Array): Cut {
    const high = lossesUnder(cut.high, rows);
    const costs = lossesUnder(cut.low, rows).map((loss, i) => loss - high[i]);
    if (cut.kind === 'levels') return { ...cut, levels: bestLevels(values, costs, cut.feature.count + 1) };
    const threshold = bestThreshold(
      values,
      costs,
      trial.leastRows,
      SLACK_ROWS * mean(lossesUnder(cut, rows)),
    );
    return { ...cut, threshold: threshold ?? cut.threshold };
  }

  function visit(part: Region, rows: Int32Array): Region {
    if (part.kind === 'leaf' || !cutsOf(part).some(isFree)) return part;
    const values = featureValues(x, part.feature);
    const cut = isFree(part) ? moved(part, rows, take(values, rows)) : part;
    const side = (isLow: boolean): Int32Array => rows.filter((row) => goesLow(cut, values[row]) === isLow);
    return { ...cut, low: visit(cut.low, side(true)), high: visit(cut.high, side(false)) };
  }
  return visit(region, indices(x.rows));
}

/** No group is lost, or left too small. */
export function moveBoundaries(
  trial: Trial,
  start: Region,
  isFree: (cut: Cut) => boolean = () => true,
): Region {
  const groupCount = membersOf(trial, start).length;
  let region = start;
  for (let round = 0; round < ROUNDS; round++) {
    const moved = moveOnce(trial, region, isFree);
    if (JSON.stringify(moved) === JSON.stringify(region)) break;
    const members = membersOf(trial, moved);
    if (members.length < groupCount || members.some(({ length }) => length < trial.leastRows)) break;
    region = moved;
  }
  return region;
}
