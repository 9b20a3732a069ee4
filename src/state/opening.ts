// Bringing in the user's files. Nothing here touches the open data until the new table has been read.
import { create } from 'zustand';
import { MIN_ROWS } from '../data/build-dataset';
import { checkFileSize, type ReadOptions } from '../data/reading/options';
import { guessRoles } from '../data/roles';
import type { Table } from '../data/table';
import { messageOf } from '../kfc/errors';
import { pool } from '../workers/browser-pool';
import { whileBusy } from './activity';
import { fromLink, toLink } from './link';
import { confirmBriefly, notify } from './notices';
import { roleText } from './role-text';
import { clearSavedWork, loadLink, saveFile, saveLink, type FileName } from './saved-work';
import { DETECT_ALL, readOptionsOf, withDefaults, type Settings } from './settings';
import { change, chooseData, useSettings } from './settings-store';
import { reloadSource, useSource } from './source';
import { fileBytes, holdBytes, tableOf } from './tables';

export interface FailedImport {
  name: string;
  /** Null when other reading options couldn't help. */
  file: File | null;
  options: ReadOptions;
  message: string;
}

export const useOpening = create<{ reading: string | null; failed: FailedImport | null }>(() => ({
  reading: null,
  failed: null,
}));

let opening = new AbortController();

export function cancelOpening(): void {
  opening.abort();
  useOpening.setState({ reading: null, failed: null });
}

function guessedSettings(table: Table): Partial<Settings> {
  const roles = guessRoles(table);
  return { roles: roleText(table, roles), task: roles.task };
}

function show({ name, fingerprint }: FileName, table: Table, changes: Partial<Settings>): void {
  const { view } = useSettings.getState();
  const shownIn = view === 'learn' || view === 'paper' ? 'explore' : view;
  chooseData('file', { view: shownIn, file: name, fingerprint, ...guessedSettings(table), ...changes });
}

async function importFile(
  file: File,
  given: ReadOptions,
  changes: Partial<Settings>,
  signal: AbortSignal,
): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const named = { name: file.name, fingerprint: await pool.call('fingerprint', [bytes], { signal }) };
  const settings = useSettings.getState();
  const isAwaited = useSource.getState().status === 'missing';
  const isLinked = isAwaited && settings.fingerprint === named.fingerprint;
  const options = isLinked ? readOptionsOf(settings) : given;
  const table = await tableOf(named.fingerprint, bytes, options, signal);
  // No choice of roles could save such a table, so it is refused, in the words that say what is needed.
  if (table.rowCount < MIN_ROWS || table.columns.length < 2)
    await pool.call('buildDataset', [table, guessRoles(table)]);
  signal.throwIfAborted();
  holdBytes(named.fingerprint, bytes);
  if (isLinked) reloadSource();
  else show(named, table, { ...options, ...changes });
  if (isAwaited && !isLinked) {
    notify({
      topic: 'link',
      text: `This isn’t the file that the link was made from, so it opens with its own settings.`,
    });
  }
  await saveFile(named, bytes);
}

/** `changes` are further settings to take once the file is open. */
export async function openFile(
  file: File,
  options: ReadOptions = {},
  changes: Partial<Settings> = {},
): Promise<void> {
  opening.abort();
  const { signal } = (opening = new AbortController());
  useOpening.setState({ reading: file.name });
  let retryable: File | null = null;
  try {
    checkFileSize(file.size);
    retryable = file;
    await whileBusy(importFile(file, options, changes, signal));
    if (!signal.aborted) useOpening.setState({ reading: null, failed: null });
  } catch (error) {
    if (signal.aborted) return;
    useOpening.setState({
      reading: null,
      failed: { name: file.name, file: retryable, options, message: messageOf(error) },
    });
  }
}

export function pastedFile(text: string): File {
  return new File([text], 'Pasted cells');
}

/** Reads the open file another way. The roles stay if the columns do. */
export async function reread(options: ReadOptions): Promise<void> {
  const { fingerprint } = useSettings.getState();
  const bytes = await fileBytes(fingerprint);
  if (!bytes) return;
  opening.abort();
  const { signal } = (opening = new AbortController());
  const shapeOf = (table: Table | null): string =>
    JSON.stringify(table?.columns.map(({ name, kind }) => [name, kind]));
  // A way of reading that fails is still taken, with its message, as it may be one of two changes that belong together.
  const table = await whileBusy(tableOf(fingerprint, bytes, options, signal)).catch(() => null);
  if (signal.aborted) return;
  const keepsRoles = !table || shapeOf(table) === shapeOf(useSource.getState().table);
  change({ ...DETECT_ALL, ...options, ...(keepsRoles ? {} : guessedSettings(table)) });
}

/** A file from earlier, with the settings last used on it. */
export async function reopen({ name, fingerprint }: FileName): Promise<void> {
  const [link, bytes] = await Promise.all([loadLink(fingerprint), fileBytes(fingerprint)]);
  const { view, present } = useSettings.getState();
  if (link) change({ ...fromLink(link).settings, view, present });
  else if (bytes) await openFile(new File([bytes as BlobPart], name));
  else chooseData('file', { file: name, fingerprint });
}

const SAVE_DELAY_MS = 200;
const openedAfter: unknown = history.state;
let saving: ReturnType<typeof setTimeout> | undefined;

/** Left in the history across the reload that follows forgetting. */
const FORGOTTEN = 'forgotten';

export function connectSaving(): void {
  if (openedAfter === FORGOTTEN)
    confirmBriefly('Your files and settings have been removed from this browser.');
  useSettings.subscribe((settings) => {
    clearTimeout(saving);
    saving = setTimeout(() => {
      void saveLink(toLink(settings));
      if (settings.data === 'file') void saveLink(toLink(settings), settings.fingerprint);
    }, SAVE_DELAY_MS);
  });
}

/** Ends with a fresh page, so that no copy lingers in memory either. */
export async function forgetData(): Promise<void> {
  clearTimeout(saving);
  await clearSavedWork();
  history.replaceState(FORGOTTEN, '', toLink(withDefaults({})));
  location.reload();
}
