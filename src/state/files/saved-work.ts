// The user's files and settings, in this browser's IndexedDB. Every failure is a notice, and the app goes on.
import { clear, createStore, del, get, keys, set, type UseStore } from 'idb-keyval';
import { create } from 'zustand';
import type { ReadOptions } from '../../data/read-options';
import { notify } from '../notices';

/** Every record carries it. Raise it with any change of shape, and keep reading the older versions. */
const STORAGE_VERSION = 2;

export interface FileName {
  name: string;
  fingerprint: string;
}

type SavedRecord = { version: number } & Partial<{ link: string; bytes: Uint8Array; attachment: Attachment }>;

const FILE_KEY = /^file:([^:]*):(.*)$/s;

/** The files that can be reopened: those saved, and those opened since the page loaded. */
export const useKnownFiles = create<{ files: FileName[] }>(() => ({ files: [] }));

let store: UseStore | undefined;
let hasWarned = false;

async function inStorage<T>(action: (store: UseStore) => Promise<T>): Promise<T | undefined> {
  try {
    return await action((store ??= createStore('kfc-explorer', 'work')));
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
    if (isFull || !hasWarned) {
      const cause = isFull ? 'This browser’s storage is full' : 'This browser blocks storage';
      notify({
        topic: 'storage',
        text: `${cause}, so your file won’t survive a reload. Everything else works as usual.`,
      });
    }
    hasWarned = true;
    return undefined;
  }
}

async function load(key: string): Promise<SavedRecord | undefined> {
  const record = await inStorage((work) => get<SavedRecord>(key, work));
  return record && record.version <= STORAGE_VERSION ? record : undefined;
}

function save(key: string, content: Omit<SavedRecord, 'version'>): Promise<void> {
  return inStorage((work) => set(key, { version: STORAGE_VERSION, ...content }, work));
}

function remember(added: FileName[]): void {
  useKnownFiles.setState(({ files }) => ({
    files: [...new Map([...files, ...added].map((file) => [file.fingerprint, file])).values()],
  }));
}

/** The last settings of all, or those last used with one file. */
export async function loadLink(fingerprint = 'last'): Promise<string | undefined> {
  const { link, version } = (await load(`link:${fingerprint}`)) ?? {};
  // Version 1 knew no times, flags or gap codes, and its work must give the results that it gave.
  return version === 1 && link && /[#&]data=file\b/.test(link) ? `${link}&interpret=off` : link;
}

export function saveLink(link: string, fingerprint = 'last'): Promise<void> {
  return save(`link:${fingerprint}`, { link });
}

/** Files are kept by fingerprint, so two tabs with different files never overwrite each other's. */
export function saveFile(file: FileName, bytes: Uint8Array): Promise<void> {
  remember([file]);
  return save(`file:${file.fingerprint}:${file.name}`, { bytes });
}

export async function listSavedFiles(): Promise<FileName[]> {
  const names = (await inStorage((work) => keys<string>(work))) ?? [];
  const files = names.flatMap((key) => {
    const match = FILE_KEY.exec(key);
    return match ? { fingerprint: match[1], name: match[2] } : [];
  });
  remember(files);
  return files;
}

export async function loadFile(fingerprint: string): Promise<Uint8Array | undefined> {
  const file = (await listSavedFiles()).find((each) => each.fingerprint === fingerprint);
  return file && (await load(`file:${fingerprint}:${file.name}`))?.bytes;
}

/** A file that Predict was given, under a key of Predict's own. */
export interface Attachment {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  options: ReadOptions;
}

export async function loadAttachment(key: string): Promise<Attachment | undefined> {
  return (await load(`predict:${key}`))?.attachment;
}

/** Null removes it. */
export function saveAttachment(key: string, attachment: Attachment | null): Promise<void> {
  return attachment
    ? save(`predict:${key}`, { attachment })
    : inStorage((work) => del(`predict:${key}`, work));
}

export function clearSavedWork(): Promise<void> {
  return inStorage(clear);
}
