import { expect, test, vi } from 'vitest';
import { withChanges } from '../../../src/state/settings/belonging';
import { fromLink, toLink } from '../../../src/state/settings/link';
import { withDefaults } from '../../../src/state/settings/page-settings';
import { isAsAt, LESSONS, stepCount, stepOf, turned, unsaid } from '../../../src/ui/learn/course';

vi.mock('../../../src/workers/browser-pool', () => ({ pool: {} }));
vi.mock('../../../src/state/theme', () => ({}));
vi.hoisted(() => vi.stubGlobal('addEventListener', () => {}));

test('released links find the steps that they named', () => {
  expect(LESSONS.slice(0, 8).map(stepCount)).toEqual([6, 7, 6, 6, 7, 6, 6, 6]);
});

test('turning on visits every step, each as its link opens it, and ends on the summary', () => {
  let settings = withDefaults({ view: 'learn' });
  let visited = 0;
  for (; !settings.lessonSummary; visited++) {
    expect(isAsAt(fromLink(toLink(settings)).settings, stepOf(settings))).toBe(true);
    settings = withChanges(settings, turned(settings, 1));
  }
  expect(visited).toBe(LESSONS.reduce((sum, lesson) => sum + stepCount(lesson), 0));
  expect(turned(settings, 1)).toBeNull();
  expect(turned(settings, -1)).toMatchObject({ lesson: LESSONS.length, lessonSummary: undefined });
});

test('a question is tried only from its own figure, and keeps the guess', () => {
  const asked = withDefaults({ view: 'learn', lesson: 4, lessonStep: 5, lessonGuess: 2 });
  const tried = { lessonStep: 6, lessonClusters: 8, lessonGuess: 2 };
  expect(turned(asked, 1)).toMatchObject(tried);
  expect(turned({ ...asked, lessonClusters: 8 }, 1)).toMatchObject(tried);
  expect(turned({ ...asked, lessonDivergence: 'logit' }, 1)).toMatchObject({
    lessonStep: 5,
    lessonDivergence: undefined,
    lessonGuess: 2,
  });
});

test('a link that only names a step gets that step’s figure, and one with a figure of its own keeps it', () => {
  const opened = (link) => unsaid(fromLink(`view=learn&${link}`).settings);
  expect(opened('lesson=7&lesson-step=2')).toMatchObject({ lessonColumns: 'deciding' });
  expect(opened('lesson=5&lesson-step=4&lens-rule=comb3')).toMatchObject({ lensPoint: [0, 6, 1, 14] });
  expect(opened('lesson=7&lesson-step=2&lesson-columns=all')).toBeNull();
  expect(opened('lesson=7')).toBeNull();
});
