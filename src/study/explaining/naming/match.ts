// A column that the user has may turn out to hold the groups that were found without it.
import { clusterSizes } from '../../../base/math/matrix';
import { indexOfLeast, sum } from '../../../base/math/statistics';
import type { Variable } from '../../../data/dataset/dataset';
import { crossCounts, normalisedMutualInformation } from '../../../kfc/clustering/agreement';

/** The share of each group that must have its labels, and the least NMI of the whole. */
const LEAST_PURITY = 0.8;
const LEAST_NMI = 0.5;

export interface Match {
  column: string;
  /** The share of the rows whose label is one of their group's. */
  agreement: number;
  /** For each group, the labels that mostly lie in it. */
  labels: string[][];
}

/** The column that agrees best with the groups, if each group has labels of its own in it. */
export function matchingColumn(columns: Variable[], groups: Int32Array, count: number): Match | null {
  const matches = columns.flatMap(({ name, values, levels }) => {
    const counts = crossCounts(values, groups, count);
    const homes = counts.map((row) => (sum(row) > 0 ? indexOfLeast(row.map((each) => -each)) : -1));
    const agreeing = counts[0].map((_, group) =>
      sum(counts.map((row, level) => (homes[level] === group ? row[group] : 0))),
    );
    const sizes = clusterSizes(groups, count);
    const nmi = normalisedMutualInformation(values, groups);
    if (nmi < LEAST_NMI || sizes.some((size, group) => agreeing[group] < LEAST_PURITY * size)) return [];
    const labels = Array.from(sizes, (_, group) =>
      (levels ?? []).filter((__, level) => homes[level] === group),
    );
    return [{ nmi, match: { column: name, agreement: sum(agreeing) / groups.length, labels } }];
  });
  return matches.sort((a, b) => b.nmi - a.nmi)[0]?.match ?? null;
}
