// The columns that shape the splits, and those that perhaps should.
import { InputError } from '../../base/errors';
import { take } from '../../base/math/matrix';
import { counted, quoted } from '../../base/wording';
import { cellText, holdsNumbers, type Column } from '../table';
import type { Variable } from './dataset';
import { levelVariable } from './levels';

/** One to test on, and two so that the training rows can be cross-validated. */
const FEWEST_VALUES = 3;
/** So many of the ignored columns are kept for the warnings, ids and dates first. */
const MOST_BYSTANDERS = 12;

function checkVaried({ name, values }: Variable, purpose: string): void {
  const count = new Set(values.filter((value) => !Number.isNaN(value))).size;
  if (count >= FEWEST_VALUES) return;
  throw new InputError(
    `${quoted(name)} has ${counted(count, 'different value')}, and ${purpose} needs at least ${FEWEST_VALUES}. ` +
      'Choose another column, or none.',
  );
}

export function togetherVariable(column: Column, rows: readonly number[]): Variable {
  const together = levelVariable(column, rows);
  checkVaried(together, 'keeping rows together');
  return together;
}

export function orderVariable(column: Column, rows: readonly number[]): Variable {
  const { name, numbers, kind, notation } = column;
  if (!holdsNumbers(column)) {
    throw new InputError(
      `The time order needs dates or numbers, but ${quoted(name)} holds text such as ${quoted(cellText(column, rows[0]))}. ` +
        'Write its dates as 2024-03-31, or choose another column.',
    );
  }
  const order = { name, values: take(numbers, rows), levels: null, isDate: kind === 'date', notation };
  checkVaried(order, 'a time order');
  return order;
}

/** Texts are numbered as they come, and their labels left behind: only which rows share one matters. */
function codesOf(column: Column, rows: readonly number[]): Float64Array {
  const codes = new Map<string, number>();
  return Float64Array.from(rows, (row) => {
    if (column.gaps[row]) return NaN;
    const text = cellText(column, row);
    if (!codes.has(text)) codes.set(text, codes.size);
    return codes.get(text) ?? NaN;
  });
}

export function bystandersOf(ignored: readonly Column[], rows: readonly number[]): Variable[] {
  const repeats = (column: Column): boolean => column.distinct < column.numbers.length - column.missing;
  return ignored
    .filter((column) => column.distinct >= FEWEST_VALUES && (holdsNumbers(column) || repeats(column)))
    .filter((column) => column.kind !== 'number' || column.wholeNumbers)
    .sort((a, b) => Number(a.flaw === null) - Number(b.flaw === null))
    .slice(0, MOST_BYSTANDERS)
    .map((column) =>
      holdsNumbers(column)
        ? {
            name: column.name,
            values: take(column.numbers, rows),
            levels: null,
            isDate: column.kind === 'date',
          }
        : { name: column.name, values: codesOf(column, rows), levels: [] },
    );
}
