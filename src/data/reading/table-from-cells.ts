// The last step of every reader: columns of cells become a table.
import { InputError } from '../../base/errors';
import { buildColumns, type BuiltColumns, type CellColumn } from '../columns/build-columns';
import { Cells } from '../columns/cells';
import type { Declared } from '../columns/overrides';
import { packGiven, type GivenCell, type GivenCells } from '../given-cells';
import type { ReadOptions, TableFormat } from '../read-options';
import type { Cell, Table } from '../table';
import { tidied } from './rows';

interface FileColumn extends CellColumn {
  given: GivenCells;
}

export interface FileColumns {
  columns: FileColumn[];
  /** The first column names the rows. */
  rowNames: boolean;
  lineOf: (row: number) => number;
  layout: Omit<
    TableFormat,
    keyof BuiltColumns['marks'] | 'rowNames' | 'raggedRows' | 'interpret' | 'lastLine'
  >;
  notes: string[];
}

/** A column of a format that declares its types. */
export interface TypedColumn {
  name: string;
  cells: GivenCell[];
  declared: Declared;
}

const ROW_NAMES = 'Row';

/** For the formats that say themselves where the table is, and what its columns are called. */
export function plainLayout(encoding: string | null, separator: string | null): FileColumns['layout'] {
  return {
    encoding,
    separator,
    sheet: null,
    sheets: [],
    hiddenRows: null,
    skipRows: 0,
    header: true,
    headerRows: 1,
  };
}

export function nothingUpTo(lastLine?: number): InputError {
  return new InputError(`Nothing is left up to line ${lastLine}. Set a later last line.`);
}

export function tableFromColumns(source: FileColumns, options: ReadOptions): Table {
  const { lineOf, layout } = source;
  const rowCount = source.columns[0].cells.length;
  const { rowNames = source.rowNames, raggedRows = 'refuse', interpret = true } = options;
  const { columns, notes, marks } = buildColumns(
    source.columns.map((column, i) =>
      rowNames && i === 0 && column.name === '' ? { ...column, name: ROW_NAMES } : column,
    ),
    { ...options, separator: layout.separator, placeOf: (row) => `row ${row + 1} (line ${lineOf(row)})` },
  );
  columns.forEach((column, i) => (column.given = source.columns[i].given));
  if (rowNames) columns[0].flaw = 'row-names';
  const lastLine = options.lastLine ?? lineOf(rowCount - 1);
  return {
    rowCount,
    columns,
    notes: [...source.notes, ...notes],
    layoutNotes: source.notes,
    format: { ...layout, ...marks, lastLine, rowNames, raggedRows, interpret },
  };
}

function readableCell(cell: GivenCell): Cell {
  if (typeof cell === 'string') return /[^!-~]/.test(cell) ? tidied(cell) : cell;
  return typeof cell === 'number' ? cell : cell.text;
}

/** Such a file has records and no lines, so each record counts as a line. */
export function tableFromTypedColumns(
  source: Pick<FileColumns, 'rowNames' | 'layout' | 'notes'> & { columns: TypedColumn[]; isTyped: boolean },
  options: ReadOptions,
): Table {
  const rowCount = Math.min(source.columns[0].cells.length, options.lastLine ?? Infinity);
  const columns = source.columns.map(({ name, cells: given, declared }) => {
    const cells = new Cells(rowCount, (row) => readableCell(given[row]));
    const cellAt = given.every((cell) => typeof cell === 'number')
      ? null
      : (row: number): GivenCell => given[row];
    return { name: tidied(name), cells, declared, given: packGiven(name, cells, cellAt, source.isTyped) };
  });
  return tableFromColumns({ ...source, columns, lineOf: (row) => row + 1 }, options);
}

/** A table from cells that are already split, as a simulation or a form gives them. */
export function tableFromCells(names: string[], rows: string[][]): Table {
  const tidy = (text = ''): string => text.trim().normalize('NFC');
  const { columns, notes } = buildColumns(
    names.map((name, column) => ({
      name: tidy(name),
      cells: new Cells(rows.length, (row) => tidy(rows[row][column])),
      declared: {},
    })),
    { placeOf: (row) => `row ${row + 1}` },
  );
  return { rowCount: rows.length, columns, notes, format: null };
}
