import { partOf, type Progress } from '../../base/progress';
import {
  finishRun,
  prepareRun,
  scoreRivals,
  type EstimatorResult,
  type Prepared,
  type RunJob,
  type RunResult,
} from '../../study/run';

/** Larger candidates take longer to send back than they are likely to save. */
const MOST_RETURNED_BYTES = 16e6;

/** K and F of a run, and about how much memory they hold. */
export interface Kept {
  prepared: Prepared;
  bytes: number;
}

export interface ComparisonJobs {
  /** Starts from `prepared` if it is given, and else hands back its own. */
  runFrom(job: RunJob, prepared: Prepared | null): { result: RunResult; kept: Kept | null };
  scoreRivals(job: RunJob): EstimatorResult[];
}

export function comparisonJobs(progress: Progress): ComparisonJobs {
  return {
    runFrom(job, given) {
      if (given) return { result: finishRun(job, given, progress), kept: null };
      const prepared = prepareRun(job, partOf(progress, 0, 0.3));
      const { split, fitted } = prepared;
      const bytes = [split.train, split.test, fitted.reference].reduce(
        (total, { x, y }) => total + x.data.byteLength + y.byteLength,
        0,
      );
      return {
        result: finishRun(job, prepared, partOf(progress, 0.3, 1)),
        kept: bytes <= MOST_RETURNED_BYTES ? { prepared, bytes } : null,
      };
    },
    scoreRivals: (job) => scoreRivals(job, progress),
  };
}
