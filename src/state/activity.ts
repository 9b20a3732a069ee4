// Counts work in hand, so that the report and the offline cache can wait until the page is complete.
import { create } from 'zustand';

/** One piece of work often starts the next, at the latest when a frame shows what is in sight. */
const QUIET_AFTER_FRAME_MS = 30;
/** A hidden tab has no frames. */
const QUIET_MS = 250;

export const useActivity = create<{ isSettled: boolean }>(() => ({ isSettled: false }));

let busyCount = 0;
let startedCount = 0;

function settleIfQuiet(): void {
  const startedBefore = startedCount;
  const settle = (): void =>
    void (startedCount === startedBefore && useActivity.setState({ isSettled: true }));
  setTimeout(settle, QUIET_MS);
  globalThis.requestAnimationFrame?.(() => setTimeout(settle, QUIET_AFTER_FRAME_MS));
}

/** The page is unsettled until the returned function is called, once. */
export function beginWork(): () => void {
  busyCount++;
  startedCount++;
  useActivity.setState({ isSettled: false });
  return () => void (--busyCount === 0 && settleIfQuiet());
}

export function whileBusy<T>(work: Promise<T>): Promise<T> {
  return work.finally(beginWork());
}

export function whenSettled(): Promise<void> {
  return new Promise((resolve) => {
    if (useActivity.getState().isSettled) return resolve();
    const stop = useActivity.subscribe(({ isSettled }) => {
      if (!isSettled) return;
      stop();
      resolve();
    });
  });
}

/** Figures are drawn, and their side computations run, only in sight. A report or a printout needs them all. */
export const useSight = create<{ askers: number }>(() => ({ askers: 0 }));

/** Does `work` once every figure of the view is drawn, in sight or not, folded away or not. */
export async function withEverythingDrawn<T>(work: () => T | Promise<T>): Promise<T> {
  useSight.setState(({ askers }) => ({ askers: askers + 1 }));
  try {
    await whileBusy(new Promise((resolve) => setTimeout(resolve)));
    await whenSettled();
    return await work();
  } finally {
    useSight.setState(({ askers }) => ({ askers: askers - 1 }));
  }
}
