// A table that comes compressed: in gzip, or as the one table in a ZIP archive.
import { Gunzip, Inflate, unzipSync, type UnzipFileInfo } from 'fflate';
import { InputError } from '../../../base/errors';
import { quoted, quotedList } from '../../../base/wording';
import { checkUnpackedFileSize } from '../../read-options';
import { notATable } from '../file-kind';

export interface Unpacked {
  bytes: Uint8Array;
  notes: string[];
}

/** Deflate packs a thousandfold at most, so a step unpacks to no more than 17 MB. */
const STEP_BYTES = 16_384;
const [STORED, DEFLATED] = [0, 8];
const WORKBOOK_PART = /^(?:xl\/workbook\d*\.(?:xml|bin)|content\.xml)$/i;
const OTHER_DOCUMENTS: readonly [entry: RegExp, kind: string][] = [
  [/^word\//, 'a Word document'],
  [/^ppt\//, 'a PowerPoint presentation'],
  [/\.iwa$/, 'an Apple Numbers file'],
];
const NO_FILE = /\/$|(?:^|\/)(?:__MACOSX\/|\.[^/]*$|thumbs\.db$|desktop\.ini$)/i;
const NO_TABLE =
  /(?:^|\/)(?:read_?me|licen[cs]e|citation)[^/]*$|\.(?:md|pdf|docx?|rtf|names|png|jpe?g|py|r|ipynb)$/i;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

/** fflate checks no sums, and a changed bit can unpack to a table with another digit. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function damaged(kind: string): InputError {
  return new InputError(`The ${kind} is damaged or incomplete. Download it or save it again.`);
}

function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** Stops as soon as the limit is passed, whatever size the archive declares. */
function inflate(packed: Uint8Array, stream: Inflate | Gunzip, onChunk?: (size: number) => void): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  stream.ondata = (chunk) => {
    checkUnpackedFileSize((size += chunk.length));
    chunks.push(chunk);
    onChunk?.(size);
  };
  for (let at = 0; at < packed.length; at += STEP_BYTES)
    stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

function orDamaged<Result>(kind: string, unpack: () => Result | null): Result {
  try {
    const result = unpack();
    if (result !== null) return result;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw damaged(kind);
}

/** The file may be several that were joined, each ending in its own sum and size. */
export function gunzip(packed: Uint8Array): Unpacked {
  const bytes = orDamaged('gzip file', () => {
    const stream = new Gunzip();
    const ends: [packed: number, unpacked: number][] = [];
    let size = 0;
    stream.onmember = (offset) => ends.push([offset, size]);
    const whole = inflate(packed, stream, (sofar) => (size = sofar));
    const isSound = [...ends, [packed.length, size]].every(
      ([at, end], i) =>
        viewOf(packed).getUint32(at - 8, true) === crc32(whole.subarray(ends[i - 1]?.[1] ?? 0, end)),
    );
    return isSound ? whole : null;
  });
  return { bytes, notes: [] };
}

export function zipEntries(archive: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  orDamaged('workbook or ZIP archive', () =>
    unzipSync(archive, { filter: (entry) => entries.push(entry) < 0 }),
  );
  return entries;
}

/** Where the archive's directory describes an entry. fflate tells neither that nor the entry's sum. */
function directoryRecord(view: DataView, index: number): number {
  const lastOf = (signature: number): number => {
    let at = view.byteLength - 22;
    while (view.getUint32(at, true) !== signature) at--;
    return at;
  };
  let at = view.getUint32(lastOf(0x06054b50) + 16, true);
  // ZIP64 has the place in a record of its own.
  if (at === 0xffffffff) at = view.getUint32(lastOf(0x06064b50) + 48, true);
  for (let i = 0; i < index; i++)
    at += 46 + [28, 30, 32].reduce((sum, field) => sum + view.getUint16(at + field, true), 0);
  return at;
}

function unzipEntry(
  archive: Uint8Array,
  index: number,
  { size, compression }: UnzipFileInfo,
): Uint8Array | null {
  const view = viewOf(archive);
  const record = directoryRecord(view, index);
  if (view.getUint16(record + 8, true) & 1)
    throw new InputError('The ZIP archive has a password. Unpack it, and use the table inside.');
  if (compression !== STORED && compression !== DEFLATED)
    throw new InputError('The ZIP archive is packed in an unusual way. Unpack it, and use the table inside.');
  const header = view.getUint32(record + 42, true);
  const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
  const packed = archive.subarray(start, start + size);
  const bytes = compression === STORED ? packed : inflate(packed, new Inflate());
  return crc32(bytes) === view.getUint32(record + 16, true) ? bytes : null;
}

/** Null for a workbook, which is a ZIP archive too. */
export function unzipTable(archive: Uint8Array): Unpacked | null {
  const entries = zipEntries(archive);
  if (entries.some(({ name }) => WORKBOOK_PART.test(name))) return null;
  const other = OTHER_DOCUMENTS.find(([entry]) => entries.some(({ name }) => entry.test(name)));
  if (other) throw notATable(other[1]);
  const files = entries.filter(({ name }) => !NO_FILE.test(name));
  const tables = files.length > 1 ? files.filter(({ name }) => !NO_TABLE.test(name)) : files;
  if (tables.length !== 1) {
    const names = quotedList(
      tables.map(({ name }) => name),
      6,
    );
    throw new InputError(
      tables.length === 0
        ? 'This ZIP archive holds no table. Choose one that does.'
        : `This ZIP archive holds ${names}. Unpack it, and use the one table that you need.`,
    );
  }
  const [entry] = tables;
  return {
    bytes: orDamaged('ZIP archive', () => unzipEntry(archive, entries.indexOf(entry), entry)),
    notes: files.length > 1 ? [`Read ${quoted(entry.name)} from the ZIP archive.`] : [],
  };
}
