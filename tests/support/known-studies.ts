// Made-up studies in which the truth is known, for checking Compare's verdict.
import { normalSampler, shuffledIndices } from '../../src/base/math/random';
import { chooseTestRows } from '../../src/study/scoring/test-rows';

const ROWS = 500;
const TEST_ROWS = 100;

/**
 * Each contender's loss on each of `rows` rows. All are equally good. Like kernels, they come in two families whose
 * members err alike, some more alike than others.
 */
function rowLosses(rows, { contenders, isClassifying }, random) {
  const normal = normalSampler(random);
  const losses = Array.from({ length: contenders }, () => new Float64Array(rows));
  for (let row = 0; row < rows; row++) {
    const shared = normal();
    const families = [normal(), normal()];
    losses.forEach((own, i) => {
      const apart = 0.01 + (0.05 * i) / contenders;
      const miss =
        Math.sqrt(0.9 - apart) * shared + Math.sqrt(0.1) * families[i % 2] + Math.sqrt(apart) * normal();
      own[row] = isClassifying ? Number(Math.abs(miss) > 1.3) : miss * miss;
    });
  }
  return losses;
}

const TEST_SETS = {
  draws: (run) => Int32Array.from({ length: TEST_ROWS }, (_, i) => run * TEST_ROWS + i),
  splits: (run, runs, random) => shuffledIndices(ROWS, random).subarray(0, TEST_ROWS),
  time(run, runs, random) {
    const times = Float64Array.from({ length: ROWS }, (_, row) => row);
    return chooseTestRows({ y: times, times, classCount: 0 }, { run: run + 1, runs }, random).test;
  },
};

/** A series of mean test losses per contender, over fresh `draws`, random `splits` of one table, or cuts in `time`. */
export function tiedStudy(design, random) {
  const { kind, runs } = design;
  const losses = rowLosses(kind === 'draws' ? runs * TEST_ROWS : ROWS, design, random);
  const tests = Array.from({ length: runs }, (_, run) => TEST_SETS[kind](run, runs, random));
  return losses.map((own) =>
    tests.map((rows) => rows.reduce((total, row) => total + own[row], 0) / rows.length),
  );
}

/** What `overlapOf` reads from a study of that kind. */
export function resultsLike({ kind, runs }) {
  const result = { bayesError: kind === 'draws' ? 1 : null, isInTimeOrder: kind === 'time' };
  return Array(runs).fill({ ...result, testRows: TEST_ROWS, trainingRows: ROWS - TEST_ROWS });
}
