import { looseLabel } from './columns/labels';
import type { Variable } from './dataset';
import { cellText, holdsNumbers, type Column } from './table';

export const MISSING_LEVEL = '(missing)';
export const OTHER_LEVEL = '(other)';

/** A fixed locale, so that every machine gives the same order. */
const collator = new Intl.Collator('en', { numeric: true });

function compareLabels(a: string, b: string): number {
  return collator.compare(a, b) || (a < b ? -1 : 1);
}

/** Where a number is written in several ways, as 1 and 1.0, the shortest stands for all. */
function numberLevels(column: Column, rows: readonly number[]): Map<number | string, string> {
  const labels = new Map<number, string>();
  for (const row of rows) {
    if (Number.isNaN(column.numbers[row])) continue;
    const text = cellText(column, row);
    const held = labels.get(column.numbers[row]) ?? text;
    labels.set(
      column.numbers[row],
      (text.length - held.length || compareLabels(text, held)) < 0 ? text : held,
    );
  }
  return new Map([...labels].sort((a, b) => a[0] - b[0]));
}

function textLevels(column: Column, rows: readonly number[]): Map<number | string, string> {
  const labels = new Set(rows.filter((row) => !column.gaps[row]).map((row) => cellText(column, row)));
  return new Map([...labels].sort(compareLabels).map((label) => [label, label]));
}

/** The given rows of a column as levels, sorted so that the order of the rows doesn't matter. */
export function levelVariable(column: Column, rows: readonly number[]): Variable & { levels: string[] } {
  const numeric = holdsNumbers(column);
  const labels = numeric ? numberLevels(column, rows) : textLevels(column, rows);
  const indices = new Map([...labels.keys()].map((key, index) => [key, index]));
  const values = Float64Array.from(
    rows,
    (row) => indices.get(numeric ? column.numbers[row] : cellText(column, row)) ?? NaN,
  );
  return { name: column.name, values, levels: [...labels.values()], notation: column.notation };
}

/** Finds a label by its text or, failing that, as the only level that differs just in spelling. -1 if none. */
export function levelFinder(levels: readonly string[]): (label: string) => number {
  const exact = new Map(levels.map((level, index) => [level, index]));
  const loose = new Map<string, number>();
  levels.forEach((level, index) => {
    const key = looseLabel(level);
    loose.set(key, loose.has(key) ? -1 : index);
  });
  return (label) => exact.get(label) ?? loose.get(looseLabel(label)) ?? -1;
}
