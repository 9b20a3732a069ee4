// From a constant up to the rivals: what each step in complexity buys.
import type { EstimatorId } from '../../kfc/model';
import { hasTrees } from '../report/labels';
import type { RunResult } from '../result';
import { measureOf, type Interval, type Measure } from './measures';
import { commonEstimators, intervalOfMean, isClearlyBehind, leaderOf, seriesOf, type Series } from './series';

export const RUNGS = {
  constant: { label: 'Constant', name: 'a constant' },
  single: { label: 'One model', name: 'one model' },
  groups: { label: 'Groups', name: 'the groups' },
  consensus: { label: 'KFC', name: 'KFC' },
  kfc: { label: 'KFC + trees', name: 'KFC + trees' },
  forest: { label: 'Forest', name: 'a forest' },
  boosting: { label: 'Boosting', name: 'boosting' },
} satisfies Partial<Record<EstimatorId, { label: string; name: string }>>;

export type RungId = keyof typeof RUNGS;

export const RUNG_IDS = Object.keys(RUNGS) as RungId[];

/** The best model must improve on one model by this share of its score, for its gain to be worth dividing. */
const REAL_GAIN = 0.02;

export interface Rung extends Series {
  estimator: RungId;
  label: string;
  /** As it reads inside a sentence. */
  name: string;
  interval: Interval | null;
}

/** The rungs that every run has so far. */
export function ladderOf(results: RunResult[], measure: Measure = measureOf(results)): Rung[] {
  const scored = commonEstimators(results);
  // Without trees, `kfc` is KFC itself.
  const withTrees = results.some(hasTrees) || !scored.includes('kfc');
  const ids = RUNG_IDS.filter((id) => scored.includes(id) && (withTrees || id !== 'consensus'));
  return seriesOf(results, measure, ids).map((series, i) => ({
    ...series,
    estimator: ids[i],
    ...RUNGS[ids[i] === 'kfc' && !withTrees ? 'consensus' : ids[i]],
    interval: intervalOfMean(results, series, measure),
  }));
}

function rungsById(ladder: Rung[]): Partial<Record<RungId, Rung>> {
  return Object.fromEntries(ladder.map((rung) => [rung.estimator, rung]));
}

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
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
  const scores = (first: Rung, second: Rung): string =>
    `${phrase} ${format(first.mean)} against ${format(second.mean)}`;
  if (format(kfc.mean) === format(rival.mean))
    return `${kfc.name} is level with ${rival.name}, at ${phrase} ${format(kfc.mean)}.`;
  if (!isClearlyBehind(loser, contenders, results, measure))
    return `${kfc.name} is level with ${rival.name}, with ${scores(kfc, rival)}.`;
  return `${capitalised(winner.name)} beats ${loser.name}, with ${scores(winner, loser)}.`;
}

/**
 * The share of the best model's gain over one model that `groups` keeps, with that best model.
 * Null without groups, or where nothing gains much on one model.
 */
function keptGain(
  results: RunResult[],
  measure: Measure = measureOf(results),
): { share: number; best: Rung } | null {
  const { single, groups, consensus, kfc, forest, boosting } = rungsById(ladderOf(results, measure));
  if (!single || !groups || !kfc) return null;
  const best = leaderOf(
    [groups, consensus, kfc, forest, boosting].filter((rung) => rung !== undefined),
    measure,
  );
  const gainOf = ({ mean }: Rung): number => measure.sign * (single.mean - mean);
  if (!(gainOf(best) > REAL_GAIN * Math.abs(single.mean))) return null;
  return { share: gainOf(groups) / gainOf(best), best };
}

export function keptGainFinding(results: RunResult[], measure: Measure = measureOf(results)): string | null {
  const kept = keptGain(results, measure);
  if (!kept) return null;
  if (kept.best.estimator === 'groups') return 'No other model does better than the readable groups.';
  const percent = Math.round(100 * kept.share);
  const amount = percent <= 0 ? 'none' : percent === 100 ? 'nearly all' : `${percent}%`;
  return `The readable groups keep ${amount} of what ${kept.best.name} gains over one model.`;
}
