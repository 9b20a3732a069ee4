import { SWEEP } from '../settings/method-settings';
import type { RunJob } from './graph';

/** The jobs of a study, run by run. A sweep gives every K the same draws or splits, so that they pair up. */
export function studyJobs(job: Omit<RunJob, 'run'>, runs: number, sweep = false): RunJob[] {
  const { source, settings } = job;
  const variants = sweep ? SWEEP.map((clusters) => ({ ...settings, clusters })) : [settings];
  // Only cuts in time depend on the number of runs. Any other run can be kept when more are added.
  const spacing = source.kind === 'file' && source.dataset.order ? { runs } : {};
  return Array.from({ length: runs }, (_, i) =>
    variants.map((variant) => ({ ...job, ...spacing, settings: variant, run: i + 1 })),
  ).flat();
}
