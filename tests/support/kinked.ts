import { mapCells, rowOf, zeros } from '../../src/base/math/matrix';
import { randomStream } from '../../src/base/math/random';
import type { Examples } from '../../src/kfc/training/examples';

/** Uniform inputs; the target has a kink in the first and, where there is one, a trend in the second. */
export function kinked(rows: number, cols: number, classCount = 0, seed = 1): Examples {
  const random = randomStream(seed, 'kinked');
  const x = mapCells(zeros(rows, cols), random);
  const y = Float64Array.from({ length: rows }, (_, i) => {
    const [first, second = 0] = rowOf(x, i);
    const value = 1.2 * Math.abs(first - 0.5) + 0.3 * second + 0.05 * random();
    return classCount > 0 ? Math.floor(value * classCount) : value;
  });
  return { x, y, classCount, numericCount: cols };
}

export function asJson(value: unknown): unknown {
  return JSON.parse(
    JSON.stringify(value, (_, part: unknown) =>
      ArrayBuffer.isView(part) ? Array.from(part as Float64Array) : part,
    ),
  );
}
