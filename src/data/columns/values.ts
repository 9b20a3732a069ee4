import { counted, quoted, quotedList } from '../../base/wording';
import type { DecimalMark, ThousandsMark } from '../read-options';
import type { Cell, Notation } from '../table';
import type { Cells } from './cells';
import { withoutFlag, wordedBound } from './flags';
import { bareValue, isSignUnit, numeralValue, otherMark, parseNumber, splitNumeral } from './numbers';
import type { Profile } from './profile';

export interface Values {
  numbers: Float64Array;
  notation: Partial<Notation>;
  ambiguous: boolean;
  borrowsMark: boolean;
  flagged: number[];
  /** Each continues a sentence that starts with the column's name. */
  remarks: string[];
}

function unitRemarks({ units, unit }: Profile): string[] {
  if (units.size > 1) return [`mixes the signs ${quotedList([...units.keys()])}; nothing was converted.`];
  if (unit === '%') return ['is in percent: 12% is read as 12.'];
  return unit === '' ? [] : [`has ${quoted(unit)} beside its numbers; the numbers alone are used.`];
}

/** A bare number among amounts of money is money too, but 0.12 among percentages, or 951 among 8.4k, is on another scale. */
function scaleRemarks(cells: Cells, numbers: Float64Array, { unit }: Profile): string[] {
  if (unit === '' || (isSignUnit(unit) && !/[%‰]/.test(unit))) return [];
  const unitOf = (text: string): string | undefined =>
    (withoutFlag(text)?.numeral ?? splitNumeral(text))?.unit;
  const bare = cells.rowsWhere(
    (text, row) => Math.abs(numbers[row]) > 0 && !unitOf(text) && !wordedBound(text),
  );
  if (bare.length === 0) return [];
  return [
    `has ${counted(bare.length, 'number')} without the ${quoted(unit)} of the others, such as ${quoted(cells.textAt(bare[0]))}. ` +
      'Nothing was converted, so make sure that they are on the same scale.',
  ];
}

function trailingMinusRemarks(cells: Cells, numbers: Float64Array): string[] {
  const row = numbers.findIndex((value, i) => value < 0 && cells.textAt(i).endsWith('-'));
  return row < 0
    ? []
    : [`has a minus after some numbers: ${quoted(cells.textAt(row))} is read as ${numbers[row]}.`];
}

function flagRemarks(cells: Cells, numbers: Float64Array, rows: number[], what: string): string[] {
  const read = rows.filter((row) => !Number.isNaN(numbers[row]));
  if (read.length === 0) return [];
  return [
    `has ${counted(read.length, 'number')} ${what}: ${quoted(cells.textAt(read[0]))} is ${numbers[read[0]]}.`,
  ];
}

function ambiguityRemark(cell: string, { decimal }: MarkChoice): string {
  const other = otherMark(decimal);
  return (
    `holds ${quoted(cell)}, and nothing in the file shows the decimal mark. It is read as ${parseNumber(cell, decimal)}; ` +
    `set the decimal mark to ${other === ',' ? 'comma' : 'point'} to read it as ${parseNumber(cell, other)}.`
  );
}

export function readNumbers(
  cells: Cells,
  profile: Profile,
  mark: MarkChoice,
  hints: MarkHints & { interpret: boolean },
): Values {
  const strict = givenMark(hints) !== null;
  const numbers = new Float64Array(cells.length);
  let withOtherMark = 0;
  const [flagged, bounds]: number[][] = [[], []];
  const valueOf = (cell: Cell, row: number): number => {
    if (typeof cell === 'number') return cell;
    const bare = bareValue(cell, mark.decimal);
    if (!Number.isNaN(bare)) return bare;
    const signed = profile.flags.has('') ? withoutFlag(cell) : null;
    const numeral = signed?.numeral ?? splitNumeral(cell);
    if (!numeral || (!hints.interpret && wordedBound(cell))) return NaN;
    const hasLetters = numeral.unit !== '' && !profile.units.has(numeral.unit);
    if (hasLetters && !profile.flags.has(numeral.unit)) return NaN;
    if (signed || hasLetters) (signed?.isBound ? bounds : flagged).push(row);
    const value = numeralValue(numeral, mark.decimal, hints.thousands);
    if (strict || !Number.isNaN(value)) return value;
    const other = numeralValue(numeral, otherMark(mark.decimal), hints.thousands);
    if (!Number.isNaN(other)) withOtherMark++;
    return other;
  };
  for (let row = 0; row < cells.length; row++)
    numbers[row] = profile.gaps[row] ? NaN : valueOf(cells.at(row), row);

  const remarks = [
    ...unitRemarks(profile),
    ...scaleRemarks(cells, numbers, profile),
    ...trailingMinusRemarks(cells, numbers),
    ...flagRemarks(cells, numbers, flagged, 'with a flag or a footnote mark, read without it'),
    ...flagRemarks(cells, numbers, bounds, 'given as a limit, read as the limit itself'),
  ];
  if (mark.ambiguous && profile.twoWayCell !== null) remarks.push(ambiguityRemark(profile.twoWayCell, mark));
  if (withOtherMark > 0) {
    remarks.push(
      `mixes decimal marks: ${counted(withOtherMark, 'number')} read with "${otherMark(mark.decimal)}".`,
    );
  }
  // A workbook's own numbers must never be read again from their text.
  const isText = cells.numbers === null;
  const borrowsMark =
    isText && !strict && profile.twoWayCell !== null && profile.votes['.'] === profile.votes[','];
  const ambiguous = mark.ambiguous && isText;
  return { numbers, notation: {}, ambiguous, borrowsMark, flagged: [...flagged, ...bounds], remarks };
}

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
export function fileMark(profiles: readonly Profile[], { separator }: MarkHints): DecimalMark | null {
  const marks = profiles
    .filter(({ kind }) => kind === 'number')
    // Between commas, 192.168.100.200 is no reason to read 1.234 as a thousand and more.
    .filter(({ votes, hasCommas }) => separator !== ',' || hasCommas || votes['.'] > 0)
    .map(({ votes }) => majority(votes['.'], votes[',']));
  return majority(marks.filter((mark) => mark === '.').length, marks.filter((mark) => mark === ',').length);
}

function assumeMark(cell: string, profile: Profile, { separator, thousands }: MarkHints): MarkChoice {
  const written: DecimalMark = cell.includes(',') ? ',' : '.';
  if (thousands !== undefined) return { decimal: written, ambiguous: false };
  // Semicolons are what spreadsheets write where the comma is the decimal mark.
  if (separator === ';')
    return { decimal: written === ',' || profile.hasHundreds ? ',' : '.', ambiguous: true };
  return { decimal: '.', ambiguous: written === ',' || separator === '\t' || separator === 'none' };
}

/** The user decides first, then the column's own cells, then the other columns. */
export function columnMark(profile: Profile, ofFile: DecimalMark | null, hints: MarkHints): MarkChoice {
  const decided = givenMark(hints) ?? majority(profile.votes['.'], profile.votes[',']) ?? ofFile;
  if (decided !== null || profile.twoWayCell === null) return { decimal: decided ?? '.', ambiguous: false };
  return assumeMark(profile.twoWayCell, profile, hints);
}
