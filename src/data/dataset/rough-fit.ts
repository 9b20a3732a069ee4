// What a quick additive model leaves of the target: backfitting, with a broken line per number and a mean per level.
import { ascending } from '../../base/math/sorting';
import { mean, standardDeviation } from '../../base/math/statistics';
import { rowsByKey } from '../../kfc/training/folds';
import { withoutGaps } from '../columns/summary';
import type { Variable } from './dataset';

/** A category with so many levels may mark units, whose likeness must stay in the residuals. */
export const FEWEST_UNITS = 10;
const PIECES = 4;
const PASSES = 4;
const MOST_CLASSES = 4;
/** Residuals are held within this many standard deviations, so that a few wild rows decide nothing. */
const WILDEST = 3;

/** The piece that each row lies in, and its distance from that piece's mean. */
interface Pieces {
  piece: Uint8Array;
  offsets: Float64Array;
  sizes: Float64Array;
  squares: Float64Array;
}

/** A number gets a broken line, unless it `isStraight`. */
export type Term = Variable & { isStraight?: boolean };

function piecesOf({ values, levels, isStraight }: Term): Pieces {
  const sorted = levels ? null : ascending(withoutGaps(values));
  const cuts = Array.from(
    { length: isStraight ? 0 : PIECES - 1 },
    (_, k) => sorted?.[Math.floor(((k + 1) * sorted.length) / PIECES)] ?? 0,
  );
  const piece = new Uint8Array(values.length);
  const [sizes, centres, squares] = [0, 1, 2].map(() => new Float64Array(FEWEST_UNITS + 1));
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) piece[row] = FEWEST_UNITS;
    else if (levels) piece[row] = value;
    else while (piece[row] < cuts.length && value > cuts[piece[row]]) piece[row]++;
    sizes[piece[row]]++;
    centres[piece[row]] += value;
  }
  const offsets = new Float64Array(values.length);
  for (let row = 0; !levels && row < values.length; row++) {
    offsets[row] = values[row] - centres[piece[row]] / sizes[piece[row]] || 0;
    squares[piece[row]] += offsets[row] * offsets[row];
  }
  return { piece, offsets, sizes, squares };
}

function removeFit({ piece, offsets, sizes, squares }: Pieces, residuals: Float64Array): void {
  const [heights, slopes] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  for (let row = 0; row < residuals.length; row++) {
    heights[piece[row]] += residuals[row];
    slopes[piece[row]] += residuals[row] * offsets[row];
  }
  sizes.forEach((size, at) => {
    heights[at] /= size;
    slopes[at] = squares[at] > 0 ? slopes[at] / squares[at] : 0;
  });
  for (let row = 0; row < residuals.length; row++)
    residuals[row] -= heights[piece[row]] + slopes[piece[row]] * offsets[row];
}

/** The target itself, or an indicator for each of its commonest classes. */
export function targetColumns({ values, levels }: Variable): Float64Array[] {
  if (!levels) return [values.slice()];
  return rowsByKey(values)
    .sort((a, b) => b.length - a.length)
    .slice(0, levels.length === 2 ? 1 : MOST_CLASSES)
    .map(([first]) => values.map((label) => Number(label === values[first])));
}

export function roughResiduals(target: Variable, predictors: Term[], wildest = WILDEST): Float64Array[] {
  const pieces = predictors.filter(({ levels }) => !levels || levels.length < FEWEST_UNITS).map(piecesOf);
  return targetColumns(target).map((residuals) => {
    for (let pass = 0; pass < PASSES; pass++) for (const each of pieces) removeFit(each, residuals);
    const [centre, limit] = [mean(residuals), wildest * standardDeviation(residuals) || 0];
    return residuals.map((residual) => Math.min(limit, Math.max(-limit, residual - centre)));
  });
}
