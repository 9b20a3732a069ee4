import { whenSettled } from './activity';
import { notify } from './notices';

let hasAskedForUpdate = false;

function offerUpdate(run: () => void): void {
  notify({ topic: 'update', text: 'A new version is ready.', action: { label: 'Reload', run } });
}

function takeOver(worker: ServiceWorker): void {
  hasAskedForUpdate = true;
  worker.postMessage({ type: 'SKIP_WAITING' });
}

/**
 * Caches the whole app once the first result is on screen. A new version waits for a reload, since swapping the
 * cache under a running page would take away the parts that it has yet to load.
 */
export async function keepOffline(): Promise<void> {
  const workers = navigator.serviceWorker as ServiceWorkerContainer | undefined;
  if (!workers || import.meta.env.DEV) return;
  let isControlled = workers.controller !== null;
  workers.addEventListener('controllerchange', () => {
    if (hasAskedForUpdate) location.reload();
    // Another tab asked, and this one may have work in hand.
    else if (isControlled) offerUpdate(() => location.reload());
    isControlled = true;
  });
  const waiting = (await workers.getRegistration())?.waiting;
  if (waiting) return takeOver(waiting);

  await whenSettled();
  const registration = await workers.register('sw.js');
  const offer = (worker: ServiceWorker | null): void => {
    const check = (): void => {
      if (worker?.state === 'installed' && isControlled) offerUpdate(() => takeOver(worker));
    };
    check();
    worker?.addEventListener('statechange', check);
  };
  offer(registration.installing ?? registration.waiting);
  registration.addEventListener('updatefound', () => offer(registration.installing));
}
