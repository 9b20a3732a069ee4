import { useEffect } from 'react';
import { change, useSettings } from '../../state/settings/settings-store';
import { turned } from './course';

const TURNS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };
const USES_ARROWS = 'input:not([type=checkbox]), select, [role=slider], .scroller';

/** On a screen too small for the slide, the page keys scroll first and turn at the end. */
function scrolls(key: string): boolean {
  if (key === 'PageDown') return scrollY + innerHeight < document.body.scrollHeight - 2;
  return key === 'PageUp' && scrollY > 0;
}

/** In presentation mode, the arrow keys and a clicker's page keys move through the steps. */
export function useClicker(): void {
  useEffect(() => {
    // A clicker can't take the focus off a slider, so only a control that was reached with Tab keeps the arrows.
    let isTabbing = false;
    const onKeyDown = (event: KeyboardEvent): void => {
      const { key, altKey, ctrlKey, metaKey, shiftKey } = event;
      const target = event.target as HTMLElement;
      isTabbing ||= key === 'Tab';
      const settings = useSettings.getState();
      const by = TURNS[key];
      if (!by || !settings.present || altKey || ctrlKey || metaKey || shiftKey || scrolls(key)) return;
      if (target.matches(USES_ARROWS)) {
        if (isTabbing && key.startsWith('Arrow')) return;
        target.blur();
      }
      event.preventDefault();
      event.stopPropagation();
      change(turned(settings, by) ?? {});
    };
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    addEventListener('pointerdown', () => (isTabbing = false), options);
    addEventListener('keydown', onKeyDown, options);
    return () => listening.abort();
  }, []);
}
