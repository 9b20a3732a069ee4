// The loops take bare typed arrays. Matrices and lists come in many hidden classes, and V8 would compile a loop anew for each.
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

function copyStrided(
  source: Float64Array,
  from: number,
  fromStep: number,
  target: Float64Array,
  to: number,
  toStep: number,
  count: number,
): void {
  for (let i = 0; i < count; i++, from += fromStep, to += toStep) target[to] = source[from];
}

function asDoubles(values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array ? values : new Float64Array(values);
}

function asIntegers(values: ArrayLike<number>): Int32Array {
  return values instanceof Int32Array ? values : new Int32Array(values);
}

export function fromColumns(columns: readonly ArrayLike<number>[]): Matrix {
  const matrix = zeros(columns[0]?.length ?? 0, columns.length);
  columns.forEach((column, j) =>
    copyStrided(asDoubles(column), 0, 1, matrix.data, j, matrix.cols, matrix.rows),
  );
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
  copyStrided(data, column, cols, values, 0, 1, rows);
  return values;
}

export function columnsOf(matrix: Matrix): Float64Array[] {
  return Array.from({ length: matrix.cols }, (_, column) => columnOf(matrix, column));
}

/** Writes `rows` of a matrix's `data` into `cells`, one after another. */
export function copyRows(data: Float64Array, cols: number, rows: Int32Array, cells: Float64Array): void {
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
}

export function takeRows({ cols, data }: Matrix, rows: ArrayLike<number>): Matrix {
  const taken = zeros(rows.length, cols);
  if (cols === 1) gather(data, asIntegers(rows), taken.data);
  else copyRows(data, cols, asIntegers(rows), taken.data);
  return taken;
}

/** The reverse of `takeRows`: writes the rows of `taken` into `matrix`. */
export function putRows({ cols, data }: Matrix, rows: ArrayLike<number>, taken: Matrix): void {
  for (let i = 0, from = 0; i < rows.length; i++) {
    for (let to = rows[i] * cols, end = to + cols; to < end; to++) data[to] = taken.data[from++];
  }
}

function gather(values: Float64Array, indices: Int32Array, taken: Float64Array): void {
  for (let i = 0; i < indices.length; i++) taken[i] = values[indices[i]];
}

export function take(values: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  if (!(values instanceof Float64Array)) return new Float64Array(indices).map((at) => values[at]);
  const taken = new Float64Array(indices.length);
  gather(values, asIntegers(indices), taken);
  return taken;
}

export function firstColumns(matrix: Matrix, count: number): Matrix {
  return count === matrix.cols ? matrix : takeColumns(matrix, indices(count));
}

export function takeColumns({ rows, cols, data }: Matrix, columns: ArrayLike<number>): Matrix {
  const taken = zeros(rows, columns.length);
  for (let j = 0; j < columns.length; j++)
    copyStrided(data, columns[j], cols, taken.data, j, columns.length, rows);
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
    for (let j = 0; j < cols; j++) copyStrided(data, j, cols, joined.data, first + j, joined.cols, rows);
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

function addByLabel(data: Float64Array, cols: number, labels: Int32Array, sums: Float64Array): void {
  for (let i = 0, at = 0; i < labels.length; i++) {
    for (let to = labels[i] * cols, end = to + cols; to < end; to++) sums[to] += data[at++];
  }
}

/** An empty cluster's mean is NaN. */
export function clusterMeans({ cols, data }: Matrix, labels: Int32Array, clusterCount: number): Matrix {
  const means = zeros(clusterCount, cols);
  const sums = means.data;
  addByLabel(data, cols, labels, sums);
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

/** Those of `rows` whose label is, or is not, `label`. Like `rowsAbove`, it saves `rowsMeeting`'s call for each row. */
export function rowsLabelled(
  rows: Int32Array,
  labels: Int32Array,
  label: number,
  isInside = true,
): Int32Array {
  const kept = new Int32Array(rows.length);
  let size = 0;
  for (let i = 0; i < rows.length; i++) if ((labels[rows[i]] === label) === isInside) kept[size++] = rows[i];
  return kept.slice(0, size);
}

export function rowsAbove(values: Float64Array, limit: number): Int32Array {
  const kept = new Int32Array(values.length);
  let size = 0;
  for (let row = 0; row < values.length; row++) if (values[row] > limit) kept[size++] = row;
  return kept.slice(0, size);
}
