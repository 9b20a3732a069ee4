// From a constant up to the rivals: what each step in complexity buys.
import { capitalised } from '../../base/wording';
import type { RunResult } from '../result';
import { measureOf, type Measure } from './measures';
import { commonEstimators, isClearlyBehind, leaderOf, levelCaveat, seriesOf, type Series } from './series';

export const RUNG_IDS = ['constant', 'single', 'groups', 'consensus', 'kfc', 'forest', 'boosting'] as const;

export type RungId = (typeof RUNG_IDS)[number];

/** The best model must improve on one model by this share of its score, for its gain to be worth dividing. */
const REAL_GAIN = 0.02;

/** The rungs that every run has so far. */
export function ladderOf(results: RunResult[], measure: Measure = measureOf(results)): Series[] {
  const scored = commonEstimators(results);
  return seriesOf(
    results,
    measure,
    RUNG_IDS.filter((id) => scored.includes(id)),
  );
}

function rungsById(ladder: Series[]): Partial<Record<RungId, Series>> {
  return Object.fromEntries(ladder.map((rung) => [rung.estimator, rung]));
}

/** KFC against the better rival, said plainly whichever wins. Null until KFC and a rival are both scored. */
export function rivalFinding(results: RunResult[], measure: Measure = measureOf(results)): string | null {
  const { constant, kfc, forest, boosting } = rungsById(ladderOf(results, measure));
  const rivals = [forest, boosting].filter((rung) => rung !== undefined);
  if (!kfc || rivals.length === 0) return null;
  const rival = leaderOf(rivals, measure);
  const contenders = [kfc, ...rivals];
  const { sign, phrase, format } = measure;
  const [winner, loser] = sign * rival.mean < sign * kfc.mean ? [rival, kfc] : [kfc, rival];
  if (constant && sign * constant.mean <= sign * winner.mean)
    return `Neither ${kfc.name} nor ${rival.name} does better than a constant, which has ${phrase} ${format(constant.mean)}.`;
  const scores = (first: Series, second: Series): string =>
    `${phrase} ${format(first.mean)} against ${format(second.mean)}`;
  if (format(kfc.mean) === format(rival.mean))
    return `${kfc.name} is level with ${rival.name}, at ${phrase} ${format(kfc.mean)}.`;
  if (!isClearlyBehind(loser, contenders, results, measure))
    return `${kfc.name} is level with ${rival.name}${levelCaveat(kfc, rival)}, with ${scores(kfc, rival)}.`;
  return `${capitalised(winner.name)} beats ${loser.name}, with ${scores(winner, loser)}.`;
}

/** How much of the best model's gain over one model `groups` keeps. Null without groups, or where nothing gains clearly. */
export function keptGainFinding(results: RunResult[], measure: Measure = measureOf(results)): string | null {
  const { single, groups, consensus, kfc, forest, boosting } = rungsById(ladderOf(results, measure));
  if (!single || !groups || !kfc) return null;
  const best = leaderOf(
    [groups, consensus, kfc, forest, boosting].filter((rung) => rung !== undefined),
    measure,
  );
  const gainOf = ({ mean }: Series): number => measure.sign * (single.mean - mean);
  if (!(gainOf(best) > REAL_GAIN * Math.abs(single.mean))) return null;
  if (!isClearlyBehind(single, [single, best], results, measure)) return null;
  if (best === groups) return 'No other model does better than the readable groups.';
  const percent = Math.round((100 * gainOf(groups)) / gainOf(best));
  const amount = percent <= 0 ? 'none' : percent === 100 ? 'nearly all' : `${percent}%`;
  return `The readable groups keep ${amount} of what ${best.name} gains over one model.`;
}
