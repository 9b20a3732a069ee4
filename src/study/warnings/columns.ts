// Warnings about single columns: wild values, near copies, a long tail, and numbers that aren't what they were taken for.
import { dot } from '../../base/math/linear-algebra';
import { indices, rowsMeeting, take } from '../../base/math/matrix';
import { exp, log, square } from '../../base/math/portable';
import {
  correlationOf,
  extent,
  mean,
  median,
  skewness,
  standardDeviation,
  sum,
} from '../../base/math/statistics';
import { listed, quoted, quotedList } from '../../base/wording';
import { formatDate } from '../../data/columns/dates';
import { formatWhere } from '../../data/dataset/conditions';
import type { Dataset, Variable } from '../../data/dataset/dataset';
import { roughResiduals } from '../../data/dataset/rough-fit';
import { areFew, wildRows } from '../../kfc/training/learning';
import type { InputSettings } from '../scoring/split';
import { levelRows, type RowSample } from './row-sample';
import type { Warning } from './warning';

const NEAR_COPY = 0.98;
const MOST_COMPARED = 150;
const MOST_NAMED = 3;
const SKEWED = 1.2;
const LOG_GAIN = 0.9;
const MOST_COUNTS = 10;
const CODES = { fewest: 5, most: 200, rowsEach: 5, roughness: 4, leastShare: 0.1 };

/** With `isLog`, the target is judged on the scale that it is modelled on. */
export function outlierWarnings(
  { target, predictors, tableRows }: Dataset,
  rowCount: number,
  { tuned, logTarget }: InputSettings,
): Warning[] {
  const found = [target, ...predictors].flatMap((variable) => {
    if (variable.levels || variable.isOptional) return [];
    const values = variable.values.subarray(0, rowCount);
    const rows = wildRows(variable === target && logTarget ? values.map((value) => log(value)) : values);
    return rows.length > 0 ? [{ variable, values, rows }] : [];
  });
  if (!areFew(new Set(found.flatMap(({ rows }) => rows)).size, rowCount)) return [];
  return found.map(({ variable: { name, isDate }, values, rows }): Warning => {
    const text = (value: number): string =>
      isDate ? formatDate(value) : String(Number(value.toPrecision(12)));
    const [low, high] = extent(values.filter((_, row) => !rows.includes(row)));
    const places = listed(rows, (row) => `${text(values[row])} in row ${(tableRows?.[row] ?? row) + 1}`);
    const wild = [...new Set(rows.map((row) => values[row]))];
    const [them, lie] = rows.length > 1 ? ['those rows', 'They may be'] : ['that row', 'It may be'];
    const fate = tuned
      ? `The fit sets ${them} aside, but a score may still count ${rows.length > 1 ? 'them' : 'it'}. `
      : '';
    return {
      kind: 'outlier',
      text: `${quoted(name)} has ${places}, where the other rows run from ${text(low)} to ${text(high)}. ${lie} mistyped. ${fate}Correct the file, or leave ${them} out.`,
      remedy: {
        action: 'where',
        column: name,
        condition: formatWhere(
          wild.map((value) => ({
            column: name,
            comparison: '!=',
            value: isDate ? formatDate(value) : String(value),
          })),
        ),
      },
    };
  });
}

export function collinearWarnings({ predictors }: RowSample): Warning[] {
  const numbers = predictors.filter(({ levels }) => !levels).slice(0, MOST_COMPARED);
  const rows = indices(Math.min(2000, numbers[0]?.values.length ?? 0));
  const spaced = indices(40).map((at) => Math.floor((at * rows.length) / 40));
  const glances = new Map(numbers.map((each) => [each, take(each.values, spaced)]));
  // Spearman's would pass any rising curve, and Pearson's alone any pair that shares one huge row.
  const isCopy = (a: Variable, b: Variable): boolean => {
    // A glance at a few rows rules out nearly every pair. With a gap or no spread it gives 0, and rules out none.
    const glance = Math.abs(correlationOf(glances.get(a) as Float64Array, glances.get(b) as Float64Array));
    if (glance > 0 && glance < NEAR_COPY / 2) return false;
    const known = rowsMeeting(rows.length, (row) => !Number.isNaN(a.values[row] + b.values[row]));
    const halves = [known.filter((_, at) => at % 2 === 0), known.filter((_, at) => at % 2 === 1)];
    return (
      known.length >= 20 &&
      halves.every((half) => Math.abs(correlationOf(take(a.values, half), take(b.values, half))) >= NEAR_COPY)
    );
  };
  const sets: Variable[][] = [];
  for (const variable of numbers)
    if (!sets.find(([first]) => isCopy(first, variable))?.push(variable)) sets.push([variable]);
  return sets
    .filter(({ length }) => length > 1)
    .slice(0, MOST_NAMED)
    .map((set) => ({
      kind: 'collinear',
      text: `${quotedList(set.map(({ name }) => name))} are near copies, so their effects can’t be told apart: a slope of one may stand for ${set.length > 2 ? 'all' : 'both'}. Keep one of them.`,
      remedy: { action: 'ignored', column: set[set.length - 1].name },
    }));
}

