import type { Progress } from '../../base/progress';
import { relianceOf } from '../../study/explaining/reliance/reliance';
import { scoreRivals } from '../../study/run';
import { blendPart, candidatesPart, rulesPart } from '../../study/scene/run-parts';
import { tableWarnings } from '../../study/warnings/table-warnings';

type WithoutProgress<Work> = Work extends (...args: [...infer Args, Progress]) => infer Answer
  ? (...args: Args) => Answer
  : never;

/** One run, a part at a time, so that parts run side by side and a change to one keeps the others. */
export interface ExplorationJobs {
  candidatesPart: WithoutProgress<typeof candidatesPart>;
  rulesPart: WithoutProgress<typeof rulesPart>;
  blendPart: WithoutProgress<typeof blendPart>;
  scoreRivals: (job: Parameters<typeof scoreRivals>[0]) => ReturnType<typeof scoreRivals>;
  tableWarnings: typeof tableWarnings;
  relianceOf: typeof relianceOf;
}

export function explorationJobs(progress: Progress): ExplorationJobs {
  return {
    candidatesPart: (job) => candidatesPart(job, progress),
    rulesPart: (...args) => rulesPart(...args, progress),
    blendPart: (...args) => blendPart(...args, progress),
    scoreRivals: (job) => scoreRivals(job, progress),
    tableWarnings,
    relianceOf,
  };
}
