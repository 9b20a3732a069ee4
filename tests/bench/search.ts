// The fast search against the plain one: how much faster, and how near its picks come to the best.
import { mean, sum } from '../../src/base/math/statistics';
import { SIMULATION_IDS } from '../../src/data/simulation/paper-simulations';
import { applyRules } from '../../src/kfc/consensus/rules';
import { bandwidthsAt } from '../../src/kfc/consensus/search/grids';
import { takeReference } from '../../src/kfc/consensus/space';
import { PRESETS } from '../../src/kfc/presets';
import { rowsInside, rowsOutside } from '../../src/kfc/training/folds';
import { computeStage } from '../../src/study/run/stages';
import { simulated } from '../support/data';
import { searchGaps } from '../support/search-gap';
import { report, seconds } from './measure';

const TIMED_CELLS = 4;
const GAP_SEEDS = [7001, 7002, 7003];

const jobFor = (id, task, run) => ({ source: simulated(id, task), settings: PRESETS.paper, seed: 9000, run });

/** The exact formula, in the code that makes the final predictions, at a few cells of each grid and scaled up. */
async function literalSeconds(job) {
  const { model, searches } = computeStage('rules', job);
  const { panel } = model;
  const times = [];
  for (const { rule, grid, folds, losses } of searches) {
    const parts = [0, 1, 2, 3, 4].map((fold) =>
      [rowsOutside, rowsInside].map((rows) => takeReference(panel.reference, rows(folds.folds, fold))),
    );
    const evaluate = (share) => {
      const at = (list) => list?.[Math.floor(share * list.length)];
      const cell = { ...rule, ...bandwidthsAt(at(grid.ratios), at(grid.scales)) };
      for (const [reference, queries] of parts) applyRules({ ...panel, reference }, [cell], queries);
    };
    const taken = await seconds(() =>
      Array.from({ length: TIMED_CELLS }, (_, i) => evaluate((i + 0.5) / TIMED_CELLS)),
    );
    times.push((taken / TIMED_CELLS) * losses.length);
  }
  return sum(times);
}

export async function speed() {
  // The built library, as users run it.
  const { runOnce } = await import('../../dist/node/index.js');
  for (const task of ['regression', 'classification']) {
    runOnce(jobFor('poisson', task, 99));
    const runs = [1, 2, 3].flatMap((run) => SIMULATION_IDS.map((id) => jobFor(id, task, run)));
    const fast = (await seconds(() => runs.map((job) => runOnce(job)))) / runs.length;
    const literal = [];
    for (const job of runs.slice(0, SIMULATION_IDS.length)) literal.push(await literalSeconds(job));
    report(`One ${task} run of all estimators`, `${fast.toFixed(2)} s`);
    report(
      '  against the formula at every grid point',
      `${mean(literal).toFixed(0)} s, ${(mean(literal) / fast).toFixed(0)}× slower`,
    );
  }
}

export function accuracy() {
  for (const [task, bound, unit] of [
    ['regression', 0.5, '%'],
    ['classification', 1, ' rows'],
  ]) {
    const gaps = GAP_SEEDS.flatMap((seed) =>
      SIMULATION_IDS.flatMap((id) => searchGaps(simulated(id, task), PRESETS.paper, seed)),
    ).map(({ gap }) => gap);
    const within = gaps.filter((gap) => gap <= bound).length;
    report(
      `Picks within ${bound}${unit} of the grid's best, ${task}`,
      `${within} of ${gaps.length}; worst ${+Math.max(...gaps).toFixed(2)}${unit}`,
    );
  }
}
