import { afterEach, beforeEach, expect, test, vi } from 'vitest';

let entries, calls, refusals, listeners, settings;

/** A history that refuses as WebKit's does: after 100 calls in 10 s. */
function write(link, isNew) {
  calls = calls.filter((time) => Date.now() - time < 10_000);
  if (calls.length >= 100) {
    refusals++;
    throw new DOMException('Attempt to use history more than 100 times per 10 seconds', 'SecurityError');
  }
  calls.push(Date.now());
  entries[entries.length - (isNew ? 0 : 1)] = location.hash = link;
}

beforeEach(async () => {
  [entries, calls, refusals, listeners] = [[''], [], 0, {}];
  vi.useFakeTimers();
  vi.resetModules();
  vi.stubGlobal('addEventListener', (type, listener) => (listeners[type] = listener));
  vi.stubGlobal('location', { hash: '' });
  vi.stubGlobal('history', {
    state: null,
    pushState: (_, __, link) => write(link, true),
    replaceState: (_, __, link) => write(link, false),
  });
  settings = await import('../../../../src/state/settings/settings-store');
  (await import('../../../../src/state/settings/address')).connectHistory('#seed=1');
});
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

test.each([
  ['a slider dragged by fits and starts', 301, (step) => ({ seed: step })],
  ['two settings that change in turn', 16, (step) => (step % 2 ? { noise: step / 100 } : { seed: step })],
])('%s never reaches the limit, and the address ends right', (_, pause, changesAt) => {
  for (let step = 1; step <= 600; step++) {
    settings.change(changesAt(step));
    vi.advanceTimersByTime(pause);
  }
  vi.advanceTimersByTime(600);
  expect(refusals).toBe(0);
  expect(location.hash).toMatch(/seed=600\b/);
});

test('a refusal stops no change, and the address catches up', () => {
  calls = Array(100).fill(Date.now());
  settings.change({ seed: 7 });
  expect(settings.useSettings.getState().seed).toBe(7);
  vi.advanceTimersByTime(11_000);
  expect(seeds()).toEqual(['1', '7']);
});

const seeds = () => entries.map((link) => /seed=(\d+)/.exec(link)[1]);

test.each([
  ['a mouse', () => listeners.pointerup({ pointerType: 'mouse' })],
  ['a finger', () => listeners.touchend({ touches: [] })],
])('a drag with %s is one step however it pauses, and its end is in the address at once', (_, lift) => {
  for (const first of [1000, 2000]) {
    listeners.pointerdown({ isPrimary: true });
    for (let step = 0; step <= 300; step++) {
      settings.change({ seed: first + step });
      vi.advanceTimersByTime(step === 5 ? 60_000 : 8);
    }
    lift();
  }
  expect(seeds()).toEqual(['1', '1300', '2300']);
  expect(refusals).toBe(0);
});

test('a list that swallows its release holds no later change back', () => {
  listeners.pointerdown({ isPrimary: true, target: { nodeName: 'SELECT' } });
  settings.change({ seed: 2 });
  vi.advanceTimersByTime(400);
  settings.change({ seed: 3 });
  expect(seeds()).toEqual(['1', '2', '3']);
});

test('typing is one step of the history', () => {
  for (const seed of [2, 3, 4]) settings.change({ seed });
  vi.advanceTimersByTime(400);
  settings.change({ seed: 5 });
  expect(seeds()).toEqual(['1', '4', '5']);
});

test('a link that is followed just as a drag ends still wins', () => {
  settings.change({ seed: 2 });
  location.hash = '#seed=9';
  vi.advanceTimersByTime(400);
  listeners.hashchange({ newURL: 'http://localhost/#seed=9' });
  expect(location.hash).toMatch(/seed=9\b/);
});
