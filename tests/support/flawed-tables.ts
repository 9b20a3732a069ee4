// Tables that flatter a model in one known way, at a strength that the caller sets, and clean ones that look like them.
import { normalSampler, randomStream } from '../../src/base/math/random';
import { buildDataset } from '../../src/data/dataset/build-dataset';
import { guessRoles } from '../../src/data/dataset/roles';
import { tableFromCells } from '../../src/data/reading/table-from-cells';

export function drawsFor(seed) {
  const uniform = randomStream(seed, 'flawed tables');
  return { uniform, normal: normalSampler(uniform, 0, 1) };
}

export function tableFrom(records) {
  const cell = (value) => (typeof value === 'number' ? String(Number(value.toFixed(5))) : value);
  return tableFromCells(
    Object.keys(records[0]),
    records.map((record) => Object.values(record).map(cell)),
  );
}

export function datasetFrom(records, roles = {}) {
  const table = tableFrom(records);
  return buildDataset(table, guessRoles(table, { target: 'y', ...roles }));
}

export const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** The target becomes two classes. */
export const asClasses = (records) =>
  records.map((record) => ({ ...record, y: record.y > 0 ? 'yes' : 'no' }));

export function noise(seed, rows = 200) {
  const { normal } = drawsFor(seed);
  return repeat(rows, () => ({ a: normal(), b: normal(), c: normal(), y: normal() }));
}

/** `share` of the noise's variance, and `alike` of each predictor's, is the patient's own. */
export function visits(seed, { share, alike = 0.9, patients = 80, each = 5, label = (p) => `P${p}` }) {
  const { normal } = drawsFor(seed);
  const mix = (own, part) => Math.sqrt(part) * own + Math.sqrt(1 - part) * normal();
  return repeat(patients, (p) => {
    const own = repeat(4, normal);
    return repeat(each, () => {
      const [a, b, c] = own.slice(1).map((value) => mix(value, alike));
      return { patient: label(p), a, b, c, y: a - b + mix(own[0], share) };
    });
  }).flat();
}

export const dayOf = (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10);

/** The noise of each day has this `correlation` with the day before's. */
export function series(seed, { correlation, rows = 400, stamp = dayOf }) {
  const { normal } = drawsFor(seed);
  let drift = normal();
  return repeat(rows, (i) => {
    drift = correlation * drift + Math.sqrt(1 - correlation ** 2) * normal();
    const [a, b] = repeat(2, normal);
    return { when: stamp(i), a, b, y: a - b + drift };
  });
}

/** `leak` makes a column from the target and a standard normal draw. */
export function leaky(seed, leak, rows = 400) {
  const { normal } = drawsFor(seed);
  return repeat(rows, () => {
    const [a, b] = repeat(2, normal);
    const y = (a - b + normal()) / Math.sqrt(3);
    return { a, b, after: leak(y, normal()), y };
  });
}

/** y = exp(x + noise): always positive, and more uncertain the larger it is. */
export function skewed(seed, rows, spread = 0.5) {
  const { normal } = drawsFor(seed);
  return repeat(rows, () => {
    const x = normal();
    return { x, other: normal(), y: Math.exp(x + spread * normal()) };
  });
}
