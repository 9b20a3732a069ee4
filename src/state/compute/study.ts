import { partOf, type Progress } from '../../base/progress';
import { hasConsensus } from '../../kfc/presets';
import type { EstimatorResult, RunResult } from '../../study/result';
import { stageKey } from '../../study/run/executor';
import type { RunJob } from '../../study/run/graph';
import { pool } from '../../workers/browser-pool';
import { oneAtATime, shareOut } from '../../workers/share-out';
import { useComputation, type Answer, type Asking, type Computation, type WorkContext } from './computation';
import { askFor, executor, perform } from './jobs';

/** Results are shown in batches, ever further apart, since each redraw takes time from the workers. */
const REDRAW_MS = 1500;

const LONGEST_REDRAW_MS = 6000;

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

function withoutRivals(job: RunJob): RunJob {
  return { ...job, settings: { ...job.settings, rivals: false } };
}

interface Manner {
  /** One worker stays free for whatever the user asks next. */
  yields?: boolean;
  /** Where the model has a consensus of its own, the paper's rules aren't tuned. */
  skipsRules?: boolean;
}

async function runStudy(
  jobs: RunJob[],
  { signal, progress, publish }: WorkContext<Study>,
  { yields = false, skipsRules }: Manner,
): Promise<Study> {
  const stage = skipsRules && hasConsensus(jobs[0].settings) ? 'ownResult' : 'result';
  const lanes = { size: Math.max(1, pool.size - Number(yields)) };
  const results: (RunResult | undefined)[] = [];
  const opponents: (EstimatorResult[] | null | undefined)[] = [];
  const finished = (): Study => {
    const hasRivals = results.every((_, index) => opponents[index]);
    return results.flatMap((result, index) => {
      const rivals = (hasRivals && opponents[index]) || [];
      return result
        ? { job: jobs[index], index, result: { ...result, estimators: [...result.estimators, ...rivals] } }
        : [];
    });
  };
  const startedAt = performance.now();
  let shownAt = -Infinity;
  const isDue = (): boolean =>
    performance.now() - shownAt > Math.min(LONGEST_REDRAW_MS, Math.max(REDRAW_MS, shownAt - startedAt));
  const show = (): void => {
    shownAt = performance.now();
    if (results.length > 0) publish(finished());
  };
  const run = async (index: number, part?: Progress): Promise<void> => {
    const performer = yields ? oneAtATime(perform) : perform;
    results[index] = await executor.request([stage], withoutRivals(jobs[index]), performer, {
      signal,
      progress: part,
    })[stage];
  };
  const oppose = async (index: number, part?: Progress): Promise<void> => {
    opponents[index] = await askFor(['rivals'], jobs[index], { signal, progress: part }).rivals;
  };

  const all = [...jobs.keys()];
  const unrun = all.filter((index) => !executor.knows(stage, withoutRivals(jobs[index])));
  const unopposed = all.filter(
    (index) => jobs[index].settings.rivals && !executor.knows('rivals', jobs[index]),
  );
  await Promise.all(
    all.flatMap((index) => [unrun.includes(index) || run(index), unopposed.includes(index) || oppose(index)]),
  );
  if (unrun.length < jobs.length && unrun.length + unopposed.length > 0) show();

  const ownShare = unrun.length / (unrun.length + RIVALS_COST * unopposed.length) || 0;
  let left = unrun.length;
  signal.addEventListener('abort', show);
  await shareOut(lanes, unrun, partOf(progress, 0, ownShare), async (index, part) => {
    await run(index, part);
    if (--left === 0 ? unopposed.length > 0 : isDue()) show();
  });
  await shareOut(lanes, unopposed, partOf(progress, ownShare, 1), oppose);
  signal.removeEventListener('abort', show);
  return finished();
}

export function useStudy(
  computation: Computation<Study>,
  jobs: RunJob[] | null,
  asking: Asking & Manner = {},
): Answer<Study> {
  const key =
    jobs && [jobs.length, ...new Set(jobs.map((job) => stageKey('result', { ...job, run: 1 })))].join();
  return useComputation(computation, key, (context) => runStudy(jobs as RunJob[], context, asking), asking);
}
