// Cuts are chosen one at a time, so an early one may prove needless, and two groups may turn out to be one.
import { sum } from '../../../base/math/statistics';
import { RULES } from '../../tuning';
import { divide, mapLeaves, type Region } from '../division';
import { gainOver, roughLoss, scoreDivision, type Judge, type Scored } from '../judge';
import { moveBoundaries } from './boundaries';
import { isSlight, isWorthJudging } from './grow';

/** Numbers the groups from 0 again, after some have gone. */
function renumbered(judge: Judge, region: Region): Region {
  const kept = [...new Set(divide(region, judge.examples.x))];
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
function simplerRegions(judge: Judge, { division, members }: Scored): Region[] {
  const fits = members.map(judge.fit);
  const lossOf = (region: Region): number => {
    const labels = divide(region, judge.examples.x);
    return labels.reduce((total, group, row) => total + fits[group].losses[row], 0);
  };
  const best = (regions: Region[]): Region[] =>
    regions
      .map((region) => ({ region, loss: lossOf(region) }))
      .sort((a, b) => a.loss - b.loss)
      .slice(0, RULES.simplerJudged)
      .map(({ region }) => renumbered(judge, region));
  return [...best(withoutOneCut(division)), ...best(withOneMerge(division, members.length))];
}

/** Settles the boundaries, then drops cuts and merges groups for as long as that costs next to nothing. */
export function simplify(judge: Judge, grown: Scored): Scored {
  const settle = (judged: Scored): Scored => {
    const moved = scoreDivision(judge, moveBoundaries(judge, judged.division));
    return sum(moved.losses) <= sum(judged.losses) ? moved : judged;
  };
  if (grown.members.length <= 2) return grown;
  let current = settle(grown);
  for (;;) {
    const simpler = simplerRegions(judge, current).find(
      (region) =>
        region.kind !== 'leaf' &&
        isWorthJudging(roughLoss(judge, region), roughLoss(judge, current.division)) &&
        isSlight(gainOver(judge, scoreDivision(judge, region), current)),
    );
    if (!simpler) return current;
    current = settle(scoreDivision(judge, simpler));
  }
}
