import type { Progress } from '../base/progress';
import { runOnce, type RunJob, type RunResult } from '../study/run';
import { comparisonJobs, type ComparisonJobs } from './jobs/comparison-jobs';
import { explorationJobs, type ExplorationJobs } from './jobs/exploration-jobs';
import { fileJobs, type FileJobs } from './jobs/file-jobs';
import { kernelJobs } from './jobs/kernel-jobs';
import { lessonJobs } from './jobs/lesson-jobs';
import { predictionJobs, type PredictionJobs } from './jobs/prediction-jobs';

export type Jobs = { runOnce(job: RunJob): RunResult } & FileJobs &
  ComparisonJobs &
  ExplorationJobs &
  PredictionJobs &
  typeof kernelJobs &
  typeof lessonJobs;

/** All that the page asks of a worker. */
export function pageJobs(progress: Progress): Jobs {
  return {
    runOnce: (job) => runOnce(job, progress),
    ...fileJobs,
    ...comparisonJobs(progress),
    ...explorationJobs(progress),
    ...predictionJobs(progress),
    ...kernelJobs,
    ...lessonJobs,
  };
}
