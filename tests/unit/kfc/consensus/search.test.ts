import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { indices } from '../../../../src/base/math/matrix';
import { randomStream } from '../../../../src/base/math/random';
import { KERNEL_IDS } from '../../../../src/kfc/consensus/kernels';
import {
  lossCurves,
  searchBandwidths,
  wholeSurface,
} from '../../../../src/kfc/consensus/search/bandwidth-search';
import { searchFolds } from '../../../../src/kfc/consensus/search/problem';
import { PRESETS } from '../../../../src/kfc/presets';
import { learningRows } from '../../../../src/kfc/training/folds';
import { drawSplit } from '../../../../src/study/scoring/split';
import { problems, randomBasis } from '../../../support/consensus';
import { simulated } from '../../../support/data';
import { literalLoss } from '../../../support/literal';
import { lossBounds } from '../../../support/search-bounds';
import { ruleAt, searchGaps } from '../../../support/search-gap';
import { fitModel } from '../../../support/stages';

const foldsOf = (basis, seed = 1) => searchFolds(basis.reference, randomStream(seed));

function expectWithinBounds(basis, search, cell) {
  const [low, high] = lossBounds(basis, ruleAt(search, cell), search);
  expect(search.losses[cell]).toBeGreaterThanOrEqual(low - 1e-12);
  expect(search.losses[cell]).toBeLessThanOrEqual(high + 1e-12);
}

test('every loss of the fast search is within its bound of the literal formula', () => {
  const picks = fc.array(fc.nat(), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(
      problems,
      picks,
      fc.constantFrom(0, 12),
      fc.boolean(),
      (problem, cells, unscored, hasTimes) => {
        const basis = randomBasis(problem);
        if (hasTimes) basis.reference.times = Float64Array.from(indices(45));
        const { folds, heldOut } = foldsOf(basis, problem.seed);
        const some = { folds: folds.fill(5, 0, hasTimes ? 0 : unscored), heldOut: heldOut.slice(unscored) };
        const [search] = searchBandwidths(problem.kind, [problem.choice], basis, some, 'fair');
        const visited = [...search.losses.keys()].filter((cell) => !Number.isNaN(search.losses[cell]));
        for (const cell of cells) expectWithinBounds(basis, search, visited[cell % visited.length]);
      },
    ),
  );
});

test('copies that tie a vote can flip it for several rows at once, and stay within the bound', () => {
  const basis = randomBasis({ seed: 801022189, classCount: 3, hasCopies: true });
  const [search] = searchBandwidths(
    'comb3',
    [{ kernel: 'gaussian' }],
    basis,
    foldsOf(basis, 801022189),
    'any',
  );
  expectWithinBounds(basis, search, 0);
});

test.each(KERNEL_IDS)('at the chosen bandwidths, the loss of %s is the formula’s to 1 in 500', (kernel) => {
  const basis = randomBasis({ size: 120, emptyKernel: 'candidates' });
  const choice = { kernel, ...(kernel === 'drawn' && { heights: [1, 0.3, 0.6] }) };
  for (const kind of ['comb2', 'comb3']) {
    const [{ rule, folds }] = searchBandwidths(kind, [choice], basis, foldsOf(basis), 'fair');
    expect(Math.abs(rule.loss / literalLoss(basis, rule, folds) - 1)).toBeLessThan(0.002);
  }
});

test('the grids have 300 bandwidths and 2,500 pairs, and the whole surface has a loss for each', () => {
  const basis = randomBasis({});
  const sizes = ['comb2', 'comb3'].map((kind) => {
    const [search] = searchBandwidths(kind, [{ kernel: 'biweight' }], basis, foldsOf(basis), 'fair');
    const whole = { ...search, ...wholeSurface(basis, search) };
    const start = search.cell - (search.cell % search.grid.scales.length);
    const [curve] = lossCurves(basis, [search]);
    expect(curve.losses).toEqual(whole.losses.slice(start, start + search.grid.scales.length));
    expectWithinBounds(basis, whole, 277);
    return whole.losses.filter(Number.isFinite).length;
  });
  expect(sizes).toEqual([300, 2500]);
});

describe('past the budget of pairs', () => {
  const y = new Float64Array(1500);
  const pairsWhere = (target, isBad) => {
    const { folds, heldOut } = searchFolds(target, randomStream(1));
    expect(heldOut).toHaveLength(500);
    const neighbours = [0, 1, 2, 3, 4].map((fold) => learningRows(target, folds, fold));
    return heldOut.filter((row) => neighbours[folds[row]].some((other) => isBad(row, other))).length;
  };

  test('no row has a neighbour of its own unit', () => {
    const units = y.map((_, row) => row % 300);
    expect(pairsWhere({ y, classCount: 0, units }, (row, other) => units[row] === units[other])).toBe(0);
  });

  test('no row has a neighbour from its future', () => {
    const times = y.map((_, row) => (row * 7) % 1500);
    expect(pairsWhere({ y, classCount: 0, times }, (row, other) => times[other] >= times[row])).toBe(0);
  });
});

describe.each([
  ['regression', 0.5],
  ['classification', 1],
])('in %s the pick is within %d of the best on the whole grid', (task, bound) => {
  test.each(['exponential', 'poisson'])('%s', (id) => {
    const gaps = searchGaps(simulated(id, task, 130), PRESETS.paper, 77);
    expect(gaps.filter(({ gap }) => gap > bound)).toEqual([]);
  });
});

test('it finds a pocket in the loss that no neighbouring ratio hints at', () => {
  // In this draw the Gaussian's loss halves at two ratios alone.
  const settings = { ...PRESETS.paper, kernels: ['gaussian'] };
  const { model, searches } = fitModel(
    drawSplit(simulated('geometric', 'regression'), 9005).train,
    settings,
    9005,
  );
  const { losses } = wholeSurface(model.panel, searches[1]);
  expect(searches[1].rule.loss / Math.min(...losses)).toBeLessThan(1.005);
});
