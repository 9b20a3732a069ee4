import fc from 'fast-check';
import { fromRows } from '../../src/base/math/matrix';
import { KERNEL_IDS } from '../../src/kfc/consensus/kernels';
import { learnScales } from '../../src/kfc/consensus/space';
import { uniformRows } from './data';

/** Rows whose target and three candidates all follow the first input. `indicators` adds sparse columns. */
export function randomReference({
  seed = 1,
  classCount = 0,
  level = 0,
  hasCopies = false,
  indicators = 0,
  size = 45,
}) {
  const drawn = uniformRows(size, 6, seed);
  const rows = drawn.map((row, i) => (hasCopies ? [...drawn[i % 16].slice(0, 5), row[5]] : row));
  const answer = (value) =>
    classCount > 0 ? Math.min(classCount - 1, Math.floor(value * classCount)) : level + 10 * value;
  const levels = (value) =>
    Array.from({ length: indicators }, (_, j) => +(Math.floor(value * indicators) === j));
  return {
    x: fromRows(rows.map((row) => [...row.slice(0, 2), ...levels(row[1])])),
    predictions: fromRows(
      rows.map((row) => row.slice(2, 5).map((noise) => answer(0.7 * row[0] + 0.3 * noise))),
    ),
    y: Float64Array.from(rows, (row) => answer(0.7 * row[0] + 0.3 * row[5])),
    classCount,
  };
}

export function randomBasis({ share = 1, emptyKernel = 'zero', ...shape }) {
  const reference = randomReference(shape);
  return { reference, scales: learnScales(reference), share, emptyKernel };
}

export const problems = fc
  .record({
    seed: fc.nat(),
    classCount: fc.constantFrom(0, 0, 2, 3),
    emptyKernel: fc.constantFrom('zero', 'candidates'),
    share: fc.constantFrom(1 / 3, 2 / 3),
    level: fc.constantFrom(0, 1e6),
    hasCopies: fc.boolean(),
    indicators: fc.constantFrom(0, 0, 0, 0, 0, 70),
    kind: fc.constantFrom('comb1', 'comb2', 'comb2', 'comb3', 'comb3'),
    kernel: fc.constantFrom(...KERNEL_IDS),
    drawn: fc.constantFrom([1, 0.2], [0, 0, 1, 0.5], [1, 1, 1, 1, 1]),
  })
  .map(({ kernel, drawn, ...problem }) => ({
    ...problem,
    choice:
      problem.kind === 'comb1'
        ? { kernel: 'uniform' }
        : { kernel, ...(kernel === 'drawn' && { heights: drawn }) },
  }));
