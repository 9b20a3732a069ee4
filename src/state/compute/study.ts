import { partOf } from '../../base/progress';
import { candidateSettingsOf } from '../../kfc/presets';
import { addParts, assemble, sharedSettings, type RunParts } from '../../study/comparing/run-parts';
import { withRivals, type EstimatorResult, type RunJob, type RunResult } from '../../study/run';
import { pool } from '../../workers/browser-pool';
import type { Kept } from '../../workers/jobs/comparison-jobs';
import type { CallOptions } from '../../workers/pool';
import { shareOut } from '../../workers/run-all';
import { useComputation, type Answer, type Computation, type WorkContext } from './computation';
import { jobKey } from './jobs';
import { Memory } from './memory';

/** Results are shown in batches, ever further apart, since each redraw takes time from the workers. */
const REDRAW_MS = 1500;
const LONGEST_REDRAW_MS = 6000;
const MOST_REMEMBERED = 4000;
const MOST_KEPT_BYTES = 150e6;
/** About how long a run's rivals take, where the rest of it takes 1. */
const RIVALS_COST = 0.4;

export interface FinishedRun {
  job: RunJob;
  /** The job's place in the study. */
  index: number;
  result: RunResult;
}

/** The runs that have finished, in the jobs' order. They gain their rivals together, at the end. */
export type Study = FinishedRun[];

// These let a study resume after a cancel, grow by more runs or kernels, and share runs with another view.
const runs = new Memory<RunParts>(MOST_REMEMBERED);
const rivals = new Memory<EstimatorResult[]>(MOST_REMEMBERED);
const candidates = new Memory<Kept>(MOST_KEPT_BYTES, ({ bytes }) => bytes);

/** In time order, a run's rows depend on how many runs there are. */
function keyOf(job: RunJob, relevant: object): string {
  return jobKey(job, { ...relevant, runs: job.runs });
}

function rememberedRun(job: RunJob): RunResult | undefined {
  const assembled = assemble(runs.get(keyOf(job, sharedSettings(job.settings))), job.settings);
  return 'result' in assembled ? assembled.result : undefined;
}

async function completeRun(job: RunJob, options: CallOptions): Promise<RunResult> {
  const key = keyOf(job, sharedSettings(job.settings));
  const assembled = assemble(runs.get(key), job.settings);
  if ('result' in assembled) return assembled.result;
  const parts = runs.get(key);
  const candidatesKey = keyOf(job, candidateSettingsOf(job.settings));
  const { result, kept } = await pool.call(
    'runFrom',
    [{ ...job, settings: assembled.lacking }, candidates.get(candidatesKey)?.prepared ?? null],
    options,
  );
  if (kept) candidates.set(candidatesKey, kept);
  runs.set(key, addParts(parts, result, assembled.lacking));
  return completeRun(job, options);
}

async function runStudy(jobs: RunJob[], { signal, progress, publish }: WorkContext<Study>): Promise<Study> {
  const results = jobs.map(rememberedRun);
  const opponents = jobs.map((job) => (job.settings.rivals ? rivals.get(keyOf(job, {})) : []));
  const finished = (): Study => {
    const hasRivals = results.every((result, index) => !result || opponents[index]);
    return results.flatMap((result, index) =>
      result
        ? { job: jobs[index], index, result: withRivals(result, (hasRivals && opponents[index]) || []) }
        : [],
    );
  };
  const startedAt = performance.now();
  let shownAt = -Infinity;
  const isDue = (): boolean =>
    performance.now() - shownAt > Math.min(LONGEST_REDRAW_MS, Math.max(REDRAW_MS, shownAt - startedAt));
  const show = (): void => {
    shownAt = performance.now();
    if (results.some(Boolean)) publish(finished());
  };
  const [unrun, unopposed] = [results, opponents].map((done) =>
    [...jobs.keys()].filter((index) => !done[index]),
  );
  if (unrun.length < jobs.length && unrun.length + unopposed.length > 0) show();

  const ownShare = unrun.length / (unrun.length + RIVALS_COST * unopposed.length) || 0;
  signal.addEventListener('abort', show);
  await shareOut(pool, unrun, partOf(progress, 0, ownShare), async (index, part) => {
    results[index] = await completeRun(jobs[index], { signal, progress: part });
    const isLast = results.every(Boolean);
    if (isLast ? unopposed.length > 0 : isDue()) show();
  });
  await shareOut(pool, unopposed, partOf(progress, ownShare, 1), async (index, part) => {
    const scored = await pool.call('scoreRivals', [jobs[index]], { signal, progress: part });
    rivals.set(keyOf(jobs[index], {}), (opponents[index] = scored));
  });
  signal.removeEventListener('abort', show);
  return finished();
}

export function useStudy(computation: Computation<Study>, jobs: RunJob[] | null): Answer<Study> {
  const key = jobs && [jobs.length, ...new Set(jobs.map((job) => jobKey({ ...job, run: 0 })))].join();
  return useComputation(computation, key, (context) => runStudy(jobs as RunJob[], context));
}
