// Workbooks that are ZIP archives. They are unpacked here, within the limits, before SheetJS sees them.
import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped, type UnzipFileInfo } from 'fflate';
import { InputError } from '../../../base/errors';
import { checkUnpackedSize } from '../../read-options';
import { notATable } from '../file-kind';
import { zipEntries } from '../formats/archives';
import { mendOpenDocument, mendSheet, mendStyles, type Hidden } from './mend';
import { plainSheet, type PlainSheet } from './plain-sheet';

const PART = /\.(?:xml|rels|bin)$|^mimetype$/i;
const NO_CELLS =
  /(?:media|printerSettings|pivotCache|embeddings|externalLinks|model)\/|vbaProject|calcChain|^Object/i;

export function damagedWorkbook(): InputError {
  return new InputError('The workbook is damaged or incomplete. Save it again, as .xlsx or CSV.');
}

function unzip(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Unzipped {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    throw damagedWorkbook();
  }
}

export interface UnpackedWorkbook {
  /** The archive again, mended and uncompressed. */
  data: Uint8Array | string;
  hidden: Hidden[];
  /** By the key that each has left in the archive. */
  plain: Map<unknown, PlainSheet>;
}

/** Sizes are checked first; no part unpacks to more than it declares. */
export function unpackWorkbook(bytes: Uint8Array): UnpackedWorkbook {
  const entries = zipEntries(bytes);
  const isPart = ({ name }: UnzipFileInfo): boolean => PART.test(name) && !NO_CELLS.test(name);
  checkUnpackedSize(entries.filter(isPart).reduce((total, entry) => total + entry.originalSize, 0));
  const parts = unzip(bytes, isPart);
  let hidden: Hidden[] = [];
  const plain = new Map<unknown, PlainSheet>();
  for (const [name, part] of Object.entries(parts)) {
    if (!/^content\.xml$|^xl\/(?:styles|.*sheet[^/]*|worksheets\/[^/]*)\.xml$/i.test(name)) continue;
    const xml = strFromU8(part);
    let mended: string;
    if (name === 'content.xml') {
      if (!/<\w+:spreadsheet\b/.test(xml)) throw notATable('an OpenDocument file that is no spreadsheet');
      ({ xml: mended, hidden } = mendOpenDocument(xml));
    } else if (name.endsWith('styles.xml')) mended = mendStyles(xml);
    else {
      const key = `kfc-plain-sheet-${plain.size}`;
      const sheet = /\shidden=["'](?:1|true)/.test(xml) ? null : plainSheet(xml, key);
      if (sheet) plain.set(key, sheet);
      mended = sheet?.stub ?? mendSheet(xml);
    }
    if (mended !== xml) parts[name] = strToU8(mended);
  }
  return { data: zipSync(parts, { level: 0 }), hidden, plain };
}
