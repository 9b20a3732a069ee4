import { randomLcg } from 'd3-random';
import { indices } from './matrix';
import { log } from './portable';

/** Uniform on [0, 1). */
export type Random = () => number;

/** A seed for one named job, so that no result depends on which other jobs ran before it. */
export function deriveSeed(seed: number, ...path: (string | number)[]): number {
  let hash = 0x9e3779b9;
  for (const character of [seed, ...path].join('/')) {
    hash = Math.imul(hash ^ character.charCodeAt(0), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return hash >>> 0;
}

export function randomStream(seed: number, ...path: (string | number)[]): Random {
  return randomLcg(deriveSeed(seed, ...path) / 0x1_0000_0000);
}

/** Marsaglia and Bray's polar method (1964): a point (u, v) of the unit disc, at s = u² + v², gives two draws. */
export function normalSampler(random: Random, mean = 0, sd = 1): () => number {
  const pending: number[] = [];
  let stretch = 0;
  return () => {
    while (pending.length === 0) {
      const [u, v] = [2 * random() - 1, 2 * random() - 1];
      const s = u * u + v * v;
      if (s === 0 || s > 1) continue;
      stretch = Math.sqrt((-2 * log(s)) / s);
      pending.push(u, v);
    }
    return mean + sd * (pending.pop() as number) * stretch;
  };
}

export function shuffledIndices(count: number, random: Random): Int32Array {
  const order = indices(count);
  for (let i = count - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    const held = order[i];
    order[i] = order[j];
    order[j] = held;
  }
  return order;
}

/** At most `size` of the indices below `count`, in ascending order. */
export function sampleIndices(count: number, size: number, random: Random): Int32Array {
  return count <= size ? indices(count) : shuffledIndices(count, random).slice(0, size).sort();
}
