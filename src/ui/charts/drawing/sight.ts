import { flushSync } from 'react-dom';
import { useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { useSight, withEverythingDrawn } from '../../../state/activity';

function countAsker(step: number): void {
  flushSync(() => useSight.setState(({ askers }) => ({ askers: askers + step })));
}

/**
 * A printout gets every figure. From the keyboard it waits for them; from the browser's menu it can't wait, and
 * goes without the few that a worker has yet to compute.
 */
export function connectPrinting(): void {
  addEventListener('keydown', (event) => {
    if (event.key !== 'p' || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (useSight.getState().askers === 0) void withEverythingDrawn(() => print());
  });
  addEventListener('beforeprint', () => {
    countAsker(1);
    // Plots are as wide as they were drawn, so the print style scales the page as it stands.
    const width = document.querySelector('main')?.clientWidth ?? 0;
    document.documentElement.style.setProperty('--screen-width', String(width));
  });
  addEventListener('afterprint', () => countAsker(-1));
}

/** Whether the element that gets the ref is on screen, or a report wants it all the same. */
export function useInSight<Target extends Element = HTMLDivElement>(): [RefObject<Target | null>, boolean] {
  const ref = useRef<Target>(null);
  const [isInSight, setInSight] = useState(false);
  const isWanted = useSight(({ askers }) => askers > 0);
  useLayoutEffect(() => {
    if (!ref.current) return;
    // At once, so that whatever work it starts is counted before the page is called settled.
    const observer = new IntersectionObserver((entries) =>
      flushSync(() => setInSight(entries[entries.length - 1].isIntersecting)),
    );
    observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, isInSight || isWanted];
}
