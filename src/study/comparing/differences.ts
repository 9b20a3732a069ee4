// Intervals for the differences between series of losses that were scored on the same runs.
import { dot } from '../../base/math/linear-algebra';
import { square } from '../../base/math/portable';
import { normalSampler, randomStream } from '../../base/math/random';
import { mean, quantile } from '../../base/math/statistics';
import { summarise } from '../scoring/summaries';
import { CONFIDENCE, standardErrorOver } from './series';

/** With these, a critical value's true level is within about half a point of its aim. */
const ROTATIONS = 2000;
/** More runs than these tell how the series go together no better, and only cost time. */
const MOST_ROTATED_RUNS = 100;

/** How much worse one series is than another, run for run. */
export interface Difference {
  mean: number;
  low: number;
  high: number;
  /** Whether the interval excludes zero. */
  isClear: boolean;
}

/** A difference from the best of the others, and what it would have taken to show one. */
export interface Standing extends Difference {
  /** How many standard errors behind another series rule this one out. */
  criticalValue: number;
  /** Of its run-by-run differences from the best of the others. */
  sd: number;
}

interface Pair {
  mean: number;
  sd: number;
  standardError: number;
  /** False if the differences are mere rounding, or the same in every run, as small counts can be by chance. */
  isTelling: boolean;
}

function pairOf(losses: number[], baseline: number[], overlap: number): Pair {
  const summary = summarise(losses.map((loss, run) => loss - baseline[run]));
  return {
    ...summary,
    standardError: standardErrorOver(losses.length, summary.sd, overlap),
    isTelling: summary.sd > 1e-9 * Math.max(Math.abs(summary.mean), Math.abs(baseline[0])),
  };
}

function lowerBound({ mean, standardError, isTelling }: Pair, criticalValue: number): number {
  return isTelling ? mean - criticalValue * standardError : Math.min(mean, 0);
}

/** The series with its mean shrunk for the overlap, after which its runs count as independent. */
function decorrelated(losses: number[], overlap: number): Float64Array {
  const excess = mean(losses) * (1 - 1 / Math.sqrt(1 + losses.length * overlap));
  return Float64Array.from(losses, (loss) => loss - excess);
}

function lengthOf(values: Float64Array): number {
  return Math.sqrt(dot(values, values));
}

let lastDirections: Float64Array[] = [];

/** Random unit vectors with a coordinate per run. They are the same every time, so a verdict is too. */
function directionsFor(runs: number): Float64Array[] {
  if (lastDirections[0]?.length !== runs) {
    const normal = normalSampler(randomStream(0, 'rotations'));
    lastDirections = Array.from({ length: ROTATIONS }, () => {
      const direction = Float64Array.from({ length: runs }, normal);
      const length = lengthOf(direction);
      return direction.map((coordinate) => coordinate / length);
    });
  }
  return lastDirections;
}

/**
 * A rotation test. If the series are equally good, their differences point no more along the runs' mean than in any
 * other direction. So each random direction gives a draw of every pair's t statistic under that hypothesis, which is
 * exact for normal differences however they go together. For each series, this gives the draws of its largest.
 */
function largestStatistics(series: number[][], overlap: number, sides: 1 | 2): Float64Array[] {
  const rows = series.map((losses) => decorrelated(losses.slice(0, MOST_ROTATED_RUNS), overlap));
  const runs = rows[0].length;
  const directions = directionsFor(runs);
  const shadows = rows.map((row) => Float64Array.from(directions, (direction) => dot(row, direction)));
  return rows.map((row, i) => {
    const cosines = new Float64Array(ROTATIONS);
    rows.forEach((other, j) => {
      const length = lengthOf(other.map((loss, run) => row[run] - loss));
      if (length === 0 || !pairOf(series[i], series[j], overlap).isTelling) return;
      for (let turn = 0; turn < ROTATIONS; turn++) {
        const cosine = (shadows[i][turn] - shadows[j][turn]) / length;
        cosines[turn] = Math.max(cosines[turn], sides === 2 ? Math.abs(cosine) : cosine);
      }
    });
    // t = r √((n − 1) / (1 − r²)), where r is the cosine between the differences and the direction.
    return cosines.map((cosine) => cosine * Math.sqrt((runs - 1) / Math.max(1e-12, 1 - square(cosine))));
  });
}

/** Every series against one chosen beforehand, as in Dunnett's test: the 95% intervals hold all at once. */
export function differencesFromBaseline(series: number[][], baseline: number, overlap: number): Difference[] {
  const criticalValue = quantile(largestStatistics(series, overlap, 2)[baseline], CONFIDENCE);
  return series.map((losses) => {
    const { mean, standardError, isTelling } = pairOf(losses, series[baseline], overlap);
    const margin = criticalValue * standardError;
    return { mean, low: mean - margin, high: mean + margin, isClear: isTelling && Math.abs(mean) > margin };
  });
}

/**
 * Hsu's comparisons with the best: each series against the best of the others. One is ruled out (`isClear`) if it
 * is behind any other by more than its critical value, which happens to the truly best at most one time in twenty.
 * Among many equals that would still rule out one or another quite often, so nothing is ruled out until some pair
 * passes the stricter test of all pairs at once. Needs two series and two runs, or more.
 */
export function differencesFromBest(series: number[][], overlap: number): Standing[] {
  const largest = largestStatistics(series, overlap, 1);
  const pairs = series.map((losses) => series.map((other) => pairOf(losses, other, overlap)));
  const ofAllPairs = quantile(
    largest[0].map((_, turn) => largest.reduce((most, draws) => Math.max(most, draws[turn]), 0)),
    CONFIDENCE,
  );
  const doDiffer = pairs.flat().some((pair) => lowerBound(pair, ofAllPairs) > 0);
  const criticalValues = largest.map((draws) => quantile(draws, CONFIDENCE));
  const reachOf = (i: number): number => (doDiffer ? criticalValues[i] : ofAllPairs);
  const othersOf = (i: number): Pair[] => pairs[i].filter((_, j) => j !== i);
  const lows = series.map((_, i) => Math.max(...othersOf(i).map((pair) => lowerBound(pair, reachOf(i)))));
  return lows.map((low, i) => {
    const { mean, sd } = othersOf(i).reduce((most, pair) => (pair.mean > most.mean ? pair : most));
    // The true best is among those not ruled out, and its own critical value bounds its lead.
    const highs = pairs[i].flatMap((pair, j) =>
      j === i || lows[j] > 0 ? [] : pair.mean + reachOf(j) * pair.standardError,
    );
    const high = highs.length > 0 ? Math.max(mean, ...highs) : 0;
    return { mean, sd, low, high, isClear: low > 0, criticalValue: criticalValues[i] };
  });
}
