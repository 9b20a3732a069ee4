import { sum } from '../../../base/math/statistics';
import { GROUPS, RULES } from '../../tuning';
import { decidingFeatures, mapLeaves, type Cut, type Region } from '../division';
import { gainOver, scoreDivision, type Gain, type Judge, type Scored } from '../judge';
import { moveBoundaries } from './boundaries';
import type { Proposal, Proposer } from './propose-cuts';

function nothingLeft({ examples, singleLosses }: Judge): number {
  return examples.classCount > 0
    ? RULES.perfectBrier * singleLosses.length
    : RULES.perfectFit * sum(singleLosses);
}

function withCut(
  judge: Judge,
  { division, members }: Scored,
  group: number,
  { column, test }: Proposal,
): Region {
  const high = { kind: 'leaf' as const, group: members.length };
  const region = mapLeaves(division, (low): Region =>
    low.group === group ? { ...test, feature: column.feature, low, high } : low,
  );
  return moveBoundaries(judge, region, (cut: Cut) => cut.high === high);
}

/** Adds the best cut for as long as one lowers the cross-validated error by a clear margin, or, if `isForced`, fits in. */
export function grow(
  judge: Judge,
  start: Scored,
  propose: Proposer,
  limits: GroupLimits,
  isForced: boolean,
): Scored {
  let current = start;
  while (current.members.length < limits.groups) {
    const used = decidingFeatures(current.division);
    const isNew = ({ column }: Proposal): boolean => !used.includes(column.feature);
    const loss = sum(current.losses);
    const leastGain = (proposal: Proposal): number =>
      used.length > 0 && !limits.areColumnsSet && isNew(proposal)
        ? leastGainOfColumn(loss, sum(judge.singleLosses))
        : GROUPS.leastGain;
    if (!isForced && loss <= nothingLeft(judge)) break;

    const options = current.members
      .flatMap((rows, group) => propose(rows).map((proposal) => ({ group, proposal })))
      .filter(({ proposal }) => used.length < limits.columns || !isNew(proposal))
      .map((option) => ({ ...option, surplus: option.proposal.promise - leastGain(option.proposal) * loss }))
      .filter(({ surplus }) => isForced || surplus > 0)
      .sort((a, b) => b.surplus - a.surplus)
      .slice(0, RULES.cutsJudged);

    let best: { judged: Scored; worth: number; surplus: number } | undefined;
    for (const { group, proposal, surplus } of options) {
      if (best && surplus < RULES.closeRival * best.surplus) break;
      const judged = scoreDivision(judge, withCut(judge, current, group, proposal));
      const gain = gainOver(judge, current, judged);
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

export interface GroupLimits {
  groups: number;
  columns: number;
  /** The user asked for that many groups. */
  isCountSet: boolean;
  /** The user named the columns, so none costs more than another. */
  areColumnsSet: boolean;
}

/**
 * A further column makes every name longer, so it must do more than a further cut: take a tenth off the loss
 * that is left, or add a sixth to what the groups have gained so far.
 */
function leastGainOfColumn(loss: number, singleLoss: number): number {
  return Math.max(GROUPS.leastGain, Math.min(1 / 10, (singleLoss - loss) / loss / 6));
}

/** Two standard errors, and one more than the `luck` of having been picked as the best of many. */
export function isClear({ size, error, share }: Gain, leastShare: number, luck: number): boolean {
  return share >= leastShare && size > 2 * error && size > luck + error;
}

/** Whether a gain is too slight to pay for a group or a cut that is already there. */
export function isSlight({ size, error, share }: Gain): boolean {
  return !(size > error && share > GROUPS.leastGain / 2);
}

/** Whether a division's rough loss is near enough to the best one's for cross-validation to have a say. */
export function isWorthJudging(loss: number, best: number): boolean {
  return loss < (1 + 3 * GROUPS.leastGain) * best;
}
