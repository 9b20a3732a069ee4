// The sentences that open the views. Each is computed from the results beneath it.
import { mean, sum } from '../../base/math/statistics';
import { capitalised, counted, formatCount, listed } from '../../base/wording';
import type { Dataset } from '../../data/dataset/dataset';
import { KERNELS } from '../../kfc/consensus/kernels';
import type { EstimatorId } from '../../kfc/model';
import type { Task } from '../../kfc/training/examples';
import { STABILITY } from '../../kfc/tuning';
import { rivalFinding } from '../comparing/ladder';
import { measureOf, scoresOf } from '../comparing/measures';
import { isClearlyBehind, seriesOf } from '../comparing/series';
import { formatNumber, formatPercent } from '../report/format';
import { choiceLabel, hasTrees, shortLabel } from '../report/labels';
import { errorOf, type RunResult } from '../result';
import { columnsText, contrastOf, countWord, curveText } from './group-words';
import { shareText } from './profiling/profile';
import type { GroupsSummary } from './summary';

/** An error must fall below this share of the constant's before a headline calls it a gain. */
const REAL_GAIN = 0.95;
/** A smaller difference is called level, however sure it is. */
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

/** The model that makes the predictions, beside one model and beside always giving the same answer. */
export function runFinding(result: RunResult): string {
  const task = taskOf(result);
  const [single, kfc] = [errorOf(result, 'single'), errorOf(result, 'kfc')];
  const [from, to, constant] = [single, kfc, result.constantError].map((error) => formatError(error, task));
  if (!scoresOf(result, 'kfc')) return `A single model has a test error of ${from}.`;
  const name = shortLabel('kfc', result);
  const scored = task === 'regression' ? `has a test RMSE of ${to}` : `misclassifies ${to} of the test rows`;
  const both = `${name} ${scored}, against ${from} for a single model`;
  if (result.testRows < ENOUGH_TEST_ROWS)
    return `${both}, but ${counted(result.testRows, 'test row')} can’t tell them apart.`;
  if (!(kfc < REAL_GAIN * result.constantError)) {
    const verdict =
      kfc * REAL_GAIN > result.constantError
        ? 'worse than'
        : kfc < result.constantError
          ? 'hardly better than'
          : 'no better than';
    return `${both}: ${verdict} always predicting the ${task === 'regression' ? 'mean' : 'most common class'}, which has ${constant}.`;
  }
  const verdict = verdictOn([result], 'kfc');
  if (verdict === 'level') return `${both}: the two are level in this run.`;
  if (verdict === 'worse') return `${both}: worse, in this run.`;
  return task === 'regression'
    ? `${name} cuts the test RMSE from ${from} with a single model to ${to} in this run.`
    : `${both}.`;
}

