import { guessRoles, type Roles } from '../../../data/dataset/roles';
import { SAMPLES, type SampleId } from '../../../data/samples';
import { sampleBytes } from '../../../state/files/source';
import { roleText } from '../../../state/settings/columns';
import type { Source } from '../../../study/scoring/split';
import { pool } from '../../../workers/browser-pool';

export interface LoadedSample {
  source: Source;
  /** As a link has them. */
  roles: string;
}

/** A sample for regression, with its usual roles but for `changes`. */
export async function loadSample(id: SampleId, changes: Partial<Roles> = {}): Promise<LoadedSample> {
  const table = await pool.call('readTable', [await sampleBytes(id), {}]);
  const roles = guessRoles(table, { ...SAMPLES[id].roles('regression'), ...changes });
  return {
    source: { kind: 'file', dataset: await pool.call('buildDataset', [table, roles]) },
    roles: roleText(table, roles),
  };
}
