// Cuts are chosen one at a time, so an early one may prove needless, and two groups may turn out to be one.
import { sum } from '../../../../base/math/statistics';
import { divide, mapLeaves, type Region } from '../division';
import { moveBoundaries } from './boundaries';
import { isSlight, isWorthJudging } from './margins';
import { gainOver, judge, roughLoss, type Judged, type Trial } from './trial';

const SIMPLER_JUDGED = 2;

/** Numbers the groups from 0 again, after some have gone. */
function renumbered(trial: Trial, region: Region): Region {
  const kept = [...new Set(divide(region, trial.examples.x))];
  return mapLeaves(region, (leaf) => ({ ...leaf, group: Math.max(0, kept.indexOf(leaf.group)) }));
}

/** Every region that has one cut replaced by one of its sides. */
function withoutOneCut(region: Region): Region[] {
  if (region.kind === 'leaf') return [];
  return [
    region.low,
    region.high,
    ...withoutOneCut(region.low).map((low) => ({ ...region, low })),
    ...withoutOneCut(region.high).map((high) => ({ ...region, high })),
  ];
}

/** Every region in which one group has joined another. */
function withOneMerge(region: Region, groupCount: number): Region[] {
  const groups = Array.from({ length: groupCount }, (_, group) => group);
  return groups.flatMap((from) =>
    groups
      .filter((into) => into !== from)
      .map((into) => mapLeaves(region, (leaf) => (leaf.group === from ? { ...leaf, group: into } : leaf))),
  );
}

/** The few simpler regions that do best with the groups' models as they are. */
function simplerRegions(trial: Trial, { division, members }: Judged<Region>): Region[] {
  const fits = members.map(trial.fit);
  const lossOf = (region: Region): number => {
    const labels = divide(region, trial.examples.x);
    return labels.reduce((total, group, row) => total + fits[group].losses[row], 0);
  };
  const best = (regions: Region[]): Region[] =>
    regions
      .map((region) => ({ region, loss: lossOf(region) }))
      .sort((a, b) => a.loss - b.loss)
      .slice(0, SIMPLER_JUDGED)
      .map(({ region }) => renumbered(trial, region));
  return [...best(withoutOneCut(division)), ...best(withOneMerge(division, members.length))];
}

/** Settles the boundaries, then drops cuts and merges groups for as long as that costs next to nothing. */
export function simplify(trial: Trial, grown: Judged<Region>): Judged<Region> {
  const settle = (judged: Judged<Region>): Judged<Region> => {
    const moved = judge(trial, moveBoundaries(trial, judged.division));
    return sum(moved.losses) <= sum(judged.losses) ? moved : judged;
  };
  if (grown.members.length <= 2) return grown;
  let current = settle(grown);
  for (;;) {
    const simpler = simplerRegions(trial, current).find(
      (region) =>
        region.kind !== 'leaf' &&
        isWorthJudging(roughLoss(trial, region), roughLoss(trial, current.division)) &&
        isSlight(gainOver(trial, judge(trial, region), current)),
    );
    if (!simpler) return current;
    current = settle(judge(trial, simpler));
  }
}
