// What each rule measures between a query and the reference rows. All of it lives in the loops' scratch memory.
import { doublesAt, loops, place, reserve, withScratch, type Address } from '../../base/math/loops';
import { rowOf, type Matrix } from '../../base/math/matrix';
import { inNormUnits, type Norm } from './kernels';
import type { Points, RuleBasis } from './space';

export type RuleKind = 'comb1' | 'comb2' | 'comb3';

type Loop = (...numbers: number[]) => void;

const { packBlocks, packQuery, measureBlocks, measureRankedGap, useTotalAsLength } =
  loops<
    Record<'packBlocks' | 'packQuery' | 'measureBlocks' | 'measureRankedGap' | 'useTotalAsLength', Loop>
  >();

/** In the order that the loops write them. */
export const NORMS: Norm[] = ['euclidean', 'absolute', 'largest'];

/** The inputs or the predictions of some rows, rescaled, with room for one query and its distances to them. */
interface Half {
  count: number;
  cols: number;
  /** Labels differ by 0 or 1. */
  cap: number;
  divisors: Address;
  blocks: Address;
  marks: Address;
  query: Address;
  queryMarks: Address;
  lengths: Address;
}

function halfOf({ cols, data }: Matrix, rows: Int32Array, divisors: number[], cap: number): Half {
  const count = rows.length;
  const markBytes = 8 * Math.ceil(cols / 64);
  const half = {
    count,
    cols,
    cap,
    divisors: place(Float64Array.from(divisors)),
    blocks: reserve(8 * count * cols),
    marks: reserve((count / 4) * markBytes),
    query: reserve(8 * cols),
    queryMarks: reserve(markBytes),
    lengths: reserve(8 * count * NORMS.length),
  };
  withScratch(() =>
    packBlocks(place(data), cols, half.divisors, place(rows), count, half.blocks, half.marks),
  );
  return half;
}

function loadQuery({ query, cols, divisors, queryMarks }: Half, queries: Matrix, row: number): void {
  doublesAt(query, cols).set(rowOf(queries, row));
  packQuery(query, cols, divisors, queryMarks);
}

function measureHalf(half: Half, queries: Matrix, row: number): void {
  const { blocks, marks, count, cols, query, queryMarks, cap, lengths } = half;
  loadQuery(half, queries, row);
  measureBlocks(blocks, marks, count, cols, query, queryMarks, cap, lengths);
}

function lengthsOf({ lengths, count }: Half, norm: Norm): Address {
  return lengths + 8 * count * NORMS.indexOf(norm);
}

/** How many of the candidates must agree. The allowance keeps a share such as 2/3 from rounding up. */
export function agreementCount(share: number, candidateCount: number): number {
  return Math.max(1, Math.ceil(share * candidateCount - 1e-9));
}

/**
 * Comb₁: a row counts if a share of the candidates have |m(Xᵢ) − m(x)| < ε. That holds exactly when the gap of that
 * rank is below ε, so it is a uniform kernel on that gap.
 */
function measureComb1(predictions: Half, share: number, queries: Points, row: number): void {
  const { blocks, count, cols, query, cap } = predictions;
  loadQuery(predictions, queries.predictions, row);
  const rank = agreementCount(share, cols);
  measureRankedGap(blocks, count, cols, query, cap, rank, lengthsOf(predictions, 'largest'));
}

/** Comb₂: K((m(Xᵢ) − m(x)) / h). For labels the distance is the number of disagreements, under every norm. */
function measureComb2(predictions: Half, isLabels: boolean, queries: Points, row: number): void {
  measureHalf(predictions, queries.predictions, row);
  if (isLabels) useTotalAsLength(predictions.lengths, predictions.count);
}

/** Comb₃: K((Xᵢ − x) / α, (m(Xᵢ) − m(x)) / β). For labels each disagreement is a coordinate of size 1. */
function measureComb3(inputs: Half, predictions: Half, queries: Points, row: number): void {
  measureHalf(inputs, queries.x, row);
  measureHalf(predictions, queries.predictions, row);
}

export interface Ruler {
  /** Finds one query's distance to every row, in each norm's units. */
  measure(queries: Points, row: number): void;
  /** Where they are. A rule that ignores the inputs gives the predictions' for both, and weighs the first by 0. */
  inputs(norm: Norm): Address;
  predictions(norm: Norm): Address;
}

/** `rows` are reference rows, in whole blocks of four. */
export function rulerFor(kind: RuleKind, { reference, scales, share }: RuleBasis, rows: Int32Array): Ruler {
  const isLabels = reference.classCount > 0;
  const divisors = new Array<number>(reference.predictions.cols).fill(scales.predictions);
  const predictions = halfOf(reference.predictions, rows, divisors, isLabels ? 1 : Infinity);
  const inputs = kind === 'comb3' ? halfOf(reference.x, rows, scales.inputs, Infinity) : predictions;
  return {
    measure(queries, row) {
      if (kind === 'comb1') measureComb1(predictions, share, queries, row);
      else if (kind === 'comb2') measureComb2(predictions, isLabels, queries, row);
      else measureComb3(inputs, predictions, queries, row);
    },
    inputs: (norm) => lengthsOf(inputs, norm),
    predictions: (norm) => lengthsOf(predictions, norm),
  };
}

/** The vector (inputs / α, predictions / β) under one norm. */
export interface Joining {
  inputWeight: number;
  predictionWeight: number;
  /** 1 if the halves are joined by taking the larger, and 0 if by adding. */
  isLargest: number;
}

export function joiningOf(norm: Norm, alpha: number | null, beta: number): Joining {
  return {
    inputWeight: alpha === null ? 0 : 1 / inNormUnits(norm, alpha),
    predictionWeight: 1 / inNormUnits(norm, beta),
    isLargest: Number(norm === 'largest'),
  };
}
