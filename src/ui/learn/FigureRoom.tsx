import { useLayoutEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { CompactHeight } from '../charts/use-look';

/** In rem. On a screen with less room than this, the slide scrolls. */
const LEAST_PLOT = 11;

/** What the words leave of a slide. Its plots are as tall as that allows, less `furniture` rem. */
export function FigureRoom({
  furniture,
  children,
}: {
  furniture: number;
  children: ReactNode;
}): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(300);
  useLayoutEffect(() => {
    const room = ref.current as HTMLDivElement;
    const measure = (): void => {
      const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
      // Where the slide isn't held to the screen, the room follows the plot, and can't set it.
      const isHeld = getComputedStyle(room).contain === 'size';
      setHeight(
        Math.floor(
          Math.max(LEAST_PLOT * rem, isHeld ? room.clientHeight - furniture * rem : innerHeight / 2),
        ),
      );
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(room);
    return () => observer.disconnect();
  }, [furniture]);
  return (
    <div ref={ref} className="figure-room">
      <CompactHeight value={height}>{children}</CompactHeight>
    </div>
  );
}