export function skewWarnings({ target, predictors }: RowSample): Warning[] {
  const { name, values: all, levels, isDate } = target;
  if (levels || isDate || !(extent(all)[0] > 0)) return [];
  const wild = wildRows(all);
  const values = all.filter((_, row) => !wild.includes(row));
  const skew = skewness(values);
  if (!(skew > SKEWED && Math.abs(skewness(values.map((value) => log(value)))) < skew / 2)) return [];
  // Box and Cox's comparison: a tail that the predictors explain by a plain line needs no logarithm.
  const logs = all.map((value) => log(value));
  const [plain, logged] = [all, logs].map((own) =>
    standardDeviation(roughResiduals({ ...target, values: own }, predictors, Infinity)[0]),
  );
  if (!(logged * exp(mean(logs)) < LOG_GAIN * plain)) return [];
  const text = `${quoted(name)} has a long upper tail, so a few large rows rule the fit. Model its logarithm, and slopes will read as percentages.`;
  return [{ kind: 'skew', text, remedy: { action: 'log-target' } }];
}

/** A target of 0, 1, 2, … that was taken for classes. */
export function countWarnings({ name, levels }: Variable): Warning[] {
  if (
    !levels ||
    levels.length < 3 ||
    levels.length > MOST_COUNTS ||
    !levels.every((level) => /^\d{1,2}$/.test(level))
  )
    return [];
  const text = `${quoted(name)} holds the whole numbers ${levels[0]} to ${levels.at(-1)}, which were taken for classes. If they are counts or marks, predict them as numbers.`;
  return [{ kind: 'counts', text, remedy: { action: 'regression' } }];
}

/** Whole numbers whose neighbours have unrelated effects, as shops' numbers have, where an amount's would be alike. */
export function codeWarnings({ predictors, residuals }: RowSample): Warning[] {
  const isCode = ({ values, levels, isDate }: Variable): boolean => {
    if (levels || isDate || values.some((value) => value % 1)) return false;
    const blocks = levelRows(values).sort(([a], [b]) => values[a] - values[b]);
    if (blocks.length < CODES.fewest || blocks.length > Math.min(CODES.most, values.length / CODES.rowsEach))
      return false;
    return residuals().some((rest) => {
      const means = blocks.map((rows) => mean(take(rest, rows)));
      const between = sum(blocks.map(({ length }, at) => length * square(means[at])));
      const within = (dot(rest, rest) - between) / (rest.length - blocks.length);
      // Second differences vanish along any smooth curve, and the median passes over a single jump.
      const kinks = means
        .slice(2)
        .map(
          (next, at) =>
            square(next - 2 * means[at + 1] + means[at]) /
            (1 / blocks[at].length + 4 / blocks[at + 1].length + 1 / blocks[at + 2].length),
        );
      return (
        between > CODES.leastShare * dot(rest, rest) + 3 * blocks.length * within &&
        median(kinks) > CODES.roughness * within
      );
    });
  };
  return predictors
    .filter(isCode)
    .slice(0, MOST_NAMED)
    .map(({ name }) => ({
      kind: 'codes',
      text: `The numbers in ${quoted(name)} behave as codes: neighbouring ones have unrelated effects. Treat it as a category.`,
      remedy: { action: 'category', column: name },
    }));
}
