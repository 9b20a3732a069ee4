// The lessons in order, and the ways from step to step. Every step sets the whole figure, so that its words hold.
import { NO_LESSON_CHOICES, type LESSON_COUNT } from '../../state/settings/figures/lesson-choices';
import { differIn, type Settings } from '../../state/settings/page-settings';
import type { Lesson } from './lesson';
import { COLUMNS } from './lessons/Columns';
import { CONSENSUS } from './lessons/Consensus';
import { DIVERGENCES } from './lessons/Divergences';
import { EMPTY_KERNELS } from './lessons/EmptyKernels';
import { HIDDEN_GROUPS } from './lessons/HiddenGroups';
import { K_MEANS } from './lessons/KMeans';
import { LOCAL_MODELS } from './lessons/LocalModels';
import { MISSING_COLUMN } from './lessons/MissingColumn';

/** Links name a lesson by its place here, so a new one goes last. */
export const LESSONS = [
  HIDDEN_GROUPS,
  DIVERGENCES,
  K_MEANS,
  LOCAL_MODELS,
  CONSENSUS,
  EMPTY_KERNELS,
  COLUMNS,
  MISSING_COLUMN,
] as const satisfies { length: typeof LESSON_COUNT };

const CHOICES = Object.keys(NO_LESSON_CHOICES) as (keyof Settings)[];

export const SUMMARY: Partial<Settings> = {
  ...NO_LESSON_CHOICES,
  lesson: LESSONS.length,
  lessonSummary: true,
};

export function stepCount({ passages }: Lesson): number {
  return passages.length + ['formulas', 'question', 'answer'].length;
}

/** Counts from 1. A link's step may lie beyond this lesson's last. */
export function stepOf({ lesson, lessonStep = 1 }: Settings): number {
  return Math.min(lessonStep, stepCount(LESSONS[lesson - 1]));
}

/** The changes that lead to a step of a lesson. */
export function arrivalAt(lesson: number, step = 1): Partial<Settings> {
  const { passages, quiz } = LESSONS[lesson - 1];
  const shown = [
    ...passages.map(({ shows }) => shows),
    passages.at(-1)?.shows,
    quiz.from,
    { ...quiz.from, ...quiz.to },
  ];
  return { ...NO_LESSON_CHOICES, ...shown[step - 1], lesson, lessonStep: step > 1 ? step : undefined };
}

/** Like `arrivalAt` within the open lesson, but the guess is kept. */
export function keepingGuess({ lesson, lessonGuess }: Settings, step: number): Partial<Settings> {
  return { ...arrivalAt(lesson, step), lessonGuess };
}

/** Whether the figure is as this step of the open lesson sets it. */
export function isAsAt(settings: Settings, step: number): boolean {
  const wanted = { ...settings, ...keepingGuess(settings, step) };
  return CHOICES.every((key) => key === 'lessonStep' || !differIn(key, settings, wanted));
}

/** What a link leaves unsaid of its step's figure. Null if that is nothing, or if it shows a figure of its own. */
export function unsaid(settings: Settings): Partial<Settings> | null {
  const step = stepOf(settings);
  const wanted = keepingGuess(settings, step);
  const isOwn = CHOICES.some(
    (key) =>
      key !== 'lessonStep' &&
      settings[key] !== undefined &&
      differIn(key, settings, { ...settings, ...wanted }),
  );
  return isOwn || isAsAt(settings, step) ? null : wanted;
}

/** The changes that move one step on (1) or back (−1), across lessons; null at either end of the course. */
export function turned(settings: Settings, by: number): Partial<Settings> | null {
  const { lesson, lessonSummary } = settings;
  const endOf = (other: number): Partial<Settings> => arrivalAt(other, stepCount(LESSONS[other - 1]));
  if (lessonSummary) return by > 0 ? null : endOf(LESSONS.length);
  const [step, last] = [stepOf(settings) + by, stepCount(LESSONS[lesson - 1])];
  if (step < 1) return lesson > 1 ? endOf(lesson - 1) : null;
  if (step > last) return lesson < LESSONS.length ? arrivalAt(lesson + 1) : SUMMARY;
  if (step < last) return arrivalAt(lesson, step);
  // The experiment must start from what its question describes, so a figure that has strayed goes back first.
  return keepingGuess(settings, isAsAt(settings, last - 1) || isAsAt(settings, last) ? last : last - 1);
}
