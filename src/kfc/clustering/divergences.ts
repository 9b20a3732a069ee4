import { exp, log, log1p, pow } from '../../base/math/portable';

/** Where φ is defined. `bounded` is anywhere, but φ would overflow on large inputs. */
export type Domain = 'real' | 'positive' | 'unit' | 'bounded';

export interface DivergenceDefinition {
  fullName: string;
  /** The name used in controls, figures and tables. */
  label: string;
  /** The distribution whose clusters it suits. */
  suits: string | null;
  domain: Domain;
  /** The convex function of one coordinate. Only `polynomial` uses the power. */
  phi: (x: number, power: number) => number;
  slope: (x: number, power: number) => number;
  phiTex: string;
}

export const DIVERGENCES = {
  euclid: {
    fullName: 'Squared Euclidean',
    label: 'Euclid',
    suits: 'Gaussian',
    domain: 'real',
    phi: (x) => x * x,
    slope: (x) => 2 * x,
    phiTex: 'x^2',
  },
  gkl: {
    fullName: 'Generalised Kullback-Leibler',
    label: 'GKL',
    suits: 'Poisson',
    domain: 'positive',
    phi: (x) => x * log(x) - x,
    slope: (x) => log(x),
    phiTex: 'x \\ln x - x',
  },
  logit: {
    fullName: 'Logistic',
    label: 'Logit',
    suits: 'Bernoulli',
    domain: 'unit',
    phi: (x) => x * log(x) + (1 - x) * log1p(-x),
    slope: (x) => log(x) - log1p(-x),
    phiTex: 'x \\ln x + (1 - x) \\ln(1 - x)',
  },
  ita: {
    fullName: 'Itakura-Saito',
    label: 'Itakura-Saito',
    suits: 'exponential',
    domain: 'positive',
    phi: (x) => -log(x),
    slope: (x) => -1 / x,
    phiTex: '-\\ln x',
  },
  geometric: {
    fullName: 'Geometric family',
    label: 'Geometric',
    suits: 'geometric',
    domain: 'positive',
    phi: (x) => -x * log1p(1 / x) - log1p(x),
    slope: (x) => -log1p(1 / x),
    phiTex: 'x \\ln x - (1 + x) \\ln(1 + x)',
  },
  exponential: {
    fullName: 'Exponential function',
    label: 'Exponential',
    suits: null,
    domain: 'bounded',
    phi: (x) => exp(x),
    slope: (x) => exp(x),
    phiTex: 'e^x',
  },
  polynomial: {
    fullName: 'Polynomial',
    label: 'Polynomial',
    suits: null,
    domain: 'bounded',
    phi: (x, power) => pow(Math.abs(x), power),
    slope: (x, power) => power * Math.sign(x) * pow(Math.abs(x), power - 1),
    phiTex: '|x|^p',
  },
} satisfies Record<string, DivergenceDefinition>;

export type DivergenceId = keyof typeof DIVERGENCES;

export const DIVERGENCE_IDS = Object.keys(DIVERGENCES) as DivergenceId[];

export const PAPER_DIVERGENCES: DivergenceId[] = ['euclid', 'gkl', 'logit', 'ita'];

export interface Divergence {
  id: DivergenceId;
  power: number;
}

export function definitionOf({ id }: Divergence): DivergenceDefinition {
  return DIVERGENCES[id];
}

/** d(point, centre) = φ(point) − φ(centre) − ⟨point − centre, ∇φ(centre)⟩. */
export function diverge(divergence: Divergence, point: ArrayLike<number>, centre: ArrayLike<number>): number {
  const { phi, slope } = definitionOf(divergence);
  const { power } = divergence;
  let total = 0;
  for (let j = 0; j < point.length; j++) {
    total += phi(point[j], power) - phi(centre[j], power) - (point[j] - centre[j]) * slope(centre[j], power);
  }
  return Math.max(0, total);
}
