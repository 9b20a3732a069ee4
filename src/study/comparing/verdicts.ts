// Which estimators, or which values of K, could be the best: as intervals, and as sentences.
import { studentQuantile } from '../../base/math/probability';
import { median } from '../../base/math/statistics';
import { capitalised, counted, listed } from '../../base/wording';
import type { EstimatorId } from '../../kfc/model';
import { blockOf, hasTrees, kernelOf } from '../report/labels';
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

export type Compared<T extends Difference = Difference> = T & Pick<Series, 'estimator' | 'label' | 'name'>;

function lossesOf(series: Series[], { sign }: Measure): number[][] {
  return series.map(({ values }) => values.map((value) => sign * value));
}

function scorePhrase({ phrase, format }: Measure, value: number): string {
  return `${phrase} ${format(value)}`;
}

/** The kernels of the model that is scored: those of its own consensus, or else the paper's rules. */
export function isScoredKernel(id: EstimatorId, { kernel }: RunResult): boolean {
  return kernelOf(id) !== null && (!kernel || blockOf(id) === 'consensus');
}

/** The ways to join the candidates: those kernels, and the plain combiners that a kernel has to beat. */
function contendersOf(results: RunResult[], measure: Measure): Series[] {
  const ids = commonEstimators(results).filter(
    (id) => blockOf(id) === 'combiner' || isScoredKernel(id, results[0]),
  );
  return seriesOf(results, measure, ids);
}

function named<T extends Difference>(differences: T[], series: Series[]): Compared<T>[] {
  return series.map(({ estimator, label, name }, i) => ({ estimator, label, name, ...differences[i] }));
}

/** How much worse each contender is than the best of the others. None with too few runs. */
export function combinerStandings(results: RunResult[], measure: Measure): Compared<Standing>[] {
  const series = contendersOf(results, measure);
  if (results.length < LEAST_TELLING_RUNS || series.length < 2) return [];
  return named(differencesFromBest(lossesOf(series, measure), overlapOf(results)), series);
}

/** How much worse every estimator is than one of them. Needs two runs or more. */
export function differencesFrom(results: RunResult[], baseline: EstimatorId, measure: Measure): Compared[] {
  const series = seriesOf(results, measure);
  const place = series.findIndex(({ estimator }) => estimator === baseline);
  return named(differencesFromBaseline(lossesOf(series, measure), place, overlapOf(results)), series);
}

function nameOf({ name }: { name: string }): string {
  return name;
}

/** Names the leading contender, and those that the runs can't rule out as the best. */
export function kernelFinding(
  results: RunResult[],
  measure: Measure = measureOf(results),
  standings: Compared<Standing>[] = combinerStandings(results, measure),
): string {
  const series = contendersOf(results, measure);
  const leader = leaderOf(series, measure);
  const name = capitalised(leader.name);
  const score = `${scorePhrase(measure, leader.mean)} over ${counted(results.length, 'run')}`;
  if (series.length === 1) return `${name} has ${score}.`;
  const averages = series.every(({ estimator }) => kernelOf(estimator)) ? '' : ' and averages';
  const field = `${results[0].kernel ? 'KFC’s' : 'the'} kernels${averages}`;
  if (series.every(({ mean }) => measure.format(mean) === measure.format(leader.mean)))
    return `${capitalised(field)} are level, at ${score}.`;
  const leads = series.some((each) => each !== leader && each.mean === leader.mean)
    ? 'shares the lead'
    : 'leads';
  if (results.length < LEAST_TELLING_RUNS)
    return `${name} ${leads} with ${score}, which is too few to tell kernels apart.`;
  const others = standings.filter(({ estimator }) => estimator !== leader.estimator);
  const open = others.filter(({ isClear }) => !isClear).sort((a, b) => a.mean - b.mean);
  if (open.length === 0) return `${name} is clearly the best of ${field}, with ${score}.`;
  if (open.length === others.length)
    return `There is no clear difference between ${field}. ${name} ${leads}, with ${score}.`;
  const lead = `${name} ${leads === 'leads' ? leads : `${leads} of`} ${field}, with ${score}.`;
  if (open.length <= MOST_NAMED) return `${lead} Only ${listed(open, nameOf, MOST_NAMED)} could be as good.`;
  const behind = others.filter(({ isClear }) => isClear);
  const ruledOut = behind.length < MOST_NAMED ? listed(behind, nameOf) : String(behind.length);
  return `${lead} Another ${open.length} could be as good; ${ruledOut} ${behind.length > 1 ? 'are' : 'is'} clearly behind.`;
}

/** Answers "does a kernel beat plain averaging?". Null if the mean wasn't run. */
export function averagingFinding(results: RunResult[], measure: Measure): string | null {
  const series = contendersOf(results, measure).filter(({ estimator }) => estimator !== 'stack');
  const place = series.findIndex(({ estimator }) => estimator === 'mean');
  if (place < 0 || results.length < LEAST_TELLING_RUNS) return null;
  const { mean, isClear } = differencesFromBest(lossesOf(series, measure), overlapOf(results))[place];
  if (mean <= 0) return 'No kernel beats plain averaging here.';
  return isClear
    ? `The best kernel clearly beats plain averaging, by ${formatGap(mean, measure)}.`
    : 'No kernel is clearly better than plain averaging.';
}

/** Under the paper's fallback a few empty rows can decide the ranking. Null if none of its rules left a row empty. */
export function zeroFallbackCaution(results: RunResult[]): string | null {
  const kernels = results.flatMap(({ estimators }) => estimators.filter(({ id }) => kernelOf(id)));
  if (results[0].kernel || kernels.every(({ fallbacks }) => fallbacks === 0)) return null;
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
  // The trees know nothing of K.
  const id = hasTrees(results[0]) ? 'consensus' : 'kfc';
  const series = sets.map((set) => ({ ...seriesOf(set, measure, [id])[0], clusters: set[0].setting }));
  const best = leaderOf(series, measure);
  if (series.every(({ mean }) => measure.format(mean) === measure.format(best.mean)))
    return `K makes no difference to KFC, which has ${scorePhrase(measure, best.mean)}.`;
  const standings = differencesFromBest(lossesOf(series, measure), overlapOf(results));
  const others = series.filter((each) => each !== best);
  const tied = series.filter((each, k) => each !== best && !standings[k].isClear);
  const names = (group: typeof series): string => listed(group, ({ clusters }) => String(clusters), 7);
  const [extreme, side] = measure.sign > 0 ? ['error is lowest', 'below'] : ['score is highest', 'above'];
  const lead = `KFC’s ${extreme} at K = ${best.clusters}, with ${scorePhrase(measure, best.mean)}`;
  if (tied.length === 0) return `${lead}, clearly ${side} K = ${names(others)}.`;
  return `${lead}, but there is no clear difference from K = ${names(tied)}.`;
}
