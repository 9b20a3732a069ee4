import { useLayoutEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { CompactHeight } from '../charts/use-look';

/** In pixels. A line more or less in the finding isn't worth a redraw. */
const SLACK = { over: 12, under: 70 };

interface Props {
  className: string;
  /** The plots' height, given the pixels that are left of the first screen and the size of a rem. */
  heightFor: (room: number, rem: number, element: HTMLElement) => number;
  children: ReactNode;
}

/** Holds a view's opening figures, whose plots fill what the finding and the warnings leave of the first screen. */
export function FirstScreen({ className, heightFor, children }: Props): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  useLayoutEffect(() => {
    const element = ref.current as HTMLElement;
    const fit = (): void => {
      const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
      const fitting = Math.round(
        heightFor(innerHeight - element.getBoundingClientRect().top - scrollY, rem, element),
      );
      setHeight((now) => (now <= fitting + SLACK.over && now >= fitting - SLACK.under ? now : fitting));
    };
    fit();
    const observer = new ResizeObserver(fit);
    observer.observe(element.previousElementSibling as HTMLElement);
    addEventListener('resize', fit);
    return () => {
      observer.disconnect();
      removeEventListener('resize', fit);
    };
  }, [heightFor]);
  return (
    <div ref={ref} className={className}>
      <CompactHeight value={height}>{height > 0 && children}</CompactHeight>
    </div>
  );
}

/** For one wide figure, with a title, a line of controls and a summary. */
export function wideFigureHeight(room: number, rem: number): number {
  return Math.max(300, Math.min(520, room - 9 * rem));
}
