// Which estimators, or which values of K, could be the best: as intervals, and as sentences.
import { studentQuantile } from '../../base/math/probability';
import { median } from '../../base/math/statistics';
import { counted, listed } from '../../base/wording';
import type { EstimatorId } from '../../kfc/model';
import { blockOf, estimatorLabel, hasTrees, kernelOf } from '../report/labels';
import { byClusters, pairedRuns } from '../report/tables';
import type { RunResult } from '../result';
import { differencesFromBaseline, differencesFromBest, type Difference, type Standing } from './differences';
import { formatGap, measureOf, type Measure } from './measures';
import {
  commonEstimators,
  leaderOf,
  LEAST_TELLING_RUNS,
  overlapOf,
  seriesOf,
  standardErrorOver,
  type Series,
} from './series';

/** A difference counts as one that the runs could have shown if they would show it about this often. */
const POWER = 0.8;
const MOST_NAMED = 4;
/** Among a dozen contenders, a critical value lies near this point of Student's t. */
const TYPICAL_LEVEL = 0.99;

export type Compared<T extends Difference = Difference> = T & { estimator: EstimatorId };

function lossesOf(series: Series[], { sign }: Measure): number[][] {
  return series.map(({ values }) => values.map((value) => sign * value));
}

function scorePhrase({ phrase, format }: Measure, value: number): string {
  return `${phrase} ${format(value)}`;
}

/** The ways to join the candidates: every kernel's rules, and the plain combiners that a kernel has to beat. */
function isContender(id: EstimatorId): boolean {
  return blockOf(id) === 'combiner' || kernelOf(id) !== null;
}

/** How much worse each combiner is than the best of the others. None with too few runs. */
export function combinerStandings(results: RunResult[], measure: Measure): Compared<Standing>[] {
  const series = seriesOf(results, measure, commonEstimators(results).filter(isContender));
  if (results.length < LEAST_TELLING_RUNS || series.length < 2) return [];
  return differencesFromBest(lossesOf(series, measure), overlapOf(results)).map((standing, i) => ({
    estimator: series[i].estimator,
    ...standing,
  }));
}

/** How much worse every estimator is than one of them. Needs two runs or more. */
export function differencesFrom(results: RunResult[], baseline: EstimatorId, measure: Measure): Compared[] {
  const series = seriesOf(results, measure);
  const place = series.findIndex(({ estimator }) => estimator === baseline);
  return differencesFromBaseline(lossesOf(series, measure), place, overlapOf(results)).map(
    (difference, i) => ({
      estimator: series[i].estimator,
      ...difference,
    }),
  );
}

function nameOf({ estimator }: { estimator: EstimatorId }): string {
  if (estimator === 'mean') return 'the plain mean';
  return estimator === 'stack' ? 'stacking' : estimatorLabel(estimator);
}

/** Names the leading combiner, and those that the runs can't rule out as the best. */
export function kernelFinding(
  results: RunResult[],
  measure: Measure = measureOf(results),
  standings: Compared<Standing>[] = combinerStandings(results, measure),
): string {
  const leader = leaderOf(seriesOf(results, measure, commonEstimators(results).filter(isContender)), measure);
  const name = nameOf(leader).replace(/^./, (letter) => letter.toUpperCase());
  const score = `${scorePhrase(measure, leader.mean)} over ${counted(results.length, 'run')}`;
  if (results.length < LEAST_TELLING_RUNS)
    return `${name} leads with ${score}, which is too few to tell kernels apart.`;
  const field = standings.every(({ estimator }) => kernelOf(estimator)) ? 'kernels' : 'kernels and averages';
  const lead = `${name} leads the ${field}, with ${score}.`;
  const others = standings.filter(({ estimator }) => estimator !== leader.estimator);
  const open = others.filter(({ isClear }) => !isClear).sort((a, b) => a.mean - b.mean);
  if (others.length === 0) return `${name} has ${score}.`;
  if (open.length === 0) return `${name} is clearly the best of the ${field}, with ${score}.`;
  if (open.length === others.length)
    return `There is no clear difference between the kernels. ${name} leads, with ${score}.`;
  if (open.length <= MOST_NAMED) return `${lead} Only ${listed(open, nameOf, MOST_NAMED)} could be as good.`;
  const behind = others.filter(({ isClear }) => isClear);
  const ruledOut = behind.length < MOST_NAMED ? listed(behind, nameOf) : String(behind.length);
  return `${lead} Another ${open.length} could be as good; ${ruledOut} ${behind.length > 1 ? 'are' : 'is'} clearly behind.`;
}

