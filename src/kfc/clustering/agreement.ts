import { log } from '../../base/math/portable';
import { extent, sum } from '../../base/math/statistics';

/** counts[a][b]: how many rows have label a in the first list and b in the second. NaN labels are skipped. */
export function crossCounts(first: ArrayLike<number>, second: ArrayLike<number>, size = 0): number[][] {
  const labelCount = (labels: ArrayLike<number>): number => Math.max(size, extent(labels)[1] + 1);
  const width = labelCount(second);
  const counts = Array.from({ length: labelCount(first) }, () => new Array<number>(width).fill(0));
  for (let i = 0; i < first.length; i++) {
    if (first[i] >= 0 && second[i] >= 0) counts[first[i]][second[i]]++;
  }
  return counts;
}

function entropy(counts: number[]): number {
  const total = sum(counts);
  return sum(counts.map((count) => (count > 0 ? (-count / total) * log(count / total) : 0)));
}

/** Mutual information over the geometric mean of the entropies, from 0 to 1. */
export function normalisedMutualInformation(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const counts = crossCounts(first, second);
  const firstEntropy = entropy(counts.map(sum));
  const secondEntropy = entropy((counts[0] ?? []).map((_, b) => sum(counts.map((row) => row[b]))));
  if (firstEntropy === 0 || secondEntropy === 0) return firstEntropy === secondEntropy ? 1 : 0;
  const shared = firstEntropy + secondEntropy - entropy(counts.flat());
  return Math.min(1, Math.max(0, shared / Math.sqrt(firstEntropy * secondEntropy)));
}

/** For each cluster, the reference label that it should share a colour with. Largest overlaps pair up first. */
export function matchLabels(
  labels: ArrayLike<number>,
  reference: ArrayLike<number>,
  count: number,
): number[] {
  const pairs = crossCounts(labels, reference, count)
    .flatMap((row, own) => row.map((overlap, other) => ({ own, other, overlap })))
    .sort((a, b) => b.overlap - a.overlap);
  const matched = new Array<number>(count).fill(-1);
  for (const { own, other } of pairs) {
    if (matched[own] === -1 && !matched.includes(other)) matched[own] = other;
  }
  return matched;
}

/** Hubert and Arabie's adjusted Rand index: 1 for equal partitions, and about 0 for unrelated ones. */
export function adjustedRandIndex(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const counts = crossCounts(first, second);
  const pairs = (sizes: number[]): number => sum(sizes.map((size) => (size * (size - 1)) / 2));
  const [a, b] = [pairs(counts.map(sum)), pairs(counts[0].map((_, j) => sum(counts.map((row) => row[j]))))];
  const expected = (a * b) / pairs([first.length]);
  return (a + b) / 2 > expected ? (pairs(counts.flat()) - expected) / ((a + b) / 2 - expected) : 1;
}
