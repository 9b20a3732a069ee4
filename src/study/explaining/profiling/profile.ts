// Who is in a group: its typical target, and the columns in which it differs from the rest.
import { take } from '../../../base/math/matrix';
import { square } from '../../../base/math/portable';
import { mean, quantile, standardDeviation } from '../../../base/math/statistics';
import { withoutGaps } from '../../../data/columns/summary';
import type { Target } from '../../../kfc/training/examples';
import { rowsInside, rowsOutside } from '../../../kfc/training/folds';
import { valueText, type NamedFeature } from '../predictors';

const MOST_TRAITS = 3;
/** In standard deviations, and in standard errors: a trait is large enough to see, and no accident. */
const LEAST_SIZE = 0.35;
const LEAST_CERTAINTY = 3.5;

/** The target's median and quartiles, or each class's share. */
export type Typical = { median: number; low: number; high: number } | { shares: number[] };

/** A number's mean, or a level's share, in a group and outside it. */
export interface Trait {
  column: string;
  level: string | null;
  inside: number;
  outside: number;
  text: string;
}

export function typicalTarget({ y, classCount }: Target, rows: Int32Array): Typical {
  const values = take(y, rows);
  if (classCount === 0)
    return { median: quantile(values, 0.5), low: quantile(values, 0.25), high: quantile(values, 0.75) };
  const counts = new Array<number>(classCount).fill(0);
  for (const label of values) counts[label]++;
  return { shares: counts.map((count) => count / Math.max(1, rows.length)) };
}

/** Whole percents, which never round a few rows to none or most rows to all. */
export function shareText(share: number): string {
  if (share > 0 && share < 0.005) return 'under 1%';
  return share < 1 && share >= 0.995 ? 'over 99%' : `${Math.round(100 * share)}%`;
}

interface Contrast {
  level: number | null;
  inside: number;
  outside: number;
  /** The difference, in standard deviations of all rows. */
  size: number;
}

function levelContrasts(levelCount: number, sides: Float64Array[]): Contrast[] {
  const [own, rest] = sides.map((values) => {
    const counts = new Float64Array(levelCount);
    for (const level of values) counts[level]++;
    return counts;
  });
  return Array.from(own, (count, level) => {
    const [inside, outside] = [count / sides[0].length, rest[level] / sides[1].length];
    const share = (count + rest[level]) / (sides[0].length + sides[1].length);
    return { level, inside, outside, size: (inside - outside) / Math.sqrt(share * (1 - share)) };
  });
}

function traitOf(feature: NamedFeature, { level, inside, outside }: Contrast): Trait {
  const { name, levels } = feature;
  const text =
    level === null
      ? `${name} averages ${valueText(feature, inside)}, against ${valueText(feature, outside)}`
      : `${name} = ${levels[level]} in ${shareText(inside)}, against ${shareText(outside)}`;
  return { column: name, level: level === null ? null : levels[level], inside, outside, text };
}

/** The largest differences, one per column. A column's `values` have NaN for gaps. */
export function traitsOf(
  columns: { feature: NamedFeature; values: Float64Array }[],
  labels: Int32Array,
  group: number,
): Trait[] {
  const rows = [rowsInside(labels, group), rowsOutside(labels, group)];
  return columns
    .flatMap(({ feature, values }) => {
      const sides = rows.map((side) => withoutGaps(take(values, side)));
      const [inside, outside] = sides.map(mean);
      const contrasts = feature.isCategory
        ? levelContrasts(feature.levels.length, sides)
        : [
            {
              level: null,
              inside,
              outside,
              size: Math.abs(inside - outside) / standardDeviation(withoutGaps(values)),
            },
          ];
      const variance = 1 / sides[0].length + 1 / sides[1].length;
      return contrasts
        .filter(({ size }) => size >= LEAST_SIZE && square(size / LEAST_CERTAINTY) >= variance)
        .sort((a, b) => b.size - a.size)
        .slice(0, 1)
        .map((contrast) => ({ feature, contrast }));
    })
    .sort((a, b) => b.contrast.size - a.contrast.size)
    .slice(0, MOST_TRAITS)
    .map(({ feature, contrast }) => traitOf(feature, contrast));
}
