// Bringing in the user's files. Nothing here touches the open data until the new table has been read.
import { create } from 'zustand';
import { messageOf } from '../../base/errors';
import { MIN_ROWS } from '../../data/dataset/build-dataset';
import { guessRoles, roleOf, withRole, type Roles } from '../../data/dataset/roles';
import { checkFileSize, type ReadOptions } from '../../data/read-options';
import type { Table } from '../../data/table';
import { pool } from '../../workers/browser-pool';
import { whileBusy } from '../activity';
import { notify } from '../notices';
import { roleText } from '../settings/columns';
import { fromLink } from '../settings/link';
import { DETECT_ALL, ownedBy, readOptionsOf, type Settings } from '../settings/page-settings';
import { change, chooseData, onOtherData, useSettings } from '../settings/settings-store';
import { loadLink, saveFile, type FileName } from './saved-work';
import { reloadSource, useSource } from './source';
import { fileBytes, holdBytes, tableOf } from './tables';

export interface FailedImport {
  name: string;
  /** Null when other reading options couldn't help. */
  file: File | null;
  options: ReadOptions;
  message: string;
}

interface OpeningState {
  /** The name of the file that is being read. */
  reading: string | null;
  failed: FailedImport | null;
  /** The options that the open file is being read again with, until they become settings. */
  rereading: ReadOptions | null;
}

const IDLE: OpeningState = { reading: null, failed: null, rereading: null };

export const useOpening = create<OpeningState>(() => IDLE);

let opening = new AbortController();

export function cancelOpening(): void {
  opening.abort();
  useOpening.setState(IDLE);
}

function beginOpening(state: Partial<OpeningState>): AbortSignal {
  opening.abort();
  useOpening.setState({ reading: null, rereading: null, ...state });
  return (opening = new AbortController()).signal;
}

// Data that is chosen later wins over a file that is still being read.
onOtherData(cancelOpening);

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
  const signal = beginOpening({ reading: file.name });
  let retryable: File | null = null;
  try {
    checkFileSize(file.size);
    retryable = file;
    await whileBusy(importFile(file, options, changes, signal));
    if (!signal.aborted) useOpening.setState(IDLE);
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

/** The roles stay while the names do. A column that has changed its kind is used if it now can be, and left out if not. */
function rolesAfterRereading(table: Table): Partial<Settings> {
  const { table: before, roles } = useSource.getState();
  const namesOf = ({ columns }: Table): string => JSON.stringify(columns.map(({ name }) => name));
  if (!before || !roles || namesOf(before) !== namesOf(table)) return guessedSettings(table);
  const changed = table.columns.filter(
    ({ kind, flaw }, i) => kind !== before.columns[i].kind || flaw !== before.columns[i].flaw,
  );
  const next = changed.reduce((held, { name, kind, flaw }): Roles => {
    if (name === held.target) return { ...held, task: guessRoles(table, { target: name }).task };
    if (!['predictor', 'category', 'ignored'].includes(roleOf(held, name))) return held;
    const isUsable = flaw === null || (kind === 'date' && roleOf(held, name) !== 'ignored');
    return withRole(table, held, name, isUsable ? 'predictor' : 'ignored');
  }, roles);
  return { roles: roleText(table, next), task: next.task };
}

/** Reads the open file another way. */
export async function reread(options: ReadOptions): Promise<void> {
  const { fingerprint } = useSettings.getState();
  const signal = beginOpening({ rereading: options });
  // A way of reading that fails is still taken, with its message, as it may be one of two changes that belong together.
  const reading = fileBytes(fingerprint).then(
    (bytes) => bytes && tableOf(fingerprint, bytes, options, signal),
  );
  const table = await whileBusy(reading).catch(() => null);
  if (signal.aborted) return;
  change({ ...DETECT_ALL, ...options, ...(table && rolesAfterRereading(table)) });
  useOpening.setState({ rereading: null });
}

/** A file from earlier, with the settings last used on it. */
export async function reopen({ name, fingerprint }: FileName): Promise<void> {
  const [link, bytes] = await Promise.all([loadLink(fingerprint), fileBytes(fingerprint)]);
  const current = useSettings.getState();
  if (link) change({ ...fromLink(link).settings, ...ownedBy('page', current) });
  else if (bytes) await openFile(new File([bytes as BlobPart], name));
  else chooseData('file', { file: name, fingerprint });
}
