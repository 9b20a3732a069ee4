// A header of several rows: which rows belong to it, and one name for each column.
import { quoted } from '../../../base/wording';
import { uniqueNames } from '../../columns/labels';
import type { Declared } from '../../columns/overrides';
import { typedCell } from '../../given-cells';
import {
  blankLinesBetween,
  describeRow,
  filledCount,
  givenAt,
  isFilled,
  isValue,
  isWord,
  skippedNote,
  startsWithHash,
  type Row,
} from '../rows';
import { annotationOf, declarations } from './annotations';
import { countInValueColumns, isData, isUnitsRow, type Shape } from './row-kinds';

export interface Header {
  /** The names, as one row. */
  row: Row;
  /** The rows that it was made from. */
  parts: Row[];
  declared: Declared[];
  notes: string[];
}

const MOST_ROWS_BELOW = 4;
const COMPARED_ROWS = 200;
/** What survey tools write under a question that has no parts. */
const NO_NAME =
  /^(?:(?:open-ended )?response|answer|antwort|réponse|respuesta|risposta|unnamed: \d+_level_\d)$/i;
const QUESTION_ID = /^(?:q|qid|v|var|item|f)[ _]?\d+[\w.#]*$/i;

function namesOf({ cells }: Row): string[] {
  return cells.map((cell) => (NO_NAME.test(String(cell)) ? '' : String(cell)));
}

export function holdsSentences({ cells }: Row): boolean {
  return 3 * cells.filter((cell) => /\?$|\S \S+ \S/.test(String(cell))).length > cells.length;
}

/** How many columns these names leave unnamed or named twice. */
function shortfall(names: readonly string[], width: number): number {
  return width - new Set(names.filter(isFilled)).size;
}

/** A name above spans the blanks to its right, as a merged cell does, as far as the row below has names. */
function joinNames(upper: readonly string[], lower: readonly string[]): string[] {
  let spanning = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [above = '', below = ''] = [upper[column], lower[column]];
    if (above !== '' || below === '') spanning = above;
    return spanning === below ? below : [spanning, below].filter(isFilled).join(': ');
  });
}

/** Group names or questions above the names are part of the header only if the names need them. */
export function completes(upper: Row | undefined, names: Row, shape: Shape): upper is Row {
  if (!upper || blankLinesBetween(upper, names) > 0 || startsWithHash(upper)) return false;
  if (filledCount(upper) < 2 || upper.cells.length > Math.max(shape.length, names.cells.length)) return false;
  const own = namesOf(names);
  // A title is shorter than the names or holds a date, and pandas leaves the first name empty anyway.
  const isShort = upper.cells.length < names.cells.length && upper.cells.every(isFilled);
  if (isShort || (upper.cells.some(isValue) && shortfall(own.slice(1), shape.length - 1) === 0)) return false;
  return shortfall(joinNames(namesOf(upper), own), shape.length) < shortfall(own, shape.length);
}

/** Statistical tables and surveys number their columns below the names. */
function numbersColumns({ cells }: Row, below: readonly Row[], shape: Shape): boolean {
  const numbers = cells.map((cell) => /^[([]?(\d+)[)\]]?$/.exec(String(cell))?.[1]);
  if (cells.length < 3 || !numbers.every((number, i) => Number(number) === Number(numbers[0]) + i))
    return false;
  const isWhole = (row: Row): boolean => row.cells.every((cell) => /^\d+$/.test(String(cell)));
  const standsOut = shape.valueColumns.length < cells.length || below.length >= 10;
  return !/^\d/.test(String(cells[0])) || (standsOut && !below.some(isWhole));
}

