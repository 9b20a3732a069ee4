import { randomExponential, randomGeometric, randomNormal, randomPoisson } from 'd3-random';
import { expect, test } from 'vitest';
import { randomStream } from '../../../../src/base/math/random';
import { DISTRIBUTIONS } from '../../../../src/data/simulation/distributions';

/** What the release drew from. d3 counts a geometric's trials, from 1; the paper counts its failures. */
const RELEASED = {
  exponential: [randomExponential, 0],
  poisson: [randomPoisson, 0],
  geometric: [randomGeometric, 1],
  gaussian: [randomNormal, 0],
};

test.each([
  ['exponential', [0.05, 1e6]],
  ['gaussian', [-4, 22]],
  ['geometric', [1e-6, 0.07, 0.999]],
  ['poisson', [0.001, 3, 16, 16.5, 40, 300, 5000, 1e6]],
])('%s draws what d3-random draws, for several inputs on one stream', (family, parameters) => {
  const [released, origin] = RELEASED[family];
  const [ours, theirs] = [randomStream(1, family), randomStream(1, family)];
  const pairs = parameters.map((parameter) => [
    DISTRIBUTIONS[family].sampler(ours, parameter, 2),
    released.source(theirs)(parameter, 2),
  ]);
  let widestGap = 0;
  for (let row = 0; row < 20_000; row++)
    for (const [draw, drawReleased] of pairs)
      widestGap = Math.max(widestGap, Math.abs(draw() - (drawReleased() - origin)));
  expect(widestGap).toBeLessThan(1e-12);
});
