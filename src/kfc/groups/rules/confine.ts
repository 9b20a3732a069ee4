// A cut may matter to only some rows: if a high body mass index raises only smokers' costs, smoking defines a group too.
import { take } from '../../../base/math/matrix';
import { square } from '../../../base/math/portable';
import { sum } from '../../../base/math/statistics';
import { RULES } from '../../tuning';
import { cutsOf, decidingFeatures, mapLeaves, type Cut, type Leaf, type Region } from '../division';
import { gainOver, membersOf, scoreDivision, type Judge, type Scored } from '../judge';
import { moveBoundaries } from './boundaries';
import type { GroupLimits } from './grow';
import type { CutColumn, Proposal } from './propose-cuts';

type LastCut = Cut & { low: Leaf; high: Leaf };

function squaredGaps(judge: Judge, low: Int32Array, high: Int32Array, rows: Int32Array): Float64Array {
  const [a, b] = [judge.fit(low).outputs, judge.fit(high).outputs];
  return Float64Array.from(rows).map((row) => {
    let gap = 0;
    for (let at = row * a.cols; at < (row + 1) * a.cols; at++) gap += square(a.data[at] - b.data[at]);
    return gap;
  });
}

/** The levels of a category, or the value of a two-valued number, that the cut leaves untouched. */
function untouched(
  { feature, values }: CutColumn,
  rows: Int32Array,
  gaps: Float64Array,
): { test: Proposal['test']; isLow: boolean; count: number } | null {
  const own = take(values, rows);
  const levels = [...new Set(own)].sort((a, b) => a - b);
  if (!feature.isCategory && levels.length !== 2) return null;
  const limit = (RULES.untouchedGap * sum(gaps)) / rows.length;
  const calm = levels.filter((level) => sum(gaps.map((gap, i) => (own[i] === level ? gap - limit : 0))) < 0);
  const count = own.filter((level) => calm.includes(level)).length;
  if (count < RULES.leastUntouchedShare * rows.length) return null;
  return feature.isCategory
    ? {
        test: { kind: 'levels', levels: levels.filter((level) => !calm.includes(level)) },
        isLow: false,
        count,
      }
    : { test: { kind: 'threshold', threshold: levels[0] }, isLow: calm[0] === levels[0], count };
}

function replaced(region: Region, cut: Cut, by: Region): Region {
  if (region === cut) return by;
  return region.kind === 'leaf'
    ? region
    : { ...region, low: replaced(region.low, cut, by), high: replaced(region.high, cut, by) };
}

function confined(judge: Judge, judged: Scored, cut: LastCut, columns: CutColumn[]): Scored | null {
  const { division, members } = judged;
  const [low, high] = [members[cut.low.group], members[cut.high.group]];
  const rows = Int32Array.from([...low, ...high]).sort();
  const gaps = squaredGaps(judge, low, high, rows);
  const [best] = columns
    .filter(({ feature }) => feature !== cut.feature)
    .flatMap((column) => {
      const found = untouched(column, rows, gaps);
      return found ? [{ ...found, feature: column.feature }] : [];
    })
    .sort((a, b) => b.count - a.count);
  if (!best) return null;
  const rest: Region = { kind: 'leaf', group: members.length };
  const region = replaced(division, cut, {
    ...best.test,
    feature: best.feature,
    low: best.isLow ? rest : cut,
    high: best.isLow ? cut : rest,
  });
  if (membersOf(judge, region).some(({ length }) => length < judge.leastRows)) return null;
  const after = scoreDivision(
    judge,
    moveBoundaries(judge, region, ({ low }) => low === cut.low),
  );
  const uncut = scoreDivision(
    judge,
    mapLeaves(division, (leaf) => (leaf === cut.high ? cut.low : leaf)),
  );
  return gainOver(judge, judged, after).size > -RULES.affordable * gainOver(judge, uncut, judged).size
    ? after
    : null;
}

/** Sets apart the rows that a last cut doesn't touch, as one group, if that predicts as well. */
export function confine(judge: Judge, judged: Scored, columns: CutColumn[], limits: GroupLimits): Scored {
  const { division, members } = judged;
  const cuts = cutsOf(division);
  const hasMergedLeaves = cuts.length + 1 > members.length;
  if (hasMergedLeaves || members.length >= limits.groups) return judged;
  const used = decidingFeatures(division);
  const open = columns.filter(({ feature }) => used.length < limits.columns || used.includes(feature));
  for (const cut of cuts.filter(
    (each): each is LastCut => each.low.kind === 'leaf' && each.high.kind === 'leaf',
  )) {
    const better = confined(judge, judged, cut, open);
    if (better) return better;
  }
  return judged;
}
