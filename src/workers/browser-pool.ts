import type { Signal } from './api';
import { Pool, type Spawn } from './pool';

/** More workers than this gain little, and each holds its own copy of the data. */
const MOST_WORKERS = 8;

const spawn: Spawn = (onDeath) => {
  const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onDeath();
  });
  worker.addEventListener('message', ({ data }: MessageEvent<Signal>) => {
    if ('lock' in data) void navigator.locks.request(data.lock, onDeath);
  });
  return { endpoint: worker, terminate: () => worker.terminate() };
};

export const pool = new Pool(Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2), spawn);
