/** Told the finished share of a job, from 0 to 1. */
export type Progress = (share: number) => void;

export const ignoreProgress: Progress = () => undefined;

/** Reports a step's own 0 to 1 as the stretch from `start` to `end` of the whole. */
export function partOf(progress: Progress, start: number, end: number): Progress {
  return (share) => progress(start + share * (end - start));
}
