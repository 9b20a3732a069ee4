import { log, log1p, square } from '../../base/math/portable';
import { logGamma } from '../../base/math/probability';
import { normalSampler, type Random } from '../../base/math/random';
import { drawExponential, drawGeometric, poissonSampler } from './samplers';
import type { FamilyId } from './spec';

interface Distribution {
  isDiscrete: boolean;
  sampler: (random: Random, parameter: number, spread: number) => () => number;
  /** A discrete family is only asked about whole numbers. */
  logDensity: (x: number, parameter: number, spread: number) => number;
}

export const DISTRIBUTIONS: Record<FamilyId, Distribution> = {
  exponential: {
    isDiscrete: false,
    sampler: (random, rate) => () => drawExponential(random) / rate,
    logDensity: (x, rate) => (x >= 0 ? log(rate) - rate * x : -Infinity),
  },
  poisson: {
    isDiscrete: true,
    sampler: poissonSampler,
    logDensity: (x, mean) => (x >= 0 ? x * log(mean) - mean - logGamma(x + 1) : -Infinity),
  },
  geometric: {
    isDiscrete: true,
    sampler: (random, p) => () => drawGeometric(random, p),
    logDensity: (x, p) => (x >= 0 ? log(p) + x * log1p(-p) : -Infinity),
  },
  gaussian: {
    isDiscrete: false,
    sampler: normalSampler,
    logDensity: (x, mean, sd) => -square((x - mean) / sd) / 2 - log(sd * Math.sqrt(2 * Math.PI)),
  },
};
