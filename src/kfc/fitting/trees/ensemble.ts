import { doublesAt, loops, place, reserve, withScratch, type Address } from '../../../base/math/loops';
import { zeros, type Matrix } from '../../../base/math/matrix';
import { NODE_FIELDS, thresholdBetween, type Ranked } from './grower';

/** No tree is deeper, so that walking one can't exhaust the stack. */
export const MOST_DEPTH = 48;
/** Leaves are whole numbers up to this, which are short in a model file and as fine as a single-precision float. */
const LEAF_STEPS = 1 << 23;
/** The rows that go through the trees together stay in the processor's cache. */
const BLOCK_BYTES = 400_000;

/** Trees whose leaves are summed. Plain data. */
export interface Ensemble {
  /** Tree after tree, in preorder: the index of a cut, or the complement (~) of the index of a leaf. */
  nodes: Int32Array;
  /** Rows up to and including a cut's threshold go to its first child. */
  columns: Int32Array;
  thresholds: Float64Array;
  /** `width` numbers for each leaf, in steps of `unit`. */
  leaves: Int32Array;
  width: number;
  unit: number;
}

/** Collects the grower's trees. Cuts that recur are kept once, and so are leaves of a single class. */
export interface Collector {
  /** `leaves` has `width` numbers for each of the tree's leaves. */
  add(grown: Int32Array, leaves: Float64Array): void;
  /** The sum of the trees, times `factor`. */
  finish(factor: number): Ensemble;
}

/** The place of the only number that isn't 0, if it is 1; or else −1. */
function soleClass(leaves: Float64Array, start: number, width: number): number {
  let sole = -1;
  for (let c = 0; c < width; c++) {
    if (leaves[start + c] === 0) continue;
    if (sole >= 0 || leaves[start + c] !== 1) return -1;
    sole = c;
  }
  return sole;
}

export function collectTrees({ values }: Ranked, width: number): Collector {
  const [nodes, columns, thresholds, heights]: number[][] = [[], [], [], []];
  const cutsAt = values.map(({ length }) => new Int32Array(length).fill(-1));
  const pureLeaves = new Int32Array(width).fill(-1);
  const cutOf = (column: number, code: number): number => {
    if (cutsAt[column][code] < 0) {
      cutsAt[column][code] = columns.push(column) - 1;
      thresholds.push(thresholdBetween(values[column][code], values[column][code + 1]));
    }
    return cutsAt[column][code];
  };
  const leafOf = (leaves: Float64Array, start: number): number => {
    const sole = soleClass(leaves, start, width);
    if (sole >= 0 && pureLeaves[sole] >= 0) return pureLeaves[sole];
    const leaf = heights.length / width;
    if (sole >= 0) pureLeaves[sole] = leaf;
    for (let c = 0; c < width; c++) heights.push(leaves[start + c]);
    return leaf;
  };
  return {
    add(grown, leaves) {
      for (let at = 0, leaf = 0; at < grown.length; at += NODE_FIELDS) {
        const code = (grown[at + 1] + grown[at + 2] - 1) >> 1;
        nodes.push(grown[at] < 0 ? ~leafOf(leaves, width * leaf++) : cutOf(grown[at], code));
      }
    },
    finish(factor) {
      let tallest = 0;
      for (let at = 0; at < heights.length; at++) tallest = Math.max(tallest, Math.abs(heights[at]));
      const unit = tallest / LEAF_STEPS || 1;
      const leaves = new Int32Array(heights.length);
      for (let at = 0; at < heights.length; at++) leaves[at] = Math.round(heights[at] / unit);
      return {
        nodes: new Int32Array(nodes),
        columns: new Int32Array(columns),
        thresholds: new Float64Array(thresholds),
        leaves,
        width,
        unit: unit * factor,
      };
    },
  };
}

const wasm = loops<{
  unpackTree(nodes: Address, columns: Address, thresholds: Address, steps: Address): Address;
  addTree(
    x: Address,
    rows: number,
    cols: number,
    leaves: Address,
    width: number,
    places: Address,
    sums: Address,
  ): void;
}>();

export function ensembleSums(ensemble: Ensemble, x: Matrix): Matrix {
  const { width, unit } = ensemble;
  const sums = zeros(x.rows, width);
  const blockRows = Math.min(x.rows, Math.max(256, Math.floor(BLOCK_BYTES / (8 * x.cols))));
  withScratch(() => {
    const [nodes, columns, thresholds, leaves] = [
      ensemble.nodes,
      ensemble.columns,
      ensemble.thresholds,
      ensemble.leaves,
    ].map(place);
    const end = nodes + ensemble.nodes.byteLength;
    const steps = reserve(16 * ensemble.nodes.length);
    const [block, places, totals] = [x.cols, 1, width].map((each) => reserve(8 * each * blockRows));
    for (let start = 0; start < x.rows; start += blockRows) {
      const rows = Math.min(blockRows, x.rows - start);
      doublesAt(block, rows * x.cols).set(x.data.subarray(start * x.cols, (start + rows) * x.cols));
      const total = doublesAt(totals, rows * width).fill(0);
      for (let tree = nodes; tree < end;) {
        tree = wasm.unpackTree(tree, columns, thresholds, steps);
        wasm.addTree(block, rows, x.cols, leaves, width, places, totals);
      }
      for (let at = 0; at < total.length; at++) sums.data[start * width + at] = unit * total[at];
    }
  });
  return sums;
}
