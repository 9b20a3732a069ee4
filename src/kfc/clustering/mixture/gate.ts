import { normaliseRows, zeros, type Matrix } from '../../../base/math/matrix';
import { sum } from '../../../base/math/statistics';
import { GATE } from '../../tuning';
import { averageOverCuts, fitNormalCurves } from './smoothing';

/** Says how likely a point is to belong to each cluster, from a histogram of each input's ranks. */
export interface Gate {
  /** Each cluster's share of the rows. */
  shares: number[];
  /** A row per input and bin: how many times its overall share each cluster has there. */
  lifts: Matrix;
}

/** The same points in their own units, and as ranks. */
export interface GateInputs {
  x: Matrix;
  ranks: Matrix;
}

function binOf(rank: number, bins: number): number {
  return Math.min(bins - 1, Math.floor(rank * bins));
}

function binCount(most: number, rowsPerBin: number, rowCount: number): number {
  return Math.max(2, Math.min(most, Math.floor(rowCount / rowsPerBin)));
}

/** A row per input and bin, with each cluster's count. */
function histograms({ rows, cols, data }: Matrix, memberships: Matrix, bins: number): Matrix {
  const clusters = memberships.cols;
  const counts = zeros(cols * bins, clusters);
  const [count, membership] = [counts.data, memberships.data];
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const at = (j * bins + binOf(data[i * cols + j], bins)) * clusters;
      for (let k = 0; k < clusters; k++) count[at + k] += membership[i * clusters + k];
    }
  }
  return counts;
}

function clusterShares({ cols, data }: Matrix): number[] {
  const sizes = new Array<number>(cols).fill(1);
  for (let start = 0; start < data.length; start += cols) {
    for (let k = 0; k < cols; k++) sizes[k] += data[start + k];
  }
  const total = sum(sizes);
  return sizes.map((size) => size / total);
}

function gateOf(binShares: Matrix, shares: number[]): Gate {
  const data = binShares.data.map((share, at) => share / shares[at % shares.length]);
  return { shares, lifts: { ...binShares, data } };
}

/** Plain histograms, quick enough for every step of EM. `memberships` has a row per point that sums to 1. */
export function fitRoughGate(ranks: Matrix, memberships: Matrix): Gate {
  const counts = histograms(ranks, memberships, binCount(GATE.roughBins, GATE.rowsPerRoughBin, ranks.rows));
  for (let at = 0; at < counts.data.length; at++) counts.data[at] += GATE.pseudoCount;
  normaliseRows(counts);
  return gateOf(counts, clusterShares(memberships));
}

/** Where each bin of an input lies in its own units: at its rows' mean, or in line between the bins that have rows. */
function binValues({ x, ranks }: GateInputs, column: number, bins: number): Float64Array {
  const [totals, sizes] = [new Float64Array(bins), new Float64Array(bins)];
  for (let at = column; at < x.data.length; at += x.cols) {
    const bin = binOf(ranks.data[at], bins);
    totals[bin] += x.data[at];
    sizes[bin]++;
  }
  const occupied = [...sizes.keys()].filter((bin) => sizes[bin] > 0);
  return sizes.map((_, bin) => {
    const below = occupied.findLast((each) => each <= bin) ?? occupied[0];
    const above = occupied.find((each) => each >= bin) ?? below;
    const [low, high] = [totals[below] / sizes[below], totals[above] / sizes[above]];
    return above > below ? low + ((high - low) * (bin - below)) / (above - below) : low;
  });
}

/** Fine histograms, each smoothed in the way that explains it better: by normal curves, or keeping edges sharp. */
export function fitGate(inputs: GateInputs, memberships: Matrix): Gate {
  const { ranks } = inputs;
  const bins = binCount(Math.floor(GATE.fineBins / Math.sqrt(ranks.cols)), GATE.rowsPerFineBin, ranks.rows);
  const counts = histograms(ranks, memberships, bins);
  const size = bins * counts.cols;
  for (let j = 0; j < ranks.cols; j++) {
    const own = { rows: bins, cols: counts.cols, data: counts.data.subarray(j * size, (j + 1) * size) };
    const [steps, curves] = [averageOverCuts(own), fitNormalCurves(own, binValues(inputs, j, bins))];
    own.data.set((curves.evidence > steps.evidence ? curves : steps).shares.data);
  }
  return gateOf(counts, clusterShares(memberships));
}

/** Bayes' rule, taking the inputs as independent within a cluster. */
export function route({ shares, lifts }: Gate, { rows, cols, data }: Matrix): Matrix {
  const clusters = shares.length;
  const bins = lifts.rows / cols;
  const memberships = zeros(rows, clusters);
  const [odds, lift] = [memberships.data, lifts.data];
  for (let i = 0, start = 0; i < rows; i++, start += clusters) {
    for (let k = 0; k < clusters; k++) odds[start + k] = shares[k];
    for (let j = 0; j < cols; j++) {
      const at = (j * bins + binOf(data[i * cols + j], bins)) * clusters;
      for (let k = 0; k < clusters; k++) odds[start + k] *= lift[at + k];
    }
  }
  normaliseRows(memberships);
  return memberships;
}