/** An estimator against the single model. It is level unless the test rows, or the runs, show a difference. */
function verdictOn(results: RunResult[], id: EstimatorId): 'better' | 'worse' | 'level' {
  const measure = measureOf(results);
  const pair = seriesOf(results, measure, ['single', id]);
  const [ahead, behind] = pair.toSorted((a, b) => a.mean - b.mean);
  if (!(ahead.mean < BORNE_OUT * behind.mean) || !isClearlyBehind(behind, pair, results, measure))
    return 'level';
  return ahead === pair[1] ? 'better' : 'worse';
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

/** The trees' mean share in the model that makes the predictions. Null if they are switched off. */
export function treesNote(results: RunResult[]): string | null {
  if (!hasTrees(results[0])) return null;
  const share = mean(
    results.map(({ members }) => sum(members.map(({ family, weight }) => (family === 'trees' ? weight : 0)))),
  );
  return share > 0
    ? `In KFC + trees, the trees have ${shareText(share)} of the weight.`
    : 'In KFC + trees, the trees earned no weight.';
}

/** What `kfc` is made of. */
export function choiceFinding(results: RunResult[]): string {
  const [{ kernel, setting, groups }] = results;
  if (kernel) {
    const kernels = tally(results.map((each) => KERNELS[each.kernel ?? kernel].label));
    return `KFC chose its kernel by cross-validation: ${kernels}. ${treesNote(results) ?? ''}`.trim();
  }
  const chosen = `Using the training rows alone, KFC chose ${tally(results.map((each) => choiceLabel(each.choice)))}.`;
  if (setting !== 'auto' || groups) return chosen;
  return `${chosen} For the paper’s three steps it chose ${tally(results.map(({ clusters }) => `K = ${clusters}`))}.`;
}

/** What the groups gain over one model on the test rows. It completes "A line in each …". */
function gainText(results: RunResult[]): string {
  const task = taskOf(results[0]);
  const [single, groups] = (['single', 'groups'] as const).map((id) =>
    mean(results.map((result) => errorOf(result, id))),
  );
  const [from, to] = [formatError(single, task), formatError(groups, task)];
  const rows = sum(results.map(({ testRows }) => testRows));
  if (rows < ENOUGH_TEST_ROWS) return `can’t be judged on ${counted(rows, 'test row')}`;
  const verdict = verdictOn(results, 'groups');
  if (verdict !== 'better')
    return `${verdict === 'level' ? 'is level with' : 'does worse than'} one model on the test rows: an error of ${to} against ${from}`;
  return `cuts the test error ${task === 'regression' ? `by ${Math.min(99, Math.round(100 * (1 - groups / single)))}%` : `from ${from} to ${to}`}`;
}

function capitalCount(count: number): string {
  return capitalised(countWord(count));
}

/** Which groups there are. With `results`, it goes on to what they gain on test rows. */
export function groupsHeadline(summary: GroupsSummary, results: RunResult[] = []): string {
  const { kind, curve, clusterOn, groups, match, sharesModel, saving, stability = 1 } = summary;
  const model = summary.classes.length > 0 ? 'model' : 'line';
  const gain = (subject: string): string => (results.length > 0 ? ` ${subject} ${gainText(results)}.` : '');
  const isUnsteady = stability < STABILITY.steady;
  if (kind === 'none')
    return `No groups found: no split of the rows clearly beats one model for all${isUnsteady ? ', though the search is unsteady' : ''}.`;
  const counting = `${capitalCount(groups.length)}${isUnsteady ? ' unsteady' : ''}`;
  if (curve)
    return `${curveText(summary, curve)}: ${isUnsteady ? 'an unsteady' : 'a'} curve, not separate kinds.${gain(`Fitting it in ${countWord(groups.length)} pieces`)}`;
  if (kind === 'lines') {
    const knowing = `Knowing each row’s line would cut the error by about ${Math.min(99, Math.round(100 * saving))}%.`;
    return match
      ? `${counting} lines, which match ${columnsText([match.column])}. ${knowing}`
      : `${counting} lines, and a column is missing: none says which line a row is on. ${knowing}`;
  }
  const matching = match ? `, which match ${columnsText([match.column])}` : '';
  const found =
    kind === 'clusters'
      ? `${counting} clusters, in ${columnsText(clusterOn)}${matching}.`
      : `${counting} groups, by ${columnsText(clusterOn)}.`;
  return (
    found +
    (sharesModel
      ? ` One ${model} serves ${groups.length === 2 ? 'both' : 'them all'}.`
      : gain(`A ${model} in each`))
  );
}

/** The sentences about the groups that need no scores. */
export function groupsDetails(summary: GroupsSummary): string[] {
  const { kind, curve, clusterOn, match, stability = 1 } = summary;
  const percent = Math.floor(100 * stability);
  const doubt =
    kind === 'none'
      ? `With a fifth of the rows left out, it does find groups in ${100 - percent}% of tries.`
      : `The groups are unsteady: with a fifth of the rows left out, the search agrees with them only to ${percent}%.`;
  const others = clusterOn.filter((column) => column !== curve?.column);
  const contrast = contrastOf(summary)?.text ?? '';
  return [
    stability < STABILITY.steady && doubt,
    match && `${columnsText([match.column])} agrees with them in ${shareText(match.agreement)} of the rows.`,
    curve
      ? others.length > 0 && `The pieces are also cut by ${columnsText(others)}.`
      : contrast.length <= LONGEST_CONTRAST && contrast,
  ].filter((sentence): sentence is string => Boolean(sentence));
}

/** For a dataset whose rows were chosen by conditions. */
export function chosenRowsText({ chosen, rowCount }: Pick<Dataset, 'chosen' | 'rowCount'>): string | null {
  return chosen
    ? `This is about the ${formatCount(rowCount)} of ${counted(chosen.among, 'row')} where ${chosen.where.replaceAll(',', ', ')}.`
    : null;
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

/**
 * Which groups there are and what they gain over one model, or that there are none. `summary` describes all the rows,
 * and may carry the user's own names. Under the paper's K step nothing is searched for, and KFC's score leads.
 */
export function findingOf(results: RunResult[], summary = usualRun(results).groups): Finding {
  if (summary && results.length === 0)
    return { headline: groupsHeadline(summary), details: groupsDetails(summary) };
  const usual = usualRun(results);
  const sentences = (...parts: (string | null)[]): string[] => parts.filter((part) => part !== null);
  const rivals = rivalFinding(results);
  if (!summary || usual.setting === 1) {
    const choice = scoresOf(usual, 'kfc') && !hasTrees(usual) ? choiceFinding(results) : null;
    return { headline: runFinding(usual), details: sentences(rivals ?? choice) };
  }
  const isNone = summary.kind === 'none';
  // Clusters are a finding whether or not they help to predict.
  const isGainAside =
    summary.kind === 'clusters' && !summary.sharesModel && verdictOn(results, 'groups') !== 'better';
  const unmet =
    isNone && usual.setting !== 'auto'
      ? `So K = ${usual.setting} holds only for the divergences’ clusters; to force groups, name the columns to cluster on.`
      : null;
  return {
    headline: groupsHeadline(summary, isGainAside ? [] : results),
    details: sentences(
      unmet,
      ...groupsDetails(summary),
      isGainAside ? `A ${summary.classes.length > 0 ? 'model' : 'line'} in each ${gainText(results)}.` : null,
      results.length === 1 && (isNone || (summary.sharesModel && !rivals)) ? runFinding(usual) : null,
      rivals,
    ),
  };
}
