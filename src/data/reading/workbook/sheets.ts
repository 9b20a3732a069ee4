import { CFB, read, utils, type CellObject, type Range, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { InputError, messageOf } from '../../../base/errors';
import { counted, listed } from '../../../base/wording';
import type { Cell } from '../../table';
import { isZip } from '../file-kind';
import { isFilled, type Row } from '../rows';
import { decode } from '../text/decode';
import { readCell } from './cells';
import { checkExtent, mendOpenDocument } from './mend';
import type { Grid } from './plain-sheet';
import { damagedWorkbook, unpackWorkbook, type UnpackedWorkbook } from './unpack';

export interface SheetRows {
  /** All equally long, and without the blank ones. */
  rows: Row[];
  hiddenLines: Set<number>;
  notes: string[];
}

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Of the rows that hold anything. */
  rowCount: number;
  /** Up to the furthest cell. */
  width: number;
  cellCount: number;
  /** Only the chosen sheet is read, so no other can be in the way. */
  read(): SheetRows;
}

function parse(data: Uint8Array | string): WorkBook {
  try {
    return read(data, {
      type: typeof data === 'string' ? 'string' : 'array',
      dense: true,
      // Besides styles, this reports number formats, hidden rows, and formulas that have no value.
      cellStyles: true,
      cellText: false,
      cellHTML: false,
      // A web page's cells stay text, for the column readers to judge.
      raw: true,
    });
  } catch (error) {
    if (!/password|encrypt/i.test(messageOf(error))) throw damagedWorkbook();
    throw new InputError('The workbook has a password. Save a copy without one, and use that.');
  }
}

/** A cell that is merged down several rows shows its value beside each, but stores it in the first alone. */
function fillMergedCells(rows: readonly Row[], merges: readonly Range[]): string[] {
  const places = new Map(merges.length > 0 ? rows.map(({ line }, at) => [line, at]) : []);
  let filled = 0;
  for (const { s: start, e: end } of merges) {
    const first = places.get(start.r + 1);
    if (first === undefined || !isFilled(rows[first].cells[start.c])) continue;
    for (let at = first + 1; rows[at]?.line <= end.r + 1 && !isFilled(rows[at].cells[start.c]); at++) {
      rows[at].cells[start.c] = rows[first].cells[start.c];
      (rows[at].given ??= [])[start.c] = rows[first].given?.[start.c];
      filled++;
    }
  }
  return filled > 0 ? [`Filled ${counted(filled, 'cell')} from the merged cells that cover them.`] : [];
}

/** Programs that write formulas don't work them out: they store nothing, or 0. */
function formulaNotes(grid: Grid): string[] {
  const [unsolved, zeros]: string[][] = [[], []];
  let formulas = 0;
  grid.forEach((cells, r) =>
    cells.forEach((cell, c) => {
      if (cell?.f === undefined) return;
      formulas++;
      if (cell.t === 'z' || cell.v === 0 || cell.v === '')
        (cell.t === 'z' ? unsolved : zeros).push(utils.encode_cell({ r, c }));
    }),
  );
  const wayOut = 'Open the workbook in a spreadsheet program, let it recalculate, and save it.';
  if (unsolved.length > 0)
    return [
      `Read as gaps ${counted(unsolved.length, 'formula')} with no stored value: ${listed(unsolved, String)}. ${wayOut}`,
    ];
  if (formulas < 2 || zeros.length < formulas) return [];
  return [
    `All ${counted(formulas, 'formula')} (${listed(zeros, String)}) have 0 or nothing as their stored value, and may never have been worked out. ${wayOut}`,
  ];
}

function holdsValue(cell?: CellObject): boolean {
  return (
    cell !== undefined &&
    cell.t !== 'z' &&
    cell.t !== 'e' &&
    (typeof cell.v !== 'string' || /\S/.test(cell.v))
  );
}

