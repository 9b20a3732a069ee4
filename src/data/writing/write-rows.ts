import type { TableFormat } from '../read-options';
import { cellText, type Cell, type Table } from '../table';
import { writeCsv, type Dialect } from './write-csv';

export const FILE_FORMS = {
  csv: 'CSV with commas and decimal points',
  same: 'As the file of new rows',
  xlsx: 'Excel workbook',
};

export type FileForm = keyof typeof FILE_FORMS;

/** A table as it was given, with further columns at its right. */
export interface ExtendedTable {
  /** The given names, then the added ones. */
  header: string[];
  given: Table;
  /** One array for each added column. */
  added: ArrayLike<Cell>[];
}

export interface WrittenFile {
  bytes: Uint8Array<ArrayBuffer>;
  /** Without the dot. */
  extension: string;
  mimeType: string;
}

function ownDialect(format?: TableFormat | null): Dialect {
  const { separator = null, decimal = '.' } = format ?? {};
  // A single column shows no separator, so it gets the one that goes with its decimal mark.
  if (separator === null || separator === 'none') return { separator: decimal === ',' ? ';' : ',', decimal };
  return { separator, decimal };
}

function* textRows({ given, added }: ExtendedTable): Generator<Cell[]> {
  for (let row = 0; row < given.rowCount; row++)
    yield [...given.columns.map((column) => cellText(column, row)), ...added.map((cells) => cells[row])];
}

/** The rows as a file. `same` keeps the given file's separator and decimal mark, and makes a workbook of a workbook. */
export async function writeRows(rows: ExtendedTable, form: FileForm): Promise<WrittenFile> {
  const { format } = rows.given;
  if (form === 'xlsx' || (form === 'same' && typeof format?.sheet === 'string')) {
    return {
      bytes: (await import('./write-workbook')).writeWorkbook(rows),
      extension: 'xlsx',
      mimeType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    };
  }
  const dialect = ownDialect(form === 'same' ? format : null);
  const text = writeCsv(rows.header, textRows(rows), dialect);
  // Without the mark, Excel reads the accents as another encoding.
  const mark = /[^\0-\x7f]/.test(text) ? '\ufeff' : '';
  const isCsv = [',', ';'].includes(dialect.separator);
  return {
    bytes: new TextEncoder().encode(mark + text),
    extension: isCsv ? 'csv' : 'txt',
    mimeType: isCsv ? 'text/csv' : 'text/plain',
  };
}
