// The data that the settings name, kept ready for the views.
import { create } from 'zustand';
import { messageOf } from '../../base/errors';
import { quoted } from '../../base/wording';
import { guessRoles, type Roles } from '../../data/dataset/roles';
import type { ReadOptions } from '../../data/read-options';
import { SAMPLES, type SampleId } from '../../data/samples';
import { paperSpec, withoutShifts } from '../../data/simulation/paper-simulations';
import type { Simulation } from '../../data/simulation/simulate';
import { findColumn, type Table } from '../../data/table';
import type { Source } from '../../study/scoring/split';
import { pool } from '../../workers/browser-pool';
import { DOWNLOAD_FAILED } from '../../workers/failures';
import { whileBusy } from '../activity';
import { notify } from '../notices';
import { dataKey, defaultsOf } from '../settings/belonging';
import { clusterOnAmong, refusedIn, rolesFromText, roleText } from '../settings/columns';
import { isSample, isSimulation, readOptionsOf, SETTINGS, type Settings } from '../settings/page-settings';
import { change, useSettings } from '../settings/settings-store';
import { readBytes } from './storage';
import { bytesKey } from './stored-forms';
import { keep, whenWorkIsRead, workOn } from './work';

interface SourceState {
  /** `missing`: the link names a file that this browser doesn't have. */
  status: 'loading' | 'ready' | 'missing' | 'failed';
  source: Source | null;
  table: Table | null;
  roles: Roles | null;
  problem: string | null;
}

const NOTHING = { source: null, table: null, roles: null, problem: null };

export const useSource = create<SourceState>(() => ({ status: 'loading', ...NOTHING }));

export function dataLabel({ data, file }: Settings): string {
  const { control } = SETTINGS.data;
  const label = 'options' in control ? control.options.find(({ value }) => value === data)?.label : data;
  return data === 'file' ? file : (label ?? data);
}

export function simulationOf({ data, custom, size, shifts, task, noise }: Settings): Simulation | null {
  if (!isSimulation(data)) return null;
  const spec = data === 'custom' ? custom : paperSpec(data, size);
  return { spec: shifts ? spec : withoutShifts(spec), task, noise };
}

/** The link's columns for the splits. One that the table lacks is dropped with a notice, so that the page still opens. */
function splitColumnsOf(table: Table, settings: Settings): Pick<Roles, 'together' | 'order'> {
  const found = (['together', 'order'] as const).flatMap((role) => {
    const name = settings[role];
    if (name === '') return [];
    const column = findColumn(table, name);
    if (column) return [[role, column.name]];
    notify({
      topic: 'link',
      text: `The link gives ${quoted(name)} for “${SETTINGS[role].label}”, but this table has no such column.`,
    });
    return [];
  });
  return Object.fromEntries(found) as Pick<Roles, 'together' | 'order'>;
}

function rolesOf(table: Table, settings: Settings): Roles {
  const { data, roles, task, gaps, where } = settings;
  const splitting = splitColumnsOf(table, settings);
  const given = rolesFromText(table, roles);
  if (given) {
    const predictors = given.predictors.filter((name) => name !== splitting.together);
    return { ...given, predictors, ...splitting, task, gaps, where };
  }
  if (roles)
    notify({
      topic: 'link',
      text: 'The link’s column roles don’t fit this table, so the usual ones stand in.',
    });
  return guessRoles(table, {
    ...(isSample(data) && SAMPLES[data].roles(task)),
    ...splitting,
    task,
    gaps,
    where,
  });
}

export async function fileBytes(fingerprint: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  await whenWorkIsRead();
  return readBytes(bytesKey(dataKey({ data: 'file', fingerprint }), 'file'));
}

export async function sampleBytes(id: SampleId): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(`samples/${id}.csv`).catch(() => null);
  if (!response?.ok) throw new Error(DOWNLOAD_FAILED);
  return new Uint8Array(await response.arrayBuffer());
}

let latest: { key: string; table: Table } | null = null;

/** `id` is a sample's or a fingerprint. The last table is kept, so that a file just opened isn't read twice. */
export async function tableOf(
  id: string,
  bytes: Uint8Array,
  options: ReadOptions,
  signal?: AbortSignal,
): Promise<Table> {
  const key = JSON.stringify([id, options]);
  if (latest?.key !== key)
    latest = { key, table: await pool.call('readTable', [bytes, options], { signal }) };
  return latest.table;
}

async function loadTable(settings: Settings, signal: AbortSignal): Promise<Table | null> {
  const { data, fingerprint } = settings;
  const options: ReadOptions = readOptionsOf(settings);
  const bytes = await (isSample(data) ? sampleBytes(data) : fileBytes(fingerprint));
  return bytes ? tableOf(isSample(data) ? data : fingerprint, bytes, options, signal) : null;
}

async function loadSource(settings: Settings, held: Table | null, signal: AbortSignal): Promise<void> {
  const set = (state: Partial<SourceState>): void => void (signal.aborted || useSource.setState(state));
  try {
    const table = held ?? (await loadTable(settings, signal));
    if (!table) return set({ status: 'missing' });
    const { file, rowCount } = workOn(dataKey(settings));
    if (file && rowCount !== table.rowCount) void keep(dataKey(settings), { rowCount: table.rowCount });
    const roles = rolesOf(table, settings);
    set({ table, roles });
    const dataset = await pool.call('buildDataset', [table, roles], { signal });
    set({ status: 'ready', source: { kind: 'file', dataset } });
  } catch (error) {
    set({ status: 'failed', problem: messageOf(error) });
  }
}

let loading = new AbortController();
let shown = { table: '', source: '' };

function follow(settings: Settings): void {
  const simulation = simulationOf(settings);
  const table = JSON.stringify([settings.data, settings.fingerprint, readOptionsOf(settings)]);
  const { roles, together, order, where, task, gaps } = settings;
  const source = JSON.stringify(simulation ?? [table, roles, together, order, where, task, gaps]);
  if (source === shown.source) return;
  const held = table === shown.table ? useSource.getState().table : null;
  shown = { table, source };
  loading.abort();
  loading = new AbortController();
  if (simulation)
    return useSource.setState({ ...NOTHING, status: 'ready', source: { kind: 'simulation', simulation } });
  useSource.setState({
    ...NOTHING,
    status: 'loading',
    table: held,
    roles: held && useSource.getState().roles,
  });
  void whileBusy(loadSource(settings, held, loading.signal));
}

/** For when a missing file has turned up. */
export function reloadSource(): void {
  shown = { table: '', source: '' };
  follow(useSettings.getState());
}

export function connectSource(): void {
  reloadSource();
  useSettings.subscribe(follow);
}

/** The settings that give `roles` to the table. Another target leaves behind what was chosen for the last one. */
export function roleSettings(table: Table, roles: Roles, refused: string[] = []): Partial<Settings> {
  const settings = useSettings.getState();
  return {
    ...(roles.target !== useSource.getState().roles?.target && defaultsOf('target', settings)),
    roles: roleText(table, roles, refused),
    together: roles.together ?? '',
    order: roles.order ?? '',
    where: roles.where ?? '',
    task: roles.task,
    clusterOn: clusterOnAmong(settings, roles.predictors),
  };
}

export function changeRoles(table: Table, roles: Roles): void {
  const used = useSource.getState().roles?.predictors ?? [];
  change(roleSettings(table, roles, [...used, ...refusedIn(table, useSettings.getState().roles)]));
}
