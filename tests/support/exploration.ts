// The real graph and executor, for tests that need more of a run than its result.
import { Executor } from '../../src/study/run/executor';
import { descriptionJob, descriptionOf, explorationOf } from '../../src/study/run/exploration';
import { computeStage } from '../../src/study/run/stages';

/** A run as Explore's figures get it. */
export function explore(job, executor = new Executor()) {
  const stages = (names, of) =>
    Object.fromEntries(names.map((name) => [name, computeStage(name, of, undefined, executor)]));
  return explorationOf(
    {
      job,
      ...stages(
        ['split', 'learning', 'candidates', 'scene', 'baseline', 'rules', 'fit', 'answer', 'warnings'],
        job,
      ),
    },
    descriptionOf(stages(['split', 'groups', 'summary'], descriptionJob(job))),
  );
}
