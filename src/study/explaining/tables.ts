// The groups and what the model relies on, as tables for the page, the terminal and the exports.
import { exp } from '../../base/math/portable';
import { extent, indexOfLeast, sum } from '../../base/math/statistics';
import { listed } from '../../base/wording';
import type { Cell, ResultTable } from '../report/tables';
import { percentChange, subjectOf, typicalText } from './group-words';
import { valueText } from './predictors';
import { shareText } from './profiling/profile';
import type { Slopes } from './profiling/slopes';
import type { Effect } from './reliance/effects';
import type { Importance } from './reliance/importance';
import type { GroupsSummary, TargetNames } from './summary';

export function profileTable(summary: GroupsSummary): ResultTable {
  const total = sum(summary.groups.map(({ rows }) => rows));
  return {
    header: [
      'Group',
      'Rows',
      'Share',
      summary.classes.length > 0 ? summary.target : `Median ${summary.target}`,
    ],
    rows: summary.groups.map(({ name, rows, typical }) => [
      name,
      rows,
      shareText(rows / total),
      typicalText(summary, typical),
    ]),
  };
}

/** What a slope is a change in. */
export function slopeUnit(
  { target, classes, isDate, unit, isLog }: TargetNames & { isLog: boolean },
  followed: number,
): string {
  if (isLog) return `${target}, in percent`;
  if (classes.length > 0) return `the log-odds of ${target} = ${classes[followed]}`;
  return isDate || unit ? `${target} (${isDate ? 'days' : unit})` : target;
}

/** A row per predictor, and a column per group with the standard error in brackets. Slopes of a logarithm become percentages. */
export function slopesTable(groupNames: string[], slopes: Slopes[], isLog = false): ResultTable {
  const isSplit = groupNames.length > 1;
  const cell = (value: number, error: number | null): Cell =>
    isLog
      ? { mean: percentChange(value), sd: error && 100 * exp(value) * error }
      : { mean: value, sd: error };
  return {
    header: ['Predictor', 'Step', ...groupNames, ...(isSplit ? ['One model'] : [])],
    rows: slopes.map(({ column, step, byGroup, single }) => [
      column,
      step,
      ...byGroup.slice(0, groupNames.length).map((slope) => (slope ? cell(slope.value, slope.error) : '')),
      ...(isSplit ? [single === null ? '' : cell(single, null)] : []),
    ]),
  };
}

/** What the brackets in a table of slopes are, or why there are none. */
export function slopesCaveat({ groups, sharesModel, classes }: GroupsSummary): string {
  const shrunk = groups.filter(({ isShrunk }) => isShrunk);
  const reason =
    classes.length > 0
      ? 'the rows are too few for so many slopes, or part the classes perfectly'
      : 'the rows are too few for so many slopes';
  const given = [
    groups.length > 1 && !sharesModel && 'the groups as given',
    classes.length === 0 && 'the noise as even',
  ].filter(Boolean);
  const errors = `Standard errors are in brackets${given.length > 0 ? `, and take ${given.join(' and ')}` : ''}.`;
  if (shrunk.length === 0) return errors;
  if (sharesModel || shrunk.length === groups.length)
    return `These slopes are shrunk, and have no standard errors: ${reason}.`;
  return `${errors} The slopes of ${listed(shrunk, ({ name }) => `“${name}”`)} are shrunk, and have none: ${reason}.`;
}

export function importanceLabel(isClasses: boolean): string {
  return isClasses ? 'Rise in RMSE of the class shares (%)' : 'Rise in RMSE';
}

export function importanceTable(importance: Importance[], isClasses: boolean): ResultTable {
  return {
    header: ['Column', importanceLabel(isClasses)],
    rows: importance.map(({ column, mean, sd }) => [column, { mean, sd }]),
  };
}

/** A curve by its lowest and highest points. Among many classes it follows the one that moves most. */
export function effectText({ column, labels, outputs }: Effect, names: TargetNames): string {
  const curves = outputs[0].map((_, o) => outputs.map((output) => output[o]));
  const falls = curves.map(extent).map(([low, high]) => low - high);
  const followed = curves.length === 2 ? 1 : indexOfLeast(falls);
  const heights = curves[followed];
  const isClasses = names.classes.length > 0;
  const [from, to] = extent(heights)
    .map((height) => heights.indexOf(height))
    .sort((a, b) => a - b)
    .map(
      (i) =>
        `${isClasses ? shareText(heights[i]) : valueText(names, heights[i])} at ${column} = ${labels[i]}`,
    );
  return `On average the model predicts ${isClasses ? `a ${subjectOf(names, followed)} of ` : ''}${from}, and ${to}.`;
}
