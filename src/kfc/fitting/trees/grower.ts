// The one tree grower, behind the forests, boosting and the shallow tree. Its loops are in math/assembly/tree-*.ts.
import { doublesAt, integersAt, loops, place, reserve, type Address } from '../../../base/math/loops';
import { columnOf, indices, type Matrix } from '../../../base/math/matrix';
import type { Random } from '../../../base/math/random';
import { ascending, countsBelow } from '../../../base/math/sorting';

/** Every cut; 64 bins over the node's range, then finer ones around the best; or one random cut per column. */
const SEARCHES = ['exact', 'binned', 'random'] as const;
const BINS = 64;
export const NODE_FIELDS = 3;

export interface Growth {
  search: (typeof SEARCHES)[number];
  /** How many of the columns that vary in a node are drawn and searched. */
  tries: number;
  depth: number;
  leafRows: number;
}

const wasm = loops<{
  prepareCuts(stats: Address, stride: number, histogram: Address, below: Address, leastWeight: number): void;
  prepareTable(codes: Address, valueCounts: Address, rows: number, stride: number, scratch: Address): void;
  prepareTree(nodes: Address, leafTotals: Address, leafOf: Address, gains: Address): void;
  prepareSearch(search: number, tries: number, leastWeight: number, seed: number): void;
  drawRows(rows: Address, count: number, size: number): void;
  growTree(
    rows: Address,
    count: number,
    allCount: number,
    depth: number,
    columns: Address,
    columnCount: number,
  ): number;
}>();

export interface Grower {
  /** For each row of the table, `stride` doubles for the caller to fill: a weight, then the weighted targets. */
  stats: Address;
  stride: number;
  /** Of the latest tree: each listed row's leaf, and each leaf's sum of the statistics. */
  leafOf: Address;
  leafTotals: Address;
  /** Moves a random `size` of the first `count` rows of `list` to its front. */
  draw(list: Address, count: number, size: number): void;
  /**
   * Grows a tree on the first `size` rows of `list`, and finds the leaf of all `count`. It cuts only `columns`, if given.
   * Returns a view of its nodes in preorder: a column, or −1 for a leaf, and the codes on either side of the cut.
   */
  grow(list: Address, size: number, count: number, columns?: Int32Array): Int32Array;
  /** The squared error that cuts on each column have removed so far. */
  gains(): Float64Array;
}

/** Call it inside `withScratch`. The module holds the state of one grower, the latest. */
export function openGrower(table: Ranked, targetCount: number, growth: Growth, random: Random): Grower {
  const cols = table.values.length;
  const stride = 2 * Math.ceil((targetCount + 1) / 2);
  const bytes = 8 * stride;
  const mostLeaves = Math.min(table.rows, 1 << Math.min(30, growth.depth)) + 1;
  const stats = reserve(table.rows * bytes);
  const [rows, leafOf] = [reserve(4 * table.rows), reserve(4 * table.rows)];
  const [nodes, leafTotals] = [reserve(8 * NODE_FIELDS * mostLeaves), reserve(mostLeaves * bytes)];
  const [gains, allowed, everyColumn] = [reserve(8 * cols), reserve(4 * cols), indices(cols)];
  const histogram = reserve((growth.search === 'exact' ? table.rows : BINS) * bytes);
  wasm.prepareCuts(stats, bytes, histogram, reserve(bytes), growth.leafRows);
  const valueCounts = place(Int32Array.from(table.values, ({ length }) => length));
  wasm.prepareTable(place(table.codes), valueCounts, table.rows, bytes, reserve(4 * (2 * table.rows + cols)));
  wasm.prepareTree(nodes, leafTotals, leafOf, gains);
  wasm.prepareSearch(
    SEARCHES.indexOf(growth.search),
    growth.tries,
    growth.leafRows,
    random() * 0x1_0000_0000,
  );
  return {
    stats,
    stride,
    leafOf,
    leafTotals,
    draw: wasm.drawRows,
    grow(list, size, count, columns = everyColumn) {
      integersAt(allowed, cols).set(columns);
      integersAt(rows, count).set(integersAt(list, count));
      return integersAt(
        nodes,
        NODE_FIELDS * wasm.growTree(rows, size, count, growth.depth, allowed, columns.length),
      );
    },
    gains: () => doublesAt(gains, cols).slice(),
  };
}

/** A table as trees see it. It is made without the target, so one serves every fold. */
export interface Ranked {
  rows: number;
  /** Each column's distinct values, ascending. */
  values: Float64Array[];
  /** Column after column: where each row's value is among them. */
  codes: Int32Array;
}

function distinct(column: Float64Array): Float64Array {
  const sorted = ascending(column);
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (i === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  return sorted.slice(0, count);
}

export function rankColumns(x: Matrix): Ranked {
  const codes = new Int32Array(x.rows * x.cols);
  const values = Array.from({ length: x.cols }, (_, j) => {
    const column = columnOf(x, j);
    const levels = distinct(column);
    codes.set(countsBelow(levels, column), j * x.rows);
    return levels;
  });
  return { rows: x.rows, values, codes };
}

/** Halfway, unless the two are so close that halfway rounds up to `high`. */
export function thresholdBetween(low: number, high: number): number {
  const middle = (low + high) / 2;
  return middle < high && middle >= low ? middle : low;
}
