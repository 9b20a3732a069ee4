import { expose, type Endpoint } from 'comlink';
import type { Progress } from '../base/progress';
import type { Jobs } from './api';

/** What a worker says between Comlink's own messages, which ignores these as they carry no id. */
export type Signal = { progress: number } | { lock: string } | { isReady: true };

const PROGRESS_INTERVAL_MS = 100;

/** Makes this thread a worker of the pool. It loads only the jobs that it is given. */
export function serveJobs(endpoint: Endpoint, jobs: (progress: Progress) => Partial<Jobs>): void {
  let lastReport = 0;
  const report: Progress = (progress) => {
    if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
    lastReport = performance.now();
    endpoint.postMessage({ progress } satisfies Signal);
  };
  expose(jobs(report), endpoint);
  endpoint.postMessage({ isReady: true } satisfies Signal);
}
