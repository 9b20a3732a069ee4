/** Row-major: the value at (row, column) is `data[row * cols + column]`. */
export interface Matrix {
  rows: number;
  cols: number;
  data: Float64Array;
}

export function zeros(rows: number, cols: number): Matrix {
  return { rows, cols, data: new Float64Array(rows * cols) };
}

export function identity(size: number): Matrix {
  const matrix = zeros(size, size);
  for (let i = 0; i < size; i++) matrix.data[i * size + i] = 1;
  return matrix;
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const matrix = zeros(rows.length, rows[0]?.length ?? 0);
  rows.forEach((row, i) => matrix.data.set(row, i * matrix.cols));
  return matrix;
}

export function fromColumns(columns: readonly ArrayLike<number>[]): Matrix {
  const matrix = zeros(columns[0]?.length ?? 0, columns.length);
  const { rows, cols, data } = matrix;
  columns.forEach((column, j) => {
    for (let i = 0; i < rows; i++) data[i * cols + j] = column[i];
  });
  return matrix;
}

export function toRows(matrix: Matrix): number[][] {
  return Array.from({ length: matrix.rows }, (_, i) => Array.from(rowOf(matrix, i)));
}

/** A view, not a copy. */
export function rowOf({ cols, data }: Matrix, row: number): Float64Array {
  return data.subarray(row * cols, (row + 1) * cols);
}

export function columnOf({ rows, cols, data }: Matrix, column: number): Float64Array {
  const values = new Float64Array(rows);
  for (let i = 0; i < rows; i++) values[i] = data[i * cols + column];
  return values;
}

export function columnsOf(matrix: Matrix): Float64Array[] {
  return Array.from({ length: matrix.cols }, (_, column) => columnOf(matrix, column));
}

export function takeRows({ cols, data }: Matrix, rows: ArrayLike<number>): Matrix {
  const taken = zeros(rows.length, cols);
  const cells = taken.data;
  for (let i = 0, to = 0; i < rows.length; i++) {
    const from = rows[i] * cols;
    // Rows that follow each other are copied at once, if that is worth a view.
    const first = i;
    while (i + 1 < rows.length && rows[i + 1] === rows[i] + 1) i++;
    const end = from + (i + 1 - first) * cols;
    if (end - from > 48) cells.set(data.subarray(from, end), to);
    else for (let at = from; at < end; at++) cells[to + at - from] = data[at];
    to += end - from;
  }
  return taken;
}

/** The reverse of `takeRows`: writes the rows of `taken` into `matrix`. */
export function putRows({ cols, data }: Matrix, rows: ArrayLike<number>, taken: Matrix): void {
  for (let i = 0, from = 0; i < rows.length; i++) {
    for (let to = rows[i] * cols, end = to + cols; to < end; to++) data[to] = taken.data[from++];
  }
}

export function take(values: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  const taken = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) taken[i] = values[indices[i]];
  return taken;
}

export function firstColumns(matrix: Matrix, count: number): Matrix {
  if (count === matrix.cols) return matrix;
  const taken = zeros(matrix.rows, count);
  for (let i = 0; i < matrix.rows; i++) {
    for (let j = 0; j < count; j++) taken.data[i * count + j] = matrix.data[i * matrix.cols + j];
  }
  return taken;
}

export function takeColumns({ rows, cols, data }: Matrix, columns: ArrayLike<number>): Matrix {
  const taken = zeros(rows, columns.length);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns.length; j++) taken.data[at++] = data[i * cols + columns[j]];
  }
  return taken;
}

export function mapCells(
  matrix: Matrix,
  map: (value: number, column: number, row: number) => number,
): Matrix {
  const { rows, cols, data } = matrix;
  const mapped = zeros(rows, cols);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++, at++) mapped.data[at] = map(data[at], j, i);
  }
  return mapped;
}

export function indices(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}

/** Scales each row, in place, to a sum of 1. A row of zeros becomes even. */
export function normaliseRows({ rows, cols, data }: Matrix): void {
  for (let start = 0; start < rows * cols; start += cols) {
    let total = 0;
    for (let k = 0; k < cols; k++) total += data[start + k];
    for (let k = 0; k < cols; k++) data[start + k] = total > 0 ? data[start + k] / total : 1 / cols;
  }
}

/** Matrices of equally many rows, side by side. */
export function joinColumns(...parts: Matrix[]): Matrix {
  const joined = zeros(
    parts[0].rows,
    parts.reduce((total, { cols }) => total + cols, 0),
  );
  let first = 0;
  for (const { rows, cols, data } of parts) {
    for (let i = 0, from = 0; i < rows; i++)
      for (let j = 0; j < cols; j++) joined.data[i * joined.cols + first + j] = data[from++];
    first += cols;
  }
  return joined;
}

export function asColumn(data: Float64Array): Matrix {
  return { rows: data.length, cols: 1, data };
}

export function ones(rows: number): Matrix {
  return asColumn(new Float64Array(rows).fill(1));
}

export function clusterSizes(labels: Int32Array, clusterCount: number): Int32Array {
  const sizes = new Int32Array(clusterCount);
  for (let i = 0; i < labels.length; i++) sizes[labels[i]]++;
  return sizes;
}

/** An empty cluster's mean is NaN. */
export function clusterMeans({ rows, cols, data }: Matrix, labels: Int32Array, clusterCount: number): Matrix {
  const means = zeros(clusterCount, cols);
  const sums = means.data;
  for (let i = 0, at = 0; i < rows; i++) {
    const start = labels[i] * cols;
    for (let j = 0; j < cols; j++) sums[start + j] += data[at++];
  }
  const sizes = clusterSizes(labels, clusterCount);
  for (let at = 0; at < sums.length; at++) sums[at] /= sizes[Math.floor(at / cols)];
  return means;
}

/** The indices below `count` that pass a test. A typed array's own `filter` is several times slower. */
export function rowsMeeting(count: number, test: (row: number) => boolean): Int32Array {
  const kept = new Int32Array(count);
  let size = 0;
  for (let row = 0; row < count; row++) if (test(row)) kept[size++] = row;
  return kept.slice(0, size);
}
