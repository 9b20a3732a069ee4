import { useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import { CompactHeight, CompactStep } from '../../charts/use-look';

/** In rem: a figure's title, controls, summary and tools, and the bar of sections. A talk goes without summary and tools. */
const FURNITURE = { usual: 15, presenting: 8.25 };
/** In pixels. Where the figures are stacked they can't all be in sight, and take the usual height. */
const PLOT = { least: 230, usual: 290, most: 460 };
/** A line more or less in the finding isn't worth a redraw. */
const SLACK = { over: 30, under: 70 };

/** The height at which the plots fill what the finding and the warnings leave of the first screen. */
function fittingHeight(grid: HTMLElement): number {
  const { top, width } = grid.getBoundingClientRect();
  if (getComputedStyle(grid).gridTemplateColumns.split(' ').length < 3) return PLOT.usual;
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const furniture = grid.closest('[data-present]') ? FURNITURE.presenting : FURNITURE.usual;
  const room = innerHeight - (top + scrollY) - furniture * rem;
  return Math.round(Math.max(PLOT.least, Math.min(PLOT.most, width / 2.6, room)));
}

interface Props {
  figures: Record<'K' | 'F' | 'C', ReactElement>;
  /** K holds two panels, and needs more room. */
  isPaired: boolean;
}

export function ThreeSteps({ figures, isPaired }: Props): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  useLayoutEffect(() => {
    const grid = ref.current as HTMLElement;
    const fit = (): void => {
      const fitting = fittingHeight(grid);
      setHeight((now) => (now <= fitting + SLACK.over && now >= fitting - SLACK.under ? now : fitting));
    };
    fit();
    const observer = new ResizeObserver(fit);
    observer.observe(grid.parentElement as HTMLElement);
    addEventListener('resize', fit);
    return () => {
      observer.disconnect();
      removeEventListener('resize', fit);
    };
  }, []);
  return (
    <div ref={ref} className="three-steps" data-paired={isPaired || undefined}>
      <CompactHeight value={height}>
        {(['K', 'F', 'C'] as const).map((step) => (
          <CompactStep key={step} value={step}>
            <div>{height > 0 && figures[step]}</div>
          </CompactStep>
        ))}
      </CompactHeight>
    </div>
  );
}
