// Counts work in hand, so that the report, the offline cache and whoever drives the page can wait for it.
import { create } from 'zustand';

/** One piece of work often starts the next, at the latest when a frame shows what is in sight. */
const QUIET_AFTER_FRAME_MS = 30;
/** A hidden tab has no frames. */
const QUIET_MS = 250;

interface Activity {
  /** Nothing is being computed or drawn. */
  isSettled: boolean;
  /** Every figure in sight shows the present settings, though more runs may be arriving. */
  isCurrent: boolean;
  /** There is no work but in the background. */
  isIdle: boolean;
  /** No figure is waiting to be drawn. */
  isDrawn: boolean;
}

export const useActivity = create<Activity>(() => ({
  isSettled: false,
  isCurrent: false,
  isIdle: false,
  isDrawn: false,
}));

/** Gives a function that holds the flag down until the function that it returns is called, once. */
function holder(flag: keyof Activity): (lowers?: boolean) => () => void {
  let [held, begun] = [0, 0];
  const raiseIfQuiet = (): void => {
    const begunBefore = begun;
    const raise = (): void => void (begun === begunBefore && useActivity.setState({ [flag]: true }));
    setTimeout(raise, QUIET_MS);
    globalThis.requestAnimationFrame?.(() => setTimeout(raise, QUIET_AFTER_FRAME_MS));
  };
  return (lowers = true) => {
    held++;
    begun++;
    if (lowers) useActivity.setState({ [flag]: false });
    return () => void (--held === 0 && raiseIfQuiet());
  };
}

const holdSettled = holder('isSettled');
const holdIdle = holder('isIdle');
const holdCurrent = holder('isCurrent');
const holdDrawn = holder('isDrawn');

/** From the start of background work until the page is settled, drawing what it brings makes nothing outdated. */
let areRunsArriving = false;
useActivity.subscribe(({ isSettled }) => isSettled && (areRunsArriving = false));

/** For as long as something on show is of earlier settings, or is missing. */
export function markOutdated(): () => void {
  return holdCurrent();
}

/** The page is neither settled nor current until the returned function is called, once. */
export function beginWork(): () => void {
  const releases = [holdSettled(), holdIdle(), holdCurrent(!areRunsArriving)];
  return () => releases.forEach((release) => release());
}

/** Work that only adds to what is on show. */
export function beginBackgroundWork(): () => void {
  const release = holdSettled();
  areRunsArriving = true;
  return release;
}

export function whileBusy<T>(work: Promise<T>): Promise<T> {
  return work.finally(beginWork());
}

export function whileDrawing<T>(work: Promise<T>): Promise<T> {
  return whileBusy(work).finally(holdDrawn());
}

function when(flag: keyof Activity): Promise<void> {
  return new Promise((resolve) => {
    if (useActivity.getState()[flag]) return resolve();
    const stop = useActivity.subscribe((activity) => {
      if (!activity[flag]) return;
      stop();
      resolve();
    });
  });
}

export function whenSettled(): Promise<void> {
  return when('isSettled');
}

/** Background work waits for this, so that what is in sight is drawn first. */
export function whenIdle(): Promise<void> {
  return when('isIdle');
}

/** After the next frame, and any figures that it asks for. */
export function whenDrawn(): Promise<void> {
  holdDrawn()();
  return when('isDrawn');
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
