import { InputError } from '../../base/errors';

/** Tested against the first bytes, read one character to a byte. */
const BINARY_KINDS: readonly [start: string, kind: string][] = [
  ['%PDF-', 'a PDF document'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF87a', 'a GIF image'],
  ['GIF89a', 'a GIF image'],
  ['II*\0', 'a TIFF image'],
  ['MM\0*', 'a TIFF image'],
  ['\x1f\x8b', 'a gzip archive (or an R data file)'],
  ['7z\xbc\xaf', 'a 7-Zip archive'],
  ['Rar!\x1a', 'a RAR archive'],
  ['\xfd7zXZ', 'an xz archive'],
  ['SQLite format 3', 'an SQLite database'],
  ['ARROW1', 'an Arrow or Feather file'],
  ['\x89HDF', 'an HDF5 file'],
  ['\x93NUMPY', 'a NumPy array'],
  ['MATLAB 5.0', 'a MATLAB file'],
  ['$FL2', 'an SPSS file'],
  ['<stata_dta>', 'a Stata file'],
  ['\xff\xfe\0\0', 'UTF-32 text'],
  ['\0\0\xfe\xff', 'UTF-32 text'],
];

const TEXT_KINDS: readonly [pattern: RegExp, kind: string][] = [
  [/^\s*(?:\{\s*["}]|\[\s*[[{\]])/, 'JSON'],
  [/^\s*<(?:!doctype html|html|table|head|body|meta)[\s>]/i, 'a web page (HTML)'],
  [/^\s*<svg[\s>]/, 'an SVG image'],
  [/^\s*<\?xml/, 'an XML document'],
  [/^\{\\rtf/, 'a rich-text document (RTF)'],
];

const HEAD_LENGTH = 200_000;

export function notATable(kind: string): InputError {
  return new InputError(
    `This seems to be ${kind}, which can't be read. Save the table as CSV or .xlsx, and use that.`,
  );
}

function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 16));
}

export function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(headOf(bytes).slice(0, 4));
}

/** Null for what may be text. Other kinds that are known are refused by name. */
export function binaryFormat(bytes: Uint8Array): 'workbook' | 'parquet' | null {
  const head = headOf(bytes);
  // Before Excel 5, a workbook was a bare run of records.
  const isBareSheet = ['\0\x04\0', '\x02\x06\0', '\x04\x06\0'].some((start) => head.startsWith(`\t${start}`));
  if (isZip(bytes) || head.startsWith('\xd0\xcf\x11\xe0') || isBareSheet) return 'workbook';
  if (/^PAR1[^\t-\r -~]/.test(head)) return 'parquet';
  const known = BINARY_KINDS.find(([start]) => head.startsWith(start));
  if (known) throw notATable(known[1]);
  if (head.startsWith('RIFF') && head.includes('WEBP')) throw notATable('a WebP image');
  if (head.startsWith('\0') && head.includes('ftyp')) throw notATable('a photo or a video');
  return null;
}

/** Programs also save XML and web pages under the name .xls. Null for what may be delimited text. */
export function textFormat(text: string): 'workbook' | 'arff' | null {
  const head = text.slice(0, HEAD_LENGTH);
  if (/^\s*[%@]/.test(head) && /^[ \t]*@(?:relation|attribute)\s/im.test(head)) return 'arff';
  if (!/^\s*</.test(head)) return null;
  const isSheet = /urn:schemas-microsoft-com:office:spreadsheet|opendocument\.spreadsheet/.test(head);
  return isSheet || (/<table[\s>]/i.test(head) && /<td[\s>]/i.test(head)) ? 'workbook' : null;
}

export function refuseOtherText(text: string): void {
  const head = text.slice(0, 4096);
  // NUL and escape are left out of the count: fixed-width exports and terminals leave them in real tables.
  const controls = head.match(/[^\P{Cc}\s\0]/gu)?.filter((control) => control !== '\x1b').length ?? 0;
  if (controls > Math.max(2, 0.02 * head.length)) throw notATable('a binary file');
  const known = TEXT_KINDS.find(([pattern]) => pattern.test(head));
  if (known) throw notATable(known[1]);
}
