import { looseLabel } from '../columns/labels';
import { cellText, holdsNumbers, type Column } from '../table';
import type { Variable } from './dataset';

export const MISSING_LEVEL = '(missing)';
export const OTHER_LEVEL = '(other)';

let collator: Intl.Collator | undefined;

export function compareLabels(a: string, b: string): number {
  // A fixed locale gives every machine the same order. It is slow to load, so it waits for its first use.
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(a, b) || (a < b ? -1 : 1);
}

/** 1 and 1.0 are one level, but 1.1 and 1.10 are two, as sections and versions are. */
function levelKey(column: Column, row: number): number | string {
  const value = column.numbers[row];
  const isSpelt = column.kind === 'number' && Number.isFinite(value) && !Number.isInteger(value);
  return isSpelt ? cellText(column, row) : value;
}

/** Where a level is written in several ways, the shortest stands for all. */
function numberLevels(column: Column, rows: readonly number[]): Map<number | string, string> {
  const levels = new Map<number | string, { value: number; label: string }>();
  for (const row of rows) {
    const [key, value, label] = [levelKey(column, row), column.numbers[row], cellText(column, row)];
    const held = levels.get(key)?.label ?? label;
    if (
      !Number.isNaN(value) &&
      (held === label || (label.length - held.length || compareLabels(label, held)) < 0)
    )
      levels.set(key, { value, label });
  }
  const sorted = [...levels].sort(([, a], [, b]) => a.value - b.value || compareLabels(a.label, b.label));
  return new Map(sorted.map(([key, { label }]) => [key, label]));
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
    (row) => indices.get(numeric ? levelKey(column, row) : cellText(column, row)) ?? NaN,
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
