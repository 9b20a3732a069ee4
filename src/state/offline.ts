// Getting the app's own files: the offline cache, new versions, and downloads that failed.
import { create } from 'zustand';
import { DOWNLOAD_FAILED, isDownloadFailure } from '../workers/failures';
import { whenSettled } from './activity';
import { notify } from './notices';

const SCRIPT = 'sw.js';
/** How long the opening page waits for a new version to take over. */
const PATIENCE_MS = 2000;
/** Long enough for the page's own requests, such as its icon, to have been answered. */
const QUIET_MS = 1000;

const workers = import.meta.env.DEV
  ? undefined
  : (navigator.serviceWorker as ServiceWorkerContainer | undefined);
let wantsReload = false;

/** On a shared host, the worker in charge may be that of the site, or of another copy, further up the path. */
function isOurs(worker: ServiceWorker | null | undefined): boolean {
  return worker?.scriptURL === new URL(SCRIPT, location.href).href;
}

function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

function offerUpdate(run: () => void): void {
  notify({ topic: 'update', text: 'A new version is ready.', action: { label: 'Reload', run } });
}

function takeOver(worker: ServiceWorker): void {
  wantsReload = true;
  worker.postMessage({ type: 'SKIP_WAITING' });
}

/** Call it before the app starts: a new version can't take over while the old one is answering requests. */
export async function takeWaitingVersion(): Promise<void> {
  if (!workers) return;
  let isControlled = isOurs(workers.controller);
  workers.addEventListener('controllerchange', () => {
    if (wantsReload) location.reload();
    // Another tab asked, and this one may have work in hand.
    else if (isControlled) offerUpdate(() => location.reload());
    isControlled = isOurs(workers.controller);
  });
  const waiting = isControlled && (await workers.getRegistration())?.waiting;
  if (!waiting) return;
  await pause(QUIET_MS);
  takeOver(waiting);
  await pause(PATIENCE_MS);
  wantsReload = false;
}

/**
 * Caches the whole app once the first result is on screen. A new version waits for a reload, since swapping the
 * cache under a running page would take away the parts that it has yet to load.
 */
export async function keepOffline(): Promise<void> {
  if (!workers) return;
  await whenSettled();
  const registration = await workers.register(SCRIPT);
  const offer = (worker: ServiceWorker | null): void => {
    const check = (): void => {
      if (worker?.state === 'installed' && isOurs(workers.controller)) offerUpdate(() => takeOver(worker));
    };
    check();
    worker?.addEventListener('statechange', check);
  };
  offer(registration.installing ?? registration.waiting);
  registration.addEventListener('updatefound', () => offer(registration.installing));
}

/** Parts of the app load on demand, so any of them may fail to arrive. One retry serves all that did. */
export const useRetries = create<{ count: number }>(() => ({ count: 0 }));

export function retryDownloads(): void {
  useRetries.setState(({ count }) => ({ count: count + 1 }));
}

addEventListener('online', retryDownloads);

// Every import() of the built page fails through this event, so whoever catches the error shows a plain cause.
addEventListener('vite:preloadError', ({ payload }) => {
  if (isDownloadFailure(payload)) payload.message = DOWNLOAD_FAILED;
});
