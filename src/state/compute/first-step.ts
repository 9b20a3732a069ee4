// K and F, apart from the rest of a run so that they can start before Explore's code has arrived.
import { ignoreProgress } from '../../base/progress';
import { candidateSettingsOf } from '../../kfc/presets';
import type { RunJob } from '../../study/run';
import type { CandidatesPart } from '../../study/scene/run-parts';
import { pool } from '../../workers/browser-pool';
import { useSource } from '../files/source';
import { useSettings } from '../settings/settings-store';
import { jobKey, jobOf } from './jobs';
import { Step, type StepContext } from './step';

export const firstStep = new Step<CandidatesPart>();

export function candidatesKey(job: RunJob): string {
  return jobKey(job, candidateSettingsOf(job.settings));
}

export function askForCandidates(job: RunJob, asker: StepContext): Promise<CandidatesPart> {
  return firstStep.ask(candidatesKey(job), asker, (context) => pool.call('candidatesPart', [job], context));
}

/** Explore takes the work over once it is on show, and reports any failure. */
export function startEarly(): void {
  const settings = useSettings.getState();
  const { source } = useSource.getState();
  if (settings.view !== 'explore' || !source) return;
  const controller = new AbortController();
  const stop = useSettings.subscribe(() => controller.abort());
  askForCandidates(jobOf(source, settings), { signal: controller.signal, progress: ignoreProgress }).then(
    stop,
    stop,
  );
}
