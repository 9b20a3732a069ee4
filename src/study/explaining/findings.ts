// The sentences that open the views. Each is computed from the results beneath it.
import { mean, sum } from '../../base/math/statistics';
import { counted, listed } from '../../base/wording';
import type { Task } from '../../kfc/training/examples';
import { rivalFinding } from '../comparing/ladder';
import { scoresOf } from '../comparing/measures';
import { formatNumber, formatPercent } from '../report/format';
import { choiceLabel } from '../report/labels';
import { errorOf, kfcScores, type RunResult } from '../result';
import type { Scores } from '../scoring/scores';
import { columnsText, contrastOf, countWord, curveText } from './group-words';
import type { GroupsSummary } from './summary';

/** An error must fall below this share of the single model's before a headline calls it a gain. */
const REAL_GAIN = 0.95;
/** The groups were already judged by cross-validation, so the test rows need only bear them out. */
const BORNE_OUT = 0.99;
const ENOUGH_TEST_ROWS = 15;
/** Names long enough to pass this are better read one by one. */
const LONGEST_CONTRAST = 200;

export interface Finding {
  headline: string;
  /** Whole sentences, most telling first. */
  details: string[];
}

export function taskOf(result: RunResult): Task {
  return result.estimators[0].scores.task;
}

export function formatError(error: number, task: Task): string {
  return task === 'regression' ? formatNumber(error) : formatPercent(error);
}

/** Whether it does better than the test rows' mean, or their most common class. */
function beatsGuessing(scores: Scores): boolean {
  if (scores.task === 'regression') return (scores.r2 ?? 0) > 0.05;
  const counts = scores.confusion.map(sum);
  return scores.accuracy > (100 * Math.max(...counts)) / sum(counts);
}

export function runFinding(result: RunResult): string {
  const task = taskOf(result);
  const [single, kfc] = [errorOf(result, 'single'), errorOf(result, 'kfc')];
  const [from, to] = [formatError(single, task), formatError(kfc, task)];
  if (!scoresOf(result, 'kfc')) return `A single model has a test error of ${from}.`;
  const scored = task === 'regression' ? `has a test RMSE of ${to}` : `misclassifies ${to} of the test rows`;
  const both = `KFC ${scored}, against ${from} for a single model`;
  if (result.testRows < ENOUGH_TEST_ROWS)
    return `${both}, but ${result.testRows} test rows are too few to tell.`;
  if (!beatsGuessing(kfcScores(result))) {
    return `${both}: hardly better than always predicting the ${task === 'regression' ? 'mean' : 'most common class'}.`;
  }
  if (kfc > single / REAL_GAIN) return `${both}: worse, in this run.`;
  if (kfc >= REAL_GAIN * single) return `${both}: no real gain in this run.`;
  return task === 'regression'
    ? `KFC cuts the test RMSE from ${from} with a single model to ${to} in this run.`
    : `${both}.`;
}

/** How often each thing was chosen, most often first. */
function tally(choices: string[]): string {
  const counts = [...new Set(choices)].map((choice) => ({
    choice,
    count: choices.filter((each) => each === choice).length,
  }));
  if (counts.length === 1) return choices[0];
  return listed(
    counts.sort((a, b) => b.count - a.count),
    ({ choice, count }) => `${choice} (${counted(count, 'run')})`,
  );
}

function blendFinding(results: RunResult[]): string {
  const leaders = tally(results.map(({ members }) => `“${members[0].label}”`));
  if (results.every(({ members }) => members.length === 1))
    return `KFC’s blend gave all its weight to ${leaders}.`;
  const size = results.length === 1 ? counted(results[0].members.length, 'model') : 'models';
  return `KFC blends ${size} by cross-validation, with most weight on ${leaders}.`;
}

export function choiceFinding(results: RunResult[]): string {
  const choice =
    results[0].choice === 'blend'
      ? blendFinding(results)
      : `Using the training rows alone, KFC chose ${tally(results.map((each) => choiceLabel(each.choice)))}.`;
  if (results[0].setting !== 'auto' || results[0].groups) return choice;
  return `${choice} For the paper’s three steps it chose ${tally(results.map(({ clusters }) => `K = ${clusters}`))}.`;
}

