// What `run` prints for a person: the finding, the groups, what matters, and then every score.
import { extent } from '../../base/math/statistics';
import { counted } from '../../base/wording';
import type { Dataset } from '../../data/dataset/dataset';
import { keptGainFinding } from '../../study/comparing/ladder';
import { measureLabel, MEASURES } from '../../study/comparing/measures';
import { sweepTable } from '../../study/comparing/score-tables';
import { kernelFinding, sweepFinding } from '../../study/comparing/verdicts';
import { choiceFinding, chosenRowsText, findingOf, usualRun } from '../../study/explaining/findings';
import { meanImportance, relianceFinding } from '../../study/explaining/reliance/reliance';
import type { GroupsSummary } from '../../study/explaining/summary';
import {
  effectText,
  importanceTable,
  profileTable,
  slopesCaveat,
  slopesTable,
  slopeUnit,
} from '../../study/explaining/tables';
import { formatCount } from '../../study/report/format';
import { blockOf, ERROR_LABELS } from '../../study/report/labels';
import { toText } from '../../study/report/table-export';
import { byClusters, markBest, nmiTable, sweepEstimators, type ResultTable } from '../../study/report/tables';
import type { RunResult } from '../../study/result';
import type { Description } from '../../study/run/stages';
import { summariseErrors } from '../../study/scoring/summaries';
import { commonWarnings, remedyFlags } from '../../study/warnings/warning';
import { sideScores } from './run-json';

export { runJson } from './run-json';

const SHOWN_COLUMNS = 8;
const SAME_ROWS =
  'Every run has the same training and test rows, so the spread is the seeds’ alone, and can’t show a difference to be real.';

/** A name from the file may hold line breaks or a terminal's escapes. */
function lines(...texts: (string | null | false)[]): string {
  return texts.map((text) => (text ? `${text.replace(/\p{Cc}+/gu, ' ')}\n` : '')).join('');
}

function estimatorTable({ task }: Dataset, results: RunResult[]): ResultTable {
  const summaries = summariseErrors(results);
  const further = MEASURES[task].slice(1).map((measure) => [measure.id, measureLabel(measure)]);
  const columns = [
    ...(results.length === 1 ? [['standardError', '± s.e.']] : []),
    ...(task === 'classification' ? [['accuracy', 'accuracy (%)']] : []),
    ...further,
    ['fallbacks', 'fallback rows'],
  ];
  const rows = summaries.map((summary, index) => {
    const block = summaries.filter(({ estimator }) => blockOf(estimator) === blockOf(summary.estimator));
    const side = sideScores(results, index);
    return [
      summary.estimator,
      markBest(block, results.length)[block.indexOf(summary)],
      ...columns.map(([id]) => side[id] ?? ''),
    ];
  });
  return { header: ['estimator', ERROR_LABELS[task], ...columns.map(([, label]) => label)], rows };
}

/** The groups are numbered, since their names would make the table of slopes too wide. */
function groupsText(summary: GroupsSummary): string {
  const { header, rows } = profileTable(summary);
  const labels = summary.groups.map((_, group) => `Group ${group + 1}`);
  const notes = summary.groups.flatMap(({ rule, traits }, group) => [
    rule && `${labels[group]} is exactly: ${rule}.`,
    traits.length > 0 &&
      `${labels[group]}, beside the other rows: ${traits.map(({ text }) => text).join('; ')}.`,
  ]);
  const table = {
    header: ['', 'Group', ...header.slice(1)],
    rows: rows.map((row, group) => [String(group + 1), ...row]),
  };
  return toText(table) + lines(...notes);
}

function slopesText(summary: GroupsSummary): string {
  const { groups, slopes, followed } = summary;
  const labels = !summary.sharesModel ? groups.map((_, group) => `Group ${group + 1}`) : ['Slope'];
  if (slopes.length === 0) return '';
  return (
    lines(`What a step adds to ${slopeUnit(summary, followed)}. ${slopesCaveat(summary)}`) +
    toText(slopesTable(labels, slopes, summary.isLog))
  );
}

function relianceText({ target }: Dataset, results: RunResult[]): string {
  const importance = meanImportance(results);
  if (importance.length === 0) return '';
  const explained = results.filter((result) => result.reliance);
  const { reliance } = usualRun(explained);
  const runs = results.length > 1 ? ` of ${counted(explained.length, 'run')}` : '';
  const names = {
    target: target.name,
    classes: target.levels ?? [],
    isDate: target.isDate,
    unit: target.notation?.unit,
  };
  return (
    lines(
      `${relianceFinding(importance)} Each column was shuffled among the test rows${runs} (standard error).`,
    ) +
    toText(importanceTable(importance.slice(0, SHOWN_COLUMNS), target.levels !== null)) +
    lines(...(reliance?.effects ?? []).map((effect) => effectText(effect, names)))
  );
}

function sizesText(results: RunResult[], runs: number): string {
  const rows = (counts: number[], noun: string): string => {
    const [least, most] = extent(counts);
    return (least < most ? `${formatCount(least)} to ` : '') + counted(most, noun);
  };
  const training = rows(
    results.map(({ trainingRows }) => trainingRows),
    'training row',
  );
  return `${training}, ${rows(
    results.map(({ testRows }) => testRows),
    'test row',
  )}, ${counted(runs, 'run')}.`;
}

function nmiText({ groups }: Dataset, results: RunResult[]): string {
  const isIdle = !groups && results.every(({ partitions }) => partitions.clusters === 1);
  return isIdle ? '' : `NMI (%)\n${toText(nmiTable(results, groups?.name ?? null))}`;
}

export function runText(
  dataset: Dataset,
  results: RunResult[],
  summary: Description | null,
  hasFixedRows: boolean,
): string {
  const sets = byClusters(results);
  const sizes = sizesText(results, sets[0].length);
  const warnings = commonWarnings(results).map((each) => `Warning: ${each.text} ${remedyFlags(each)}`);
  if (sets.length > 1) {
    const grid = sweepTable(results, sweepEstimators(results[0], 'comb3/gaussian'));
    const key = `${sizes} Test ${ERROR_LABELS[dataset.task]}; * marks each column’s best.`;
    return `${lines(hasFixedRows ? SAME_ROWS : sweepFinding(results), ...warnings, key)}\n${toText(grid)}`;
  }

  const isSplit = summary !== null && summary.groups.length > 1;
  const kernels = results.length > 1 && (hasFixedRows ? SAME_ROWS : kernelFinding(results));
  const { headline, details } = findingOf(results, summary);
  const choice = choiceFinding(results);
  const opening = summary || !kernels ? [headline, ...details.filter((each) => each !== choice)] : [];
  return [
    lines(
      ...opening,
      chosenRowsText(dataset),
      isSplit && !summary.sharesModel && summary.kind !== 'lines' && keptGainFinding(results),
      !summary && kernels,
      ...warnings,
    ),
    isSplit ? groupsText(summary) : '',
    summary ? slopesText(summary) : '',
    relianceText(dataset, results),
    lines(summary && kernels, choice, `${sizes} * marks each block’s best.`) +
      toText(estimatorTable(dataset, results)),
    nmiText(dataset, results),
  ]
    .filter(Boolean)
    .join('\n');
}
