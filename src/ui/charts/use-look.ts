import { useLayoutEffect, useMemo, useRef, useState, type RefObject } from 'react';
import { useSettings } from '../../state/settings-store';
import { useTheme } from '../../state/theme';
import { DARK, LIGHT, type Look, type Palette } from './look';

const PRESENTATION_SCALE = 1.35;

export function usePalette(): Palette {
  return useTheme((state) => state.isDark) ? DARK : LIGHT;
}

/** The look for the element that gets the ref; null until it has been measured. */
export function useLook(): [RefObject<HTMLDivElement | null>, Look | null] {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const palette = usePalette();
  const isLarge = useSettings((settings) => settings.present) && width >= 400;
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const scale = isLarge ? PRESENTATION_SCALE : 1;
  return [ref, useMemo(() => (width > 0 ? { palette, width, scale } : null), [palette, width, scale])];
}
