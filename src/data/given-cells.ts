// A table's cells as the file gave them, kept beside the tidied ones so that a download can give them back.
import { Cells } from './columns/cells';
import { cellText, type Cell, type Column, type PackedText } from './table';

export interface CellStyle {
  type: 'text' | 'number' | 'boolean' | 'error';
  /** A workbook's number format, which is also all that makes a number a date or a time. */
  format?: string;
}

export interface TypedCell extends CellStyle {
  /** As CSV spells it. */
  text: string;
  /** What a workbook stores for a number: for a date, its days since 1900. */
  value?: number;
}

export type GivenCell = Cell | TypedCell;

export interface GivenCells {
  /** Undefined where the file has no header. */
  name: GivenCell | undefined;
  text: PackedText;
  /** Absent for a text file, whose cells have no types. */
  types?: { styles: CellStyle[]; styleOf: Uint16Array; values: Float64Array };
}

/** For a file that has dates or durations, but no formats for them. */
export const MOMENT_FORMAT = 'yyyy-mm-dd hh:mm:ss';
export const DURATION_FORMAT = '[h]:mm:ss';

export function typedCell(cell: GivenCell): TypedCell {
  if (typeof cell === 'string') return { type: 'text', text: cell };
  return typeof cell === 'number' ? { type: 'number', text: String(cell), value: cell } : cell;
}

export function textOf(cell: GivenCell): string {
  return typeof cell === 'object' ? cell.text : String(cell);
}

function packTypes(cellAt: (row: number) => GivenCell, rowCount: number): GivenCells['types'] {
  const styles: CellStyle[] = [{ type: 'text' }, { type: 'number' }];
  const [styleOf, values] = [new Uint16Array(rowCount), new Float64Array(rowCount)];
  for (let row = 0; row < rowCount; row++) {
    const cell = cellAt(row);
    if (typeof cell === 'number') [styleOf[row], values[row]] = [1, cell];
    if (typeof cell !== 'object') continue;
    const { type, format, value = 0 } = cell;
    const known = styles.findIndex((style) => style.type === type && style.format === format);
    styleOf[row] = known >= 0 ? known : styles.push({ type, format }) - 1;
    values[row] = value;
  }
  return { styles, styleOf, values };
}

/**
 * @param cellAt Null if the cells were given just as they are in `tidied`, whose text then serves for both.
 * @param areTyped The file tells its numbers from its text.
 */
export function packGiven(
  name: GivenCell | undefined,
  tidied: Cells,
  cellAt: ((row: number) => GivenCell) | null,
  areTyped: boolean,
): GivenCells {
  const { text } = cellAt ? new Cells(tidied.length, (row) => textOf(cellAt(row))) : tidied;
  const isSame =
    text.joined === tidied.text.joined && text.ends.every((end, row) => end === tidied.text.ends[row]);
  return {
    name,
    text: isSame ? tidied.text : text,
    ...(areTyped && { types: packTypes(cellAt ?? ((row) => tidied.at(row)), tidied.length) }),
  };
}

export function givenName(column: Column): GivenCell {
  return column.given?.name ?? column.name;
}

/** With its outer spaces, and before any merge. */
export function givenText(column: Column, row: number): string {
  return cellText(column.given ?? column, row);
}

/** Null for a text file's cell. */
export function givenTypedCell(column: Column, row: number): TypedCell | null {
  const types = column.given?.types;
  if (!types) return null;
  return { ...types.styles[types.styleOf[row]], text: givenText(column, row), value: types.values[row] };
}
