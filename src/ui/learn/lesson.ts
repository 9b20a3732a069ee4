// What a lesson is made of. Its steps are its passages, then the formulas, the question and the answer.
import type { ComponentType, ReactNode } from 'react';
import type { Settings } from '../../state/settings/page-settings';

export interface Passage {
  /** About 300 characters at most, or it won't fit on a slide. Results belong in the figure, which computes them. */
  says: ReactNode;
  /** It asks the student to do something. */
  isExercise?: boolean;
  /** How the figure differs from its opening state when the passage is reached. */
  shows?: Partial<Settings>;
}

export interface Outcome {
  /** The options that came true; several in a tie. */
  right: number[];
  says: string;
}

/** "Predict, then try". */
export interface Quiz {
  asks: string;
  options: string[];
  /** The figure as the question finds it, and the change that tries it. */
  from?: Partial<Settings>;
  to: Partial<Settings>;
  /** Computes that very experiment, so that no later play with the figure can change the verdict. */
  answer: (signal: AbortSignal) => Outcome | Promise<Outcome>;
}

export interface Lesson {
  name: string;
  title: string;
  question: string;
  /** Its line in the course's summary. */
  takeaway: string;
  /** Links name a step by its number, so a released lesson keeps its count. */
  passages: Passage[];
  formulas: { says: string; tex: string }[];
  quiz: Quiz;
  Figure: ComponentType;
}

/** Which of "lower", "about the same" and "higher" a difference is, as the first, second or third option. */
export function direction(difference: number, margin: number): number {
  return difference < -margin ? 0 : difference > margin ? 2 : 1;
}
