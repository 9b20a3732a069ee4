// The published algorithms that d3-random uses too, but on a logarithm that is the same in every engine. Each takes
// its uniform draws in d3-random's order, since a seed must go on giving the rows that it gave with that package.
import { log, log1p, square } from '../../base/math/portable';
import { normalSampler, type Random } from '../../base/math/random';

/** Up to this mean, events are counted one by one. */
const MOST_COUNTED = 16;

/** With rate 1, by inversion: −log(1 − U). */
export function drawExponential(random: Random): number {
  return -log1p(-random());
}

/** The failures before the first success, by inversion: ⌊log(1 − U) / log(1 − p)⌋. */
export function drawGeometric(random: Random, p: number): number {
  return Math.floor(drawExponential(random) / -log1p(-p));
}

/** Marsaglia and Tsang (2000), for shapes above 1: d (1 + Z / √(9d))³ with d = shape − ⅓, by rejection. */
function gammaSampler(random: Random): (shape: number) => number {
  const drawNormal = normalSampler(random);
  return (shape) => {
    const d = shape - 1 / 3;
    const step = 1 / (3 * Math.sqrt(d));
    for (;;) {
      const z = drawNormal();
      const root = 1 + step * z;
      if (root <= 0) continue;
      const cube = root * square(root);
      if (log(1 - random()) < square(z) / 2 + d * (1 - cube + log(cube))) return d * cube;
    }
  };
}

/** The successes in a few trials, counted by the geometric waits between the rarer outcomes. */
function countSuccesses(random: Random, trials: number, p: number): number {
  if (p >= 0.5) return trials - countRare(random, trials, 1 - p);
  return countRare(random, trials, p);
}

function countRare(random: Random, trials: number, p: number): number {
  if (p <= 0) return 0;
  for (let count = 0, used = 0; ; count++) {
    used += 1 + drawGeometric(random, p);
    if (used > trials) return count;
  }
}

/**
 * Relles (1972), as in Knuth's Seminumerical Algorithms, 3.4.1: the i-th smallest of n uniforms is
 * Beta(i, n + 1 − i), and only the trials on one side of it are still open.
 */
function binomialSampler(random: Random): (trials: number, p: number) => number {
  const drawGamma = gammaSampler(random);
  const draw = (trials: number, p: number): number => {
    if (trials * Math.min(p, 1 - p) <= MOST_COUNTED) return countSuccesses(random, trials, p);
    const rank = Math.floor((trials + 1) * p);
    const below = drawGamma(rank);
    const ranked = below / (below + drawGamma(trials + 1 - rank));
    if (ranked > p) return draw(rank - 1, p / ranked);
    return rank + draw(trials - rank, (p - ranked) / (1 - ranked));
  };
  return draw;
}

/**
 * The events of a unit-rate process up to time `mean`. Ahrens and Dieter (1974) skip most of them at once, since the
 * n-th comes at a Gamma(n) time.
 */
export function poissonSampler(random: Random, mean: number): () => number {
  const drawGamma = gammaSampler(random);
  const drawBinomial = binomialSampler(random);
  const eventsUpTo = (time: number): number => {
    if (time > MOST_COUNTED) {
      const skipped = Math.floor((7 / 8) * time);
      const reached = drawGamma(skipped);
      return reached > time
        ? drawBinomial(skipped - 1, time / reached)
        : skipped + eventsUpTo(time - reached);
    }
    for (let count = 0, elapsed = 0; ; count++) {
      elapsed += drawExponential(random);
      if (elapsed > time) return count;
    }
  };
  return () => eventsUpTo(mean);
}
