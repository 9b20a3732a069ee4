// From a sample's id or a file's fingerprint to its table, read once.
import type { ReadOptions } from '../../data/read-options';
import type { SampleId } from '../../data/samples';
import type { Table } from '../../data/table';
import { pool } from '../../workers/browser-pool';
import { DOWNLOAD_FAILED } from '../../workers/failures';
import { dataKey } from '../settings/belonging';
import { readBytes } from './storage';
import { bytesKey } from './stored-forms';
import { whenWorkIsRead } from './work';

let latest: { key: string; table: Table } | null = null;

export async function fileBytes(fingerprint: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  await whenWorkIsRead();
  return readBytes(bytesKey(dataKey({ data: 'file', fingerprint }), 'file'));
}

export async function sampleBytes(id: SampleId): Promise<Uint8Array> {
  const response = await fetch(`samples/${id}.csv`).catch(() => null);
  if (!response?.ok) throw new Error(DOWNLOAD_FAILED);
  return new Uint8Array(await response.arrayBuffer());
}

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
