// Tables of 5 predictors whose groups no column names, and look-alikes that have no groups at all.
import { normalSampler, randomStream } from '../../src/base/math/random';

function sources(seed, name) {
  const random = randomStream(seed, 'hidden', name);
  const normal = normalSampler(random);
  const between = (low, high) => low + (high - low) * random();
  const exponential = () => -Math.log(1 - random());
  const sign = () => (random() < 0.5 ? -1 : 1);
  const poisson = (mean) => {
    let count = 0;
    for (let time = exponential(); time < mean; time += exponential()) count++;
    return count;
  };
  const student = (degrees) =>
    normal() /
    Math.sqrt(Array.from({ length: degrees }, () => normal() ** 2).reduce((a, b) => a + b) / degrees);
  const slopes = Array.from({ length: 5 }, () => sign() * between(0.5, 2));
  const line = (x, own = slopes) => own.reduce((total, slope, j) => total + slope * x[j], 0);
  const inputs = (draw = normal, count = 5) => Array.from({ length: count }, (_, j) => draw(j));
  const pick = (shares) => {
    let rest = random();
    return Math.max(
      0,
      shares.findIndex((share) => (rest -= share) < 0),
    );
  };
  return { random, normal, between, exponential, sign, poisson, student, slopes, line, inputs, pick };
}

const ring = (count, distance, turn) =>
  Array.from({ length: count }, (_, k) => {
    const [radius, angle] = [distance / 2 / Math.sin(Math.PI / count), turn + (2 * Math.PI * k) / count];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });

function clustersIn(
  { normal, inputs, line, pick, between },
  { count, width = 5, shape = (a, b) => [a, b], noise = normal, ownLines = false },
) {
  const centres = ring(count, between(4.5, 6), between(0, 7));
  const lines = centres.map(() => inputs());
  return () => {
    const group = pick(centres.map(() => 1 / count));
    const x = inputs(normal, width);
    [x[1], x[3]] = shape(centres[group][0] + noise(), centres[group][1] + noise());
    const tame = x.map((value) => Math.sign(value) * Math.min(8, Math.abs(value)));
    return [x, (ownLines ? line(tame, lines[group]) : line(x)) + normal(), group];
  };
}

function linesWith({ normal, inputs, line, pick }, shares, offsetOf, draw = normal) {
  return () => {
    const [x, group] = [inputs(draw), pick(shares)];
    return [x, line(x) + offsetOf(group, x) + normal(), group];
  };
}

/** Each gives a function that draws a row as [predictors, target, group]. */
export const HIDDEN = {
  round: (s) => clustersIn(s, { count: 3 }),
  'round, with own lines': (s) => clustersIn(s, { count: 4, ownLines: true }),
  'four in a row':
    ({ normal, inputs, line, pick }) =>
    () => {
      const [x, group] = [inputs(), pick([0.25, 0.25, 0.25, 0.25])];
      [x[0], x[4]] = [x[0] + 4 * group, x[4] + 4 * group];
      return [x, line(x) + normal(), group];
    },
  slanted:
    ({ normal, inputs, line, pick }) =>
    () => {
      const [x, group, along] = [inputs(), pick([0.5, 0.5]), 4 * normal()];
      [x[1], x[3]] = [along + 0.7 * (5 * group + normal()), along];
      return [x, line(x) + normal(), group];
    },
  'slanted, three': (s) => clustersIn(s, { count: 3, shape: (a, b) => [a + 2 * b, 0.3 * a + 1.2 * b] }),
  skewed: (s) => clustersIn(s, { count: 3, shape: (a, b) => [Math.exp(0.4 * a), Math.exp(0.4 * b)] }),
  'with long tails': (s) => clustersIn(s, { count: 2, noise: () => s.exponential() - 1 }),
  'in two of twenty columns': (s) => clustersIn(s, { count: 3, width: 20 }),
  'in a column and the target':
    ({ normal, inputs, pick }) =>
    () => {
      const [x, group] = [inputs(), pick([0.35, 0.65])];
      x[2] += 3 * group;
      return [x, 3.5 * group + normal(), group];
    },
  'a little in each of twelve columns': ({ normal, inputs, pick }) => {
    const [centres, spreads] = [() => 0.95 * normal(), () => Math.exp(0.25 * normal())].map((draw) =>
      [0, 1, 2].map(() => inputs(draw, 13)),
    );
    return () => {
      const group = pick([0.33, 0.4, 0.27]);
      const x = inputs((j) => centres[group][j] + spreads[group][j] * normal(), 13);
      return [x.slice(1), x[0], group];
    };
  },
  'in proportions, beside size':
    ({ normal, inputs, pick }) =>
    () => {
      const [group, size] = [pick([0.25, 0.25, 0.25, 0.25]), 1 + 0.2 * normal()];
      const [a, b] = [(group & 1) - 0.5, (group >> 1) - 0.5];
      const x = inputs(
        (j) => 30 * size * (1 + [0.07 * a, 0.1 * b, -0.03 * b, -0.05 * a, 0.05 * a][j] + 0.02 * normal()),
      );
      return [x.slice(1), x[0], group];
    },
  parallel: (s) => ((gap) => linesWith(s, [0.5, 0.5], (group) => gap * group))(s.between(4.5, 7)),
  'three parallel': (s) => linesWith(s, [0.3, 0.4, 0.3], (group) => 5.5 * group),
  rare: (s) => linesWith(s, [0.92, 0.08], (group) => 7 * group),
  crossing: (s) =>
    linesWith(
      s,
      [0.5, 0.5],
      (group, x) => (group ? 7 : -7) * x[0],
      () => s.between(-2, 2),
    ),
  'crossing in every column': (s) =>
    ((own) => linesWith(s, [0.6, 0.4], (group, x) => 16 * group * s.line(x, own)))(
      s.inputs(() => s.sign() * s.between(0.4, 1)),
    ),
  'parallel curves': (s) => linesWith(s, [0.6, 0.4], (group, x) => 6 * group + 2 * x[0] ** 2),
};
const alike = (target, draw) => (s) => () => {
  const x = s.inputs(draw ? (j) => draw(s, j) : s.normal);
  return [x, target(s, x), 0];
};
const plain = (s, x) => s.line(x) + s.normal();

