import { useMemo } from 'react';
import { hasConsensus } from '../../kfc/presets';
import { Executor, stageKey, type Asker, type Perform } from '../../study/run/executor';
import { ALL_ROWS, type Given, type Results, type RunJob, type StageName } from '../../study/run/graph';
import type { Source } from '../../study/scoring/split';
import { methodSettingsOf } from '../../study/settings/method-settings';
import { pool } from '../../workers/browser-pool';
import { inPool, oneAtATime } from '../../workers/share-out';
import { useActivity } from '../activity';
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

/** Some stages only put others' results together, which takes less time than sending those to a worker and back. */
export const perform: Perform<Promise<unknown>> = async (name, given, asker) => {
  if (name === 'choice') return (given as Given<'choice'>).rules.model;
  if (name === 'fit') return (await import('../../kfc/fit')).fitOf(given as Given<'fit'>);
  return inPool(pool)(name, given, asker);
};

export function askFor<Name extends StageName>(
  names: Name[],
  job: RunJob,
  asker: Asker,
): { [Each in Name]: Promise<Results[Each]> } {
  // The paper's first figures of a simulation take less time than a second worker takes to start.
  const isQuick = job.source.kind !== 'file' && !hasConsensus(job.settings);
  return executor.request(names, job, isQuick ? oneAtATime(perform) : perform, asker);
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

/** The stage that tunes the kernels of the model that is scored. */
export function kernelStage({ settings }: RunJob): 'consensus' | 'rules' {
  return hasConsensus(settings) ? 'consensus' : 'rules';
}

/** Starts the three steps before Explore's code has arrived. Explore takes the work over, and reports any failure. */
export function startEarly(): void {
  const settings = useSettings.getState();
  const { source } = useSource.getState();
  if (settings.view !== 'explore' || !source) return;
  const controller = new AbortController();
  const stop = useSettings.subscribe(() => controller.abort());
  const job = jobOf(source, settings);
  const asked = askFor(
    ['scene', 'baseline', kernelStage(job), ...(hasConsensus(job.settings) ? [] : ['answer' as const])],
    job,
    { signal: controller.signal },
  );
  Promise.all(Object.values(asked)).then(stop, stop);
}

/** On a larger table, a fit that nobody asked for would take memory from those on show. */
const MOST_CELLS_AHEAD = 1_000_000;

/**
 * Once Explore has drawn a table's run, the idle workers fit all its rows, so that Predict has little left to do. That
 * counts as no activity, and stops once the settings ask for another model or another view's work.
 */
export function connectFittingAhead(): void {
  let controller = new AbortController();
  const stageOf = (settings: Settings): { job: RunJob; key: string } | null => {
    const { source } = useSource.getState();
    if (
      source?.kind !== 'file' ||
      source.dataset.rowCount * source.dataset.predictors.length > MOST_CELLS_AHEAD
    )
      return null;
    const job = jobOf(source, settings);
    return { job, key: stageKey('predictor', { ...job, run: ALL_ROWS }) };
  };
  let startedKey: string | undefined;
  const stop = (): void => {
    controller.abort();
    startedKey = undefined;
  };
  useSettings.subscribe((settings) => {
    const isUseful = settings.view === 'explore' || settings.view === 'predict';
    if (startedKey && (!isUseful || stageOf(settings)?.key !== startedKey)) stop();
  });
  useActivity.subscribe((activity, previous) => {
    const settings = useSettings.getState();
    if (!activity.isSettled || previous.isSettled) return;
    // Predict has taken the work over, or has been told to cancel it.
    if (settings.view !== 'explore') return stop();
    const ahead = startedKey ? null : stageOf(settings);
    // A run that was cancelled has no answer.
    if (!ahead || !executor.knows('answer', ahead.job)) return;
    startedKey = ahead.key;
    controller = new AbortController();
    const asked = askFor(['predictor'], { ...ahead.job, run: ALL_ROWS }, { signal: controller.signal });
    // Whoever needs the model asks for it again, and hears of any failure.
    asked.predictor.catch(() => undefined);
  });
}

/** Starts stages one after another, so that they leave other workers free. Whoever needs them asks again, and hears of any failure. */
export function askInTurn([name, ...later]: StageName[], job: RunJob, asker: Asker): void {
  const asked: Promise<unknown> = askFor([name], job, asker)[name];
  asked.then(
    () => later.length > 0 && askInTurn(later, job, asker),
    () => undefined,
  );
}
