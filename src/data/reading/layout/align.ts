import { InputError } from '../../../base/errors';
import { counted, listed } from '../../../base/wording';
import type { ReadOptions } from '../../read-options';
import {
  cellAt,
  filledLength,
  isFilled,
  isValue,
  isWord,
  lengthOf,
  skippedNote,
  usualLength,
  type Row,
} from '../rows';

export interface Aligned {
  /** One for each column; empty where the file gives none. */
  names: string[];
  rows: Row[];
  /** The header left out the first column, as R's does. */
  shifted: boolean;
  notes: string[];
}

export interface AlignOptions extends Pick<ReadOptions, 'rowNames' | 'raggedRows'> {
  /** Each row starts with a quoted cell, though not every cell is quoted or the first is a number, as R writes row names. */
  quotesFirstCells: boolean;
  isBlankParted: boolean;
}

/** All different, and counted or worded rather than measured. */
export function couldNameRows(rows: readonly Row[]): boolean {
  const firsts = rows.map((row) => String(cellAt(row, 0)));
  const isName = (text: string): boolean => /^\d+$/.test(text) || !isValue(text) || /\d[-/]\d/.test(text);
  return firsts.every(isName) && new Set(firsts).size === firsts.length;
}

/** What a column of unique labels, counts or dates tends to be called. */
const KEY_NAME =
  /^(?:#|n[or]\.?|n°|index|row|obs|case|record|key|code|name|date|time|timestamp|day|year|sample|subject|patient|participant|country|city|site|station)$|(?:^|[\W_])(?:id|name)$/i;

/** Whether a header that is one name short lacks its first name, as R's does, or its last. Null if nothing tells. */
function lackingName(header: Row, rows: readonly Row[], areLikeR: boolean): 'first' | 'last' | null {
  if (!couldNameRows(rows)) return null;
  const cellsAt = (column: number): Row[] =>
    rows.map((row) => ({ line: row.line, cells: [cellAt(row, column)] }));
  const first = String(header.cells[0]);
  const isKeyName = KEY_NAME.test(first) || /[a-z]I[dD]$/.test(first);
  const isSparse =
    2 * cellsAt(header.cells.length).filter(({ cells }) => isFilled(cells[0])).length < rows.length;
  // The name of a key belongs to the first column, unless the second could be that key too.
  const digitsOf = (cell: unknown): number => Number(String(cell).replaceAll('-', ''));
  const seconds = rows.map((row) => cellAt(row, 1));
  const isSecondKey =
    seconds.every(isWord) ||
    seconds.every(
      (cell, i) => /^\d[\d-]*$/.test(String(cell)) && (i === 0 || digitsOf(cell) >= digitsOf(seconds[i - 1])),
    );
  const isNamed = /name$/i.test(first) && isWord(rows[0].cells[0]);
  if (isKeyName && (isNamed || !areLikeR) && !isSecondKey && !couldNameRows(cellsAt(1))) return 'last';
  if (isSparse && !areLikeR) return 'last';
  const counts = rows.every(
    (row, i) =>
      /^\d+$/.test(String(cellAt(row, 0))) &&
      (i === 0 ? Number(cellAt(row, 0)) <= 1 : Number(cellAt(row, 0)) > Number(cellAt(rows[i - 1], 0))),
  );
  return areLikeR || counts ? 'first' : null;
}

function alignNames(
  header: Row,
  rows: readonly Row[],
  dataWidth: number,
  options: AlignOptions,
): string[] | null {
  const missing = dataWidth - header.cells.length;
  const names = header.cells.slice(0, filledLength(header)).map(String);
  if (missing <= 0 || options.rowNames === false) return names;
  const lacking =
    missing > 1 ? null : options.rowNames ? 'first' : lackingName(header, rows, options.quotesFirstCells);
  if (lacking) return lacking === 'last' ? names : null;
  // Between blanks, as in R's and pandas' printed tables, a label that starts each row has no name.
  if (missing === 1 && options.isBlankParted && couldNameRows(rows) && !isValue(rows[0].cells[0]))
    return null;
  throw new InputError(
    `The header in line ${header.line} has ${counted(header.cells.length, 'name')}, but line ${rows[0].line} has ` +
      `${counted(dataWidth, 'cell')}. Name every column, or set the separator. If the first column names the rows, ` +
      'turn row names on; if the last columns have no names, turn them off.',
  );
}

function raggedError(ragged: readonly Row[], width: number): InputError {
  const [first, ...others] = ragged;
  const cells = first.cells.length < width ? first.cells.length : filledLength(first);
  const more =
    others.length > 0 ? ` The count is also off in line ${listed(others, ({ line }) => String(line))}.` : '';
  return new InputError(
    `Line ${first.line} has ${counted(cells, 'cell')}, but the table has ${counted(width, 'column')}.${more} ` +
      'Mend the file, set the separator, or set ragged rows to "skip" or "pad".',
  );
}

function linesNote(rows: readonly Row[], what: string): string[] {
  if (rows.length === 0) return [];
  return [`${counted(rows.length, 'row')} ${what}: line ${listed(rows, ({ line }) => String(line))}.`];
}

/** Matches cells to names. A row that doesn't fit is refused or reported, never shifted. */
export function alignRows(header: Row | null, body: Row[], options: AlignOptions): Aligned {
  const headerFits = header !== null && body.some((row) => lengthOf(row) === header.cells.length);
  const usual =
    headerFits && usualLength(body) > header.cells.length ? evenLength(header, body) : usualLength(body);
  const even = body.filter((row) => lengthOf(row) === usual);
  const dataWidth = even.reduce((widest, row) => Math.max(widest, filledLength(row)), 0);
  const named = header ? alignNames(header, even, dataWidth, options) : [];
  const names = named ?? ['', ...(header?.cells.map(String) ?? [])];
  const width = Math.max(names.length, dataWidth);

  const [rows, ragged, padded, uneven]: Row[][] = [[], [], [], []];
  for (const row of body) {
    const isShort = lengthOf(row) < width;
    if (filledLength(row) > width || (isShort && options.raggedRows !== 'pad')) {
      ragged.push(row);
      continue;
    }
    rows.push(row);
    if (isShort) padded.push(row);
    else if (lengthOf(row) !== Math.max(usual, width)) uneven.push(row);
  }
  if (ragged.length > 0 && (rows.length === 0 || (options.raggedRows ?? 'refuse') === 'refuse')) {
    throw raggedError(ragged, width);
  }
  return {
    names: Array.from({ length: width }, (_, column) => names[column] ?? ''),
    rows,
    shifted: named === null,
    notes: [
      ...(named === null
        ? [
            'The header is one name short, so the first column is read as row names. If it is the last column that has no name, turn row names off.',
          ]
        : []),
      ...(header && named && dataWidth > header.cells.length
        ? [
            'The header is short at its end, so the columns beyond it are named by their position. If it is the first column that has no name, turn row names on.',
          ]
        : []),
      ...skippedNote(ragged, 'with too few or too many cells'),
      ...linesNote(padded, 'ended early, and got gaps at the end'),
      ...linesNote(uneven, 'had more or fewer separators at the end than the rest; check that no cell moved'),
    ],
  };
}

/** If some rows match the header, longer ones are at fault, unless all they add is a separator. */
function evenLength(header: Row, body: readonly Row[]): number {
  const usual = usualLength(body);
  const longer = body.filter((row) => lengthOf(row) === usual);
  const addNothing = longer.every((row) => filledLength(row) <= header.cells.length);
  return addNothing || (longer.length > 0.9 * body.length && couldNameRows(longer))
    ? usual
    : header.cells.length;
}
