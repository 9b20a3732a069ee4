// Keeps the address bar and the settings in step. One gesture is one entry of the history.
import { listed } from '../../base/wording';
import { dismiss, notify } from '../notices';
import { fromLink, toLink } from './link';
import { SETTING_KEYS, type Settings } from './page-settings';
import { change, useSettings } from './settings-store';

/** WebKit throws after 100 history calls in 10 s. At most 40 at once and 5 a second after that make 90. */
const MOST_AT_ONCE = 40;
const INTERVAL_MS = 200;
/** The calls that the middle of a gesture leaves unspent, so that its end never has to wait. */
const RESERVE = 20;
/** Changes of one setting this close together, as from typing, are one gesture. */
const BURST_MS = 300;

/** When the calls so far would have ended, had they come one to an interval. */
let paidUpAt = 0;
let waiting: { link: string; isNewStep: boolean } | null = null;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Some browsers refuse by throwing, and others by doing nothing. */
function write(link: string, isNewStep: boolean, reserve: number): boolean {
  const before = location.hash;
  if (link === before && history.state === null) return true;
  const now = performance.now();
  if (paidUpAt - now > (MOST_AT_ONCE - reserve - 1) * INTERVAL_MS) return false;
  paidUpAt = Math.max(paidUpAt, now) + INTERVAL_MS;
  try {
    history[isNewStep ? 'pushState' : 'replaceState'](null, '', link);
  } catch {
    return false;
  }
  return location.hash !== before || link === before;
}

function flush(reserve = 0): void {
  clearTimeout(timer);
  if (!waiting || write(waiting.link, waiting.isNewStep, reserve)) waiting = null;
  else timer = setTimeout(() => flush(), INTERVAL_MS);
}

/** Puts a link in the address bar, as a new step of the history or in place. Links that must wait merge into the last. */
export function showLink(link: string, { isNewStep = false, reserve = 0 } = {}): void {
  if (isNewStep) flush();
  waiting = { link, isNewStep: isNewStep || (waiting?.isNewStep ?? false) };
  flush(reserve);
}

/** A change that the user didn't make, and so is no step of the history. */
export function changeInPlace(changes: Partial<Settings>): void {
  showLink(toLink({ ...useSettings.getState(), ...changes }));
  change(changes);
}

/** The gesture that made the present step of the history. Null once the next change should make a new one. */
let gesture: { changed: string; at: number } | null = null;
/** A button, a finger or a key is held down. */
let isHeld = false;

function press(): void {
  gesture = null;
  isHeld = true;
}

function release(): void {
  isHeld = false;
  flush();
}

function watchGestures(): void {
  const early = { capture: true, passive: true };
  // A list that opens keeps the release to itself.
  const opensList = ({ target }: Event): boolean => (target as Element | null)?.nodeName === 'SELECT';
  addEventListener('pointerdown', (event) => event.isPrimary && !opensList(event) && press(), early);
  // A browser may cancel a finger's pointer and go on moving its slider, so the touch's own end counts.
  for (const type of ['pointerup', 'pointercancel'] as const)
    addEventListener(type, ({ pointerType }) => pointerType !== 'touch' && release(), early);
  for (const type of ['touchend', 'touchcancel'] as const)
    addEventListener(type, ({ touches }) => touches.length === 0 && release(), early);
  addEventListener(
    'keydown',
    ({ repeat, key }) => repeat && key.startsWith('Arrow') && (isHeld = true),
    early,
  );
  addEventListener('keyup', ({ key }) => key !== 'Shift' && release(), early);
  for (const type of ['blur', 'pagehide']) addEventListener(type, release);
}

function followSettings(settings: Settings, previous: Settings): void {
  const link = toLink(settings);
  if (link === (waiting?.link ?? location.hash)) return;
  const changed = SETTING_KEYS.filter((key) => settings[key] !== previous[key]).join();
  const at = performance.now();
  const goesOn =
    gesture !== null &&
    settings.view === previous.view &&
    (isHeld || (changed === gesture.changed && at - gesture.at < BURST_MS));
  gesture = { changed, at };
  showLink(link, goesOn ? { reserve: RESERVE } : { isNewStep: true });
}

function followLink(link: string): void {
  const { settings, problems } = fromLink(link);
  gesture = waiting = null;
  showLink(toLink(settings));
  change(settings);
  if (problems.length === 0) return dismiss('link');
  notify({
    topic: 'link',
    text: `Part of this link is damaged, so defaults stand in for it: ${listed(problems, String)}.`,
  });
}

/** Opens `link`, and from then on follows both the settings and the address, Back and Forward included. */
export function connectHistory(link: string): void {
  followLink(link);
  watchGestures();
  useSettings.subscribe(followSettings);
  // The event comes a moment late, by when a timer of ours may have written over the address.
  addEventListener('hashchange', ({ newURL }) => followLink(new URL(newURL).hash));
}
