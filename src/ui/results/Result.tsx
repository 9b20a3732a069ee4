import { createContext, useContext, useLayoutEffect, type ReactElement, type ReactNode } from 'react';
import { markOutdated } from '../../state/activity';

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
