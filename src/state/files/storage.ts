// This browser's IndexedDB, which all its tabs share. A failure is a notice, and the app goes on from memory.
import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';
import { notify } from '../notices';
import {
  BYTES,
  FORGOTTEN,
  isOlder,
  STORAGE_VERSION,
  upgraded,
  type Entries,
  type Entry,
} from './stored-forms';

/** Storage that never answers mustn't hold up the page. */
const PATIENCE_MS = 2000;

/** What one tab tells the others: the entries that it changed, without their bytes, or that all is forgotten. */
type News = Entries | typeof FORGOTTEN;

let tabs: BroadcastChannel | undefined;
let hear: (news: News) => void = () => undefined;
let database: UseStore | undefined;
let hasWarned = false;

/** Bytes stay in memory too, since storage may be blocked or full. */
const held = new Map<string, Entry['bytes']>();

export function patiently<T>(work: Promise<T>): Promise<T | undefined> {
  return Promise.race([work, new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS))]);
}

/** All of `action` takes effect, or none of it. */
async function transact<T>(
  mode: IDBTransactionMode,
  action: (store: IDBObjectStore) => T | Promise<T>,
): Promise<T> {
  database ??= createStore('kfc-explorer', 'work');
  return database(mode, async (store) => {
    const act = async (): Promise<T> => {
      try {
        return await action(store);
      } catch (error) {
        if (!store.transaction.error) store.transaction.abort();
        throw error;
      }
    };
    const [result] = await Promise.all([act(), promisifyRequest(store.transaction)]);
    return result;
  });
}

function warn(error: unknown): undefined {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  const cause = isFull ? 'This browser’s storage is full' : 'This browser blocks storage';
  if (isFull || !hasWarned)
    notify({
      topic: 'storage',
      text: `${cause}, so your work won’t survive a reload. Everything else works as usual.`,
    });
  hasWarned = true;
}

function read(store: IDBObjectStore, key: string): Promise<Entry | undefined> {
  return promisifyRequest(store.get(key) as IDBRequest<Entry | undefined>);
}

function isNewer(entry: Entry | undefined): boolean {
  return (entry?.version ?? 0) > STORAGE_VERSION;
}

/** When the data had last been forgotten, as this tab first found it. */
let knownForgetting: number | undefined;

/** A tab that slept through the news, or is only just ahead of it, must not write back what it still holds. */
async function wasForgotten(store: IDBObjectStore): Promise<boolean> {
  const at = (await read(store, FORGOTTEN))?.at ?? 0;
  knownForgetting ??= at;
  if (at === knownForgetting || at === 0) return false;
  hear(FORGOTTEN);
  return true;
}

function withoutBytes(entries: Entries): Entries {
  return Object.fromEntries(
    Object.entries(entries).map(([key, entry]) => [key, key.startsWith(BYTES) ? null : entry]),
  );
}

async function commit(changes: Entries): Promise<void> {
  const isDone = await transact('readwrite', async (store) => {
    if (await wasForgotten(store)) return false;
    for (const [key, fields] of Object.entries(changes)) {
      const stored = fields && !key.startsWith(BYTES) ? await read(store, key) : undefined;
      if (!fields) store.delete(key);
      else if (!isNewer(stored)) store.put({ ...stored, ...fields, version: STORAGE_VERSION }, key);
    }
    return true;
  });
  if (isDone) tabs?.postMessage(withoutBytes(changes));
}

let writing: Promise<void> = Promise.resolve();
let waiting: Entries | null = null;

/**
 * Sets the given fields and leaves the others, which another tab may have set. Null deletes an entry. Changes that
 * come while a write is under way, as from a drag, go in the next together.
 */
export function write(changes: Entries): Promise<void> {
  if (!waiting) {
    const batch = (waiting = {});
    writing = writing.then(() => {
      waiting = null;
      return commit(batch).catch(warn);
    });
  }
  for (const [key, fields] of Object.entries(changes)) {
    if (key.startsWith(BYTES)) held.set(key, fields?.bytes);
    waiting[key] = fields && { ...waiting[key], ...fields };
  }
  return writing;
}

export async function readBytes(key: string): Promise<Entry['bytes']> {
  if (held.has(key)) return held.get(key);
  const entry = await transact('readonly', (store) => read(store, key)).catch(warn);
  if (entry && !isNewer(entry) && !held.has(key)) held.set(key, entry.bytes);
  return held.get(key);
}

async function readEntries(onAnswer: () => void): Promise<Entries> {
  const found = await transact('readonly', async (store) => {
    await wasForgotten(store);
    onAnswer();
    const keys = (await promisifyRequest(store.getAllKeys())).map(String);
    return Promise.all(
      keys.map(async (key) => [key, key.startsWith(BYTES) ? {} : ((await read(store, key)) ?? {})] as const),
    );
  });
  const known = found.filter(([, entry]) => !isNewer(entry));
  const older = known.filter(([key]) => isOlder(key));
  const present: Entries = Object.fromEntries(known.filter(([key]) => !isOlder(key)));
  if (older.length === 0) return present;
  // A tab of an older version may still be writing. It adds to the work, but replaces none of it.
  const added: Entries = Object.fromEntries(
    Object.entries(upgraded(Object.fromEntries(older)))
      .filter(([key]) => !(key.startsWith(BYTES) && key in present))
      .map(([key, entry]) => [key, { ...entry, ...present[key] }]),
  );
  // One transaction: should it fail, the older entries stay, and are read again on the next visit.
  void write({ ...added, ...Object.fromEntries(older.map(([key]) => [key, null])) });
  return { ...present, ...added };
}

/**
 * Gives `listener` what is stored, however late, and then what other tabs do. The promise waits for the first,
 * unless storage gives no sign of life.
 */
export function openStorage(listener: (news: News, isFirst?: boolean) => void): Promise<void> {
  hear = listener;
  tabs = new BroadcastChannel('kfc-explorer');
  tabs.onmessage = ({ data }: MessageEvent<News>) => {
    if (data !== FORGOTTEN) for (const key of Object.keys(data)) held.delete(key);
    hear(data);
  };
  addEventListener(
    'pageshow',
    ({ persisted }) => void (persisted && transact('readonly', wasForgotten).catch(warn)),
  );
  return new Promise((resolve) => {
    const givingUp = setTimeout(resolve, PATIENCE_MS);
    void readEntries(() => clearTimeout(givingUp))
      .then((entries) => listener(withoutBytes(entries), true), warn)
      .then(resolve);
  });
}

/** Leaves nothing but the time, and tells every tab, this one too. Rejects if the browser refuses. */
export async function eraseStorage(): Promise<void> {
  await transact('readwrite', (store) => {
    store.clear();
    store.put({ version: STORAGE_VERSION, at: Date.now() }, FORGOTTEN);
  });
  tabs?.postMessage(FORGOTTEN);
  hear(FORGOTTEN);
}
