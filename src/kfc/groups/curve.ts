// Slices of one number can be the pieces of a curve, and no kinds of row. One model that may bend tells which.
import {
  columnOf,
  columnsOf,
  fromColumns,
  indices,
  joinColumns,
  takeColumns,
  type Matrix,
} from '../../base/math/matrix';
import { pow, square } from '../../base/math/portable';
import { ascending } from '../../base/math/sorting';
import {
  evenlySpaced,
  extent,
  firstNotBelow,
  quantile,
  quantileOfSorted,
  standardDeviation,
  sum,
} from '../../base/math/statistics';
import { standardise } from '../fitting/linear/design';
import { forwardSelection, widened } from '../fitting/linear/forward-selection';
import { followedClass, lineOf } from '../fitting/linear/lines';
import { deviatedOutputs, type Pooled } from '../fitting/linear/partial-pooling';
import { fitRoughly, modelOutputs } from '../fitting/local-models';
import { crossValidate, heldOutLoss } from '../training/cross-validation';
import { featureValues, takeExamples, type Examples, type Feature } from '../training/examples';
import { rowsByKey } from '../training/folds';
import { residualsOf } from '../training/outputs';
import { CURVE } from '../tuning';
import { cutsOf, decidingFeatures, type Region } from './division';
import { scoreMembers, type Judge, type Scored } from './judge';

export type CurveShape = 'levels-off' | 'steepens' | 'bottoms-out' | 'drops-off' | 'peaks' | 'dips' | 'bends';

export interface Curve {
  /** The column along which the target bends most. */
  column: string;
  shape: CurveShape;
}

/** From −1 to 1 as a value passes the column's quantiles, without a jump. */
function rankAlong(values: Float64Array): (value: number) => number {
  const sorted = ascending(values);
  const knots = [...new Set(evenlySpaced(0, 1, CURVE.knots).map((share) => quantileOfSorted(sorted, share)))];
  return (value) => {
    const next = knots.findIndex((knot) => knot > value);
    if (next <= 0) return next === 0 ? -1 : 1;
    return (2 * (next - (knots[next] - value) / (knots[next] - knots[next - 1]))) / (knots.length - 1) - 1;
  };
}

/** `heights` are a curve's, at evenly spaced values. */
function shapeOf(heights: number[]): CurveShape {
  const [low, high] = extent(heights);
  const [first, last] = [heights[0], heights[heights.length - 1]];
  const peaks = high - Math.max(first, last) > CURVE.leastTurn * (high - low);
  const dips = Math.min(first, last) - low > CURVE.leastTurn * (high - low);
  if (peaks || dips) return peaks === dips ? 'bends' : peaks ? 'peaks' : 'dips';
  const bow = (heights[heights.length >> 1] - first) / (last - first) - 0.5;
  if (!(Math.abs(bow) > CURVE.leastBow)) return 'bends';
  if (last > first) return bow > 0 ? 'levels-off' : 'steepens';
  return bow > 0 ? 'bottoms-out' : 'drops-off';
}

/** One more column for the single model: a smooth function of one number. */
interface Bend {
  feature: Feature;
  at: (value: number) => number;
}

/** A hinge at each threshold, and a parabola in the ranks. None of them jumps. */
function bendsOf(region: Region, features: Feature[], x: Matrix): Bend[] {
  return features.flatMap((feature) => {
    const rank = rankAlong(columnOf(x, feature.first));
    const thresholds = cutsOf(region).flatMap((cut) =>
      cut.kind === 'threshold' && cut.feature.first === feature.first ? [cut.threshold] : [],
    );
    const hinges = [...new Set(thresholds)].map(
      (threshold) => (value: number) => Math.max(0, value - threshold),
    );
    return [rank, (value: number) => square(rank(value)), ...hinges].map((at) => ({ feature, at }));
  });
}

/** What makes a surface twist: powers of the single model's own score, and products of two numbers. */
function twistsOf(
  { columns: leading, scores, examples: { x, numericCount } }: Pooled,
  features: Feature[],
): Float64Array[] {
  const numbers = [
    ...features.map(({ first }) => first),
    ...leading.filter((column) => column < numericCount),
  ];
  const columns = columnsOf(standardise(takeColumns(x, numbers)).z);
  const products = columns
    .slice(0, features.length)
    .flatMap((own) =>
      columns.slice(features.length).map((other) => own.map((value, row) => value * other[row])),
    );
  const score = scores.cols === 1 ? standardise(scores).z.data : null;
  return [...(score ? [score.map(square), score.map((value) => value * square(value))] : []), ...products];
}

