// Which of a file's rows a run is tested on.
import { indices } from '../../base/math/matrix';
import { shuffledIndices, type Random } from '../../base/math/random';
import { indexOfLeast } from '../../base/math/statistics';
import type { Target } from '../../kfc/training/examples';
import { dealFolds, rowsByKey, rowsInside, rowsOutside } from '../../kfc/training/folds';

/** One row in five is held out for testing. */
const TEST_PARTS = 5;
const TEST_SHARE = 1 / TEST_PARTS;
/** The first of several runs in time order learns from this share of the rows. */
const FIRST_CUT = 0.5;

/** A run's place in its study, from 1. */
export interface Turn {
  run: number;
  runs?: number;
}

interface Sides {
  training: Int32Array;
  test: Int32Array;
}

/** The share of the rows that lie before the cut. A lone run, and a study's last, test on the latest fifth. */
function cutShare({ run, runs }: Turn): number {
  const last = 1 - TEST_SHARE;
  // With no end in sight, each further run takes a smaller step into the latest fifth.
  if (runs === undefined || run > runs) return last + (TEST_SHARE / 2) * (1 - 1 / run);
  return runs === 1 ? last : FIRST_CUT + ((last - FIRST_CUT) * (run - 1)) / (runs - 1);
}

/** The first time that is tested, and the first that is past the test. Rows of one time are never parted. */
function testSpan(times: Float64Array, share: number): [start: number, end: number] {
  const sorted = times.slice().sort();
  const steps = [...indices(sorted.length).filter((at) => at > 0 && sorted[at] > sorted[at - 1])];
  const nearest = (places: number[], aim: number): number =>
    places[indexOfLeast(places.map((at) => Math.abs(at - aim)))];
  // Two times must be left to learn from, or no fold inside the training rows has a past.
  const start = nearest(steps.length > 1 ? steps.slice(1) : steps, share * sorted.length);
  const end = nearest(
    [...steps.filter((at) => at > start), sorted.length],
    start + TEST_SHARE * sorted.length,
  );
  return [sorted[start], sorted[end] ?? Infinity];
}

/**
 * A unit with rows on both sides of the cut can serve only one. It gives its past to training, unless the test
 * is short of rows: then up to a third of such units give their future to the test.
 */
function partUnits({ training, test }: Sides, units: Float64Array, random: Random): Sides {
  const trained = new Set(Array.from(training, (row) => units[row]));
  const torn = rowsByKey(Array.from(test, (row) => units[row]))
    .map((places) => ({ unit: units[test[places[0]]], rows: places.length }))
    .filter(({ unit }) => trained.has(unit));
  let testCount = test.filter((row) => !trained.has(units[row])).length;
  for (const index of shuffledIndices(torn.length, random).slice(0, Math.ceil(torn.length / 3))) {
    if (2 * testCount >= test.length || trained.size === 1) break;
    trained.delete(torn[index].unit);
    testCount += torn[index].rows;
  }
  return {
    training: training.filter((row) => trained.has(units[row])),
    test: test.filter((row) => !trained.has(units[row])),
  };
}

/** Any fold that holds at most half of the rows. Units of uneven size fill the folds in much the same way every time. */
function anySmallFold(parts: Int32Array, random: Random): number {
  const small = rowsByKey(parts).filter((rows) => 2 * rows.length <= parts.length);
  return parts[small[Math.floor(random() * small.length)][0]];
}

export function chooseTestRows(target: Target, turn: Turn, random: Random): Sides {
  const { times, units } = target;
  if (!times) {
    const parts = dealFolds(target, TEST_PARTS, random);
    const tested = units ? anySmallFold(parts, random) : 0;
    return { training: rowsOutside(parts, tested), test: rowsInside(parts, tested) };
  }
  const [start, end] = testSpan(times, cutShare(turn));
  const rows = indices(times.length);
  const sides = {
    training: rows.filter((row) => times[row] < start),
    test: rows.filter((row) => times[row] >= start && times[row] < end),
  };
  return units ? partUnits(sides, units, random) : sides;
}
