import { sum } from '../base/math/statistics';
import { ignoreProgress, type Progress } from '../base/progress';
import type { RunJob, RunResult } from '../study/run';
import type { CallOptions, Pool } from './pool';

/** Does `work` on every item, but on only as many at once as there are workers, so other work never waits behind them all. */
export async function shareOut<Item>(
  { size }: Pick<Pool, 'size'>,
  items: Item[],
  progress: Progress,
  work: (item: Item, progress: Progress) => Promise<void>,
): Promise<void> {
  const shares = new Float64Array(items.length);
  const queue = items.entries();
  const lane = async (): Promise<void> => {
    for (const [index, item] of queue) {
      const report: Progress = (share) => {
        shares[index] = share;
        progress(sum(shares) / items.length);
      };
      await work(item, report);
      report(1);
    }
  };
  await Promise.all(Array.from({ length: size }, lane));
}

/** Runs the jobs and returns their results in the jobs' order. */
export async function runAll(
  pool: Pool,
  jobs: RunJob[],
  {
    signal,
    progress = ignoreProgress,
    onResult,
  }: CallOptions & { onResult?: (result: RunResult, index: number) => void } = {},
): Promise<RunResult[]> {
  const results: RunResult[] = [];
  await shareOut(pool, [...jobs.keys()], progress, async (index, part) => {
    results[index] = await pool.call('runOnce', [jobs[index]], { signal, progress: part });
    onResult?.(results[index], index);
  });
  return results;
}
