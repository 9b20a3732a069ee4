import { DOWNLOAD_FAILED, StartError } from './failures';
import { Pool, type Spawn } from './pool';
import type { Signal } from './serve';

/** More workers than this gain little, and each holds its own copy of the data. */
const MOST_WORKERS = 8;
const GRACE_MS = 300;

const spawn: Spawn = (onDeath) => {
  const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' });
  let isReady = false;
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    if (isReady) return onDeath();
    // A script that never arrived has no line to blame.
    onDeath(
      new StartError(event.lineno ? `The computation couldn’t start. ${event.message}` : DOWNLOAD_FAILED),
    );
  });
  worker.addEventListener('message', ({ data }: MessageEvent<Signal>) => {
    isReady = true;
    if ('lock' in data) void navigator.locks.request(data.lock, onDeath);
  });
  return { endpoint: worker, terminate: () => worker.terminate() };
};

export const pool = new Pool(Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2), spawn, GRACE_MS);
