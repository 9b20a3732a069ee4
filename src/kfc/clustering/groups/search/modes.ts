import { take } from '../../../../base/math/matrix';
import { log, square } from '../../../../base/math/portable';
import type { Random } from '../../../../base/math/random';
import { indexOfLeast, mean, sum } from '../../../../base/math/statistics';
import type { Feature } from '../../../training/examples';
import { decidingFeatures, type Cells, type Region } from '../division';
import { kMeansCells, moveCentres } from './cells';
import { isClear, isWorthJudging, LEAST_GAIN, leastGainOfColumn, MOST_COLUMNS, type Limits } from './margins';
import type { Column, Proposer } from './propose-cuts';
import { gainOver, judge, roughLoss, type Judged, type Trial } from './trial';

/** A column joins the cells' axes only if the groups explain this share of its variance. */
const LEAST_SEPARATION = 0.3;
/** Cells that start this much worse than the boxes aren't the same groups seen better. */
const HOPELESS = 1.5;
/** About how many sets of cells the best one is picked from. */
const CELLS_TRIED = 30;

/** The correlation ratio η². */
function separation(values: Float64Array, members: Int32Array[]): number {
  const centre = mean(values);
  const between = sum(members.map((rows) => rows.length * square(mean(take(values, rows)) - centre)));
  return between / sum(values.map((value) => square(value - centre)));
}

/**
 * Where modes might lie: in the numbers that the boxes cut; in the first of those and the number that came nearest to being
 * cut; and in the two or three numbers in which the boxes lie furthest apart.
 */
export function axisSets(
  { division, members }: Judged<Region>,
  columns: Column[],
  propose: Proposer,
  limits: Limits,
): Feature[][] {
  const cut = decidingFeatures(division);
  if (cut.length === 0 || cut.some(({ isCategory }) => isCategory)) return [];
  const apart = columns
    .filter(({ feature }) => !feature.isCategory)
    .map(({ feature, values }) => ({ feature, share: separation(values, members) }))
    .filter(({ share }) => share >= LEAST_SEPARATION)
    .sort((a, b) => b.share - a.share)
    .map(({ feature }) => feature);
  const runnerUp = members
    .flatMap(propose)
    .filter(({ column: { feature } }) => !feature.isCategory && !cut.includes(feature))
    .sort((a, b) => b.promise - a.promise)
    .slice(0, 1)
    .map(({ column }) => column.feature);
  const sets = [cut, [cut[0], ...runnerUp], apart.slice(0, 2), apart.slice(0, MOST_COLUMNS)].filter(
    ({ length }) => length > 1 && length <= limits.columns,
  );
  const keyOf = (set: Feature[]): string =>
    set
      .map(({ first }) => first)
      .sort()
      .join();
  return [...new Map(sets.map((set) => [keyOf(set), set])).values()];
}

function bestCells(
  trial: Trial,
  boxes: Judged<Region>,
  features: Feature[],
  limits: Limits,
  random: Random,
): Judged<Cells>[] {
  const count = boxes.members.length;
  const counts = limits.isCountSet ? [count] : [count - 3, count - 2, count - 1, count, count + 1];
  const starts = counts
    .filter((each) => each >= 2 && each <= limits.groups)
    .flatMap((each) => kMeansCells(trial, features, each, random) ?? []);
  const losses = starts.map((cells) => roughLoss(trial, cells));
  const best = indexOfLeast(losses);
  if (!(losses[best] < HOPELESS * roughLoss(trial, boxes.division))) return [];
  // A mode cut in two fits no worse than the mode, so one cell fewer is tried too.
  return starts
    .slice(Math.max(0, best - 1), best + 1)
    .map((cells) => [cells, moveCentres(trial, cells)])
    .map((both) => both[indexOfLeast(both.map((cells) => roughLoss(trial, cells)))])
    .filter((cells) => isWorthJudging(roughLoss(trial, cells), roughLoss(trial, boxes.division)))
    .map((cells) => judge(trial, cells));
}

/** Whether `other` should replace `best`: by being simpler and no worse, or better by a margin. */
function displaces(trial: Trial, best: Judged, other: Judged): boolean {
  const gain = gainOver(trial, best, other);
  const added = (count: (judged: Judged) => number): number => count(other) - count(best);
  const columns = added(({ division }) => decidingFeatures(division).length);
  const groups = added(({ members }) => members.length);
  if (groups > 0) {
    const share = columns > 0 ? leastGainOfColumn(sum(best.losses), sum(trial.singleLosses)) : LEAST_GAIN;
    return isClear(gain, share, 2 * mean(best.losses) * log(CELLS_TRIED));
  }
  if (columns > 0 && best.division.kind === 'cells') return isClear(gain, LEAST_GAIN, 0);
  if (columns < 0 || groups < 0) return gain.size > (columns > 0 ? 0 : -gain.error / 2);
  // Boxes have exact names, so cells must do better than tie with them.
  return best.division.kind !== 'cells' ? gain.size > gain.error && gain.share > LEAST_GAIN : gain.size > 0;
}

/** The boxes, or cells around modes if those predict better. */
export function boxesOrCells(
  trial: Trial,
  boxes: Judged<Region>,
  sets: Feature[][],
  limits: Limits,
  random: Random,
): Judged {
  return sets
    .flatMap((features) => bestCells(trial, boxes, features, limits, random))
    .reduce<Judged>((best, other) => (displaces(trial, best, other) ? other : best), boxes);
}
