import { diagonalOf } from './cholesky';
import { doublesAt, loops, place, withScratch, type Address } from './loops';
import { identity, indices, takeRows, type Matrix } from './matrix';

const { diagonalise } = loops<{ diagonalise(matrix: Address, size: number, vectors: Address): void }>();

/** Of a symmetric matrix: the eigenvalues from largest to least, and a row for each one's vector. */
export function eigenOf({ rows: size, data }: Matrix): { values: number[]; vectors: Matrix } {
  return withScratch(() => {
    const [matrix, vectors] = [place(data), place(identity(size).data)];
    diagonalise(matrix, size, vectors);
    const matrixAt = (at: Address): Matrix => ({ rows: size, cols: size, data: doublesAt(at, data.length) });
    const values = diagonalOf(matrixAt(matrix));
    const order = indices(size).sort((i, j) => values[j] - values[i]);
    return { values: Array.from(order, (i) => values[i]), vectors: takeRows(matrixAt(vectors), order) };
  });
}
