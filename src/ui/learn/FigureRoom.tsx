import { useLayoutEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { CompactHeight } from '../charts/use-look';

/** In pixels. With less room than `least` the page scrolls; `stacked` is for a phone, where it does anyway. */
const PLOT = { least: 240, stacked: 300 };
/** A line more or less of caption mustn't resize the plot under a drag. */
const SLACK = 20;

/** Makes a figure's plots as tall as the screen allows, once its title, controls and caption have had their share. */
export function FigureRoom({ children }: { children: ReactNode }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(PLOT.stacked);
  useLayoutEffect(() => {
    const room = ref.current as HTMLElement;
    const heightOf = (selector: string): number =>
      room.querySelector<HTMLElement>(selector)?.offsetHeight ?? 0;
    const measure = (): void => {
      const screen = parseFloat(getComputedStyle(room.parentElement as HTMLElement).minHeight);
      if (!screen) return setHeight(PLOT.stacked);
      const furniture = room.offsetHeight - heightOf('.geometry, .stages, .canvas');
      const most = Math.floor(Math.max(PLOT.least, screen - furniture));
      if (heightOf('.table') === 0)
        setHeight((now) => (now <= most && now >= most - 2 * SLACK ? now : most - SLACK));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(room);
    observer.observe(room.parentElement as HTMLElement);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={ref} className="figure-room">
      <CompactHeight value={height}>{children}</CompactHeight>
    </div>
  );
}
