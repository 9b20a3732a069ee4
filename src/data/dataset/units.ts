// Units: the sets of rows that no split may part.
import { indices } from '../../base/math/matrix';
import { sum } from '../../base/math/statistics';
import { counted, quoted } from '../../base/wording';
import { rowsByKey } from '../../kfc/training/folds';
import { findCopies } from './copies';
import type { Dataset } from './dataset';

/** A row with a gap belongs with no other. */
function levelBlocks({ together }: Dataset): number[][] {
  return together ? rowsByKey(together.values).filter(([row]) => !Number.isNaN(together.values[row])) : [];
}

/** Joins blocks that share a row. Each unit is numbered by its first row. */
function joined(blocks: number[][], rowCount: number): Float64Array | undefined {
  if (blocks.every(({ length }) => length < 2)) return undefined;
  const parent = indices(rowCount);
  const rootOf = (row: number): number => {
    while (parent[row] !== row) row = parent[row] = parent[parent[row]];
    return row;
  };
  for (const rows of blocks) {
    for (const row of rows) {
      const [a, b] = [rootOf(rows[0]), rootOf(row)];
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  return Float64Array.from(indices(rowCount), rootOf);
}

export function unitsOf(dataset: Dataset): Float64Array | undefined {
  return joined([...levelBlocks(dataset), ...findCopies(dataset)], dataset.rowCount);
}

/** Equal rows in different units could chain most of the table into one, and leave nothing to split. */
function isChained(units: Float64Array | undefined, levels: number[][]): boolean {
  if (!units || levels.length === 0) return false;
  const largest = (blocks: number[][]): number =>
    blocks.reduce((most, { length }) => Math.max(most, length), 0);
  return largest(rowsByKey(units)) > Math.max(units.length / 2, largest(levels));
}

function splitNotes({ together, order }: Dataset, levels: number[][], hasUnits: boolean): string[] {
  const notes = [];
  if (together) {
    const name = quoted(together.name);
    const gaps = together.values.filter(Number.isNaN).length;
    notes.push(
      `Each of the ${counted(levels.length, 'value')} of ${name} keeps its rows on one side of every split.`,
    );
    if (gaps > 0) notes.push(`${name} has ${counted(gaps, 'gap')}; each such row stands alone.`);
  }
  if (order)
    notes.push(
      `Models learn from rows that are earlier by ${quoted(order.name)}, and are tested on later ones.`,
    );
  if (order && hasUnits)
    notes.push(
      'Where rows that stay together lie on both sides of the cut in time, those on one side go unused.',
    );
  return notes;
}

/** The dataset with its copies and its `together` column made into units, and notes that say how it is split. */
export function withUnits(dataset: Dataset): Dataset {
  const [levels, copies] = [levelBlocks(dataset), findCopies(dataset)];
  const withCopies = joined([...levels, ...copies], dataset.rowCount);
  const chained = isChained(withCopies, levels);
  const units = chained ? joined(levels, dataset.rowCount) : withCopies;
  const extra = sum(copies.map(({ length }) => length - 1));
  const found = `${counted(extra, 'row')} ${extra === 1 ? 'repeats' : 'repeat'} an earlier row in the target and every predictor.`;
  const fate = chained
    ? 'They link most of the rows that are kept together, so splits may part them.'
    : 'Such copies stay on one side of every split.';
  const notes = [
    ...(extra > 0 ? [`${found} ${fate}`] : []),
    ...splitNotes(dataset, levels, units !== undefined),
  ];
  return { ...dataset, ...(units && { units }), notes: [...dataset.notes, ...notes] };
}
