import { createContext, useContext, useLayoutEffect, useMemo, useRef, useState, type RefObject } from 'react';
import { useSettings } from '../../state/settings/settings-store';
import { useTheme } from '../../state/theme';
import { DARK, LIGHT, type Look, type Palette } from './look';

const PRESENTATION_SCALE = 1.35;
/** In pixels: the header, a title, a row of controls and a line of results. */
const SLIDE_FURNITURE = 350;
const LEAST_SLIDE_PLOT = 300;

export function usePalette(): Palette {
  return useTheme((state) => state.isDark) ? DARK : LIGHT;
}

/** The style sheet enlarges the type on the same terms. */
export function scaleFor({ present }: { present: boolean }): number {
  return present && innerWidth >= 700 ? PRESENTATION_SCALE : 1;
}

/** The look for the element that gets the ref; null until it has been measured. */
export function useLook(): [RefObject<HTMLDivElement | null>, Look | null] {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const palette = usePalette();
  const scale = useSettings(scaleFor);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const isCompact = useContext(CompactStep) !== null;
  const room = scale > 1 ? Math.max(LEAST_SLIDE_PLOT, innerHeight - SLIDE_FURNITURE) : Infinity;
  const maxHeight = useContext(CompactHeight) ?? room;
  return [
    ref,
    useMemo(
      () => (width > 0 ? { palette, width, scale, maxHeight, isCompact } : null),
      [palette, width, scale, maxHeight, isCompact],
    ),
  ];
}

/** Set around a figure of Explore's first screen, to the letter of its step. */
export const CompactStep = createContext<'K' | 'F' | 'C' | null>(null);

/** The height of such a figure's plot, or the most that a lesson's slide has room for, in pixels. */
export const CompactHeight = createContext<number | null>(null);
