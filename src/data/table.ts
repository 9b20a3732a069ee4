import { InputError } from '../base/errors';
import { quoted, quotedList } from '../base/wording';
import type { Serial } from './columns/dates';
import type { ClockUnit } from './columns/time/durations';
import type { GivenCells } from './given-cells';
import type { DecimalMark, TableFormat } from './read-options';

export type ColumnKind = 'number' | 'category' | 'date' | 'text' | 'empty';

/** Why a column looks unusable as a predictor. */
export type Flaw =
  'empty' | 'constant' | 'row-names' | 'row-number' | 'id' | 'date' | 'free-text' | 'many-levels';

/** A category with more levels is ignored by default, and capped if it is put back. */
export const MAX_LEVELS = 50;

/** A workbook's numbers arrive as numbers, so no decimal mark can misread them. */
export type Cell = string | number;

/** One string and its cut points: a million cells cross a worker boundary as two copies, not a million. */
export interface PackedText {
  joined: string;
  ends: Uint32Array;
}

export type Merge = [from: string, to: string];

/** How a column's values were written. A model keeps it, to read new rows in the same way. */
export interface Notation {
  decimal: DecimalMark;
  dayFirst: boolean;
  /** The sign or unit beside the numbers, such as `%`, `€` or `kg`; empty if there is none. */
  unit: string;
  /** The words for a gap that the user gave, such as `-999`. */
  gapWords: string[];
  /**
   * The numbers that were found to stand for a gap. Absent where times, flags and codes weren't interpreted,
   * as in every model of version 1; new rows are then read without them too.
   */
  gapCodes?: number[];
  /** The numbers are seconds, from times that start with this unit. */
  clock?: ClockUnit;
  /** The dates were written as numbers of this kind. */
  serial?: Serial;
  /** The user has called it numbers, so any letters beside them are dropped. */
  anyUnit?: boolean;
  merges?: Merge[];
  /** Its position from 0, and how many columns its table had. */
  place?: [position: number, width: number];
}

export const PLAIN_NOTATION: Notation = { decimal: '.', dayFirst: false, unit: '', gapWords: [] };

export interface Histogram {
  /** Equal bins from `min` to `max`, or the counts of `labels`. */
  counts: number[];
  /** The most common levels, most common first; null for numbers and dates. */
  labels: string[] | null;
}

export interface ColumnSummary {
  /** How many different values there are, gaps aside. */
  distinct: number;
  /** These three are null unless the column holds numbers or dates. */
  mean: number | null;
  min: number | null;
  max: number | null;
  wholeNumbers: boolean;
  histogram: Histogram;
}

export interface Column extends ColumnSummary {
  /** Unique within its table. */
  name: string;
  /** What the single rows of a header of several call it. */
  aliases?: string[];
  kind: ColumnKind;
  /** The cells as they are read: without outer spaces or invisible characters, and after any merges. */
  text: PackedText;
  /** The name and the cells as the file gave them; absent for a table that came from no file. */
  given?: GivenCells;
  /** Each cell as a number (a date as days since 1970); NaN for a gap or for anything that isn't one. */
  numbers: Float64Array;
  /** 1 where the cell is empty or a word for a gap. */
  gaps: Uint8Array;
  /** The gaps, plus any stray words among numbers or dates. */
  missing: number;
  notation: Notation;
  /** Nothing in the file settled the decimal mark, or the order of day and month. */
  ambiguous: boolean;
  /** It holds numbers such as 1,234, and only the other columns say how to read them. */
  borrowsMark: boolean;
  /** The rows whose number had a flag or a limit sign beside it. */
  flagged?: number[];
  flaw: Flaw | null;
  /** The role that the file itself gives it, as Orange's and KEEL's do. */
  declaredRole?: 'target' | 'ignored';
}

export interface Table {
  rowCount: number;
  columns: Column[];
  /** What was assumed, skipped or changed while reading. */
  notes: string[];
  /** Those of the notes that are about the file and its rows, not about how a column's values were read. */
  layoutNotes?: string[];
  /** How the file was read; absent for a table that came from no file. */
  format?: TableFormat | null;
}

export function packText(cells: readonly string[]): PackedText {
  const ends = new Uint32Array(cells.length);
  let end = 0;
  for (let row = 0; row < cells.length; row++) ends[row] = end += cells[row].length;
  return { joined: cells.join(''), ends };
}

export function cellText({ text }: Pick<Column, 'text'>, row: number): string {
  return text.joined.slice(row === 0 ? 0 : text.ends[row - 1], text.ends[row]);
}

export function holdsNumbers({ kind }: Pick<Column, 'kind'>): boolean {
  return kind === 'number' || kind === 'date';
}

/** R writes "flow rate" as "flow.rate", and people change the case. */
function looseName(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s._]+/g, ' ')
    .trim();
}

/** The column of that name or, failing that, the only one that differs just in case and spacing, or has that alias. */
export function findColumn<Named extends Pick<Column, 'name' | 'aliases'>>(
  { columns }: { columns: readonly Named[] },
  name: string,
): Named | null {
  const exact = columns.find((column) => column.name === name);
  if (exact) return exact;
  const close = columns.filter((column) => looseName(column.name) === looseName(name));
  const found = close.length > 0 ? close : columns.filter(({ aliases }) => aliases?.includes(name));
  return found.length === 1 ? found[0] : null;
}

export function columnNamed(table: Table, name: string): Column {
  const column = findColumn(table, name);
  if (column) return column;
  throw new InputError(`There is no column named ${quoted(name)}. The columns are ${columnList(table)}.`);
}

/** A name may itself hold commas, so the longest run of parts that names a column wins. */
export function columnsIn(list: string, table: Table): string[] {
  const parts = list.split(',');
  const names: string[] = [];
  while (parts.length > 0) {
    let count = parts.length;
    while (count > 1 && !findColumn(table, parts.slice(0, count).join(','))) count--;
    names.push(parts.splice(0, count).join(','));
  }
  return names;
}

export function columnList(table: Table): string {
  const names = table.columns.map((column) => column.name);
  return quotedList(names, 40);
}