function withColumns(examples: Examples, added: Float64Array[]): Examples {
  const x = joinColumns(examples.x, fromColumns(added));
  return { ...examples, x, numericCount: x.cols };
}

function mainCurve(bent: Examples, bends: Bend[]): Curve {
  const slopes = lineOf(fitRoughly('ridge', bent), followedClass(bent))?.slopes;
  if (!slopes) return { column: bends[0].feature.name, shape: 'bends' };
  const offset = bent.x.cols - bends.length;
  const curves = [...new Set(bends.map(({ feature }) => feature))].map((feature) => {
    const values = columnOf(bent.x, feature.first);
    const heightAt = (value: number): number =>
      bends.reduce(
        (height, bend, b) => height + (bend.feature === feature ? slopes[offset + b] * bend.at(value) : 0),
        slopes[feature.first] * value,
      );
    const [low, high] = [quantile(values, 0.025), quantile(values, 0.975)];
    const chord = high > low ? (heightAt(high) - heightAt(low)) / (high - low) : 0;
    return {
      column: feature.name,
      shape: shapeOf(evenlySpaced(low, high, CURVE.points).map(heightAt)),
      size: standardDeviation(values.map((value) => heightAt(value) - chord * value)),
    };
  });
  const [{ column, shape, size }] = curves.sort((a, b) => b.size - a.size);
  return { column, shape: size > 0 ? shape : 'bends' };
}

/** The rows of each cell, with cuts at the columns' quantiles. */
function gridOn(x: Matrix, numbers: Feature[]): Int32Array[] {
  const cells = Math.min(CURVE.mostCells, x.rows / CURVE.cellRows);
  const side = Math.max(2, Math.round(pow(cells, 1 / numbers.length)));
  const keys = new Float64Array(x.rows);
  for (const { first } of numbers) {
    const values = columnOf(x, first);
    const sorted = ascending(values);
    values.forEach(
      (value, row) =>
        (keys[row] = side * keys[row] + Math.floor((side * firstNotBelow(sorted, value)) / x.rows)),
    );
  }
  return rowsByKey(keys).map((rows) => Int32Array.from(rows));
}

/** Null if the boxes are kinds of row: with jumps between them, or set apart by a category. */
export function curveOf(judge: Judge, { division, losses }: Scored): Curve | null {
  const { examples, pooled, folds, singleLosses } = judge;
  const { x, classCount } = examples;
  const deciding = decidingFeatures(division);
  const numbers = deciding.filter(
    (feature) => !feature.isCategory && new Set(featureValues(x, feature)).size > 2,
  );
  if (numbers.length === 0) return null;
  const gainWith = (added: Float64Array[]): number => {
    const wider = withColumns(examples, added);
    // As in the judge's own folds, each fit starts from the single model.
    const near = widened(pooled.model, [...indices(x.cols)], wider.x.cols);
    const outputs = crossValidate(folds, ({ learners, heldOut }) =>
      modelOutputs(fitRoughly('ridge', takeExamples(wider, learners), near), wider.x, classCount, heldOut),
    );
    return (sum(singleLosses) - heldOutLoss(outputs, examples, folds)) / (sum(singleLosses) - sum(losses));
  };
  if (!(sum(losses) < sum(singleLosses))) return null;
  const bends = bendsOf(division, numbers, x);
  const bent = bends.map(({ feature, at }) => columnOf(x, feature.first).map((value) => at(value)));
  if (gainWith(bent) >= CURVE.bentShare) return mainCurve(withColumns(examples, bent), bends);
  if (numbers.length < deciding.length) return null;
  // Any finer grid follows a smooth surface better than a few boxes do, and a true jump worse.
  if (sum(scoreMembers(judge, gridOn(x, numbers)).losses) < CURVE.gridShare * sum(losses))
    return { column: numbers[0].name, shape: 'bends' };
  const twists = twistsOf(pooled, numbers);
  const residuals = residualsOf(deviatedOutputs(pooled, [], indices(x.rows)), examples);
  const telling = forwardSelection(fromColumns(twists), residuals, CURVE.mostTwists).map((at) => twists[at]);
  const isSlight = sum(losses) > (1 - CURVE.slightGain) * sum(singleLosses);
  return gainWith([...bent, ...telling]) >= (isSlight ? CURVE.twistedSlightShare : CURVE.twistedShare)
    ? { column: numbers[0].name, shape: 'bends' }
    : null;
}
