// A download: the user's rows as they were given, and our columns at their right.
import { indices } from '../../base/math/matrix';
import { counted, quoted } from '../../base/wording';
import { givenName, givenText, textOf } from '../given-cells';
import type { TableFormat } from '../read-options';
import type { Cell, Table } from '../table';
import { writeCsv, type Dialect } from './write-csv';

export const FILE_FORMS = {
  csv: 'CSV with commas and decimal points',
  same: 'As the file of new rows',
  xlsx: 'Excel workbook',
};

export type FileForm = keyof typeof FILE_FORMS;

export interface AddedColumn {
  name: string;
  /** One for each row that is written. NaN is an empty cell. */
  cells: ArrayLike<Cell>;
}

export interface ExtendedTable {
  table: Table;
  /** The table's rows to write, in this order. By default, all. */
  rows?: ArrayLike<number>;
  added: AddedColumn[];
  /** What a workbook calls its sheet. */
  title: string;
}

export interface WrittenFile {
  bytes: Uint8Array<ArrayBuffer>;
  /** Without the dot. */
  extension: string;
  mimeType: string;
  /** Where the file differs from what was given. The user must be shown these. */
  notes: string[];
}

/** The name that an added column gets: `kfc_group`, if the table has a `group` of its own. */
export function freeName(name: string, table: Table): string {
  return table.columns.some((column) => column.name === name) ? freeName(`kfc_${name}`, table) : name;
}

function ownDialect(format?: TableFormat | null): Dialect {
  const { separator = null, decimal = '.' } = format ?? {};
  // A single column shows no separator, so it gets the one that goes with its decimal mark.
  if (separator === null || separator === 'none') return { separator: decimal === ',' ? ';' : ',', decimal };
  return { separator, decimal };
}

/** The text of `writeTable`'s CSV, for a caller that can't wait. */
export function tableAsCsv(
  { table, rows = indices(table.rowCount), added }: ExtendedTable,
  dialect?: Dialect,
): { text: string; notes: string[] } {
  const header = [
    ...table.columns.map((column) => textOf(givenName(column))),
    ...added.map(({ name }) => freeName(name, table)),
  ];
  function* lines(): Generator<Cell[]> {
    for (let i = 0; i < rows.length; i++)
      yield [
        ...table.columns.map((column) => givenText(column, rows[i])),
        ...added.map(({ cells }) => cells[i]),
      ];
  }
  let [guarded, example] = [0, ''];
  const text = writeCsv(header, lines(), dialect, (cell) => {
    if (guarded++ === 0) example = cell;
  });
  const note =
    `An apostrophe was put before ${counted(guarded, 'cell')} that a spreadsheet could run as a formula, ` +
    `such as ${quoted(example)}. A workbook needs no such guard.`;
  return { text, notes: guarded > 0 ? [note] : [] };
}

/** `same` keeps the given file's separator and decimal mark, and makes a workbook of a workbook. */
export async function writeTable(extended: ExtendedTable, form: FileForm): Promise<WrittenFile> {
  const { table, rows = indices(table.rowCount), added, title } = extended;
  if (form === 'xlsx' || (form === 'same' && typeof table.format?.sheet === 'string')) {
    const named = added.map(({ name, cells }) => ({ name: freeName(name, table), cells }));
    return {
      bytes: (await import('./write-workbook')).writeWorkbook({ table, rows, added: named, title }),
      extension: 'xlsx',
      mimeType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
      notes: [],
    };
  }
  const dialect = ownDialect(form === 'same' ? table.format : null);
  const { text, notes } = tableAsCsv(extended, dialect);
  // Without the mark, Excel reads the accents as another encoding.
  const mark = /[^\0-\x7f]/.test(text) ? '\ufeff' : '';
  const isCsv = [',', ';'].includes(dialect.separator);
  return {
    bytes: new TextEncoder().encode(mark + text),
    extension: isCsv ? 'csv' : 'txt',
    mimeType: isCsv ? 'text/csv' : 'text/plain',
    notes,
  };
}
