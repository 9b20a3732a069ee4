// Tables with groups planted in a few of 16 columns. Each group has its own slopes on some of the numbers.
import { normalSampler, randomStream, shuffledIndices } from '../../src/base/math/random';

export const PLANTINGS = ['category', 'threshold', 'both', 'modes', 'nothing'];

const NUMBERS = 12;
const LEVEL_COUNTS = [2, 3, 4, 6];

/** `contrast` is the spread of a slope between groups, in units of the noise. */
export function plantedTable(planting, seed, { rows = 1200, contrast = 1, classes = false } = {}) {
  const random = randomStream(seed, 'planted', planting);
  const normal = normalSampler(random, 0, 1);
  const pick = (count) => Math.floor(random() * count);
  const [a, b, ...others] = shuffledIndices(NUMBERS, random);
  const category = planting === 'both' ? pick(2) : pick(LEVEL_COUNTS.length);
  const categoryGroups = Math.min(LEVEL_COUNTS[category], 2 + pick(3));
  const cut = (random() < 0.5 ? -1 : 1) * (0.45 + 0.5 * random());
  const [modeCount, turn, radius] = [3 + pick(2), 2 * Math.PI * random(), 3 + random()];
  const sloped = others.slice(0, 3 + pick(5));
  const shared = Array.from({ length: NUMBERS }, normal);
  const planes = Array.from({ length: 6 }, () => [...sloped, 0].map(() => contrast * normal()));

  const lines = Array.from({ length: rows }, () => {
    const numbers = Array.from({ length: NUMBERS }, normal);
    const levels = LEVEL_COUNTS.map(pick);
    const above = Number(numbers[a] > cut);
    const group = {
      category: levels[category] % categoryGroups,
      threshold: above,
      both: levels[category] === 0 ? 0 : 1 + above,
      modes: pick(modeCount),
      nothing: 0,
    }[planting];
    const plane = planes[group];
    const score =
      plane.at(-1) + sloped.reduce((total, j, i) => total + (plane[i] + shared[j]) * numbers[j], 0);
    if (planting === 'modes') {
      const angle = turn + (2 * Math.PI * group) / modeCount;
      numbers[a] += radius * Math.cos(angle);
      numbers[b] += radius * Math.sin(angle);
    }
    const y = classes
      ? ['no', 'yes'][Number(random() < 1 / (1 + Math.exp(-score)))]
      : (score + normal()).toFixed(4);
    // Every third number is skewed, and every third has other units.
    const shown = numbers.map((value, j) =>
      j % 3 === 0 && planting !== 'modes' && !sloped.includes(j)
        ? Math.exp(value)
        : j % 3 === 1
          ? 50 + 10 * value
          : value,
    );
    return [
      ...shown.map((value) => value.toFixed(4)),
      ...levels.map((level) => 'uvwxyz'[level]),
      y,
      `g${group}`,
    ].join();
  });
  const header = [...shared.map((_, j) => `n${j}`), ...LEVEL_COUNTS.map((_, j) => `c${j}`), 'y', 'planted'];
  const deciding = {
    category: [`c${category}`],
    threshold: [`n${a}`],
    both: [`c${category}`, `n${a}`],
    modes: [`n${a}`, `n${b}`],
    nothing: [],
  }[planting];
  return { csv: [header.join(), ...lines].join('\n'), deciding: deciding.sort() };
}
