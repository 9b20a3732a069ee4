// Bringing in the user's files. Nothing here touches the open data until the new table has been read.
import { create } from 'zustand';
import { messageOf } from '../../base/errors';
import { MIN_ROWS } from '../../data/dataset/build-dataset';
import { guessRoles } from '../../data/dataset/roles';
import { tagOf } from '../../data/fingerprint';
import { checkFileSize, type ReadOptions } from '../../data/read-options';
import type { Table } from '../../data/table';
import { pool } from '../../workers/browser-pool';
import { whileBusy } from '../activity';
import { confirmBriefly, notify } from '../notices';
import { dataKey } from '../settings/belonging';
import { refusedIn, rolesAfterRereading, roleText } from '../settings/columns';
import { fromLink, toLink } from '../settings/link';
import { DETECT_ALL, ownedBy, PASTED, type Settings } from '../settings/page-settings';
import { change, onOtherData, useSettings } from '../settings/settings-store';
import { fileBytes, reloadSource, roleSettings, tableOf, useSource } from './source';
import { readBytes } from './storage';
import { bytesKey } from './stored-forms';
import { chooseData, keep, keepFile, savedSettings, whenWorkIsRead, workOn } from './work';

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

/** Reads a file that is new here, and guesses its roles. */
async function firstSettings(
  fingerprint: string,
  bytes: Uint8Array,
  options: ReadOptions,
  signal: AbortSignal,
): Promise<Partial<Settings>> {
  const table = await tableOf(fingerprint, bytes, options, signal);
  const roles = guessRoles(table);
  // No choice of roles could save such a table, so it is refused, in the words that say what is needed.
  if (table.rowCount < MIN_ROWS || table.columns.length < 2) await pool.call('buildDataset', [table, roles]);
  return { ...options, roles: roleText(table, roles), task: roles.task };
}

async function importFile(
  file: File,
  options: ReadOptions,
  changes: Partial<Settings>,
  signal: AbortSignal,
): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const fingerprint = await pool.call('fingerprint', [bytes], { signal });
  await whenWorkIsRead();
  const data = dataKey({ data: 'file', fingerprint });
  const isLinked = data === dataKey(useSettings.getState());
  const isKnown = isLinked || workOn(data).link !== undefined;
  const first = isKnown ? {} : await firstSettings(fingerprint, bytes, options, signal);
  signal.throwIfAborted();
  const isAwaited = useSource.getState().status === 'missing';
  const { view } = useSettings.getState();
  const shownIn = view === 'learn' || view === 'paper' ? 'explore' : view;
  keepFile(data, 'file', { name: file.name, bytes });
  chooseData('file', { view: shownIn, file: file.name, fingerprint, ...first, ...changes });
  if (isLinked && !useSource.getState().table) reloadSource();
  if (isAwaited && !isLinked)
    notify({
      topic: 'link',
      text: `This isn’t the file that the link was made from, so it opens with its own settings.`,
    });
  else if (isKnown && !isLinked)
    confirmBriefly(`You have opened ${file.name} before, so it has the settings last used on it.`);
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
  return new File([text], PASTED);
}

function tagOfNames({ columns }: Table): string {
  return tagOf(JSON.stringify(columns.map(({ name }) => name)));
}

/** The roles stay while the names do. Other columns, such as another sheet's, have the roles last given to them. */
function rolesFor(table: Table): Partial<Settings> {
  const settings = useSettings.getState();
  const { table: before, roles: held } = useSource.getState();
  if (before && held && tagOfNames(before) === tagOfNames(table)) {
    const refused = refusedIn(before, settings.roles);
    return roleSettings(table, rolesAfterRereading(before, table, held, refused), refused);
  }
  const link = workOn(dataKey(settings)).readings?.[tagOfNames(table)];
  if (!link) return roleSettings(table, guessRoles(table));
  const earlier = fromLink(link).settings;
  const { roles, together, order, where, task, clusterOn } = earlier;
  return { ...ownedBy('target', earlier), roles, together, order, where, task, clusterOn };
}

function keepReading(): void {
  const settings = useSettings.getState();
  const { table } = useSource.getState();
  const data = dataKey(settings);
  if (table)
    void keep(data, { readings: { ...workOn(data).readings, [tagOfNames(table)]: toLink(settings) } });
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
  keepReading();
  change({ ...DETECT_ALL, ...options, ...(table && rolesFor(table)) });
  useOpening.setState({ rereading: null });
}

/** A file or a custom simulation from earlier, with the settings last used on it. */
export async function reopen(key: string): Promise<void> {
  const saved = savedSettings(key);
  const name = workOn(key).file?.name ?? '';
  if (saved)
    return chooseData(saved.data, { file: name, fingerprint: saved.fingerprint, custom: saved.custom });
  const bytes = await readBytes(bytesKey(key, 'file'));
  if (bytes) await openFile(new File([bytes], name));
}
