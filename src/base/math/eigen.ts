import { indices, takeRows, zeros, type Matrix } from './matrix';

const MOST_SWEEPS = 30;

/** Of a symmetric matrix, by Jacobi's rotations: the eigenvalues from largest to least, and a row for each one's vector. */
export function eigenOf({ rows: size, data }: Matrix): { values: number[]; vectors: Matrix } {
  const a = data.slice();
  const vectors = zeros(size, size);
  for (let i = 0; i < size; i++) vectors.data[i * size + i] = 1;
  const turn = (
    cells: Float64Array,
    p: number,
    q: number,
    step: number,
    cosine: number,
    sine: number,
  ): void => {
    for (let k = 0; k < size; k++, p += step, q += step) {
      const first = cells[p];
      cells[p] = cosine * first - sine * cells[q];
      cells[q] = sine * first + cosine * cells[q];
    }
  };
  for (let sweep = 0, isTurning = true; isTurning && sweep < MOST_SWEEPS; sweep++) {
    isTurning = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const [first, second, between] = [a[p * size + p], a[q * size + q], a[p * size + q]];
        if (!(Math.abs(between) > 1e-10 * (Math.abs(first) + Math.abs(second)))) continue;
        isTurning = true;
        const ratio = (second - first) / (2 * between);
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
        const cosine = 1 / Math.sqrt(tangent * tangent + 1);
        turn(a, p, q, size, cosine, tangent * cosine);
        turn(a, p * size, q * size, 1, cosine, tangent * cosine);
        turn(vectors.data, p * size, q * size, 1, cosine, tangent * cosine);
      }
    }
  }
  const order = indices(size).sort((i, j) => a[j * size + j] - a[i * size + i]);
  return { values: Array.from(order, (i) => a[i * size + i]), vectors: takeRows(vectors, order) };
}
