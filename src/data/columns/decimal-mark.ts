import type { DecimalMark, ThousandsMark } from '../read-options';
import { otherMark } from './numbers';
import type { Survey } from './survey';

export interface MarkHints {
  decimal?: DecimalMark;
  thousands?: ThousandsMark;
  separator?: string | null;
}

export interface MarkChoice {
  decimal: DecimalMark;
  /** Nothing decided, and the choice changes some value. */
  ambiguous: boolean;
}

export function givenMark({ decimal, thousands }: MarkHints): DecimalMark | null {
  return decimal ?? (thousands === '.' || thousands === ',' ? otherMark(thousands) : null);
}

function majority(points: number, commas: number): DecimalMark | null {
  if (points === commas) return null;
  return points > commas ? '.' : ',';
}

/** The mark that most columns of numbers show, if any does. */
export function fileMark(surveys: readonly Survey[], { separator }: MarkHints): DecimalMark | null {
  const marks = surveys
    .filter(({ kind }) => kind === 'number')
    // Between commas, 192.168.100.200 is no reason to read 1.234 as a thousand and more.
    .filter(({ votes, hasCommas }) => separator !== ',' || hasCommas || votes['.'] > 0)
    .map(({ votes }) => majority(votes['.'], votes[',']));
  return majority(marks.filter((mark) => mark === '.').length, marks.filter((mark) => mark === ',').length);
}

function assumeMark(cell: string, survey: Survey, { separator, thousands }: MarkHints): MarkChoice {
  const written: DecimalMark = cell.includes(',') ? ',' : '.';
  if (thousands !== undefined) return { decimal: written, ambiguous: false };
  // Semicolons are what spreadsheets write where the comma is the decimal mark.
  if (separator === ';')
    return { decimal: written === ',' || survey.hasHundreds ? ',' : '.', ambiguous: true };
  return { decimal: '.', ambiguous: written === ',' || separator === '\t' || separator === 'none' };
}

/** The user decides first, then the column's own cells, then the other columns. */
export function columnMark(survey: Survey, ofFile: DecimalMark | null, hints: MarkHints): MarkChoice {
  const decided = givenMark(hints) ?? majority(survey.votes['.'], survey.votes[',']) ?? ofFile;
  if (decided !== null || survey.twoWayCell === null) return { decimal: decided ?? '.', ambiguous: false };
  return assumeMark(survey.twoWayCell, survey, hints);
}
