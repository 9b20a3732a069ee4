// Slices of one number can be the pieces of a curve, and no kinds of row. One model that may bend tells which.
import { columnOf, mapCells, rowOf, zeros, type Matrix } from '../../../base/math/matrix';
import { square } from '../../../base/math/portable';
import { randomStream } from '../../../base/math/random';
import { evenlySpaced, extent, quantile, standardDeviation } from '../../../base/math/statistics';
import type { Region } from '../../../kfc/clustering/groups/division';
import { groupsOutputs, refitGroups, type Groups } from '../../../kfc/clustering/groups/groups';
import { fitRoughly, modelOutputs } from '../../../kfc/fitting/local-models';
import { takeExamples, type Examples, type Feature } from '../../../kfc/training/examples';
import { dealFolds, learningRows, rowsInside, scoredRows } from '../../../kfc/training/folds';
import { squaredError } from '../../../kfc/training/outputs';
import { lineOf } from '../lines';

const FOLDS = 3;
/** The groups are a curve if bending one model gives this share of their gain. */
const CURVE_SHARE = 0.75;
const RANK_KNOTS = 21;
const CURVE_POINTS = 19;
/** As shares of the curve's height: a turn worth naming, and how far its middle must be from a straight line's. */
const LEAST_TURN = 0.2;
const LEAST_BOW = 0.15;

export type Shape = 'levels-off' | 'steepens' | 'bottoms-out' | 'drops-off' | 'peaks' | 'dips' | 'bends';

export interface Curve {
  /** The column along which the target bends most. */
  column: string;
  shape: Shape;
}

/** One more column for the single model: a function of one number. */
interface Bend {
  feature: Feature;
  at: (value: number) => number;
}

function thresholdsOf(region: Region): { feature: Feature; threshold: number }[] {
  if (region.kind === 'leaf') return [];
  return [
    ...(region.kind === 'threshold' ? [region] : []),
    ...thresholdsOf(region.low),
    ...thresholdsOf(region.high),
  ];
}

/** From −1 to 1 as a value passes the column's quantiles, without a jump. */
function rankAlong(values: Float64Array): (value: number) => number {
  const knots = [...new Set(evenlySpaced(0, 1, RANK_KNOTS).map((share) => quantile(values, share)))];
  return (value) => {
    const next = knots.findIndex((knot) => knot > value);
    if (next <= 0) return next === 0 ? -1 : 1;
    return (2 * (next - (knots[next] - value) / (knots[next] - knots[next - 1]))) / (knots.length - 1) - 1;
  };
}

/** A hinge at each threshold, and a parabola in the ranks. None of them jumps, or changes another column's slope. */
function bendsOf(region: Region, x: Matrix): Bend[] {
  const cuts = thresholdsOf(region);
  const features = [...new Map(cuts.map(({ feature }) => [feature.first, feature])).values()];
  return features.flatMap((feature) => {
    const rank = rankAlong(columnOf(x, feature.first));
    const thresholds = new Set(
      cuts.flatMap((cut) => (cut.feature.first === feature.first ? [cut.threshold] : [])),
    );
    const hinges = [...thresholds].map((threshold) => (value: number) => Math.max(0, value - threshold));
    return [rank, (value: number) => square(rank(value)), ...hinges].map((at) => ({ feature, at }));
  });
}

function withBends(examples: Examples, bends: Bend[]): Examples {
  const { rows, cols, data } = examples.x;
  const x = mapCells(zeros(rows, cols + bends.length), (_, j, i) =>
    j < cols ? data[i * cols + j] : bends[j - cols].at(data[i * cols + bends[j - cols].feature.first]),
  );
  return { ...examples, x };
}

type Learner = (train: Examples, x: Matrix) => Matrix;

const oneModel: Learner = (train, x) => {
  const model = fitRoughly('ridge', train);
  return modelOutputs(model, x, train.classCount);
};

function heldOutLoss(examples: Examples, folds: Int32Array, learner: Learner): number {
  let loss = 0;
  for (const fold of new Set(scoredRows(examples, folds).map((row) => folds[row]))) {
    const { x, y, classCount } = takeExamples(examples, rowsInside(folds, fold));
    const outputs = learner(takeExamples(examples, learningRows(examples, folds, fold)), x);
    y.forEach((actual, i) => (loss += squaredError(rowOf(outputs, i), actual, classCount)));
  }
  return loss;
}

/** `heights` are a curve's, at evenly spaced values. */
function shapeOf(heights: number[]): Shape {
  const [low, high] = extent(heights);
  const [first, last] = [heights[0], heights[heights.length - 1]];
  const peaks = high - Math.max(first, last) > LEAST_TURN * (high - low);
  const dips = Math.min(first, last) - low > LEAST_TURN * (high - low);
  if (peaks || dips) return peaks === dips ? 'bends' : peaks ? 'peaks' : 'dips';
  const bow = (heights[heights.length >> 1] - first) / (last - first) - 0.5;
  if (!(Math.abs(bow) > LEAST_BOW)) return 'bends';
  if (last > first) return bow > 0 ? 'levels-off' : 'steepens';
  return bow > 0 ? 'bottoms-out' : 'drops-off';
}

function mainCurve(bent: Examples, bends: Bend[], followed: number): Curve {
  const slopes = lineOf(fitRoughly('ridge', bent), followed)?.slopes;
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
      shape: shapeOf(evenlySpaced(low, high, CURVE_POINTS).map(heightAt)),
      size: standardDeviation(values.map((value) => heightAt(value) - chord * value)),
    };
  });
  const [{ column, shape }] = curves.sort((a, b) => b.size - a.size);
  return { column, shape };
}

/** Null if the groups are kinds of row: with jumps between them, or other slopes, or set apart by a category. */
export function curveOf(groups: Groups, sample: Examples, followed: number): Curve | null {
  const bends = groups.division.kind === 'cells' ? [] : bendsOf(groups.division, sample.x);
  if (bends.length === 0) return null;
  const bent = withBends(sample, bends);
  const folds = dealFolds(sample, FOLDS, randomStream(0, 'curve folds'));
  const straight = heldOutLoss(sample, folds, oneModel);
  const bentGain = straight - heldOutLoss(bent, folds, oneModel);
  if (!(bentGain > 0)) return null;
  const groupsGain =
    straight -
    heldOutLoss(sample, folds, (train, x) => groupsOutputs(refitGroups(groups, train), x, train.classCount));
  return bentGain >= CURVE_SHARE * groupsGain ? mainCurve(bent, bends, followed) : null;
}