/** What the groups gain over one model on the test rows. It completes "A line in each …". */
function gainText(results: RunResult[]): { text: string; isGain: boolean } {
  const task = taskOf(results[0]);
  const [single, groups] = (['single', 'groups'] as const).map((id) =>
    mean(results.map((result) => errorOf(result, id))),
  );
  const [from, to] = [formatError(single, task), formatError(groups, task)];
  const rows = sum(results.map(({ testRows }) => testRows));
  if (rows < ENOUGH_TEST_ROWS)
    return { text: `can’t be judged on ${counted(rows, 'test row')}`, isGain: false };
  if (!(groups < BORNE_OUT * single)) {
    const verdict = groups * BORNE_OUT > single ? 'does worse than' : 'does no better than';
    return {
      text: `${verdict} one model on the test rows: an error of ${to} against ${from}`,
      isGain: false,
    };
  }
  const cut =
    task === 'regression'
      ? `by ${Math.min(99, Math.round(100 * (1 - groups / single)))}%`
      : `from ${from} to ${to}`;
  const isWithinNoise =
    results.length === 1 && groups > (scoresOf(results[0], 'single')?.interval?.[0] ?? Infinity);
  return {
    text: `cuts the test error ${cut}${isWithinNoise ? ', which could be chance' : ''}`,
    isGain: true,
  };
}

function groupsHeadline(summary: GroupsSummary, results: RunResult[]): string {
  const { curve, clusterOn, groups } = summary;
  const count = countWord(groups.length);
  const { text, isGain } = gainText(results);
  if (curve) {
    const fitting = `${isGain ? 'Fitting' : 'But fitting'} it in ${count} pieces`;
    return `${curveText(summary, curve)}: a curve, not separate kinds. ${fitting} ${text}.`;
  }
  const fitting = `${isGain ? 'A' : 'But a'} ${summary.classes.length > 0 ? 'model' : 'line'} in each`;
  return `${count[0].toUpperCase()}${count.slice(1)} groups, by ${columnsText(clusterOn)}. ${fitting} ${text}.`;
}

function columnsKey({ groups }: RunResult): string {
  return JSON.stringify(groups && groups.groups.length > 1 ? groups.clusterOn.toSorted() : []);
}

/** The first run among those with the commonest deciding columns and number of groups. */
export function usualRun(results: RunResult[]): RunResult {
  const alike = (result: RunResult): RunResult[] =>
    results.filter((other) => columnsKey(other) === columnsKey(result));
  const sameCount = (result: RunResult): number =>
    alike(result).filter(({ groups }) => groups?.groups.length === result.groups?.groups.length).length;
  return results.toSorted((a, b) => alike(b).length - alike(a).length || sameCount(b) - sameCount(a))[0];
}

function steadinessText(results: RunResult[], usual: RunResult): string | null {
  if (results.length === 1) return null;
  const alike = results.filter((result) => columnsKey(result) === columnsKey(usual)).length;
  const found = usual.groups?.groups.length === 1 ? 'no groups' : 'groups on these columns';
  return `The search found ${found} in ${alike} of ${results.length} runs.`;
}

/**
 * Which groups there are and what they gain over one model, or that there are none. `summary` is the usual run's,
 * and may carry the user's own names. Under the paper's K step nothing is searched for, and KFC's score leads.
 */
export function findingOf(results: RunResult[], summary = usualRun(results).groups): Finding {
  const usual = usualRun(results);
  const sentences = (...parts: (string | null)[]): string[] => parts.filter((part) => part !== null);
  const rivals = rivalFinding(results);
  if (!summary || usual.setting === 1) {
    const choice = scoresOf(usual, 'kfc') && usual.choice !== 'blend' ? choiceFinding(results) : null;
    return { headline: runFinding(usual), details: sentences(rivals ?? choice) };
  }
  const steadiness = steadinessText(results, usual);
  if (summary.groups.length === 1) {
    const by = summary.clusterOn.length > 0 ? ` by ${columnsText(summary.clusterOn)}` : '';
    const unmet =
      usual.setting !== 'auto' && by === ''
        ? `So K = ${usual.setting} holds only for the divergences’ clusters; to force groups, name the columns to cluster on.`
        : null;
    return {
      headline: `No groups found${by}: no split of the rows clearly beats one model for all.`,
      details: sentences(unmet, steadiness ?? runFinding(usual), rivals),
    };
  }
  const others = summary.clusterOn.filter((column) => column !== summary.curve?.column);
  const contrast = contrastOf(summary)?.text;
  const alsoCut = others.length > 0 ? `The pieces are also cut by ${columnsText(others)}.` : null;
  return {
    headline: groupsHeadline(summary, results),
    details: sentences(
      steadiness,
      summary.curve ? alsoCut : contrast && contrast.length <= LONGEST_CONTRAST ? contrast : null,
      rivals,
    ),
  };
}
