// Simulations, and scores on held-out rows.
import * as paper from '../data/simulation/paper-simulations';
import * as drawing from '../data/simulation/simulate';
import * as running from '../study/run/stages';
import { InputError } from '../base/errors';
import type { Progress } from '../base/progress';
import type { RunResult } from '../study/result';
import type { RunJob } from '../study/run/graph';
import { DEFAULT_SEED, STUDY_SETTINGS } from '../study/settings/method-settings';
import { checkedSeed, checkedValue, givenEntries, settingsFrom, type MethodOptions } from './options';

/** Only the source is needed. */
export interface RunOptions extends Partial<Omit<RunJob, 'source' | 'settings'>> {
  source: RunJob['source'];
  settings?: MethodOptions;
}

/**
 * The standard deviation of the noise under which the paper's tables reproduce.
 * @example
 * PAPER_NOISE; // → 5
 */
export const PAPER_NOISE: number = paper.PAPER_NOISE;

/**
 * The clusters and slopes of one of the paper's five simulations.
 * @param id `exponential`, `poisson`, `geometric`, `gaussian2d` or `gaussian3d`.
 * @param size Training rows per cluster; the paper's 500 by default.
 * @example
 * paperSpec('poisson', 50).clusters.map(({ size }) => size); // → [50, 50, 50]
 */
export const paperSpec: typeof paper.paperSpec = paper.paperSpec;

/**
 * Draws training rows, then three test rows for every ten.
 * @param simulation A `spec`, the `task` and the `noise`.
 * @param seed The same seed draws the same rows, in every engine.
 * @example
 * const draw = simulate({ spec: paperSpec('poisson', 50), task: 'regression', noise: PAPER_NOISE }, 1);
 * [draw.trainingCount, draw.dataset.rowCount]; // → [150, 195]
 */
export const simulate: typeof drawing.simulate = drawing.simulate;

/**
 * Makes one split or draw, fits on its training rows, and scores every estimator on its test rows.
 * @param job The `source`, as `{ kind: 'file', dataset }` or `{ kind: 'simulation', simulation }`; then any of
 *   `settings`, `seed`, `run` (which split, from 1), `runs`, and `explain` (measure the columns' importance too).
 * @param progress Is told the finished share, from 0 to 1.
 * @example
 * const simulation = { spec: paperSpec('poisson', 50), task: 'regression', noise: PAPER_NOISE };
 * const { estimators } = runOnce({ source: { kind: 'simulation', simulation }, settings: { preset: 'paper' } });
 * estimators.slice(0, 3).map(({ id }) => id); // → ['single', 'euclid', 'gkl']
 */
export function runOnce(job: RunOptions, progress?: Progress): RunResult {
  givenEntries(job, ['source', 'settings', 'seed', 'run', 'runs', 'explain']);
  const { source, settings = {}, seed = DEFAULT_SEED, run = 1 } = job;
  if (!(source?.kind === 'file' ? source.dataset : source?.kind === 'simulation' && source.simulation)) {
    throw new InputError(
      "The source must be { kind: 'file', dataset } or { kind: 'simulation', simulation }.",
    );
  }
  const checked = {
    settings: settingsFrom(settings),
    seed: checkedSeed(seed),
    run: checkedValue('run', run, STUDY_SETTINGS.seed),
  };
  return running.runOnce({ ...job, ...checked }, progress);
}
