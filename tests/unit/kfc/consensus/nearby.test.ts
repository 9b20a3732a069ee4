import { expect, test } from 'vitest';
import { withScratch } from '../../../../src/base/math/loops';
import { fromColumns, fromRows, indices, rowOf, takeRows } from '../../../../src/base/math/matrix';
import { sum } from '../../../../src/base/math/statistics';
import { KERNEL_IDS, KERNELS } from '../../../../src/kfc/consensus/kernels';
import { applyKernels } from '../../../../src/kfc/consensus/nearby/consensus';
import { gradientAt, votesOf } from '../../../../src/kfc/consensus/nearby/nearness';
import { openNeighbourhood } from '../../../../src/kfc/consensus/nearby/neighbourhood';
import { openRings, openRingWeigher } from '../../../../src/kfc/consensus/nearby/rings';
import { learnRankScale } from '../../../../src/kfc/training/ranks';
import { KERNEL_RULE } from '../../../../src/kfc/tuning';
import { uniformRows } from '../../../support/data';
import { expectClose } from '../../../support/expect-close';
import { kinked } from '../../../support/kinked';

test('the consensus moves the candidates’ mean by a damped kernel average of the misses nearby', () => {
  // One input from 0 to 1, and two candidates whose predictions don't count toward nearness.
  const neighbours = {
    columns: [0],
    scales: [learnRankScale(Float64Array.of(0, 1), 0)],
    sharpness: [1.6, 0, 0],
    places: fromColumns([
      [0, 0.25],
      [0, 0],
      [0, 0],
    ]),
    votes: fromColumns([[4, 16]]),
    carry: 1,
  };
  const rule = { kernel: 'triangular', bandwidth: 0.8, damping: 1, strength: 0.5 };
  const outputs = [10, 20].map((value) => fromColumns([[value, value]]));
  const [{ outputs: answers, fallback }] = applyKernels(neighbours, [rule], fromColumns([[0, 1]]), outputs);
  // The first row's neighbours weigh 1 and 1 − 0.4 / 0.8. The second has none within reach.
  expectClose(answers.data, [15 + (0.5 * (4 + 8)) / (1 + 1.5), 15], 5);
  expect(Array.from(fallback)).toEqual([0, 1]);
});

test.each([1, 0.5])(
  'the bandwidths descend the true gradient of a row’s error, from other folds only (carry %d)',
  (carry) => {
    const { x, y } = kinked(40, 2);
    const others = indices(40).filter((row) => row % 5 !== 0);
    const base = fromColumns([y.map((_, row) => rowOf(x, row)[1] / 2)]);
    const field = {
      places: x,
      base,
      targets: fromColumns([y]),
      folds: new Int32Array(40),
      neighbours: [others],
    };
    const votes = votesOf(field, carry);
    const errorAt = ([first, second, damping]) => {
      const weights = Array.from(others, (row) => {
        const [a, b] = rowOf(x, row).map((value, j) => Math.abs(value - x.data[j]));
        return Math.max(0, 1 - first * a - second * b) ** 8;
      });
      const pulls = takeRows(votes, others).data.map(
        (vote, i) => weights[i] * (vote - (1 - carry) * base.data[0]),
      );
      return (base.data[0] + sum(pulls) / (damping + sum(weights)) - y[0]) ** 2;
    };
    const start = [0.8, 1.3, 0.2];
    const nudged = (j, step) => errorAt(start.with(j, start[j] * Math.exp(step)));
    const shape = { sharpness: Float64Array.of(0.8, 1.3), damping: 0.2 };
    expectClose(
      withScratch(() => gradientAt(field, openNeighbourhood(x, votes, [others]), carry, shape, [0])),
      start.map((_, j) => (nudged(j, 1e-5) - nudged(j, -1e-5)) / 2e-5),
      7,
    );
  },
);

const places = uniformRows(37, 2, 1);
const distanceOf = (a, b) => 1.3 * Math.abs(a[0] - b[0]) + 0.9 * Math.abs(a[1] - b[1]);

/** Of the rows within reach of one: the total weight, and the weighted sum of each column of `pulls`. */
function plainSums(point, pulls, weightAt) {
  const weights = places.map((place) =>
    distanceOf(place, point) < 1 ? weightAt(distanceOf(place, point)) : 0,
  );
  return [sum(weights), ...pulls[0].map((_, o) => sum(pulls.map((pull, i) => weights[i] * pull[o])))];
}

function opened(votes) {
  const near = openNeighbourhood(fromRows(places), fromRows(votes), [indices(places.length)]);
  near.sharpness.set([1.3, 0.9]);
  return near;
}

test.each(KERNEL_IDS)('the %s kernel weighs the neighbours as its formula does', (id) => {
  const votes = uniformRows(places.length, 3, 2);
  withScratch(() => {
    const near = opened(votes);
    near.measure(fromRows([[0.2, 0.1]]), 0, 0);
    const total = near.weigherFor(KERNELS[id], 0.6)();
    expectClose(
      [total, ...near.sums],
      plainSums([0.2, 0.1], votes, (distance) => KERNELS[id].weight(distance / 0.6)),
      10,
    );
  });
});

test.each([1, 2, 3])('rings give the sums of a kernel that is level within each, for %d outputs', (cols) => {
  const [votes, offsets, residuals] = [2, 3, 4].map((seed) => uniformRows(places.length, cols, seed));
  const weightAt = (distance) => 1 / (1 + Math.floor(KERNEL_RULE.rings * Math.sqrt(distance)));
  const shifts = places.map((place, row) => {
    const [total, ...sums] = plainSums(
      place,
      votes.map((vote) => vote.map((each, o) => each + offsets[row][o])),
      weightAt,
    );
    return sums.map((each) => each / (0.3 + total));
  });
  const agreements = shifts.map((shift, row) => sum(shift.map((each, o) => each * residuals[row][o])));
  const squares = (values) => sum(values.map((value) => value ** 2));
  withScratch(() => {
    const [filler, near] = [openRings(fromRows(votes), fromRows(offsets)), opened(votes)];
    for (const row of places.keys()) {
      near.measure(fromRows(places), row, 0);
      filler.fill(row, near.nearness);
    }
    const weigher = openRingWeigher(filler.rings(), fromRows(residuals));
    weigher.weigh({ weight: weightAt }, 1);
    expectClose(weigher.shifts(0.3).data, shifts.flat(), 5);
    expectClose(weigher.totals(0.3), [sum(agreements), squares(agreements), squares(shifts.flat())], 4);
  });
});
