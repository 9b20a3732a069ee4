export type ColumnKind = 'number' | 'category' | 'date' | 'text' | 'empty';

/** One string and its cut points: a million cells cross a worker boundary as two copies, not a million. */
export interface PackedText {
  joined: string;
  ends: Uint32Array;
}

export interface Column {
  /** Unique within its table. */
  name: string;
  kind: ColumnKind;
  /** The cells as given. */
  text: PackedText;
  /** Each cell as a number; NaN for a gap or for anything that isn't one. */
  numbers: Float64Array;
  missing: number;
}

export interface Table {
  rowCount: number;
  columns: Column[];
  /** What was assumed, skipped or changed while reading. */
  notes: string[];
}

export function packText(cells: readonly string[]): PackedText {
  const ends = new Uint32Array(cells.length);
  let end = 0;
  cells.forEach((cell, row) => (ends[row] = end += cell.length));
  return { joined: cells.join(''), ends };
}

export function cellText({ text }: Column, row: number): string {
  return text.joined.slice(row === 0 ? 0 : text.ends[row - 1], text.ends[row]);
}
