import { InputError } from '../../base/errors';
import { counted } from '../../base/wording';
import { Cells } from '../columns/cells';
import type { Declared } from '../columns/overrides';
import { packGiven, type GivenCell } from '../given-cells';
import { checkTableSize, type ReadOptions, type TableFormat } from '../read-options';
import type { Table } from '../table';
import { alignRows, couldNameRows, type Aligned } from './layout/align';
import { partBlocks } from './layout/blocks';
import { cleanBody, isRule } from './layout/body';
import { findTop } from './layout/header';
import type { Header } from './layout/header-rows';
import { shapeOf } from './layout/row-kinds';
import {
  blankLinesBetween,
  cellAt,
  describeRow,
  filledLength,
  givenAt,
  isFilled,
  tidied,
  tidiedRow,
  wasTidied,
  type Row,
} from './rows';
import { nothingUpTo, plainLayout, tableFromColumns, type FileColumns } from './table-from-cells';

/** A file cut into rows, and how that was done. */
export interface RawTable extends Pick<
  TableFormat,
  'encoding' | 'separator' | 'sheet' | 'sheets' | 'hiddenRows'
> {
  rows: Row[];
  /** The file tells its numbers from its text. */
  isTyped?: boolean;
  quotesFirstCells?: boolean;
  notes: string[];
}

export interface NamedRows {
  names: string[];
  declared: Declared[];
  rows: Row[];
  notes: string[];
}

/** Columns with no name and no cell are margins, or what a trailing separator leaves. */
function usedColumns({ names, rows }: Aligned): number[] {
  const used = [...names.keys()].filter(
    (column) => names[column] !== '' || rows.some((row) => isFilled(cellAt(row, column))),
  );
  checkTableSize(rows.length, used.length);
  return used;
}

/** pandas and R's write.csv leave the first name empty. */
function hasRowNames({ names, rows, shifted }: Aligned, first: number, hasHeader: boolean): boolean {
  if (shifted) return true;
  if (!hasHeader || names.length < 2 || first !== 0 || !/^(?:|Unnamed: 0)$/.test(names[0])) return false;
  return rows.every((row) => /^\d+$/.test(String(cellAt(row, 0)))) || couldNameRows(rows);
}

function blankNote(rows: readonly Row[], source: RawTable): string[] {
  const [first, last] = [rows[0].line, rows[rows.length - 1].line];
  const between = source.rows.filter(({ line }) => line >= first && line <= last);
  let blanks = 0;
  for (let i = 1; i < between.length; i++) blanks += blankLinesBetween(between[i - 1], between[i]);
  return blanks > 0 ? [`Skipped ${counted(blanks, 'blank line')} between the rows.`] : [];
}

function otherTableNote(below: readonly Row[]): string[] {
  if (below.length === 0) return [];
  return [
    `Skipped a second table of ${counted(below.length, 'line')}, from ${describeRow(below[0])}. ` +
      `To read it instead, set the title rows to ${below[0].line - 1}.`,
  ];
}

function columnsOf(
  aligned: Aligned,
  header: Pick<Header, 'row' | 'declared'> | null,
  areTyped = false,
): Pick<FileColumns, 'columns' | 'rowNames' | 'lineOf'> {
  const { names, rows, shifted } = aligned;
  const used = usedColumns(aligned);
  const areAsGiven = !rows.some(wasTidied);
  const columns = used.map((column) => {
    const cells = new Cells(rows.length, (row) => cellAt(rows[row], column));
    const place = column - Number(shifted);
    const givenCell = areAsGiven ? null : (row: number): GivenCell => givenAt(rows[row], column);
    const given = packGiven(header ? givenAt(header.row, place) : undefined, cells, givenCell, areTyped);
    return { name: names[column], cells, declared: header?.declared[place] ?? {}, given };
  });
  return {
    columns,
    rowNames: hasRowNames(aligned, used[0], header !== null),
    lineOf: (row) => rows[row].line,
  };
}

export function tableFromRows(source: RawTable, options: ReadOptions): Table {
  const { skipRows, lastLine = Infinity } = options;
  const all = source.rows.filter((row) => row.line <= lastLine && !isRule(row));
  if (all.length === 0 && source.rows[0]?.line > lastLine) throw nothingUpTo(lastLine);
  if (all.every(({ cells }) => /^[,;|]*$/.test(cells.join(''))))
    throw new InputError('The file is empty. Choose one that holds a table.');
  checkTableSize(0, filledLength(all[Math.floor(all.length / 2)]) - 1);
  const { above, rows, below } = partBlocks(all, skipRows !== undefined, lastLine < Infinity);
  const shape = shapeOf(rows);
  const { header, ...top } = findTop(rows, above, shape, options);
  const body = cleanBody(top.body, header, shape, lastLine < Infinity);
  if (body.rows.length === 0) {
    throw new InputError(
      `There are no data rows below ${describeRow(header?.row ?? all[0])}. Choose a file that holds a table.`,
    );
  }
  const { encoding, separator, sheet, sheets, hiddenRows, quotesFirstCells = false } = source;
  const isBlankParted = separator === ' ' || separator === '\t';
  const aligned = alignRows(header?.row ?? null, body.rows, { ...options, quotesFirstCells, isBlankParted });
  const layout = {
    ...{ encoding, separator, sheet, sheets, hiddenRows },
    skipRows: skipRows ?? top.firstLine - 1,
    header: header !== null,
    headerRows: header?.parts.length ?? 0,
  };
  const notes = [
    source.notes,
    top.notes,
    blankNote(aligned.rows, source),
    body.notes,
    otherTableNote(below),
    aligned.notes,
  ];
  return tableFromColumns(
    { ...columnsOf(aligned, header, source.isTyped), layout, notes: notes.flat() },
    options,
  );
}

/** For text that says itself where the table is, and what its columns are called. */
export function tableFromNamedRows(source: NamedRows, encoding: string, options: ReadOptions): Table {
  const rows = source.rows.filter(({ line }) => line <= (options.lastLine ?? Infinity));
  if (rows.length === 0) throw nothingUpTo(options.lastLine);
  const header = tidiedRow([...source.names], rows[0].line - 1, tidied);
  const aligned = alignRows(header, rows, {
    ...options,
    rowNames: false,
    quotesFirstCells: false,
    isBlankParted: false,
  });
  const columns = columnsOf(aligned, { row: header, declared: source.declared });
  const notes = [...source.notes, ...aligned.notes];
  return tableFromColumns({ ...columns, layout: plainLayout(encoding, ','), notes }, options);
}
