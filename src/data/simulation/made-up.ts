// The samples that are made up: a table for each kind of groups, with a column that holds the truth.
// The site's build runs this file as it is, so it imports nothing of the project's.
import { randomIrwinHall, randomLcg } from 'd3-random';

type Row = Record<string, string | number>;

const SEED = 1;

function draws(): {
  random: () => number;
  between: (low: number, high: number) => number;
  bell: () => number;
} {
  const random = randomLcg(SEED);
  // Twelve uniform draws add up to a bell with a mean of 6 and a variance of 1.
  const twelve = randomIrwinHall.source(random)(12);
  return { random, between: (low, high) => low + (high - low) * random(), bell: () => twelve() - 6 };
}

function rounded(value: number, steps: number): number {
  return Math.round(steps * value) / steps;
}

const HEAVY_KG = 18;
const NOISE = 4;
const DEPOTS = ['north', 'east', 'south', 'west'];

const TARIFFS = {
  road: { base: 8, perKg: 0.3, perKm: 0.015 },
  'light air': { base: 22, perKg: 0.6, perKm: 0.04 },
  'heavy air': { base: 40, perKg: 0.6, perKm: 0.08 },
};

/** Rules: a category and a threshold decide the `tariff`, among columns that don't. */
function parcels(): Row[] {
  const { random, between, bell } = draws();
  return Array.from({ length: 900 }, () => {
    const service = random() < 0.6 ? 'air' : 'road';
    const weight = Math.round(between(10, 400)) / 10;
    const distance = Math.round(between(100, 1200));
    const tariff = service === 'road' ? 'road' : weight > HEAVY_KG ? 'heavy air' : 'light air';
    const { base, perKg, perKm } = TARIFFS[tariff];
    return {
      distance,
      weight,
      length: Math.round(between(20, 120)),
      value: Math.round(between(10, 500)),
      hour: Math.floor(between(7, 20)),
      depot: DEPOTS[Math.floor(between(0, DEPOTS.length))],
      service,
      tariff,
      cost: rounded(base + perKg * weight + perKm * distance + NOISE * bell(), 100),
    };
  });
}

/** A bean of middling size, in millimetres, and what a cubic centimetre of it weighs. */
const VARIETIES = {
  round: { length: 11, width: 9.2, density: 1.3 },
  oval: { length: 13.2, width: 8.5, density: 1.15 },
  long: { length: 15, width: 7.2, density: 1.3 },
};

/** Clusters: each `variety` has its own proportions, at any size, so no one column parts them. */
function beans(): Row[] {
  const { random, between, bell } = draws();
  const varieties = Object.entries(VARIETIES);
  return Array.from({ length: 600 }, () => {
    const [variety, shape] = varieties[Math.floor(random() * varieties.length)];
    const size = 1 + 0.09 * bell();
    const [length, width] = [shape.length, shape.width].map((usual) => usual * size * (1 + 0.025 * bell()));
    const moisture = 13 + 1.5 * bell();
    return {
      length: rounded(length, 100),
      width: rounded(width, 100),
      moisture: rounded(moisture, 10),
      protein: rounded(22 + 2 * bell(), 10),
      days_stored: Math.round(between(5, 200)),
      variety,
      mass: Math.round(shape.density * (25 * length + 40 * width - 300) + 4 * moisture + 18 * bell()),
    };
  });
}

/** Lines: a `trailer` takes more fuel for every kilometre, and nothing else in the log gives it away. */
function vans(): Row[] {
  const { random, between, bell } = draws();
  return Array.from({ length: 500 }, () => {
    const hasTrailer = random() < 0.4;
    const [distance, load, stops] = [between(10, 300), between(0, 900), between(1, 12)].map(Math.round);
    return {
      distance,
      load,
      stops,
      temperature: Math.round(12 + 7 * bell()),
      trailer: hasTrailer ? 'yes' : 'no',
      fuel: rounded(
        3 + (hasTrailer ? 0.15 : 0.08) * distance + 0.002 * load + 0.1 * stops + 1.1 * bell(),
        10,
      ),
    };
  });
}

export const MADE_UP: Record<string, () => Row[]> = { parcels, beans, vans };
