import type { Dataset } from '../../data/dataset/dataset';
import type { Roles } from '../../data/dataset/roles';
import { fingerprint } from '../../data/fingerprint';
import type { ReadOptions } from '../../data/read-options';
import type { Table } from '../../data/table';
import type { ExtendedTable, FileForm, WrittenFile } from '../../data/writing/write-rows';

export interface FileJobs {
  readTable(bytes: Uint8Array, options: ReadOptions): Promise<Table>;
  buildDataset(table: Table, roles: Roles): Promise<Dataset>;
  writeRows(rows: ExtendedTable, form: FileForm): Promise<WrittenFile>;
  fingerprint: typeof fingerprint;
}

/** File code loads on demand, so that a first result on a simulation doesn't wait for it. */
export const fileJobs: FileJobs = {
  readTable: async (bytes, options) =>
    (await import('../../data/reading/read-table')).readTable(bytes, options),
  buildDataset: async (table, roles) =>
    (await import('../../data/dataset/build-dataset')).buildDataset(table, roles),
  writeRows: async (rows, form) => (await import('../../data/writing/write-rows')).writeRows(rows, form),
  fingerprint,
};
