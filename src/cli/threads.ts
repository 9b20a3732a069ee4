import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { partOf } from '../base/progress';
import { runOnce, type RunJob, type RunResult } from '../study/run';
import { numberIn } from '../study/settings/codecs';
import { Pool, type Spawn } from '../workers/pool';
import { runAll } from '../workers/run-all';
import { parsedFlag, type Flags } from './flags';
import { withProgress } from './output';

const spawn: Spawn = (onDeath) => {
  // The build puts worker.js beside this file.
  const worker = new Worker(new URL(/* @vite-ignore */ './worker.js', import.meta.url));
  worker.on('error', onDeath).on('exit', onDeath);
  return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
};

export async function runOnThreads(jobs: RunJob[], flags: Flags): Promise<RunResult[]> {
  const workers = parsedFlag(flags, 'workers', numberIn(1, 256)) ?? availableParallelism();
  // A thread must load and compile everything again, which a lone one never earns back.
  if (workers === 1 || jobs.length === 1) {
    return withProgress('Running', (progress) =>
      jobs.map((job, i) => runOnce(job, partOf(progress, i / jobs.length, (i + 1) / jobs.length))),
    );
  }
  const pool = new Pool(workers, spawn);
  try {
    return await withProgress('Running', (progress) => runAll(pool, jobs, { progress }));
  } finally {
    pool.close();
  }
}
