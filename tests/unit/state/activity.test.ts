import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { beginBackgroundWork, beginWork, markOutdated, useActivity } from '../../../src/state/activity';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function flags() {
  vi.runAllTimers();
  return useActivity.getState();
}

test('the page stays current while further runs arrive and are drawn, until a setting changes', () => {
  const [endFirst, endRuns] = [beginWork(), beginBackgroundWork()];
  expect(flags()).toMatchObject({ isSettled: false, isCurrent: false });
  endFirst();
  expect(flags()).toMatchObject({ isSettled: false, isCurrent: true });
  const endDrawing = beginWork();
  expect(flags().isCurrent).toBe(true);
  markOutdated()();
  expect(flags().isCurrent).toBe(false);
  endDrawing();
  endRuns();
  expect(flags()).toMatchObject({ isSettled: true, isCurrent: true });
});

test('an outdated result that nothing is replacing leaves it settled, but not current', () => {
  const release = markOutdated();
  beginWork()();
  expect(flags()).toMatchObject({ isSettled: true, isCurrent: false });
  release();
});