function rowsOf(grid: Grid, width: number, countsFrom1904: boolean): Row[] {
  const rows: Row[] = [];
  grid.forEach((row, r) => {
    if (!row.some(holdsValue)) return;
    const cells: Cell[] = [];
    let given: Row['given'];
    for (let c = 0; c < width; c++) {
      const [cell, original] = readCell(row[c], countsFrom1904);
      cells.push(cell);
      if (original !== undefined) (given ??= new Array(width))[c] = original;
    }
    if (cells.some(isFilled)) rows.push({ cells, given, line: r + 1 });
  });
  return rows;
}

function sheetOf(book: WorkBook, index: number, source: UnpackedWorkbook, notes: string[]): Sheet {
  const hidden = source.hidden.at(index);
  const name = book.SheetNames[index];
  // A chart sheet has no cells.
  const sheet: WorkSheet = book.Sheets[name] ?? {};
  const parsed = sheet['!type'] === 'chart' ? [] : ((sheet['!data'] ?? []) as Grid);
  const grid = source.plain.get(parsed[0]?.[0]?.v)?.gridIn(book) ?? parsed;
  let [rowCount, width, cellCount] = [0, 0, 0];
  grid.forEach((cells) => {
    const filled = cells.filter(holdsValue).length;
    if (filled === 0) return;
    width = Math.max(width, cells.findLastIndex((cell) => cell !== undefined && cell.t !== 'z') + 1);
    [rowCount, cellCount] = [rowCount + 1, cellCount + filled];
  });
  const read = (): SheetRows => {
    checkExtent(name, rowCount, width);
    const rows = rowsOf(grid, width, Boolean(book.Workbook?.WBProps?.date1904));
    return {
      rows,
      hiddenLines:
        hidden?.lines ?? new Set((sheet['!rows'] ?? []).flatMap((row, r) => (row?.hidden ? [r + 1] : []))),
      notes: [...fillMergedCells(rows, sheet['!merges'] ?? []), ...formulaNotes(grid), ...notes],
    };
  };
  const isHidden = hidden?.sheet ?? Boolean(book.Workbook?.Sheets?.[index]?.Hidden);
  return { name, isHidden, rowCount, width, cellCount, read };
}

/** Before Excel 97, text was saved in a code page, and the file had no stream named Workbook. */
function usesCodePage(bytes: Uint8Array): boolean {
  if (bytes[0] !== 0xd0) return !isZip(bytes);
  const container = CFB as {
    read(data: Uint8Array, options: object): unknown;
    find(file: unknown, path: string): unknown;
  };
  return !container.find(container.read(bytes, { type: 'array' }), '/Workbook');
}

/** SheetJS hands such text over a character to a byte. Returns the notes. */
async function decodeTexts(book: WorkBook, encoding?: string): Promise<string[]> {
  const cells = Object.values(book.Sheets)
    .flatMap((sheet) => ((sheet['!data'] ?? []) as Grid).flat())
    .filter((cell): cell is CellObject => /^[\0-\x7f]*[\x80-\xff][\0-\xff]*$/.test(String(cell?.v)));
  if (cells.length === 0) return [];
  const { text, notes } = await decode(
    Uint8Array.from(cells.map(({ v }) => v).join('\x1f'), (byte) => byte.charCodeAt(0)),
    encoding,
  );
  text.split('\x1f').forEach((decoded, i) => (cells[i].v = decoded));
  return notes;
}

function unpacked(content: Uint8Array | string): UnpackedWorkbook {
  if (typeof content !== 'string' && isZip(content)) return unpackWorkbook(content);
  const isOpenDocument = typeof content === 'string' && content.includes('<office:spreadsheet');
  const { xml, hidden } = isOpenDocument ? mendOpenDocument(content) : { xml: content, hidden: [] };
  return { data: xml, hidden, plain: new Map() };
}

/** `content` is a workbook's bytes, or the text of one that is saved as XML or as a web page. */
export async function readSheets(content: Uint8Array | string, encoding?: string): Promise<Sheet[]> {
  const source = unpacked(content);
  const book = parse(source.data);
  const notes = typeof content !== 'string' && usesCodePage(content) ? await decodeTexts(book, encoding) : [];
  return book.SheetNames.map((_, index) => sheetOf(book, index, source, notes));
}
