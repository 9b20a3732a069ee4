// The groups' slopes side by side, in the user's units.
import { columnOf, columnsOf, indices, takeRows } from '../../../base/math/matrix';
import { randomStream, sampleIndices } from '../../../base/math/random';
import { mean, standardDeviation, sum } from '../../../base/math/statistics';
import { waveWords } from '../../../data/encoding/date-parts';
import { layoutOf, type EncodedFeature } from '../../../data/encoding/features';
import { lineOf } from '../../../kfc/fitting/linear/lines';
import type { FoundGroups } from '../../../kfc/groups/find-groups';
import { rowsInside } from '../../../kfc/training/folds';
import { exactText, type Training } from '../predictors';

const MOST_SLOPES = 6;
const MOST_LEVELS = 2;
/** A term doesn't lead if it moves the predictions less than this share of what the first does. */
const LEAST_REACH = 0.05;

export interface Slope {
  value: number;
  /** Its standard error, taking the groups as given. Null for a slope that is shrunk. */
  error: number | null;
}

/** What a step in one predictor adds to the target, to its logarithm, or to the log-odds of the followed class. */
export interface Slopes {
  column: string;
  /** Such as "per 10 kg", or "yes against no". */
  step: string;
  /** Null where the predictor doesn't vary in the group, copies another, or the group has no line. */
  byGroup: (Slope | null)[];
  single: number | null;
  /** It is among the few that move the predictions most. */
  isLeading: boolean;
}

/** One unit, unless the column's values are on quite another scale. */
function stepOf(
  { levels, first, isCategory, input, role }: EncodedFeature,
  column: number,
  deviation: number,
): { size: number; text: string } {
  if (role === 'gap') return { size: 1, text: `missing against ${input.typical}` };
  if (role === 'effect') return { size: 1, text: 'per unit of its level’s effect' };
  if (isCategory) return { size: 1, text: `${levels[column - first + 1]} against ${levels[0]}` };
  if (role && 'peak' in role) return { size: 2, text: waveWords(role) };
  if (input.kind === 'date')
    return deviation > 365.25 / 2 ? { size: 365.25, text: 'per year' } : { size: 1, text: 'per day' };
  const { unit } = input.notation;
  const size =
    (deviation > 0.3 && deviation < 1000) || deviation === 0
      ? 1
      : Number(`1e${deviation.toExponential().split('e')[1]}`);
  return { size, text: size === 1 && !unit ? 'per unit' : `per ${exactText({ unit }, size)}` };
}

/** How far a column moves in a group. A small group counts for more than its share, as it is often the one that differs. */
function swingOf(values: Float64Array): number {
  const centre = mean(values);
  let total = 0;
  for (let row = 0; row < values.length; row++) total += Math.abs(values[row] - centre);
  return total / Math.sqrt(values.length || 1);
}

/** Every slope. Those that move the predictions most, beyond what noise would, come first. */
export function slopesOf(
  {
    inferences,
    overall,
    labels,
    sharesModel,
  }: Pick<FoundGroups, 'inferences' | 'overall' | 'labels' | 'sharesModel'>,
  { train, encoder }: Training,
  followed: number,
): Slopes[] {
  const rows = explainedRows(labels.length);
  const x = takeRows(train.x, rows);
  const parts = inferences.map((inference, group) => {
    const columns = columnsOf(
      sharesModel
        ? x
        : takeRows(
            x,
            rowsInside(
              rows.map((row) => labels[row]),
              group,
            ),
          ),
    );
    return { ...inference, columns, line: lineOf(inference.model, followed) };
  });
  const single = lineOf(overall.model, followed);
  const terms = layoutOf(encoder).flatMap((feature) => {
    // Without the first level to compare with, the others' slopes are no contrasts with it.
    const hasBaseline = parts.map(
      ({ columns }) =>
        !feature.isCategory ||
        columns[0].some((_, row) =>
          columns.slice(feature.first, feature.first + feature.count).every((own) => own[row] === 0),
        ),
    );
    return Array.from(indices(feature.count), (offset) => {
      const column = feature.first + offset;
      const { size, text } = stepOf(feature, column, standardDeviation(columnOf(x, column)));
      const byGroup = parts.map(({ line, errors }, group): Slope | null => {
        const error = errors?.[followed][column] ?? NaN;
        if (!line || !hasBaseline[group] || (line.slopes[column] === 0 && Number.isNaN(error))) return null;
        return { value: line.slopes[column] * size, error: Number.isNaN(error) ? null : error * size };
      });
      const swings = parts.map(({ columns }) => swingOf(columns[column]));
      const reachOf = (errors: number): number =>
        sum(
          byGroup.map((slope, group) => {
            if (!slope || (slope.error === null && parts[group].errors)) return 0;
            const sure = Math.max(0, Math.abs(slope.value) - errors * (slope.error ?? 0)) / size;
            return sure * swings[group];
          }),
        );
      const slopes = {
        column: feature.input.name,
        step: text,
        byGroup,
        single: single && !overall.aliased.includes(column) ? single.slopes[column] * size : null,
      };
      return { slopes, feature, reach: reachOf(2), rough: reachOf(0) };
    });
  });
  const ranked = terms
    .filter(({ slopes }) => slopes.byGroup.some(Boolean))
    .sort((a, b) => b.reach - a.reach || b.rough - a.rough);
  const leading = ranked
    .filter(
      ({ reach, feature }, i) =>
        feature.role !== 'effect' &&
        (i < 3 ? reach > 0 || ranked[0].reach === 0 : reach > LEAST_REACH * ranked[0].reach),
    )
    .filter(
      ({ feature }, i, all) =>
        all.slice(0, i).filter((term) => term.feature === feature).length < MOST_LEVELS,
    )
    .slice(0, MOST_SLOPES);
  return ranked.map((term) => ({ ...term.slopes, isLeading: leading.includes(term) }));
}

/** Traits and the order of the slopes are worked out on a seeded sample. */
export function explainedRows(rowCount: number): Int32Array {
  return sampleIndices(rowCount, 3000, randomStream(0, 'explained rows'));
}
