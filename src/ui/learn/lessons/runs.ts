// The runs that Explore would make of a lesson's settings, so that a lesson and its link agree.
import { guessRoles, type Roles } from '../../../data/dataset/roles';
import { SAMPLES, type SampleId } from '../../../data/samples';
import { askFor, jobOf } from '../../../state/compute/jobs';
import { sampleBytes, simulationOf } from '../../../state/files/source';
import { roleText } from '../../../state/settings/columns';
import { withDefaults, type Settings } from '../../../state/settings/page-settings';
import type { RunResult } from '../../../study/result';
import type { RunJob } from '../../../study/run/graph';
import type { Source } from '../../../study/scoring/split';
import { pool } from '../../../workers/browser-pool';

/** The paper's K and F under Euclid, made fair for a table: its columns on one scale, and every row to learn from. */
export const PLAIN_K_MEANS: Partial<Settings> = {
  preset: 'paper',
  scaling: 'range',
  split: 'folds',
  divergences: ['euclid'],
  kernels: ['gaussian'],
};

/** `source` is for real data. */
export function lessonJob(given: Partial<Settings>, source?: Source): RunJob {
  const settings = withDefaults(given);
  const simulation = simulationOf(settings);
  return jobOf(simulation ? { kind: 'simulation', simulation } : (source as Source), settings);
}

/** The scores of the single model and the candidates, which needn't wait for the consensus. */
export function candidateScores(jobs: RunJob[], signal: AbortSignal): Promise<RunResult[]> {
  return Promise.all(jobs.map(async (job) => (await askFor(['baseline'], job, { signal }).baseline).result));
}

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
