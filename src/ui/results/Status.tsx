import { useStore } from 'zustand';
import { createContext, useContext, useLayoutEffect, type ReactElement, type ReactNode } from 'react';
import { markOutdated } from '../../state/activity';
import type { Computation } from '../../state/compute/computation';

/** An estimate any earlier than this jumps about. */
const ESTIMATE_AFTER_MS = 1500;

export function timeLeft(share: number, startedAt: number): string {
  const elapsed = performance.now() - startedAt;
  if (elapsed < ESTIMATE_AFTER_MS || share < 0.02) return '';
  const seconds = Math.ceil((elapsed * (1 - share)) / share / 1000);
  return seconds < 90 ? `about ${seconds} s left` : `about ${Math.round(seconds / 60)} min left`;
}

/** Why a computation failed, if it did. */
export function Failure<T>({ of }: { of: Computation<T> }): ReactElement | null {
  const problem = useStore(of.store, (state) => state.problem);
  if (problem === null) return null;
  return (
    <div className="message error" role="alert">
      <p>{problem}</p>
      <button onClick={of.resume}>Try again</button>
    </div>
  );
}

/** A computation's progress with a way to cancel it, or why it stopped. */
export function Status<T>({ of, doing }: { of: Computation<T>; doing: string }): ReactElement | null {
  const { status, share, startedAt } = useStore(of.store);
  if (status === 'failed') return <Failure of={of} />;
  if (status !== 'running' && status !== 'cancelled') return null;
  const isRunning = status === 'running';
  return (
    <div className="status" data-transient>
      <span role="status">{isRunning ? `${doing}…` : 'Cancelled.'}</span>
      {isRunning && <progress value={share} aria-label={doing} />}
      {isRunning && <span className="muted">{timeLeft(share, startedAt)}</span>}
      <button onClick={isRunning ? of.cancel : of.resume}>{isRunning ? 'Cancel' : 'Resume'}</button>
    </div>
  );
}

/** Whether the result around a component is of earlier settings, so that none of it may be saved. */
export const IsStale = createContext(false);

export function useOutdated(isOutdated = true): void {
  useLayoutEffect(() => (isOutdated ? markOutdated() : undefined), [isOutdated]);
}

/** An answer to earlier settings stays, dimmed, until the new one is ready. */
export function Result({ isStale, children }: { isStale: boolean; children: ReactNode }): ReactElement {
  useOutdated(isStale);
  return (
    <IsStale value={useContext(IsStale) || isStale}>
      <div className={isStale ? 'result stale' : 'result'}>{children}</div>
    </IsStale>
  );
}

/** Stands where a view's finding will be. */
export function Waiting({ children }: { children: ReactNode }): ReactElement {
  useOutdated();
  return <h1 className="muted">{children}</h1>;
}
