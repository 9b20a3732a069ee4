import { sum } from '../../../../base/math/statistics';
import { decidingFeatures, mapLeaves, type Cut, type Region } from '../division';
import { moveBoundaries } from './boundaries';
import { isClear, LEAST_GAIN, leastGainOfColumn, type Limits } from './margins';
import type { Proposal, Proposer } from './propose-cuts';
import { gainOver, judge, type Judged, type Trial } from './trial';

/** Outliers can flatter a cut in sample, so a few are cross-validated in each round. */
const CUTS_JUDGED = 3;
/** Once a cut has passed, only one that promises this share as much is still judged. */
const CLOSE_RIVAL = 0.8;
/** Below this share of the single model's loss, what is left is rounding. */
const PERFECT_FIT = 1e-4;
/** The Brier score of a model that errs on about one row in 400. */
const PERFECT_BRIER = 0.005;

function nothingLeft({ examples, singleLosses }: Trial): number {
  return examples.classCount > 0 ? PERFECT_BRIER * singleLosses.length : PERFECT_FIT * sum(singleLosses);
}

function withCut(
  trial: Trial,
  { division, members }: Judged<Region>,
  group: number,
  { column, test }: Proposal,
): Region {
  const high = { kind: 'leaf' as const, group: members.length };
  const region = mapLeaves(division, (low): Region =>
    low.group === group ? { ...test, feature: column.feature, low, high } : low,
  );
  return moveBoundaries(trial, region, (cut: Cut) => cut.high === high);
}

/** Adds the best cut for as long as one lowers the cross-validated error by a clear margin, or, if `isForced`, fits in. */
export function grow(
  trial: Trial,
  start: Judged<Region>,
  propose: Proposer,
  limits: Limits,
  isForced: boolean,
): Judged<Region> {
  let current = start;
  while (current.members.length < limits.groups) {
    const used = decidingFeatures(current.division);
    const isNew = ({ column }: Proposal): boolean => !used.includes(column.feature);
    const loss = sum(current.losses);
    const leastGain = (proposal: Proposal): number =>
      used.length > 0 && !limits.areColumnsSet && isNew(proposal)
        ? leastGainOfColumn(loss, sum(trial.singleLosses))
        : LEAST_GAIN;
    if (!isForced && loss <= nothingLeft(trial)) break;

    const options = current.members
      .flatMap((rows, group) => propose(rows).map((proposal) => ({ group, proposal })))
      .filter(({ proposal }) => used.length < limits.columns || !isNew(proposal))
      .map((option) => ({ ...option, surplus: option.proposal.promise - leastGain(option.proposal) * loss }))
      .filter(({ surplus }) => isForced || surplus > 0)
      .sort((a, b) => b.surplus - a.surplus)
      .slice(0, CUTS_JUDGED);

    let best: { judged: Judged<Region>; worth: number; surplus: number } | undefined;
    for (const { group, proposal, surplus } of options) {
      if (best && surplus < CLOSE_RIVAL * best.surplus) break;
      const judged = judge(trial, withCut(trial, current, group, proposal));
      const gain = gainOver(trial, current, judged);
      // To claim groups where there are none is the worst mistake, so the first cut must clear more.
      const luck = proposal.luck + (used.length === 0 ? gain.error : 0);
      if (!isForced && !isClear(gain, leastGain(proposal), luck)) continue;
      const worth = gain.size - proposal.luck - leastGain(proposal) * loss;
      if (!best || worth > best.worth) best = { judged, worth, surplus };
    }
    if (!best) break;
    current = best.judged;
  }
  return current;
}
