// Each held-out row's neighbours, summed in rings of distance, so that a kernel is tried without visiting them again.
import { doublesAt, floatsAt, loops, place, reserve, type Address } from '../../../base/math/loops';
import { joinColumns, mapCells, ones, type Matrix } from '../../../base/math/matrix';
import { square } from '../../../base/math/portable';
import { mean, median } from '../../../base/math/statistics';
import { KERNEL_RULE } from '../../tuning';
import type { Kernel } from '../kernels';

/** See assembly/nearby-rings.ts. */
const wasm = loops<Record<'writeRings' | 'weighRings' | 'sumShifts', (...numbers: number[]) => number>>();

/** A neighbour pulls a row by its vote plus the row's `offsets`. Call it inside `withScratch`. */
export function openRings(
  votes: Matrix,
  offsets: Matrix,
): { fill(row: number, nearness: Address): void; rings(): Float32Array } {
  const { rows, cols } = votes;
  const floats = KERNEL_RULE.rings * (1 + cols);
  const [counted, offsetsAt] = [place(joinColumns(ones(rows), votes).data), place(offsets.data)];
  const [work, rings] = [reserve(8 * (floats + 2 * rows)), reserve(4 * rows * floats)];
  return {
    fill(row, nearness) {
      wasm.writeRings(
        nearness,
        rows,
        counted,
        1 + cols,
        offsetsAt + 8 * row * cols,
        KERNEL_RULE.rings,
        work,
        rings + 4 * row * floats,
      );
    },
    rings: () => floatsAt(rings, rows * floats).slice(),
  };
}

export function usualDistanceIn(rings: Float32Array, width: number): number {
  const count = KERNEL_RULE.rings;
  const nearest = new Float64Array(rings.length / (count * width)).map((_, row) => {
    let ring = 0;
    while (ring < count - 1 && rings[(row * count + ring) * width] === 0) ring++;
    return square((ring + 1) / count);
  });
  return median(nearest);
}

/** Tries kernels on the rings. A row's shift is its weighted pulls, over its total weight plus the damping. */
export interface RingWeigher {
  /** Returns the rows' mean total weight. */
  weigh(kernel: Kernel, bandwidth: number): number;
  /** As last weighed: Σ shift · residual, the sum of its squares, and Σ shift · shift. */
  totals(damping: number): Float64Array;
  shifts(damping: number): Matrix;
}

/** Call it inside `withScratch`. */
export function openRingWeigher(rings: Float32Array, residuals: Matrix): RingWeigher {
  const { rows, cols } = residuals;
  const count = KERNEL_RULE.rings;
  const [ringsAt, residualsAt] = [place(rings), place(residuals.data)];
  const [weightsAt, sumsAt, summaries, totals] = [count, rows * (1 + cols), 3 * rows, 3].map((length) =>
    reserve(8 * length),
  );
  return {
    weigh({ weight }, bandwidth) {
      const weights = Array.from({ length: count }, (_, ring) =>
        mean([0.17, 0.5, 0.83].map((part) => weight(square((ring + part) / count) / bandwidth))),
      );
      doublesAt(weightsAt, count).set(weights);
      const used = weights.findLastIndex((each) => each >= 1e-9) + 1;
      return (
        wasm.weighRings(ringsAt, rows, count, 1 + cols, weightsAt, used, residualsAt, sumsAt, summaries) /
        rows
      );
    },
    totals(damping) {
      wasm.sumShifts(summaries, rows, damping, totals);
      return doublesAt(totals, 3);
    },
    shifts(damping) {
      const sums = doublesAt(sumsAt, rows * (1 + cols));
      return mapCells(
        residuals,
        (_, o, row) => sums[row * (1 + cols) + 1 + o] / (damping + sums[row * (1 + cols)]),
      );
    },
  };
}
