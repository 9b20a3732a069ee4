import { useMemo, useState } from 'react';
import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import { hasConsensus } from '../../kfc/presets';
import { stageKey, type Asker } from '../../study/run/executor';
import {
  descriptionJob,
  descriptionOf,
  explorationOf,
  type Exploration,
  type FinishedStages,
  type TableDescription,
} from '../../study/run/exploration';
import type { Results, RunJob, StageName } from '../../study/run/graph';
import { pool } from '../../workers/browser-pool';
import { whenDrawn } from '../activity';
import { useComputation, type Answer, type Asking, type Computation, type WorkContext } from './computation';
import { askFor, askInTurn, executor, kernelStage, useStage } from './jobs';

export type { TableDescription, Exploration };

/** What the first figures need, and then the rest in the order that it is looked at. */
const FIRST = ['split', 'learning', 'candidates', 'baseline', 'scene'] as const;
const LATER = ['fit', 'answer', 'warnings'] as const;

/** The description's rough share of the wait. */
const DESCRIBING = 0.3;

export async function describe(job: RunJob, asker: Asker): Promise<TableDescription | null> {
  if (job.settings.clusterOn === 'all') return null;
  const asked = askFor(['split', 'groups', 'summary'], descriptionJob(job), asker);
  const [split, groups, summary] = await Promise.all([asked.split, asked.groups, asked.summary]);
  return descriptionOf({ split, groups, summary });
}

async function explore(
  job: RunJob,
  { signal, progress, publish }: WorkContext<Exploration>,
): Promise<Exploration> {
  const rules: StageName[] = hasConsensus(job.settings) ? [] : ['rules'];
  // If the candidates are those on show already, there is no news before the kernels' scores.
  const awaited: StageName[] = executor.knows('baseline', job) ? [...FIRST, ...rules, 'answer'] : [...FIRST];
  const described = describe(job, { signal, progress: partOf(progress, 0, DESCRIBING) });
  // Until the description is in, the run takes one worker only, so that it never stands in the description's way.
  // Its own search for groups waits for the description's worker, which will be warm for that.
  const lacksTrees = job.settings.blend && !executor.knows('trees', job);
  if (job.settings.clusterOn !== 'all')
    askInTurn(
      [...(lacksTrees ? ['trees' as const] : []), hasConsensus(job.settings) ? 'nearby' : 'rules'],
      job,
      { signal },
    );
  const description = await described;
  // With two cores, the trees have one, and the page needs the other to draw the groups.
  if (description && lacksTrees && pool.size <= 2) await whenDrawn();
  const stages = { job } as FinishedStages;
  // Stages that finish together are shown together.
  let showing: ReturnType<typeof setTimeout> | undefined;
  const gather = (names: StageName[], part: Progress): Promise<unknown> =>
    Promise.all(
      Object.entries(askFor(names, job, { signal, progress: part })).map(async ([name, result]) => {
        Object.assign(stages, { [name]: await result });
        clearTimeout(showing);
        // The paper's answer is one of its rules, and follows them at once.
        if (awaited.every((each) => each in stages) && (name !== 'rules' || 'answer' in stages))
          showing = setTimeout(() => signal.aborted || publish(explorationOf(stages, description)));
      }),
    );
  const own = gather([...FIRST, ...rules, ...LATER], partOf(progress, DESCRIBING, 1));
  // The rivals wait for a free worker, so that they hold nothing up.
  const kernels = kernelStage(job);
  const turn = executor.knows('rivals', job)
    ? Promise.resolve()
    : askFor([kernels], job, { signal })[kernels];
  await Promise.all([own, turn.then(() => gather(['rivals'], ignoreProgress))]);
  clearTimeout(showing);
  return explorationOf(stages, description);
}

/** The description alone, which is ready long before the run is. Null too under the paper's K step. */
export function useDescription(
  computation: Computation<TableDescription | null>,
  job: RunJob | null,
  asking?: Asking,
): Answer<TableDescription | null> {
  return useComputation(
    computation,
    job && stageKey('summary', descriptionJob(job)),
    (context) => describe(job as RunJob, context),
    asking,
  );
}

/** The finished run. With `inParts`, it is also shown as each part arrives. */
export function useExploration(
  computation: Computation<Exploration>,
  job: RunJob | null,
  { inParts = false, ...asking }: Asking & { inParts?: boolean } = {},
): Answer<Exploration> {
  return useComputation(
    computation,
    job && stageKey('result', job),
    (context) => explore(job as RunJob, inParts ? context : { ...context, publish: () => undefined }),
    asking,
  );
}

/**
 * The run with a stage that its first screen doesn't need, which is computed only while it is wanted. Until that
 * arrives, the last run that had it stands in as stale.
 */
export function useWithStage<Name extends 'rules' | 'reliance'>(
  computation: Computation<Results[Name]>,
  name: Name,
  run: Exploration,
  isWanted: boolean,
): { exploration: Exploration | null; isStale: boolean } {
  const { stages, description } = run;
  const isLacking = isWanted && !stages[name];
  const { value, isStale } = useStage(computation, name, isLacking ? stages.job : null);
  const joined = useMemo(
    () => (value && !isStale ? explorationOf({ ...stages, [name]: value }, description) : null),
    [stages, name, value, description, isStale],
  );
  const [last, setLast] = useState(joined);
  if (joined && joined !== last) setLast(joined);
  return isLacking ? { exploration: joined ?? last, isStale } : { exploration: run, isStale: false };
}