export const LOOK_ALIKES = {
  'one line': alike(plain),
  'pure noise': alike((s) => s.normal()),
  'skewed noise': alike((s, x) => s.line(x) + Math.exp(s.normal())),
  'heavy tails': alike((s, x) => s.line(x) + s.student(2)),
  'even noise': alike(
    (s, x) => s.line(x) + s.between(-3, 3),
    (s) => s.between(0, 4),
  ),
  fan: alike(
    (s, x) => s.line(x) + x[0] * s.normal(),
    (s) => s.between(0.1, 5),
  ),
  'bow tie': alike((s, x) => s.line(x) + 3 * x[0] * s.normal()),
  parabola: alike((s, x) => s.line(x) + 3 * x[0] ** 2 + s.normal()),
  wave: alike(
    (s, x) => 5 * Math.sin(2 * x[0]) + 0.3 * s.line(x) + 0.5 * s.normal(),
    (s) => s.between(-3, 3),
  ),
  'S-curve': alike(
    (s, x) => 10 / (1 + Math.exp(-3 * x[0])) + 0.5 * s.normal(),
    (s) => s.between(-3, 3),
  ),
  'a wave that grows': alike(
    (s, x) => x[1] * Math.sin(x[0]) + 0.3 * s.normal(),
    (s, j) => s.between(0, j ? 4 : 10),
  ),
  saddle: alike(
    (s, x) => 3 * Math.sin(x[0]) * Math.cos(x[1]) + 0.3 * s.normal(),
    (s) => s.between(-3, 3),
  ),
  growth: alike((s, x) => Math.exp(0.3 * s.line(x) + 0.2 * s.normal())),
  product: alike((s, x) => 3 * x[0] * x[1] + s.line(x) + s.normal()),
  counts: alike((s, x) => s.poisson(Math.exp(1 + 0.25 * s.line(x)))),
  'skewed inputs': alike(plain, (s) => Math.exp(s.normal())),
  'whole inputs': alike(plain, (s, j) => s.poisson(2 + 3 * j)),
  'a strong rating': alike(
    (s, x) => 8 * x[0] + plain(s, x),
    (s, j) => (j ? s.normal() : Math.ceil(5 * s.random())),
  ),
  'rounded inputs': alike(plain, (s) => 5 * Math.round(4 * s.normal())),
  'a percentage that levels off': alike((s, x) => 100 / (1 + Math.exp(-0.8 * s.line(x) - 0.5 * s.normal()))),
  'a step in a rating': alike(
    (s, x) => 100 * Number(x[0] === 3) + 50 * Number(x[1] > 1) + x[2] + s.normal(),
    (s, j) => (j < 2 ? Math.ceil((3 - j) * s.random()) : s.normal()),
  ),
  'mostly zeros': alike((s, x) => Math.max(0, plain(s, x))),
};

export function hiddenTable(name, seed, rows = 600) {
  const draw = (HIDDEN[name] ?? LOOK_ALIKES[name])(sources(seed, name));
  const drawn = Array.from({ length: rows }, draw);
  const header = [...drawn[0][0].map((_, j) => `x${j + 1}`), 'y'];
  const lines = drawn.map(([x, y]) => [...x, y].map((value) => Number(value.toFixed(3))));
  return { csv: [header, ...lines].join('\n'), truth: drawn.map(([, , group]) => group) };
}
