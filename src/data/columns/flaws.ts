import { isConstant } from '../../base/math/statistics';
import { MAX_LEVELS, type Column, type Flaw } from '../table';

type Judged = Omit<Column, 'flaw'>;

const FEWEST_ROWS = 5;
const ID_WORD = /^(?:id|uid|uuid|key)\b|\b(?:id|uid|uuid|key|identifier|serial|code|no|nr|number)$/;
const COUNTER_NAME = /^(?:#|n°|index|idx|row|rownames?|obs|record|case|unnamed 0)$/;

/** Splits "PassengerId" and "order_no" into words, so that "humid" is no id. */
function hasIdName(name: string): boolean {
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[\s._:-]+/g, ' ')
    .trim();
  return ID_WORD.test(words) || COUNTER_NAME.test(words);
}

function couldBeTime(value: number): boolean {
  return (value >= 1500 && value <= 2200) || value >= 1e9;
}

/** Being all different is no sign by itself: prices and time stamps are too. */
function numberFlaw(column: Judged, position: number): Flaw | null {
  const { numbers, distinct, wholeNumbers, min, max } = column;
  if (min === null || max === null || isConstant([min, max])) return 'constant';
  if (!wholeNumbers || distinct < FEWEST_ROWS) return null;
  const hasEveryNumber = distinct === numbers.length && max - min === distinct - 1;
  if (hasEveryNumber && (min === 0 || min === 1)) return 'row-number';
  const filled = numbers.length - column.missing;
  // An id may repeat, as a customer's does among orders; "number" and "code" also name counts and categories.
  const isVaried = distinct >= 0.95 * filled || (/id$/i.test(column.name) && distinct > MAX_LEVELS);
  if (isVaried && hasIdName(column.name)) return 'id';
  const countsUp = hasEveryNumber && numbers.every((value, row) => value === min + row);
  return countsUp && position === 0 && min > 0 && !couldBeTime(min) ? 'row-number' : null;
}

export function flawOf(column: Judged, position: number): Flaw | null {
  switch (column.kind) {
    case 'empty':
    case 'date':
      return column.kind;
    case 'number':
      return numberFlaw(column, position);
    case 'text':
      return column.histogram.labels?.some((label) => /\s/.test(label)) ? 'free-text' : 'id';
    case 'category':
      if (column.distinct > MAX_LEVELS) return 'many-levels';
      // A column of ticks and blanks has one word, but two answers.
      return column.distinct === 1 && column.missing < 2 ? 'constant' : null;
  }
}
