import { columnsOf, mapCells, zeros, type Matrix } from '../../base/math/matrix';
import { pow } from '../../base/math/portable';
import { evenlySpaced, extent, quantile } from '../../base/math/statistics';

export type Range = [low: number, high: number];

/** Evenly spaced points over one or two inputs. The first input changes fastest. */
export interface Raster {
  axes: number[][];
}

export function paddedRange(values: ArrayLike<number>, share = 0.04): Range {
  const [low, high] = extent(values);
  const margin = high > low ? (high - low) * share : 1;
  return [low - margin, high + margin];
}

/** Like `paddedRange`, but without a long tail, which would squeeze most of the values into a corner. */
export function bulkRange(values: ArrayLike<number>): Range {
  const [low, high] = paddedRange(values);
  const [first, last] = [quantile(values, 0.05), quantile(values, 0.95)];
  const margin = (last - first) / 3;
  return margin > 0 ? [Math.max(low, first - margin), Math.min(high, last + margin)] : [low, high];
}

export function rasterOver(
  x: Matrix,
  side: number,
  rangeOf: (values: Float64Array) => Range = paddedRange,
): Raster {
  return { axes: columnsOf(x).map((column) => evenlySpaced(...rangeOf(column), side)) };
}

export function rasterPoints({ axes }: Raster): Matrix {
  const side = axes[0].length;
  return mapCells(
    zeros(pow(side, axes.length), axes.length),
    (_, j, i) => axes[j][Math.floor(i / pow(side, j)) % side],
  );
}

/** A value per point, as the rows of a picture. */
export function rasterRows({ axes }: Raster, values: ArrayLike<number>): number[][] {
  const side = axes[0].length;
  return Array.from({ length: values.length / side }, (_, row) =>
    Array.from({ length: side }, (_, j) => values[row * side + j]),
  );
}
