import { mean, sum } from '../../base/math/statistics';
import type { Variable } from '../../data/dataset/dataset';
import { FEWEST_UNITS, targetColumns } from '../../data/dataset/rough-fit';
import {
  correlation,
  levelRows,
  likeness,
  neighbours,
  strangers,
  type Pairs,
  type RowSample,
} from './row-sample';

/** The standard errors by which a correlation must pass zero. Many columns get their chance. */
export const CLEAR = 4;
/** At least this share of the rows must have another of their value. */
const REPEATED_SHARE = 0.5;
/** The correlation within a unit from which its rows flatter each other. */
const RELATED = 0.2;
/** Each row is paired with the next few of its value. */
const LAGS = [1, 2, 3];
/** Of more predictors than this, an evenly spaced few stand for all. */
const MOST_COMPARED = 12;
/** The predictors' mean likeness from which they give the unit away, and from which rows are nearly copies. */
const ALIKE = { telling: 0.5, nearCopies: 0.75 };

/** Each row with one of the next value: close in a measurement, but a stranger in an id. */
function nextDoor(blocks: number[][], sample: RowSample): Pairs {
  const chains = blocks
    .slice(1)
    .flatMap((rows, b) => rows.map((row, i) => [row, blocks[b][i % blocks[b].length]]));
  return neighbours(chains, sample);
}

/** How strongly a column marks rows that belong together; 0 if it doesn't. */
function strengthOf(marker: Variable, sample: RowSample, targets: Float64Array[]): number {
  const { values, levels } = marker;
  const blocks = levelRows(values);
  const repeated = sum(blocks.map(({ length }) => (length > 1 ? length : 0)));
  if (blocks.length < FEWEST_UNITS || repeated < REPEATED_SHARE * values.length) return 0;
  // Counts such as "rooms" have a value that most rows share.
  if (blocks.some(({ length }) => length > values.length / 3)) return 0;
  const pairs = neighbours(blocks, sample, LAGS);
  const least = Math.max(RELATED, CLEAR / Math.sqrt(pairs.first.length));
  const [ofTarget, ofResiduals] = [targets, sample.residuals()].map((columns) => correlation(columns, pairs));
  if (!(Math.max(ofTarget, ofResiduals) > least)) return 0;

  const others = levels
    ? strangers(pairs)
    : nextDoor(
        blocks.sort(([a], [b]) => values[a] - values[b]),
        sample,
      );
  const stride = Math.ceil(sample.predictors.length / MOST_COMPARED);
  const alike = mean(
    sample.predictors
      .filter((predictor, at) => predictor !== marker && at % stride === 0)
      .map((predictor) => likeness(predictor, pairs, others))
      .filter(Number.isFinite)
      .map((value) => Math.max(0, value)),
  );
  // Among near copies a model of many columns has learned the units by heart, and its residuals show nothing.
  if (alike > ALIKE.nearCopies) return alike + ofResiduals;
  // A predictor is meant to bear on the target. It marks units only if the other predictors repeat with it.
  const isSuspect = !sample.predictors.includes(marker) || alike > ALIKE.telling;
  const beyondOthers = ofResiduals - (levels ? 0 : Math.max(0, correlation(sample.residuals(), others)));
  return isSuspect && beyondOthers > least ? (alike || 0) + ofResiduals : 0;
}

/** The column whose values best mark rows that resemble each other, if any does. */
export function findRepeats(sample: RowSample): Variable | null {
  const couldMark = ({ values, levels, isDate }: Variable): boolean =>
    levels
      ? levels.length === 0 || levels.length >= FEWEST_UNITS
      : !isDate && values.every((value) => !(value % 1));
  const targets = targetColumns(sample.target);
  const [best] = [...sample.bystanders, ...sample.predictors]
    .filter(couldMark)
    .map((marker) => ({ marker, strength: strengthOf(marker, sample, targets) }))
    .sort((a, b) => b.strength - a.strength);
  return best?.strength > 0 ? best.marker : null;
}
