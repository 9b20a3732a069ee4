import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { partOf } from '../base/progress';
import type { RunResult } from '../study/result';
import { Executor } from '../study/run/executor';
import type { RunJob } from '../study/run/graph';
import { computeStage } from '../study/run/stages';
import { numberIn } from '../study/settings/codecs';
import { Pool, type Spawn } from '../workers/pool';
import { inPool, shareOut } from '../workers/share-out';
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
  // Runs share next to nothing, so nothing is kept.
  const executor = new Executor(0);
  // A thread must load and compile everything again, which a lone one never earns back.
  if (workers === 1 || jobs.length === 1) {
    return withProgress('Running', (progress) =>
      jobs.map((job, i) =>
        computeStage('result', job, partOf(progress, i / jobs.length, (i + 1) / jobs.length), executor),
      ),
    );
  }
  const pool = new Pool(workers, spawn);
  const results: RunResult[] = [];
  try {
    await withProgress('Running', (progress) =>
      shareOut(pool, [...jobs.keys()], progress, async (index, part) => {
        results[index] = await executor.request(['result'], jobs[index], inPool(pool), { progress: part })
          .result;
      }),
    );
    return results;
  } finally {
    pool.close();
  }
}