/** Answers "does a kernel beat plain averaging?". Null if the mean wasn't run. */
export function averagingFinding(results: RunResult[], measure: Measure): string | null {
  const ids = commonEstimators(results).filter((id) => id === 'mean' || kernelOf(id));
  const place = ids.findIndex((id) => id === 'mean');
  if (place < 0 || ids.length < 2 || results.length < LEAST_TELLING_RUNS) return null;
  const series = seriesOf(results, measure, ids);
  const { mean, isClear } = differencesFromBest(lossesOf(series, measure), overlapOf(results))[place];
  if (mean <= 0) return 'No kernel beats plain averaging here.';
  return isClear
    ? `The best kernel clearly beats plain averaging, by ${formatGap(mean, measure)}.`
    : 'No kernel is clearly better than plain averaging.';
}

/** Under the paper's fallback a few empty rows can decide the ranking. Null if no kernel left a row empty. */
export function zeroFallbackCaution(results: RunResult[]): string | null {
  const kernels = results.flatMap(({ estimators }) => estimators.filter(({ id }) => kernelOf(id)));
  if (kernels.every(({ fallbacks }) => fallbacks === 0)) return null;
  const answer = kernels[0].scores.task === 'regression' ? '0' : 'the first class';
  return `As in the paper, a row with no neighbour inside the kernel is answered with ${answer}. A few such rows can decide this ranking.`;
}

/**
 * The true gap to the best that would usually rule out a typical contender:
 * (critical value + t₀.₈) × standard error. `runs` projects it to a longer study, or to an endless one.
 */
export function detectableGap(standings: Standing[], results: RunResult[], runs = results.length): number {
  const open = standings.filter(({ isClear, sd }) => !isClear && sd > 0);
  const contenders = open.length > 1 ? open : standings;
  // More runs pin the spread down too, which shortens the t quantiles.
  const shortening =
    studentQuantile(TYPICAL_LEVEL, runs - 1) / studentQuantile(TYPICAL_LEVEL, results.length - 1);
  const power = studentQuantile(POWER, runs - 1);
  return median(
    contenders.map(
      ({ criticalValue, sd }) =>
        (shortening * criticalValue + power) * standardErrorOver(runs, sd, overlapOf(results)),
    ),
  );
}

/** How large a difference these runs could have shown, and how much `more` runs in all would sharpen that. */
export function powerFinding(
  results: RunResult[],
  standings: Standing[],
  measure: Measure,
  more: number,
): string {
  const gapAt = (runs: number): string => formatGap(detectableGap(standings, results, runs), measure);
  const runs = results.length;
  if (!(detectableGap(standings, results) > 0))
    return 'The kernels’ differences are the same in every run, which says nothing of their spread.';
  const now = `Two kernels must differ by about ${gapAt(runs)} in ${measure.name} for these ${runs} runs to tell them apart`;
  const later = more > runs ? `, and by ${gapAt(more)} for ${more} runs` : '';
  const floor =
    overlapOf(results) > 0
      ? ` The runs share one table’s rows, so no number of them gets far below ${gapAt(Infinity)}: that takes more rows.`
      : '';
  return `${now}${later}.${floor}`;
}

export function sweepFinding(results: RunResult[], wanted?: Measure): string {
  const sets = byClusters(pairedRuns(results));
  if (sets.length < 2 || sets[0].length < LEAST_TELLING_RUNS)
    return 'It takes three runs of each K to compare them.';
  const measure = wanted ?? measureOf(results);
  const series = sets.map((set) => ({ ...seriesOf(set, measure, ['kfc'])[0], clusters: set[0].setting }));
  const best = leaderOf(series, measure);
  const standings = differencesFromBest(lossesOf(series, measure), overlapOf(results));
  const others = series.filter((each) => each !== best);
  const tied = series.filter((each, k) => each !== best && !standings[k].isClear);
  const names = (group: typeof series): string => listed(group, ({ clusters }) => String(clusters), 7);
  const [extreme, side] = measure.sign > 0 ? ['error is lowest', 'below'] : ['score is highest', 'above'];
  const lead = `${results.some(hasTrees) ? 'With trees, ' : ''}KFC’s ${extreme} at K = ${best.clusters}, with ${scorePhrase(measure, best.mean)}`;
  if (tied.length === 0) return `${lead}, clearly ${side} K = ${names(others)}.`;
  return `${lead}, but there is no clear difference from K = ${names(tied)}.`;
}
