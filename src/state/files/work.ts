// The user's work: a record for each data set, which is taken up again on returning to it.
import { create } from 'zustand';
import type { SimulationSpec } from '../../data/simulation/spec';
import { whileBusy } from '../activity';
import { dataKey, withData } from '../settings/belonging';
import { fromLink } from '../settings/link';
import { SETTINGS, type DataId, type Settings } from '../settings/page-settings';
import { useSettings } from '../settings/settings-store';
import { openStorage, patiently, write } from './storage';
import {
  bytesKey,
  FORGOTTEN,
  LAST,
  WORK,
  type Entries,
  type FileRole,
  type StoredFile,
  type Work,
} from './stored-forms';

/** By `dataKey`. What is stored, and what was done since the page loaded. */
export const useWork = create<Record<string, Work | undefined>>(() => ({}));

export function workOn(data: string): Work {
  return useWork.getState()[data] ?? {};
}

/** Adds to a data set's record. `more` are further entries, which are stored with it or not at all. */
export function keep(data: string, fields: Work, more: Entries = {}): Promise<void> {
  const work = useWork.getState()[data];
  const changes = work ? fields : { addedAt: Date.now(), ...fields };
  useWork.setState({ [data]: { ...work, ...changes } });
  return write({ [WORK + data]: changes, ...more });
}

/** Null takes the file away. */
export function keepFile(
  data: string,
  role: FileRole,
  file: (StoredFile & { bytes: Uint8Array<ArrayBuffer> }) | null,
): void {
  const named = file && { name: file.name, ...(file.options && { options: file.options }) };
  const stored = keep(data, { [role]: named }, { [bytesKey(data, role)]: file && { bytes: file.bytes } });
  void whileBusy(patiently(stored));
}

let opened = Promise.resolve();

/** Resolves once the stored records are in `useWork`, or storage has kept silent for too long. */
export function whenWorkIsRead(): Promise<void> {
  return opened;
}

/** Reads the stored work. Resolves to the link that was last on show. */
export async function readWork(onForgotten: () => void): Promise<string> {
  let lastLink = '';
  opened = openStorage((news, isFirst) => {
    if (news === FORGOTTEN) return onForgotten();
    lastLink = news[LAST]?.link ?? lastLink;
    for (const [key, fields] of Object.entries(news).filter(([each]) => each.startsWith(WORK))) {
      const data = key.slice(WORK.length);
      const own = workOn(data);
      // What was done here while storage was slow to answer is the newer.
      useWork.setState({ [data]: isFirst ? { ...fields, ...own } : { ...own, ...fields } });
    }
  });
  await opened;
  return lastLink;
}

export function savedSettings(data: string): Settings | undefined {
  const { link } = workOn(data);
  return link ? fromLink(link).settings : undefined;
}

/** Opens other data with the settings last used on it, and then `changes`. */
export function chooseData(data: DataId, changes: Partial<Settings> = {}): void {
  const choice = { data, ...changes };
  useSettings.setState((settings) => withData(settings, choice, savedSettings(dataKey(choice))));
}

/** Opens a custom simulation of its own, so that those built before it stay. */
export function startSimulation(custom: SimulationSpec, changes: Partial<Settings> = {}): void {
  chooseData('custom', { custom, fingerprint: Date.now().toString(36), ...changes });
}

/** A change to a custom simulation is made in place. One to a stock or a linked one makes a copy. */
export function editSimulation(custom: SimulationSpec, changes: Partial<Settings> = {}): void {
  const { data, fingerprint } = useSettings.getState();
  startSimulation(custom, { ...changes, ...(data === 'custom' && fingerprint && { fingerprint }) });
}

export interface OwnData extends Pick<Work, 'addedAt' | 'rowCount'> {
  key: string;
  name: string;
  /** Its place among those of its name, in the order that they came. Null if it is the only one. */
  number: number | null;
}

/** The user's files and custom simulations, with the open one even if it isn't kept. */
export function ownData(works: Record<string, Work | undefined>, open: Settings): OwnData[] {
  const openKey = dataKey(open);
  // Work of older versions has no time, and came first.
  const all = Object.entries({ ...works, [openKey]: works[openKey] ?? { addedAt: Date.now() } })
    .flatMap(([key, { file, link, addedAt, rowCount } = {}]) => {
      const isFile = key.startsWith('file:');
      if (!isFile && !key.startsWith('custom:')) return [];
      const name = isFile ? (file?.name ?? (open.file || 'A file')) : SETTINGS.custom.label;
      return key === openKey || (isFile ? file : link) ? { key, name, addedAt, rowCount } : [];
    })
    .sort((a, b) => (a.addedAt ?? 0) - (b.addedAt ?? 0) || (a.key < b.key ? -1 : 1));
  return all.map((each) => {
    const namesakes = all.filter(({ name }) => name === each.name);
    return { ...each, number: namesakes.length > 1 ? namesakes.indexOf(each) + 1 : null };
  });
}
