// How often each warning about a table is raised, on planted faults of several strengths and on clean tables.
import { SIMULATIONS } from '../../src/data/simulation/paper-simulations';
import { tableWarnings } from '../../src/study/warnings/table-warnings';
import { datasetOf, simulated } from '../support/data';
import { asClasses, datasetFrom, leaky, repeat, series, visits } from '../support/flawed-tables';

const SEEDS = 40;
const numbered = (i) => i + 1;

const CASES = [
  ...[0, 0.2, 0.4, 0.7].flatMap((share) => [
    [`80 patients × 5, ${share} of the noise theirs`, (seed) => visits(seed, { share, alike: share && 0.5 })],
    [
      `the same, a number as predictor`,
      (seed) => visits(seed, { share, alike: share && 0.7, label: numbered }),
    ],
    [`200 patients × 2`, (seed) => visits(seed, { share, alike: share && 0.5, patients: 200, each: 2 })],
  ]),
  ['20 patients × 20, near copies', (seed) => visits(seed, { share: 0.7, patients: 20, each: 20 })],
  ...[0, 0.2, 0.3, 0.5, 0.9].flatMap((correlation) => [
    [`400 days, correlation ${correlation}`, (seed) => series(seed, { correlation })],
    [`the same, by row number`, (seed) => series(seed, { correlation, stamp: numbered })],
  ]),
  ...[0.01, 0.1, 0.2, 0.5].map((sd) => [
    `target + noise of sd ${sd}`,
    (seed) => leaky(seed, (y, e) => y + sd * e),
  ]),
  ['exp(3 × target)', (seed) => leaky(seed, (y) => Math.exp(3 * y))],
  ['filled in only above 0', (seed) => leaky(seed, (y, e) => (y > 0 ? e : ''))],
];

function rates(datasets) {
  const kinds = datasets.flatMap((dataset) => [...new Set(tableWarnings(dataset).map(({ kind }) => kind))]);
  return (
    [...new Set(kinds)].map((kind) => `${kind} ${kinds.filter((each) => each === kind).length}`).join(', ') ||
    'none'
  );
}

console.log(`Warnings in ${SEEDS} tables: as numbers | as two classes`);
for (const [name, make] of CASES) {
  const tables = repeat(SEEDS, make);
  const [numbers, classes] = [tables, tables.map(asClasses)].map((each) =>
    each.map((records) => datasetFrom(records)),
  );
  console.log(`${name}: ${rates(numbers)} | ${rates(classes)}`);
}
for (const id of Object.keys(SIMULATIONS)) {
  const byTask = ['regression', 'classification'].map((task) =>
    rates(repeat(SEEDS, (seed) => datasetOf(simulated(id, task, 150), seed))),
  );
  console.log(`${id}: ${byTask.join(' | ')}`);
}
