import { columnsOf, mapCells, zeros, type Matrix } from '../kfc/matrix';
import { evenlySpaced, extent } from '../kfc/statistics';

export type Range = [low: number, high: number];

/** Evenly spaced points over one or two inputs. The first input changes fastest. */
export interface Raster {
  axes: number[][];
}

export function paddedRange(values: ArrayLike<number>): Range {
  const [low, high] = extent(values);
  const margin = high > low ? (high - low) * 0.04 : 1;
  return [low - margin, high + margin];
}

export function rasterOver(x: Matrix, side: number): Raster {
  return { axes: columnsOf(x).map((column) => evenlySpaced(...paddedRange(column), side)) };
}

export function rasterPoints({ axes }: Raster): Matrix {
  const side = axes[0].length;
  return mapCells(
    zeros(side ** axes.length, axes.length),
    (_, j, i) => axes[j][Math.floor(i / side ** j) % side],
  );
}

/** A value per point, as the rows of a picture. */
export function rasterRows({ axes }: Raster, values: ArrayLike<number>): number[][] {
  const side = axes[0].length;
  return Array.from({ length: values.length / side }, (_, row) =>
    Array.from({ length: side }, (_, j) => values[row * side + j]),
  );
}
