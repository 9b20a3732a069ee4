// Moves each cut to where the groups' models err least, refits them, and repeats: Lloyd's idea, with the target.
import { addScaled } from '../../../base/math/linear-algebra';
import { indices, take } from '../../../base/math/matrix';
import { indexOfLeast, mean } from '../../../base/math/statistics';
import { roundestBetween, sweep } from '../../../base/math/sweep';
import { featureValues } from '../../training/examples';
import { RULES } from '../../tuning';
import { cutsOf, divide, sidesOf, type Cut, type Region } from '../division';
import { membersOf, type Judge } from '../judge';

/** `costs` are what each row loses by going low. A rounder threshold is worth `slack`. */
function bestThreshold(
  values: Float64Array,
  costs: Float64Array,
  leastRows: number,
  slack: number,
): number | null {
  const stops = sweep(values, costs).filter(
    ({ count }) => count >= leastRows && values.length - count >= leastRows,
  );
  if (stops.length === 0) return null;
  const totals = stops.map(({ total }) => total);
  const best = indexOfLeast(totals);
  let [first, last] = [best, best];
  while (totals[first - 1] <= totals[best] + slack) first--;
  while (totals[last + 1] <= totals[best] + slack) last++;
  return roundestBetween(stops[first].low, stops[last].high);
}

function bestLevels(values: Float64Array, costs: Float64Array, levelCount: number): number[] {
  const totals = new Float64Array(levelCount);
  values.forEach((level, i) => (totals[level] += costs[i]));
  return [...totals.keys()].filter((level) => totals[level] < 0);
}

function moveOnce(judge: Judge, region: Region, isFree: (cut: Cut) => boolean): Region {
  const { x } = judge.examples;
  const losses = membersOf(judge, region).map((rows) => judge.fit(rows).losses);
  const lossesUnder = (part: Region, rows: Int32Array): Float64Array => {
    const labels = divide(part, x);
    return new Float64Array(rows).map((row) => losses[labels[row]][row]);
  };

  function moved(cut: Cut, rows: Int32Array, values: Float64Array): Cut {
    const costs = lossesUnder(cut.low, rows);
    addScaled(costs, lossesUnder(cut.high, rows), -1);
    if (cut.kind === 'levels') return { ...cut, levels: bestLevels(values, costs, cut.feature.count + 1) };
    const threshold = bestThreshold(
      values,
      costs,
      judge.leastRows,
      RULES.slackRows * mean(lossesUnder(cut, rows)),
    );
    return { ...cut, threshold: threshold ?? cut.threshold };
  }

  function visit(part: Region, rows: Int32Array): Region {
    if (part.kind === 'leaf' || !cutsOf(part).some(isFree)) return part;
    const values = featureValues(x, part.feature);
    const cut = isFree(part) ? moved(part, rows, take(values, rows)) : part;
    const [low, high] = sidesOf(cut, values, rows);
    return { ...cut, low: visit(cut.low, low), high: visit(cut.high, high) };
  }
  return visit(region, indices(x.rows));
}

/** No group is lost, or left too small. */
export function moveBoundaries(
  judge: Judge,
  start: Region,
  isFree: (cut: Cut) => boolean = () => true,
): Region {
  const groupCount = membersOf(judge, start).length;
  let region = start;
  for (let round = 0; round < RULES.boundaryRounds; round++) {
    const moved = moveOnce(judge, region, isFree);
    if (JSON.stringify(moved) === JSON.stringify(region)) break;
    const members = membersOf(judge, moved);
    if (members.length < groupCount || members.some(({ length }) => length < judge.leastRows)) break;
    region = moved;
  }
  return region;
}
