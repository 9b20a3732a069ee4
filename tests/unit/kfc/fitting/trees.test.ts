import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { fromColumns, indices, rowOf, takeRows, toRows, zeros } from '../../../../src/base/math/matrix';
import { randomStream } from '../../../../src/base/math/random';
import { sum } from '../../../../src/base/math/statistics';
import { LOCAL_MODELS, modelOutputs } from '../../../../src/kfc/fitting/local-models';
import { boost, boostedOutputs, tryBoosting } from '../../../../src/kfc/fitting/trees/boosting';
import { ensembleSums } from '../../../../src/kfc/fitting/trees/ensemble';
import { bootstrapper, fitForest, forestOutputs, tryForest } from '../../../../src/kfc/fitting/trees/forest';
import { rankColumns } from '../../../../src/kfc/fitting/trees/grower';
import { ensembleSchema, localModelFits, localModelSchema } from '../../../../src/kfc/schema/local-model';
import { decideAll, meanLoss } from '../../../../src/kfc/training/outputs';
import { asJson, kinked } from '../../../support/kinked';

const close = (values, digits = 6) => Array.from(values, (value: number) => expect.closeTo(value, digits));
const growth = { search: 'binned', tries: 99, depth: 1, leafRows: 1 } as const;
const oneStep = { ...growth, rounds: 1, rate: 0.5, penalty: 1, rowShare: 1, mostRows: Infinity };

/** CART by brute force: every cut of every column, by the squared error that it leaves. */
function plainTree(rows, depth) {
  const meanOf = (some) =>
    some[0].target.map((_, o) => sum(some.map(({ target }) => target[o])) / some.length);
  const errorOf = (some, centre = meanOf(some)) =>
    sum(some.flatMap(({ target }) => target.map((value, o) => (value - centre[o]) ** 2)));
  let best = null;
  for (const column of depth > 0 ? rows[0].point.keys() : []) {
    const sorted = rows.toSorted((a, b) => a.point[column] - b.point[column]);
    for (let count = 5; count <= rows.length - 5; count++) {
      const sides = [sorted.slice(0, count), sorted.slice(count)];
      const error = errorOf(sides[0]) + errorOf(sides[1]);
      const threshold = (sorted[count - 1].point[column] + sorted[count].point[column]) / 2;
      if (error < (best?.error ?? errorOf(rows)) - 1e-12) best = { column, threshold, sides, error };
    }
  }
  if (!best) return { output: close(meanOf(rows), 10) };
  const [below, above] = best.sides.map((side) => plainTree(side, depth - 1));
  return { column: best.column, threshold: best.threshold, below, above };
}

describe('the grower', () => {
  it.each([0, 3])('grows the shallow tree that brute force does, with %i classes', (classCount) => {
    const { x, y } = kinked(150, 3, classCount);
    const rows = toRows(x).map((point, i) => ({
      point,
      target: classCount > 0 ? [0, 1, 2].map((c) => Number(y[i] === c)) : [y[i]],
    }));
    expect(LOCAL_MODELS.tree.fit({ x, y, classCount, numericCount: 3 }).root).toEqual(plainTree(rows, 3));
  });

  it.each([0, 3])('finds a threshold that lies inside a bin, with %i classes', (classCount) => {
    const x = fromColumns([indices(1000)]);
    const target = { y: x.data.map((value) => 2 * Number(value > 333)), classCount };
    const { trees } = fitForest(
      rankColumns(x),
      target,
      { ...growth, trees: 1, sample: 1000 },
      randomStream(1),
    );
    expect(Array.from(trees.thresholds)).toEqual([333.5]);
  });

  it('sums trees as a plain walk does, over several blocks of rows', () => {
    const train = kinked(80, 300, 3);
    const plan = { search: 'random', tries: 20, depth: 9, leafRows: 2, trees: 4, sample: 60 } as const;
    const { trees } = fitForest(rankColumns(train.x), train, plan, randomStream(1));
    const { x } = kinked(300, 300, 0, 2);
    const walked = toRows(x).flatMap((point) => {
      const sums = [0, 0, 0];
      let at = 0;
      const walk = (isHere) => {
        const node = trees.nodes[at++];
        if (node < 0)
          return sums.forEach((_, c) => (sums[c] += isHere * trees.unit * trees.leaves[3 * ~node + c]));
        const isLow = point[trees.columns[node]] <= trees.thresholds[node];
        walk(isHere && isLow);
        walk(isHere && !isLow);
      };
      while (at < trees.nodes.length) walk(true);
      return sums;
    });
    expect(Array.from(ensembleSums(trees, x).data)).toEqual(close(walked, 12));
  });

  it('refuses saved trees that are cut short, or point at nothing', () => {
    const trees = { nodes: [0, -1, -2], columns: [0], thresholds: [1], leaves: [3, 4], width: 1, unit: 1 };
    const isValid = (nodes) => v.safeParse(ensembleSchema, { ...trees, nodes }).success;
    expect(isValid(trees.nodes)).toBe(true);
    const tooDeep = [...Array(60).fill(0), ...Array(61).fill(-1)];
    expect([[0, -1], [1, -1, -2], [0, -1, -3], [0, -1.5, -2], tooDeep].filter(isValid)).toEqual([]);
  });
});

