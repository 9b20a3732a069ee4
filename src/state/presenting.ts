import { NO_LESSON_CHOICES } from './settings/figures/lesson-choices';
import { change, useSettings } from './settings/settings-store';

/** For a click, which is what a browser needs to go full screen. A link can only enlarge the type. */
export function togglePresenting(): void {
  const { present, view, lessonStep, lessonSummary } = useSettings.getState();
  if (present) return change({ present: false });
  const isUnderWay = view === 'learn' && (lessonStep !== undefined || lessonSummary);
  change({ present: true, ...(isUnderWay && NO_LESSON_CHOICES) });
  // An iPhone has no full screen, and an embedded page may be refused it.
  document.documentElement.requestFullscreen?.().catch(() => undefined);
}

useSettings.subscribe(({ present }, previous) => {
  if (previous.present && !present && document.fullscreenElement) void document.exitFullscreen();
});
// In full screen the browser keeps Escape to itself.
addEventListener('fullscreenchange', () => document.fullscreenElement || change({ present: false }));
