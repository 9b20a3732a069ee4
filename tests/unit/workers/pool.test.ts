import { expose } from 'comlink';
import { expect, test, vi } from 'vitest';
import { DOWNLOAD_FAILED, StartError } from '../../../src/workers/failures';
import { Pool } from '../../../src/workers/pool';
import { oneAtATime } from '../../../src/workers/share-out';

/** Workers on message channels. `behave(job, worker)` stands for `runOnce`. */
function poolOf(size, behave, graceMs = 0) {
  const workers = [];
  const pool = new Pool(
    size,
    (onDeath) => {
      const { port1, port2 } = new MessageChannel();
      const worker = { isEnded: false, die: onDeath, report: (progress) => port2.postMessage({ progress }) };
      expose({ runOnce: (job) => behave(job, worker) }, port2);
      workers.push(worker);
      const terminate = () => {
        worker.isEnded = true;
        port1.close();
      };
      return { endpoint: port1, terminate };
    },
    graceMs,
  );
  return { pool, workers };
}

const never = () => new Promise(() => undefined);

test('results come in the jobs’ order, from no more workers than its size', async () => {
  const { pool, workers } = poolOf(2, (job) => new Promise((resolve) => setTimeout(resolve, job, job)));
  expect(await Promise.all([30, 1, 20, 2, 3].map((job) => pool.call('runOnce', [job])))).toEqual([
    30, 1, 20, 2, 3,
  ]);
  expect(workers).toHaveLength(2);
  pool.close();
});

test('progress arrives, and aborting ends that worker alone', async () => {
  const { pool, workers } = poolOf(1, (job, worker) =>
    job === 'slow' ? (worker.report(0.5), never()) : job,
  );
  const controller = new AbortController();
  const slow = pool.call('runOnce', ['slow'], {
    signal: controller.signal,
    progress: (share) => share === 0.5 && controller.abort(),
  });
  const next = pool.call('runOnce', ['next']);
  await expect(slow).rejects.toThrow(/abort/i);
  expect(await next).toBe('next');
  expect(workers.map(({ isEnded }) => isEnded)).toEqual([true, false]);
  pool.close();
});

test.each([
  ['finishes within the grace is kept', 60_000, [false]],
  ['outlasts the grace is ended', 1, [true, false]],
])('a worker whose aborted job %s', async (_, graceMs, ended) => {
  const controller = new AbortController();
  const behave = (job) => (job === 'next' ? job : (controller.abort(), graceMs > 1 ? job : never()));
  const { pool, workers } = poolOf(1, behave, graceMs);
  await expect(pool.call('runOnce', ['first'], { signal: controller.signal })).rejects.toThrow(/abort/i);
  expect(await pool.call('runOnce', ['next'])).toBe('next');
  expect(workers.map(({ isEnded }) => isEnded)).toEqual(ended);
  pool.close();
});

test('a job whose worker dies is run again', async () => {
  const behave = vi.fn((job) => job).mockImplementationOnce((_, worker) => (worker.die(), never()));
  const { pool } = poolOf(1, behave);
  expect(await pool.call('runOnce', ['job'])).toBe('job');
  expect(behave).toHaveBeenCalledTimes(2);
  pool.close();
});

test('a job that kills every worker fails with a way out, and the pool goes on', async () => {
  const { pool } = poolOf(1, (job, worker) => (job === 'poison' ? (worker.die(), never()) : job));
  await expect(pool.call('runOnce', ['poison'])).rejects.toThrow(/kept stopping.*fewer rows/);
  expect(await pool.call('runOnce', ['fine'])).toBe('fine');
  pool.close();
});

test('a worker that never starts gives its own cause, not a lack of memory', async () => {
  const { pool } = poolOf(1, (_, worker) => (worker.die(new StartError(DOWNLOAD_FAILED)), never()));
  await expect(pool.call('runOnce', ['job'])).rejects.toThrow(DOWNLOAD_FAILED);
  pool.close();
});

test.each([
  'Failed to fetch dynamically imported module: a.js',
  'error loading dynamically imported module: a.js',
  'Importing a module script failed.',
])('a worker is replaced after “%s”', async (message) => {
  const { pool, workers } = poolOf(1, () => Promise.reject(new TypeError(message)));
  await expect(pool.call('runOnce', ['job'])).rejects.toThrow(DOWNLOAD_FAILED);
  expect(workers.map(({ isEnded }) => isEnded)).toEqual([true, true, true]);
  pool.close();
});

test('stages that take turns go on after one that fails', async () => {
  const inTurn = oneAtATime(async (name) => (name === 'scene' ? Promise.reject(new Error('aborted')) : name));
  const [first, second] = [inTurn('scene'), inTurn('baseline')];
  await expect(first).rejects.toThrow('aborted');
  expect(await second).toBe('baseline');
});
