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
  ['7z\xbc\xaf', 'a 7-Zip archive'],
  ['Rar!\x1a', 'a RAR archive'],
  ['\xfd7zXZ', 'an xz archive'],
  ['(\xb5/\xfd', 'a Zstandard archive'],
  ['\x04"M\x18', 'an LZ4 archive'],
  ['Obj\x01', 'an Avro file'],
  ['CDF\x01', 'a NetCDF file'],
  ['CDF\x02', 'a NetCDF file'],
  ['\0\x01\0\0Standard ', 'an Access database'],
  ['SQLite format 3', 'an SQLite database'],
  ['ARROW1', 'an Arrow or Feather file'],
  ['\x89HDF', 'an HDF5 file'],
  ['\x93NUMPY', 'a NumPy array'],
  ['MATLAB 5.0', 'a MATLAB file'],
  ['$FL2', 'an SPSS file'],
  ['$FL3', 'an SPSS file'],
  ['<stata_dta>', 'a Stata file'],
  [`${'\0'.repeat(12)}\xc2\xea\x81`, 'a SAS file'],
  ['HEADER RECORD*******', 'a SAS transport file'],
  ['**COMPRESSED** **COMPRESSED**', 'a SAS transport file'],
  ['X\n\0\0\0', 'an R data file'],
  ['RDX2\n', 'an R data file'],
  ['RDX3\n', 'an R data file'],
  ['\xff\xfe\0\0', 'UTF-32 text'],
  ['\0\0\xfe\xff', 'UTF-32 text'],
];

const BINARY_PATTERNS: readonly [pattern: RegExp, kind: string][] = [
  [/^RIFF.{4}WEBP/s, 'a WebP image'],
  [/^\0.{3}ftyp/s, 'a photo or a video'],
  [/^BZh\d1AY&SY/, 'a bzip2 archive'],
  [/^.{257}ustar[\0 ]/s, 'a tar archive'],
  [/^.{40}ASCII SPSS PORT FILE/s, 'an SPSS file'],
  [/^[n-s][^\P{Cc}\0\s]{2}\0/u, 'a Stata file'],
  [/^\x80\p{Cc}\x95/u, 'a Python pickle'],
];

const TEXT_KINDS: readonly [pattern: RegExp, kind: string][] = [
  [/^\s*<(?:!doctype html|html|table|head|body|meta)[\s>]/i, 'a web page (HTML)'],
  [/^\s*<svg[\s>]/, 'an SVG image'],
  [/^\s*<\?xml/, 'an XML document'],
  [/^\{\\rtf/, 'a rich-text document (RTF)'],
];

const HEAD_LENGTH = 200_000;
const SAMPLE_LENGTH = 4096;

export function notATable(kind: string): InputError {
  return new InputError(
    `This seems to be ${kind}, which can't be read. Save the table as CSV or .xlsx, and use that.`,
  );
}

function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 264));
}

export function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(headOf(bytes).slice(0, 4));
}

/** Null for what may be text. Other kinds that are known are refused by name. */
export function binaryFormat(bytes: Uint8Array): 'workbook' | 'parquet' | 'gzip' | 'zip' | null {
  const head = headOf(bytes);
  // Before Excel 5, a workbook was a bare run of records.
  const isBareSheet = ['\0\x04\0', '\x02\x06\0', '\x04\x06\0'].some((start) => head.startsWith(`\t${start}`));
  if (isZip(bytes)) return 'zip';
  if (head.startsWith('\x1f\x8b')) return 'gzip';
  if (head.startsWith('\xd0\xcf\x11\xe0') || isBareSheet) return 'workbook';
  if (/^PAR1[^\t-\r -~]/.test(head)) return 'parquet';
  const known =
    BINARY_KINDS.find(([start]) => head.startsWith(start)) ??
    BINARY_PATTERNS.find(([pattern]) => pattern.test(head));
  if (known) throw notATable(known[1]);
  return null;
}

/** Programs also save XML and web pages under the name .xls. Null for what may be delimited text. */
export function textFormat(text: string): 'workbook' | 'arff' | 'json' | null {
  const head = text.slice(0, HEAD_LENGTH);
  if (/^\s*[%@]/.test(head) && /^[ \t]*@(?:relation|attribute)\s/im.test(head)) return 'arff';
  if (/^\s*(?:(?:```|\/\/).*[\r\n]\s*)*(?:\{\s*["}]|\[\s*[[{\]])/.test(head)) return 'json';
  if (!/^\s*</.test(head)) return null;
  const isSheet = /urn:schemas-microsoft-com:office:spreadsheet|opendocument\.spreadsheet/.test(head);
  return isSheet || (/<table[\s>]/i.test(head) && /<td[\s>]/i.test(head)) ? 'workbook' : null;
}

/** NUL and escape are no sign by themselves: fixed-width exports and terminals leave them in real tables. */
function isBinary(sample: string): boolean {
  const filled = sample.replaceAll('\0', '');
  const controls = filled.match(/[^\P{Cc}\s]/gu)?.filter((control) => control !== '\x1b').length ?? 0;
  return controls > Math.max(2, 0.02 * filled.length);
}

export function refuseOtherText(text: string): void {
  const head = text.slice(0, HEAD_LENGTH);
  // Many binary formats start with a header of text or of zeros.
  const samples = [0, 1, 2, 3].map((quarter) =>
    text.slice((quarter * text.length) / 4).slice(0, SAMPLE_LENGTH),
  );
  if (samples.some(isBinary) || (head.includes('\0') && !/[\r\n]/.test(head)))
    throw notATable('a binary file');
  const known = TEXT_KINDS.find(([pattern]) => pattern.test(samples[0]));
  if (known) throw notATable(known[1]);
}
