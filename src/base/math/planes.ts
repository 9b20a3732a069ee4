import { DOUBLE_BYTES } from './linear-algebra';
import { doublesAt, integersAt, loops, place, reserve, withScratch, type Address } from './loops';
import { copyRows, type Matrix } from './matrix';

const { writeHeights, writeHighest, writeSoftmax } =
  loops<Record<'writeHeights' | 'writeHighest' | 'writeSoftmax', (...numbers: number[]) => void>>();

/** A linear function in the inputs' original units. */
export interface Plane {
  intercept: number;
  slopes: number[];
}

export function heightAt({ intercept, slopes }: Plane, point: ArrayLike<number>): number {
  let height = intercept;
  for (let j = 0; j < slopes.length; j++) height += slopes[j] * point[j];
  return height;
}

function placeHeights(planes: Plane[], { rows: rowCount, cols, data }: Matrix, chosen?: Int32Array): Address {
  const [rows, count] = [chosen?.length ?? rowCount, planes.length];
  const x = chosen ? reserve(rows * cols * DOUBLE_BYTES) : place(data);
  if (chosen) copyRows(data, cols, chosen, doublesAt(x, rows * cols));
  const slopes = reserve(count * (cols + 1) * DOUBLE_BYTES);
  const heights = reserve(rows * count * DOUBLE_BYTES);
  const work = reserve(4 * cols * DOUBLE_BYTES);
  const numbers = doublesAt(slopes, count * (cols + 1));
  for (let p = 0; p < count; p++) {
    numbers.set(planes[p].slopes, p * cols);
    numbers[count * cols + p] = planes[p].intercept;
  }
  writeHeights(x, rows, cols, slopes, slopes + count * cols * DOUBLE_BYTES, count, work, heights);
  return heights;
}

/** `heightAt` for every row of `x`, or for those `chosen`, with a column per plane. */
export function heightsAt(planes: Plane[], x: Matrix, chosen?: Int32Array): Matrix {
  const rows = chosen?.length ?? x.rows;
  const data = withScratch(() => doublesAt(placeHeights(planes, x, chosen), rows * planes.length).slice());
  return { rows, cols: planes.length, data };
}

/** Which plane is highest at each row of `x`; the first, where they tie. */
export function highestPlanes(planes: Plane[], x: Matrix): Int32Array {
  return withScratch(() => {
    const labels = reserve(x.rows * Int32Array.BYTES_PER_ELEMENT);
    writeHighest(placeHeights(planes, x), x.rows, planes.length, labels);
    return integersAt(labels, x.rows).slice();
  });
}

/** The softmax of 0 for the first of `classes` and of a column of `logOdds` for each other. The rest get no share. */
export function classShares(classes: number[], logOdds: Matrix, classCount: number): Matrix {
  const { rows, cols, data } = logOdds;
  return withScratch(() => {
    const shares = reserve(rows * classCount * DOUBLE_BYTES);
    writeSoftmax(place(data), rows, cols, place(new Int32Array(classes)), classCount, shares);
    return { rows, cols: classCount, data: doublesAt(shares, rows * classCount).slice() };
  });
}
