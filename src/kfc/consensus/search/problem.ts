// All that the passes of one search share, laid out once in the loops' scratch memory: above all the distances from
// each held-out row to the other folds.
import { loops, place, reserve, withScratch, type Address } from '../../../base/math/loops';
import { square } from '../../../base/math/portable';
import { sampleIndices, type Random } from '../../../base/math/random';
import { mean, spread } from '../../../base/math/statistics';
import { foldsFrom } from '../../training/cross-validation';
import type { Target } from '../../training/examples';
import { dealFolds, scoredRows } from '../../training/folds';
import { BANDWIDTH_SEARCH, FOLD_COUNT } from '../../tuning';
import { NORMS, rulerFor, type RuleKind } from '../distances';
import type { Norm } from '../kernels';
import { firstEquivalents, LANES, neighboursOf, type Neighbours } from '../neighbours';
import { fallbackFor, type RuleBasis } from '../space';
import { gridFor, type BandwidthGrid } from './grids';

const { narrowLengths } = loops<{ narrowLengths(doubles: Address, count: number, floats: Address): void }>();

/** A held-out row, standing for the rows equivalent to it too. */
export interface Query {
  index: number;
  copies: number;
  /** Their class, or their mean standardised target. */
  y: number;
  fallback: Address;
  /** How many neighbours it has, and their copies, targets and classes. */
  count: number;
  votes: Address;
  /** Its distances to them: `count` floats for each of the problem's norms. */
  inputs: Address;
  predictions: Address;
}

export interface Problem {
  grid: BandwidthGrid;
  norms: Norm[];
  classCount: number;
  queries: Query[];
  heldOutCount: number;
  /** The variance that standardising took out of the targets, and their squares around their queries' means. */
  variance: number;
  scatter: number;
  /** Room for the rows within reach of a query, and for its sums: see assembly/kernel-near.ts and kernel-bins.ts. */
  packings: Address;
  near: Address;
  nearRows: Address;
  slots: Address;
  sums: Address;
}

/** For each choice of four lanes, the bytes of the chosen ones in order. */
const PACKINGS = Uint8Array.from({ length: 256 }, (_, at) => {
  const chosen = [0, 1, 2, 3].filter((lane) => ((at >> 4) >> lane) & 1);
  return 4 * (chosen[(at >> 2) & 3] ?? 0) + (at & 3);
});

function placeVotes({ copies, targets, starts }: Neighbours): Address {
  const floats = new Float32Array(8 * copies.length);
  const integers = new Int32Array(floats.buffer);
  for (let i = 0, c = 0; i < copies.length; i++) {
    while (i >= starts[c + 1]) c++;
    floats[8 * i] = floats[8 * i + 2] = copies[i];
    floats[8 * i + 1] = floats[8 * i + 3] = targets[i];
    integers[8 * i + 4] = c;
  }
  return place(floats);
}

function storeDistances(
  kind: RuleKind,
  basis: RuleBasis,
  norms: Norm[],
  others: Int32Array,
  queries: Map<number, Query>,
): void {
  const ruler = rulerFor(kind, basis, others);
  for (const [row, { count, inputs, predictions }] of queries) {
    ruler.measure(basis.reference, row);
    for (let n = 0; n < norms.length; n++) {
      narrowLengths(ruler.predictions(norms[n]), count, predictions + 4 * count * n);
      if (inputs !== predictions) narrowLengths(ruler.inputs(norms[n]), count, inputs + 4 * count * n);
    }
  }
}

export function problemOf(
  kind: RuleKind,
  basis: RuleBasis,
  { folds, heldOut }: SearchFolds,
  wanted: Norm[],
): Problem {
  const { reference } = basis;
  const { classCount } = reference;
  const norms = NORMS.filter((norm) => wanted.includes(norm));
  const equivalents = firstEquivalents(kind, reference);
  const grid = gridFor(kind, basis, equivalents);
  // Standardised targets suit single precision, whatever their units.
  const [level, unit] = classCount > 0 ? [0, 1] : [mean(reference.y), spread(reference.y)];
  const standardised = (value: number): number => (value - level) / unit;
  const target = { y: reference.y.map(standardised), classCount };
  const queries: Query[] = [];
  let scatter = 0;

  for (const fold of foldsFrom(reference, folds, heldOut).list) {
    const own = neighboursOf(target, equivalents, fold.heldOut);
    const others = neighboursOf(target, equivalents, fold.learners);
    const count = others.rows.length;
    const votes = placeVotes(others);
    const halfBytes = 4 * count * norms.length;
    const byRow = new Map<number, Query>();
    own.copies.forEach((copies, i) => {
      if (copies === 0) return;
      const y = own.targets[i] / copies;
      const fallback = place(new Float32Array(fallbackFor(basis, reference, own.rows[i]).map(standardised)));
      const predictions = reserve(halfBytes);
      const inputs = kind === 'comb3' ? reserve(halfBytes) : predictions;
      const query = { index: queries.length, copies, y, fallback, count, votes, inputs, predictions };
      queries.push(query);
      byRow.set(own.rows[i], query);
    });
    for (const row of fold.heldOut)
      scatter += square(target.y[row] - (byRow.get(equivalents[row]) as Query).y);
    withScratch(() => storeDistances(kind, basis, norms, others.rows, byRow));
  }

  const nearBytes = 4 * (reference.y.length + LANES * (classCount + 2));
  return {
    grid,
    norms,
    classCount,
    queries,
    heldOutCount: heldOut.length,
    variance: unit * unit,
    scatter,
    packings: place(PACKINGS),
    near: reserve(nearBytes),
    nearRows: reserve(nearBytes),
    slots: reserve(nearBytes),
    sums: reserve(16 * grid.scales.length * (classCount || 2)),
  };
}

export interface SearchFolds {
  /** Each row's fold. FOLD_COUNT marks a row that is in none, and is a neighbour in all. */
  folds: Int32Array;
  /** The rows that are predicted and scored. */
  heldOut: Int32Array;
}

export function heldOutCountFor(rowCount: number): number {
  return Math.min(rowCount, Math.round(BANDWIDTH_SEARCH.pairs / rowCount));
}

/**
 * Five folds. Past the budget, only a sample of the rows is held out. Independent rows outside it can be neighbours of
 * their own fold too. Rows with units or times can't: they may be the same patient's, or lie in the future.
 */
export function searchFolds(target: Target, random: Random): SearchFolds {
  const folds = dealFolds(target, FOLD_COUNT, random);
  const scored = scoredRows(target, folds);
  const heldOut = sampleIndices(scored.length, heldOutCountFor(folds.length), random).map((i) => scored[i]);
  if (target.units || target.times) return { folds, heldOut };
  const isHeldOut = new Set(heldOut);
  return { folds: folds.map((fold, row) => (isHeldOut.has(row) ? fold : FOLD_COUNT)), heldOut };
}