describe('a forest', () => {
  it('draws a unit’s rows together, and as many units as there are', () => {
    const units = Float64Array.from({ length: 40 }, (_, row) => row % 20);
    const weights = bootstrapper({ y: units, classCount: 0, units }, indices(40), randomStream(1))();
    expect(weights.slice(20)).toEqual(weights.slice(0, 20));
    expect([sum(weights), weights.includes(0)]).toEqual([40, true]);
  });

  it.each([0, 2, 3])('says the same of held-out rows as the kept trees do, with %i classes', (classCount) => {
    const train = kinked(60, 3, classCount);
    const plan = { ...growth, depth: 4, trees: 3, sample: 60 };
    const table = rankColumns(train.x);
    const kept = forestOutputs(fitForest(table, train, plan, randomStream(1)), train.x, classCount);
    const twice = rankColumns(takeRows(train.x, [...indices(60), ...indices(60)]));
    const target = { y: Float64Array.of(...train.y, ...new Float64Array(60)), classCount };
    const fold = { learners: indices(60), heldOut: indices(120).slice(60) };
    expect(Array.from(tryForest(twice, target, fold, plan, randomStream(1)).outputs.data)).toEqual(
      close(kept.data),
    );
  });
});

describe('boosting', () => {
  const x = fromColumns([[0, 1, 2, 3]]);
  const logistic = (score) => 1 / (1 + Math.exp(-score));
  // Each leaf has two rows, and adds rate × Σ residual / (Σ curvature + penalty).
  const [own, other] = [4 / 3, -2 / 3].map((residuals) => Math.exp((0.5 * residuals) / (4 / 9 + 1)));

  it.each([
    [0, [-3, -3, 3, 3], [(0.5 * -6) / 3]],
    [2, [0, 0, 1, 1], [logistic(0.5 / 1.5), logistic(-0.5 / 1.5)]],
    [3, [0, 0, 2, 2], [own, other, other].map((odds) => odds / (own + 2 * other))],
  ])('takes a Newton step with %i classes', (classCount, y, first) => {
    const start = zeros(4, classCount > 2 ? 3 : 1);
    const trees = boost(
      rankColumns(x),
      { y: Float64Array.from(y), classCount },
      { start },
      oneStep,
      randomStream(1),
    );
    expect(Array.from(rowOf(boostedOutputs(trees, start, x, classCount), 0))).toEqual(close(first));
  });

  it('adds no tree when the held-out rows say the opposite', () => {
    const target = { y: Float64Array.of(-1, 1, 1, -1), classCount: 0 };
    const table = rankColumns(fromColumns([[0, 1, 0, 1]]));
    const roundsOn = (heldOut) =>
      tryBoosting(
        table,
        target,
        [{ learners: indices(2), heldOut, start: zeros(4, 1) }],
        { ...oneStep, rounds: 40 },
        randomStream(1),
      ).rounds;
    expect([roundsOn(Int32Array.of(2, 3)), roundsOn(indices(2))]).toEqual([0, 40]);
  });

  it.each([0, 3])('is a local model that follows a kink and survives JSON, with %i classes', (classCount) => {
    const [train, test] = [1, 2].map((seed) => kinked(300, 3, classCount, seed));
    const model = v.parse(localModelSchema, asJson(LOCAL_MODELS.boosted.fit(train)));
    const [outputs, linear] = [model, LOCAL_MODELS.ridge.fit(train)].map((each) =>
      modelOutputs(each, test.x, classCount),
    );
    const lossOf = (each) => meanLoss(decideAll(each, classCount), test);
    expect(lossOf(outputs)).toBeLessThan(0.5 * lossOf(linear));
    expect(modelOutputs(model, takeRows(test.x, [7]), classCount).data).toEqual(rowOf(outputs, 7));
    expect([3, 1].map((inputCount) => localModelFits(model, { inputCount, classCount }))).toEqual([
      true,
      false,
    ]);
  });
});
