// The last step of every reader: columns of cells become a table.
import { InputError } from '../../base/errors';
import { buildColumns, type BuiltColumns } from '../columns/build-columns';
import type { Declared } from '../columns/overrides';
import { packGiven, textOf, type GivenCell } from '../given-cells';
import type { ReadOptions, TableFormat } from '../read-options';
import type { Cell, Table } from '../table';
import { tidied } from './rows';

export interface FileColumn {
  /** Tidied, as are the cells. Empty if the file gives none. */
  name: string;
  cells: Cell[];
  declared: Declared;
  /** Absent where the file has no header. */
  givenName?: GivenCell;
  /** Made one column at a time, to save memory. Absent if the cells are as they were given. */
  givenCells?: () => GivenCell[];
}

export interface FileColumns {
  columns: FileColumn[];
  /** The file tells its numbers from its text. */
  isTyped: boolean;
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
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d|$)/;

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
  const { isTyped, lineOf, layout } = source;
  const { rowNames = source.rowNames, raggedRows = 'refuse', interpret = true } = options;
  const rowCount = source.columns[0].cells.length;
  const { columns, notes, marks } = buildColumns(
    source.columns.map(({ name }, i) => (rowNames && i === 0 && name === '' ? ROW_NAMES : name)),
    source.columns.map(({ cells }) => cells),
    {
      ...options,
      separator: layout.separator,
      placeOf: (row) => `row ${row + 1} (line ${lineOf(row)})`,
      declared: source.columns.map(({ declared }) => declared),
    },
  );
  columns.forEach((column, i) => {
    const { cells, givenName = column.name, givenCells } = source.columns[i];
    column.given = packGiven(givenName, givenCells?.() ?? cells, column.text, isTyped);
  });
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

/** Strings are labels, whatever they spell. Only ISO dates aren't: nothing else is written so. */
export function declaredStrings(cells: readonly GivenCell[]): Declared {
  const areDates = cells.every((cell) => cell === '' || ISO_DATE.test(textOf(cell)));
  return areDates ? {} : { kind: 'string', labels: 'all' };
}

function readableCell(cell: GivenCell): Cell {
  if (typeof cell === 'string') return /[^!-~]/.test(cell) ? tidied(cell) : cell;
  return typeof cell === 'number' ? cell : cell.text;
}

/** Such a file has records and no lines, so each record counts as a line. */
export function tableFromTypedColumns(
  source: Pick<FileColumns, 'isTyped' | 'rowNames' | 'layout' | 'notes'> & { columns: TypedColumn[] },
  options: ReadOptions,
): Table {
  const columns = source.columns.map(({ name, cells, declared }) => {
    const given = options.lastLine === undefined ? cells : cells.slice(0, options.lastLine);
    const areNumbers = given.every((cell) => typeof cell === 'number');
    const read = areNumbers ? given : given.map(readableCell);
    return { name: tidied(name), givenName: name, cells: read, givenCells: () => given, declared };
  });
  return tableFromColumns({ ...source, columns, lineOf: (row) => row + 1 }, options);
}

/** A table from cells that are already split, as a simulation or a form gives them. */
export function tableFromCells(names: string[], rows: string[][]): Table {
  const tidy = (text = ''): string => text.trim().normalize('NFC');
  const cells = names.map((_, column) => rows.map((row) => tidy(row[column])));
  const { columns, notes } = buildColumns(names.map(tidy), cells, { placeOf: (row) => `row ${row + 1}` });
  return { rowCount: rows.length, columns, notes, format: null };
}
