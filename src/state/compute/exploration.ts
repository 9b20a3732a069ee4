import { ignoreProgress, type Progress } from '../../base/progress';
import { stageKey } from '../../study/run/executor';
import { explorationOf, type Exploration, type Parts } from '../../study/run/exploration';
import type { RunJob, StageName } from '../../study/run/graph';
import { useComputation, type Answer, type Asking, type Computation, type WorkContext } from './computation';
import { askFor, executor } from './jobs';

export type { Exploration };

/** What the first figures need, and then the rest in the order that it is looked at. */
const FIRST = ['split', 'learning', 'candidates', 'groups', 'scene', 'baseline'] as const;
const LATER = ['rules', 'fit', 'answer', 'warnings', 'reliance'] as const;

async function explore(
  job: RunJob,
  { signal, progress, publish }: WorkContext<Exploration>,
): Promise<Exploration> {
  // If the candidates are those on show already, there is no news before the rules.
  const awaited: StageName[] = executor.knows('baseline', job) ? [...FIRST, 'rules'] : [...FIRST];
  const parts = {} as Parts;
  // Parts that arrive together are shown together.
  let showing: ReturnType<typeof setTimeout> | undefined;
  const gather = (names: StageName[], part: Progress): Promise<unknown> =>
    Promise.all(
      Object.entries(askFor(names, job, { signal, progress: part })).map(async ([name, result]) => {
        Object.assign(parts, { [name]: await result });
        clearTimeout(showing);
        if (awaited.every((each) => each in parts))
          showing = setTimeout(() => signal.aborted || publish(explorationOf(parts)));
      }),
    );
  const own = gather([...FIRST, ...LATER], progress);
  // The rivals wait for a free worker, so that they hold nothing up.
  const turn = executor.knows('rivals', job) ? Promise.resolve() : askFor(['rules'], job, { signal }).rules;
  await Promise.all([own, turn.then(() => gather(['rivals'], ignoreProgress))]);
  clearTimeout(showing);
  return explorationOf(parts);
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
