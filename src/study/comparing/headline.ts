// What several runs say together, for the sentence above their boxplots.
import { counted } from '../../base/wording';
import type { RunResult } from '../result';
import { differencesFromBaseline } from './differences';
import { measureOf } from './measures';
import { commonEstimators, LEAST_TELLING_RUNS, levelCaveat, overlapOf, seriesOf } from './series';

/** What each run is: "20 draws", "1 random split". */
export function runsText(results: RunResult[]): string {
  const [{ bayesError, isInTimeOrder }] = results;
  if (bayesError !== null) return counted(results.length, 'draw');
  return isInTimeOrder
    ? `${counted(results.length, 'cut')} in time`
    : counted(results.length, 'random split');
}

/** KFC against one model, by their mean test errors. It claims a gain or a loss only if the runs show it clearly. */
export function studyHeadline(results: RunResult[], data: string): string {
  const measure = measureOf(results);
  const [single, kfc] = seriesOf(results, measure, ['single', 'kfc']);
  const [from, to] = [single, kfc].map(({ mean }) => measure.format(mean));
  const basis = `${results.length > 1 ? 'Over' : 'In'} ${runsText(results)} of ${data}`;
  const [one, name] = [single.name, kfc.name];
  if (!commonEstimators(results).includes('kfc')) return `${basis}, ${one} has a test error of ${from}.`;
  if (results.length < LEAST_TELLING_RUNS)
    return `${basis}, ${name} has a test error of ${to}, and ${one} ${from}.`;
  const [, { mean, isClear }] = differencesFromBaseline([single.values, kfc.values], 0, overlapOf(results));
  if (!isClear || from === to)
    return `${basis}, ${name} is level with ${one}${levelCaveat(kfc, single)}: a test error of ${to} against ${from}.`;
  return mean < 0
    ? `${basis}, ${name} cuts the test error from ${from} with ${one} to ${to}.`
    : `${basis}, ${name} does worse than ${one}: a test error of ${to} against ${from}.`;
}
