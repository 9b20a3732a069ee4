import { useMemo } from 'react';
import { Executor, stageKey, type Asker } from '../../study/run/executor';
import type { Results, RunJob, StageName } from '../../study/run/graph';
import type { Source } from '../../study/scoring/split';
import { methodSettingsOf } from '../../study/settings/method-settings';
import { pool } from '../../workers/browser-pool';
import { inPool } from '../../workers/share-out';
import { useSource } from '../files/source';
import { dataKey } from '../settings/belonging';
import type { Settings } from '../settings/page-settings';
import { useSettings } from '../settings/settings-store';
import { useComputation, type Answer, type Asking, type Computation } from './computation';

/** The first run stands alone; a later one is that of Compare's study. */
export function jobOf(source: Source, settings: Settings): RunJob {
  const { seed, run, runs } = settings;
  return { source, settings: methodSettingsOf(settings), seed, run, ...(run > 1 && { runs }) };
}

/** The run that the settings describe; null while its data isn't ready. */
export function useCurrentJob(): RunJob | null {
  const source = useSource((state) => state.source);
  const all = useSettings();
  return useMemo(() => source && jobOf(source, all), [source, all]);
}

/** The open data, its target and the task: the `subject` of whatever is computed from them. */
export function useSubject(): string {
  const target = useSource(({ roles }) => roles?.target);
  return useSettings((settings) => JSON.stringify([dataKey(settings), settings.task, target]));
}

/** One for the whole page, so that every view shares what another has computed. */
export const executor = new Executor();

export function askFor<Name extends StageName>(
  names: Name[],
  job: RunJob,
  asker: Asker,
): { [Each in Name]: Promise<Results[Each]> } {
  return executor.request(names, job, inPool(pool), asker);
}

/** One stage of a run, kept up to date while the component is on show. */
export function useStage<Name extends StageName>(
  computation: Computation<Results[Name]>,
  name: Name,
  job: RunJob | null,
  asking?: Asking,
): Answer<Results[Name]> {
  return useComputation(
    computation,
    job && stageKey(name, job),
    (context) => askFor([name], job as RunJob, context)[name],
    asking,
  );
}

/** Starts the three steps before Explore's code has arrived. Explore takes the work over, and reports any failure. */
export function startEarly(): void {
  const settings = useSettings.getState();
  const { source } = useSource.getState();
  if (settings.view !== 'explore' || !source) return;
  const controller = new AbortController();
  const stop = useSettings.subscribe(() => controller.abort());
  const asked = askFor(['scene', 'baseline', 'rules'], jobOf(source, settings), {
    signal: controller.signal,
  });
  Promise.all(Object.values(asked)).then(stop, stop);
}
