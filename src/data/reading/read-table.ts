import { InputError } from '../../base/errors';
import { quoted } from '../../base/wording';
import { checkFileSize, CHOSEN_KINDS, type ReadOptions } from '../read-options';
import type { Table } from '../table';
import { binaryFormat, notATable, refuseOtherText, textFormat } from './file-kind';
import { plainLayout, tableFromTypedColumns } from './table-from-cells';
import { tableFromNamedRows, tableFromRows } from './table-from-rows';
import { decode } from './text/decode';
import { textRows } from './text/text-rows';

/** A string is the file's text, never its path. */
export type FileContent = string | Blob | ArrayBuffer | ArrayBufferView;

const MOST_WRAPPINGS = 2;

function checkOptions(options: ReadOptions): void {
  const { separator, decimal, thousands, kinds = {} } = options;
  if (
    separator !== undefined &&
    separator !== 'none' &&
    !/^(?:[^"\r\n]|[^"\r\n\p{L}\d]{2,4})$/u.test(separator)
  ) {
    throw new InputError(
      `${quoted(separator)} can't be a separator. Give one character or up to four signs, and no quote.`,
    );
  }
  if (decimal !== undefined && decimal === thousands) {
    throw new InputError(
      `The decimal mark and the thousands mark are both "${decimal}". Change one of them.`,
    );
  }
  const counts = [
    ['number of title rows', options.skipRows, 0],
    ['number of header rows', options.headerRows, 0],
    ['last line', options.lastLine, 1],
  ] as const;
  for (const [name, count, least] of counts) {
    if (count !== undefined && !(Number.isInteger(count) && count >= least))
      throw new InputError(`The ${name} must be a whole number from ${least}, not ${count}.`);
  }
  const unknown = Object.values(kinds).find((kind) => !Object.hasOwn(CHOSEN_KINDS, kind));
  if (unknown !== undefined)
    throw new InputError(
      `There is no kind ${quoted(String(unknown))}. Choose one of ${Object.keys(CHOSEN_KINDS).join(', ')}.`,
    );
}

async function bytesOf(content: FileContent): Promise<Uint8Array> {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  // Told by their members: one from another frame or realm is no instance of our classes.
  if (typeof content === 'object' && content !== null) {
    if ('byteLength' in content) return new Uint8Array(content);
    if ('arrayBuffer' in content) {
      checkFileSize(content.size);
      return new Uint8Array(await content.arrayBuffer());
    }
  }
  throw new InputError('A table is read from a file’s contents: a string, a Blob, an ArrayBuffer or bytes.');
}

async function readWorkbook(content: Uint8Array | string, options: ReadOptions): Promise<Table> {
  return tableFromRows(await (await import('./workbook/workbook')).workbookSource(content, options), options);
}

async function readText(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const { text, encoding, notes } = await decode(bytes, options.encoding);
  const format = textFormat(text);
  if (format === 'workbook') return readWorkbook(text, options);
  if (format === 'arff') {
    const arff = (await import('./formats/arff')).arffRows(text);
    return tableFromNamedRows({ ...arff, notes: [...notes, ...arff.notes] }, encoding, options);
  }
  if (format === 'json') {
    const json = (await import('./formats/json')).jsonColumns(text);
    const layout = plainLayout(encoding, null);
    return tableFromTypedColumns(
      { ...json, rowNames: false, layout, notes: [...notes, ...json.notes] },
      options,
    );
  }
  refuseOtherText(text);
  const split = textRows(text, options);
  return tableFromRows(
    { ...split, encoding, sheet: null, sheets: [], hiddenRows: null, notes: [...notes, ...split.notes] },
    options,
  );
}

async function readBytes(bytes: Uint8Array, options: ReadOptions, depth = 0): Promise<Table> {
  const format = binaryFormat(bytes);
  if (format === null) return readText(bytes, options);
  if (format === 'workbook') return readWorkbook(bytes, options);
  if (format === 'parquet') {
    const parquet = await (await import('./parquet/parquet')).parquetColumns(bytes);
    return tableFromTypedColumns({ ...parquet, isTyped: true, layout: plainLayout(null, null) }, options);
  }
  if (depth > MOST_WRAPPINGS) throw notATable('archives within archives');
  const { gunzip, unzipTable } = await import('./formats/archives');
  const unpacked = format === 'gzip' ? gunzip(bytes) : unzipTable(bytes);
  if (!unpacked) return readWorkbook(bytes, options);
  const { notes, layoutNotes = [], ...table } = await readBytes(unpacked.bytes, options, depth + 1);
  return { ...table, notes: [...unpacked.notes, ...notes], layoutNotes: [...unpacked.notes, ...layoutNotes] };
}

/**
 * Reads delimited text, pasted cells, a workbook, ARFF, Parquet or JSON, bare or in gzip or ZIP.
 * The content decides which, never the file's name.
 */
export async function readTable(content: FileContent, options: ReadOptions = {}): Promise<Table> {
  const bytes = await bytesOf(content);
  checkFileSize(bytes.length);
  checkOptions(options);
  return readBytes(bytes, typeof content === 'string' ? { ...options, encoding: 'utf-8' } : options);
}
