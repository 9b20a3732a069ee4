// The rows that meet conditions.
import { InputError } from '../../base/errors';
import { indices } from '../../base/math/matrix';
import { quoted, quotedList } from '../../base/wording';
import { parseDate } from '../columns/dates';
import { parseNumber } from '../columns/numbers';
import { secondsOf } from '../columns/time/time-values';
import { cellText, columnList, findColumn, holdsNumbers, type Column, type Table } from '../table';
import { formatWhere, parseWhere, type RowCondition } from './conditions';
import { levelFinder, levelVariable } from './levels';

function numberIn({ kind, notation }: Column, text: string): number {
  if (kind === 'date') return parseDate(text, notation.dayFirst);
  if (notation.clock && text.includes(':')) return secondsOf(text, notation.clock);
  const bare = text.replace(notation.unit, '').trim();
  // 1.500 is a thousand and a half only where the file writes its decimals with commas.
  const own = notation.decimal === ',' && !/^-?\d*\.(?!\d{3}$)\d+$/.test(bare) ? NaN : Number(bare);
  return Number.isFinite(own) && bare !== '' ? own : parseNumber(bare, notation.decimal);
}

/** A gap meets `!=` and nothing else, unless the value is empty, which stands for a gap. */
function testOf(table: Table, condition: RowCondition): (row: number) => boolean {
  const { comparison, value } = condition;
  const written = quoted(formatWhere([condition]));
  const column = findColumn(table, condition.column);
  if (!column)
    throw new InputError(`The condition ${written} names no column. The columns are ${columnList(table)}.`);
  const isEquality = comparison === '=' || comparison === '!=';
  const wanted = comparison === '=';
  if (value === '' && isEquality) return (row) => (column.gaps[row] === 1) === wanted;
  if (!holdsNumbers(column)) {
    if (!isEquality)
      throw new InputError(
        `The condition ${written} needs numbers or dates, but ${quoted(column.name)} holds labels. Use = or !=.`,
      );
    const { levels } = levelVariable(column, Array.from(indices(table.rowCount)));
    const label = levels[levelFinder(levels)(value)];
    if (label === undefined)
      throw new InputError(
        `No row has the label in ${written}. ${quoted(column.name)} has ${quotedList(levels, 12)}.`,
      );
    return (row) => (!column.gaps[row] && cellText(column, row) === label) === wanted;
  }
  const bound = numberIn(column, value);
  if (Number.isNaN(bound))
    throw new InputError(
      `The condition ${written} needs ${column.kind === 'date' ? 'a date, such as 2024-03-31' : 'a number'}.`,
    );
  // A day stands for all its hours.
  const isDay = column.kind === 'date' && Number.isInteger(bound) && !value.includes(':');
  return (row) => {
    const own = isDay ? Math.floor(column.numbers[row]) : column.numbers[row];
    if (isEquality) return (own === bound) === wanted;
    return (comparison.includes('=') && own === bound) || (comparison[0] === '<' ? own < bound : own > bound);
  };
}

/** The rows that meet every condition. */
export function rowsWhere(table: Table, where = ''): number[] {
  const tests = parseWhere(where).map((condition) => testOf(table, condition));
  return Array.from(indices(table.rowCount).filter((row) => tests.every((meets) => meets(row))));
}