function belongsToHeader(row: Row, names: Row, below: readonly Row[], shape: Shape): boolean {
  if (numbersColumns(row, below, shape) || isUnitsRow(row, shape)) return true;
  const annotation = annotationOf(row);
  if (annotation === 'types' && row.cells.some((cell) => /^\d+n$/.test(String(cell)))) return true;
  if (isData(row, shape) || startsWithHash(row)) return false;
  // A survey lists the options of a question here, and again in the rows of those who chose them.
  const blanks = [...names.cells.keys()].filter((column) => column > 0 && names.cells[column] === '');
  const fillsBlanks =
    shape.valueColumns.length > 0 &&
    blanks.length > 0 &&
    blanks.every((column) => isFilled(row.cells[column]));
  const isOptions = fillsBlanks && countInValueColumns(row, shape, isValue) === 0;
  if (
    isOptions ||
    row.cells.some(
      (cell, column) => NO_NAME.test(String(cell)) && !below.some(({ cells }) => cells[column] === cell),
    )
  )
    return true;
  const recurs = (column: number): boolean => below.some(({ cells }) => cells[column] === row.cells[column]);
  if (row.cells.some((cell, column) => isWord(cell) && recurs(column))) return false;
  if (annotation === 'units') return countInValueColumns(row, shape, isWord) > 1;
  if (annotation) return annotation !== 'roles' || filledCount(row) > 1 || !isFilled(row.cells[0]);
  if (row.cells.some(isValue)) return false;
  // pandas names its index in a row of its own.
  if (names.cells[0] === '' && filledCount(row) === 1 && isFilled(row.cells[0]))
    return shape.valueColumns.length > 1;
  return row.cells.some((cell, i) => QUESTION_ID.test(String(names.cells[i])) && /\?$/.test(String(cell)));
}

/** How many of the rows below the names still belong to the header. */
export function rowsBelowNames(names: Row, rows: readonly Row[], shape: Shape): number {
  const candidates = rows.slice(0, Math.min(MOST_ROWS_BELOW, rows.length - 1));
  const firstOther = candidates.findIndex((row, at) => {
    const next = rows[at + 1];
    const isAboveIds = annotationOf(next) === 'ids' && !isData(row, shape);
    const isBelowTypes = at > 0 && annotationOf(rows[at - 1]) === 'types' && annotationOf(row) === 'roles';
    return (
      !isAboveIds && !isBelowTypes && !belongsToHeader(row, names, rows.slice(at + 1, COMPARED_ROWS), shape)
    );
  });
  return firstOther < 0 ? candidates.length : firstOther;
}

/** Q1 says little, so the question below it joins the name. */
function withQuestions(ids: readonly string[], questions: readonly string[]): string[] {
  const isQuestion = (i: number): boolean =>
    QUESTION_ID.test(ids[i]) && (questions[i] ?? '') !== '' && questions[i] !== ids[i];
  return ids.map((id, i) => (isQuestion(i) ? `${id}: ${questions[i]}` : id));
}

export function joinHeader(parts: Row[], shape: Shape): Header {
  const [first, ...others] = parts;
  let names = first.cells.map(String);
  const [joined, skipped, annotations]: Row[][] = [[], [], []];
  for (const row of others) {
    const annotation = annotationOf(row);
    const canName = annotation === null || annotation === 'units';
    const whole = joinNames(namesOf({ ...first, cells: names }), namesOf(row));
    const isNeeded =
      shortfall(whole, shape.length) < shortfall(names, shape.length) && !row.cells.every(isValue);
    const asked =
      annotation === null && joined.length === 0 && !row.cells.some(isValue)
        ? withQuestions(names, namesOf(row))
        : names;
    const next = canName && isNeeded ? whole : asked;
    if (annotation === 'types' || annotation === 'roles') annotations.push(row);
    else (next.some((name, i) => name !== names[i]) ? joined : skipped).push(row);
    names = next;
  }
  const named = declarations(names, annotations);
  // A model or a flag may know a column by what one row calls it.
  const known = others.length > 0 ? parts.map(({ cells }) => uniqueNames(cells.map(String)).names) : [];
  const example = names.find((name) => name.includes(': ')) ?? names[0];
  return {
    row: {
      line: first.line,
      cells: named.map(({ name }) => name),
      given: names.map((name, i) => (name === String(first.cells[i]) ? typedCell(givenAt(first, i)) : name)),
    },
    parts,
    declared: named.map(({ declared }, column) =>
      known.length > 0 ? { ...declared, aliases: known.flatMap((row) => row[column] ?? []) } : declared,
    ),
    notes: [
      ...(joined.length > 0
        ? [
            `Joined ${joined.length + 1} header rows into names such as ${quoted(example)}. If the last is data, set the header rows.`,
          ]
        : []),
      ...annotations.map((row) => `Took the columns’ ${annotationOf(row)} from ${describeRow(row)}.`),
      ...skippedNote(
        skipped,
        `of ${skipped.every((row) => !holdsSentences(row) && annotationOf(row) !== 'ids') ? 'units' : 'descriptions'} below the header`,
      ),
    ],
  };
}
