// Counts work in hand, so that the report and the offline cache can wait until the page is complete.
import { create } from 'zustand';

/** One piece of work often starts the next; a pause this long means that all is done. */
const QUIET_MS = 250;

export const useActivity = create<{ isSettled: boolean }>(() => ({ isSettled: false }));

let busyCount = 0;
let quiet: ReturnType<typeof setTimeout> | undefined;

export async function whileBusy<T>(work: Promise<T>): Promise<T> {
  busyCount++;
  clearTimeout(quiet);
  useActivity.setState({ isSettled: false });
  try {
    return await work;
  } finally {
    if (--busyCount === 0) quiet = setTimeout(() => useActivity.setState({ isSettled: true }), QUIET_MS);
  }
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
