// From a constant up to the rivals: what each step in complexity buys.
import type { EstimatorId } from '../../kfc/model';
import type { RunResult } from '../result';
import { differencesFromBest } from './differences';
import { measureOf, type Interval, type Measure } from './measures';
import {
  commonEstimators,
  intervalOfMean,
  leaderOf,
  LEAST_TELLING_RUNS,
  overlapOf,
  seriesOf,
  type Series,
} from './series';

export const RUNGS = {
  constant: { label: 'Constant', name: 'a constant' },
  single: { label: 'One model', name: 'one model' },
  groups: { label: 'Groups', name: 'the groups' },
  kfc: { label: 'KFC', name: 'KFC' },
  forest: { label: 'Forest', name: 'a forest' },
  boosting: { label: 'Boosting', name: 'boosting' },
} satisfies Partial<Record<EstimatorId, { label: string; name: string }>>;

export type RungId = keyof typeof RUNGS;

export const RUNG_IDS = Object.keys(RUNGS) as RungId[];

/** A lead below this share of the gain over a constant is called level. */
const LEVEL = 0.005;
/** The best model must improve on one model by this share of its score, for its gain to be worth dividing. */
const REAL_GAIN = 0.02;

export interface Rung extends Series {
  estimator: RungId;
  interval: Interval | null;
}

/** The rungs that every run has so far. */
export function ladderOf(results: RunResult[], measure: Measure = measureOf(results)): Rung[] {
  const scored = commonEstimators(results);
  const ids = RUNG_IDS.filter((id) => scored.includes(id));
  return seriesOf(results, measure, ids).map((series, i) => ({
    ...series,
    estimator: ids[i],
    interval: intervalOfMean(results, series, measure),
  }));
}

function rungsById(ladder: Rung[]): Partial<Record<RungId, Rung>> {
  return Object.fromEntries(ladder.map((rung) => [rung.estimator, rung]));
}

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** Whether `behind` can't be the best of the contenders. After one run the gap must exceed the test rows' noise. */
function isClearlyBehind(behind: Rung, contenders: Rung[], results: RunResult[], measure: Measure): boolean {
  if (results.length === 1) {
    const best = leaderOf(contenders, measure).mean;
    return behind.interval !== null && (best < behind.interval[0] || best > behind.interval[1]);
  }
  if (results.length < LEAST_TELLING_RUNS) return false;
  const losses = contenders.map(({ values }) => values.map((value) => measure.sign * value));
  return differencesFromBest(losses, overlapOf(results))[contenders.indexOf(behind)].isClear;
}

/** KFC against the better rival, said plainly whichever wins. Null until KFC and a rival are both scored. */
export function rivalFinding(results: RunResult[], measure: Measure = measureOf(results)): string | null {
  const { constant, kfc, forest, boosting } = rungsById(ladderOf(results, measure));
  const rivals = [forest, boosting].filter((rung) => rung !== undefined);
  if (!kfc || rivals.length === 0) return null;
  const rival = leaderOf(rivals, measure);
  const contenders = [kfc, ...rivals];
  const { name } = RUNGS[rival.estimator];
  const { sign, phrase, format } = measure;
  const [winner, loser] = sign * rival.mean < sign * kfc.mean ? [rival, kfc] : [kfc, rival];
  const scores = `${phrase} ${format(winner.mean)} against ${format(loser.mean)}`;
  if (constant && sign * constant.mean <= sign * winner.mean)
    return `Neither KFC nor ${name} does better than a constant, which has ${phrase} ${format(constant.mean)}.`;
  const gain = Math.abs((constant?.mean ?? 0) - winner.mean);
  const isClear = isClearlyBehind(loser, contenders, results, measure);
  if (
    format(winner.mean) === format(loser.mean) ||
    (!isClear && Math.abs(winner.mean - loser.mean) < LEVEL * gain)
  )
    return `KFC is level with ${name}, at ${phrase} ${format(kfc.mean)}.`;
  const [first, second] = [winner, loser].map(({ estimator }) => RUNGS[estimator].name);
  return `${capitalised(first)} beats ${second}, with ${scores}${isClear ? '' : ', though that could be chance'}.`;
}

/**
 * The share of the best model's gain over one model that `groups` keeps, with that best model.
 * Null without groups, or where nothing gains much on one model.
 */
function keptGain(
  results: RunResult[],
  measure: Measure = measureOf(results),
): { share: number; best: RungId } | null {
  const { single, groups, kfc, forest, boosting } = rungsById(ladderOf(results, measure));
  if (!single || !groups || !kfc) return null;
  const best = leaderOf(
    [groups, kfc, forest, boosting].filter((rung) => rung !== undefined),
    measure,
  );
  const gainOf = ({ mean }: Rung): number => measure.sign * (single.mean - mean);
  if (!(gainOf(best) > REAL_GAIN * Math.abs(single.mean))) return null;
  return { share: gainOf(groups) / gainOf(best), best: best.estimator };
}

export function keptGainFinding(results: RunResult[], measure: Measure = measureOf(results)): string | null {
  const kept = keptGain(results, measure);
  if (!kept) return null;
  if (kept.best === 'groups') return 'No other model does better than the readable groups.';
  const percent = Math.round(100 * kept.share);
  const amount = percent <= 0 ? 'none' : percent === 100 ? 'nearly all' : `${percent}%`;
  return `The readable groups keep ${amount} of what ${RUNGS[kept.best].name} gains over one model.`;
}
