// All that the passes of one search share, laid out once in the loops' scratch memory: above all the distances from
// each held-out row to the other folds.
import { loops, place, reserve, withScratch, type Address } from '../../../base/math/loops';
import { square } from '../../../base/math/portable';
import { mean, spread } from '../../../base/math/statistics';
import { FOLD_COUNT, learningRows } from '../../training/folds';
import { NORMS, rulerFor, type RuleKind } from '../distances';
import type { Norm } from '../kernels';
import { firstEquivalents, LANES, neighboursOf, type Neighbours } from '../neighbours';
import { fallbackFor, type RuleBasis } from '../space';
import { gridFor, type BandwidthGrid } from './grids';
import type { SearchFolds } from './search-folds';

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

  for (let fold = 0; fold < FOLD_COUNT; fold++) {
    const own = neighboursOf(
      target,
      equivalents,
      heldOut.filter((row) => folds[row] === fold),
    );
    const others = neighboursOf(target, equivalents, learningRows(reference, folds, fold));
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
    for (const row of heldOut) {
      if (folds[row] === fold) scatter += square(target.y[row] - (byRow.get(equivalents[row]) as Query).y);
    }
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
