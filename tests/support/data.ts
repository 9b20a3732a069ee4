import { readFileSync } from 'node:fs';
import { fromRows } from '../../src/base/math/matrix';
import { randomStream } from '../../src/base/math/random';
import { PAPER_NOISE, paperSpec } from '../../src/data/simulation/paper-simulations';
import { simulate } from '../../src/data/simulation/simulate';
import { PRESETS } from '../../src/kfc/presets';
import { runSeed } from '../../src/study/scoring/split';

export function fixture(name) {
  return new URL(`../fixtures/${name}`, import.meta.url).pathname;
}

export const EXPECTED = JSON.parse(readFileSync(fixture('expected-values.json'), 'utf8'));

/** The recommended preset without the blend, which has tests of its own and takes longer. */
export const PLAIN_RECOMMENDED = { ...PRESETS.recommended, blend: false, clusters: 3 };

export function simulated(id, task = 'regression', size = 500) {
  return { kind: 'simulation', simulation: { spec: paperSpec(id, size), task, noise: PAPER_NOISE } };
}

export function examples(rows, y, classCount = 0) {
  return { x: fromRows(rows), y: Float64Array.from(y), classCount, numericCount: rows[0].length };
}

export function uniformRows(count, width, seed = 1) {
  const random = randomStream(seed, 'test rows');
  return Array.from({ length: count }, () => Array.from({ length: width }, () => random()));
}

/** Two hidden groups with opposite slopes, a category, and a three-class label. */
export function machinesCsv(rows = 150, seed = 1, names = ['load', 'speed', 'site', 'power', 'state']) {
  const lines = uniformRows(rows, 3, seed).map(([a, b, noise], i) => {
    const load = a * 4 + (i % 2) * 10;
    const power = (i % 2 ? 60 - 5 * load : 5 * load) + 3 * b + noise - 0.5;
    return [
      load.toFixed(3),
      b.toFixed(3),
      ['north', 'south', 'west'][i % 3],
      power.toFixed(3),
      ['idle', 'busy', 'hot'][Math.floor(a * 3)],
    ];
  });
  const quote = (cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return [names, ...lines].map((line) => `${line.map(quote).join(',')}\n`).join('');
}

/** A simulation's rows in its first run. */
export function datasetOf({ simulation }, seed) {
  return simulate(simulation, runSeed(seed, 1)).dataset;
}
