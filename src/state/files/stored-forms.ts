// What the browser's storage holds, and how its older versions become that.
import type { ReadOptions } from '../../data/read-options';
import { dataKey } from '../settings/belonging';
import { fromLink, toLink } from '../settings/link';
import { withDefaults, type DataId, type Settings } from '../settings/page-settings';

/** Every entry carries it. Raise it with any change of shape, and keep reading the older versions. */
export const STORAGE_VERSION = 3;

/** The files that a data set may have: its own, a saved model, and new rows to predict. */
export type FileRole = 'file' | 'model' | 'rows';

export interface StoredFile {
  name: string;
  /** How new rows are read. The data set's own options are among its settings. */
  options?: ReadOptions;
}

export type ThresholdChoice = Partial<Pick<Settings, 'threshold' | 'showClass'>>;

/** Everything that belongs to one data set. Its files' bytes lie beside it, so that a drag doesn't write them again. */
export interface Work extends Partial<Record<FileRole, StoredFile | null>> {
  /** The settings last used on it. */
  link?: string;
  /** The settings last used on other columns of its file, such as another sheet's, by a tag of their names. */
  readings?: Record<string, string>;
  typedRow?: [column: string, cell: string | number][];
  /** The loaded model's threshold, if it was moved since. */
  modelChoice?: ThresholdChoice | null;
  /** These two tell files of one name apart. */
  addedAt?: number;
  rowCount?: number;
}

export type Entry = Work & { version?: number; bytes?: Uint8Array<ArrayBuffer>; at?: number };
export type Entries = Record<string, Entry | null>;

export const WORK = 'work:';
export const BYTES = 'bytes:';
/** Holds the link last on show. */
export const LAST = 'last';
/** Holds the time at which all was last forgotten. */
export const FORGOTTEN = 'forgotten';

export function bytesKey(data: string, role: FileRole): string {
  return `${BYTES}${role}:${data}`;
}

/** Versions 1 and 2 had `file:<fingerprint>:<name>`, `link:<fingerprint or last>` and `predict:<role>:<data>`. */
export function isOlder(key: string): boolean {
  return /^(file|link|predict):/.test(key);
}

type OlderEntry = Entry & { attachment?: StoredFile & Pick<Entry, 'bytes'> };

export function upgraded(older: Record<string, OlderEntry>): Entries {
  const entries: Entries = {};
  const add = (data: string, work: Work): void =>
    void (entries[WORK + data] = { ...work, ...entries[WORK + data] });
  const addFile = (
    data: string,
    role: FileRole,
    { bytes, ...file }: StoredFile & Pick<Entry, 'bytes'>,
  ): void => {
    add(data, { [role]: file });
    entries[bytesKey(data, role)] = { bytes };
  };
  const { custom: lastCustom } = fromLink(older['link:last']?.link ?? '').settings;
  const links: string[] = [];
  for (const [key, { version, link, bytes, attachment }] of Object.entries(older)) {
    const [kind, first, ...rest] = key.split(':');
    if (kind === 'file' && bytes) addFile(`file:${first}`, 'file', { name: rest.join(':'), bytes });
    if (kind === 'predict' && attachment) {
      const [data, fingerprint] = rest as [DataId, string];
      addFile(dataKey({ data, fingerprint, custom: lastCustom }), first as FileRole, attachment);
    }
    if (kind === 'link' && link) {
      // Version 1 knew no times, flags or gap codes, and its work must give the results that it gave.
      const meant = version === 1 && /[#&]data=file\b/.test(link) ? `${link}&interpret=off` : link;
      if (first === 'last') entries[LAST] = { link: meant };
      add(dataKey(fromLink(meant).settings), { link: meant });
      links.push(meant);
    }
  }
  // A custom simulation had no place of its own, and rode along in the links of other data.
  for (const link of links.filter((each) => /[#&]custom=/.test(each))) {
    const settings = withDefaults({ data: 'custom', custom: fromLink(link).settings.custom });
    add(dataKey(settings), { link: toLink(settings) });
  }
  return entries;
}
