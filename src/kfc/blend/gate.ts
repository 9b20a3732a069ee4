import { zeros, type Matrix } from '../matrix';

const MOST_STEPS = 24;
const ROWS_PER_STEP = 20;
/** Added to every count, so that no cluster is ever ruled out. */
const PSEUDO_COUNT = 0.03;

/** Says how likely a point is to belong to each cluster, from a histogram per cluster of each input's ranks. */
export interface Gate {
  /** Each cluster's share of the rows. */
  shares: number[];
  /** A row per input and evenly spaced rank: the share of each cluster's rows near that rank. */
  heights: Matrix;
}

/** `memberships` has a row per point, which sums to 1 over the clusters. */
export function fitGate(ranks: Matrix, memberships: Matrix): Gate {
  const clusters = memberships.cols;
  const steps = Math.max(2, Math.min(MOST_STEPS, Math.floor(ranks.rows / ROWS_PER_STEP)));
  const heights = zeros(ranks.cols * (steps + 1), clusters);
  const counts = heights.data.fill(PSEUDO_COUNT);
  const sizes = new Float64Array(clusters).fill(PSEUDO_COUNT * (steps + 1));
  for (let i = 0; i < ranks.rows; i++) {
    for (let k = 0; k < clusters; k++) sizes[k] += memberships.data[i * clusters + k];
    for (let j = 0; j < ranks.cols; j++) {
      const position = ranks.data[i * ranks.cols + j] * steps;
      const below = Math.min(steps - 1, Math.floor(position));
      const at = (j * (steps + 1) + below) * clusters;
      for (let k = 0; k < clusters; k++) {
        const membership = memberships.data[i * clusters + k];
        counts[at + k] += membership * (below + 1 - position);
        counts[at + clusters + k] += membership * (position - below);
      }
    }
  }
  for (let at = 0; at < counts.length; at++) counts[at] /= sizes[at % clusters];
  return { shares: Array.from(sizes, (size) => size / ranks.rows), heights };
}

export function normaliseRows({ rows, cols, data }: Matrix): void {
  for (let start = 0; start < rows * cols; start += cols) {
    let total = 0;
    for (let k = 0; k < cols; k++) total += data[start + k];
    for (let k = 0; k < cols; k++) data[start + k] = total > 0 ? data[start + k] / total : 1 / cols;
  }
}

/** Bayes' rule, taking the inputs as independent within a cluster. */
export function route({ shares, heights }: Gate, ranks: Matrix): Matrix {
  const clusters = shares.length;
  const steps = heights.rows / ranks.cols - 1;
  const memberships = zeros(ranks.rows, clusters);
  const [odds, height] = [memberships.data, heights.data];
  for (let i = 0, start = 0; i < ranks.rows; i++, start += clusters) {
    for (let k = 0; k < clusters; k++) odds[start + k] = shares[k];
    for (let j = 0; j < ranks.cols; j++) {
      const position = ranks.data[i * ranks.cols + j] * steps;
      const below = Math.min(steps - 1, Math.floor(position));
      const at = (j * (steps + 1) + below) * clusters;
      for (let k = 0; k < clusters; k++) {
        odds[start + k] *= height[at + k] + (position - below) * (height[at + clusters + k] - height[at + k]);
      }
    }
  }
  normaliseRows(memberships);
  return memberships;
}
