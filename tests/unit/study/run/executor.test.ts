import { expect, test, vi } from 'vitest';
import { PRESETS } from '../../../../src/kfc/presets';
import { Cache } from '../../../../src/study/run/cache';
import { Executor } from '../../../../src/study/run/executor';
import { computeStage, perform, runOnce } from '../../../../src/study/run/stages';
import { simulated } from '../../../support/data';
import { explore } from '../../../support/exploration';

const JOB = { source: simulated('poisson', 'regression', 30), settings: PRESETS.paper, seed: 1, run: 1 };
const withSettings = (changes) => ({ ...JOB, settings: { ...JOB.settings, ...changes } });

/** Stands in for the pool: the real stages, on copies, each finishing when it is told to. */
function heldWorkers() {
  const calls = [];
  const inWorker = (name, given, { signal }) =>
    new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      calls.push({
        name,
        signal,
        finish: () => resolve(structuredClone(perform(name, structuredClone(given), {}))),
        reject,
      });
    });
  return { calls, inWorker };
}

const inClone = async (name, given) => structuredClone(perform(name, structuredClone(given), {}));

test('workers give what computing in place gives, and Explore shows the same', async () => {
  const job = { ...JOB, settings: { ...PRESETS.recommended, rivals: false } };
  const { result } = new Executor().request(['result'], job, inClone);
  expect(await result).toEqual(runOnce(job));
  expect(explore(job).result).toEqual(await result);
});

test('a kernel that is added is tuned alone, and gives what a fresh run gives', () => {
  const executor = new Executor();
  const first = computeStage('rules', withSettings({ kernels: ['uniform'] }), undefined, executor);
  const both = withSettings({ kernels: ['uniform', 'gaussian'] });
  expect(computeStage('rules', both, undefined, executor).searches[0]).toBe(first.searches[0]);
  expect(computeStage('result', both, undefined, executor)).toEqual(runOnce(both));
});

test('two requests share a stage in hand, which stops only when both have left', async () => {
  const [executor, { calls, inWorker }] = [new Executor(), heldWorkers()];
  const askers = [new AbortController(), new AbortController()];
  const asked = askers.map(({ signal }) => executor.request(['split'], JOB, inWorker, { signal }).split);
  await vi.waitFor(() => expect(calls).toHaveLength(1));
  vi.useFakeTimers();
  const stops = askers.map((asker) => (asker.abort(), vi.runAllTimers(), calls[0].signal.aborted));
  vi.useRealTimers();
  expect(stops).toEqual([false, true]);
  await expect(Promise.any(asked)).rejects.toThrow();
  expect(executor.knows('split', JOB)).toBe(false);
});

test('a failure reaches what needs the stage, and is not remembered', async () => {
  const [executor, { calls, inWorker }] = [new Executor(), heldWorkers()];
  const { candidates } = executor.request(['candidates'], JOB, inWorker);
  await vi.waitFor(() => calls[0].reject(new Error('no memory')));
  await expect(candidates).rejects.toThrow('no memory');
  expect((await executor.request(['candidates'], JOB, inClone).candidates).clusters).toBe(3);
});

test('with no budget nothing is kept, and a run still computes each stage once', () => {
  const [executor, done] = [new Executor(0), []];
  executor.compute('result', JOB, (name, ...rest) => (done.push(name), perform(name, ...rest)));
  expect(done).toEqual([...new Set(done)]);
  expect(executor.knows('result', JOB)).toBe(false);
});

test('the cache forgets large values before small ones, and the least recently used first', () => {
  const cache = new Cache(250_000);
  cache.set('small', [1, 2, 3]);
  for (const key of ['a', 'b']) cache.set(key, { data: new Uint8Array(100_000) });
  cache.get('a');
  cache.set('c', new Uint8Array(100_000));
  expect(['small', 'a', 'b', 'c'].map((key) => cache.has(key))).toEqual([true, true, false, true]);
});
