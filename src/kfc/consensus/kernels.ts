import { cos, exp, log, pow, square } from '../../base/math/portable';

export type Norm = 'euclidean' | 'absolute' | 'largest';

export interface Kernel {
  label: string;
  norm: Norm;
  /** A row's weight at u ≥ 0 bandwidths away, at most 1. A kernel with an edge has it at u = 1. */
  weight: (u: number) => number;
}

function inside(weight: (u: number) => number): (u: number) => number {
  return (u) => (u < 1 ? weight(u) : 0);
}

function cube(x: number): number {
  return x * x * x;
}

/** Straight lines through `heights`, which are evenly spaced from u = 0, and on to 0 at the edge. */
function drawnKernel(heights: readonly number[]): Kernel {
  const weight = (u: number): number => {
    const place = u * heights.length;
    const before = Math.floor(place);
    return heights[before] * (before + 1 - place) + (heights[before + 1] ?? 0) * (place - before);
  };
  return { label: 'Drawn', norm: 'euclidean', weight: inside(weight) };
}

export const DEFAULT_HEIGHTS = [1, 0.55, 0.3, 0.2, 0.15];
export const MOST_HEIGHTS = 12;

export function canBeDrawn(heights: number[]): boolean {
  return (
    heights.length <= MOST_HEIGHTS &&
    heights.every((height) => height >= 0 && height <= 1) &&
    heights.some((height) => height >= 0.01)
  );
}

export const KERNELS = {
  uniform: { label: 'Uniform', norm: 'largest', weight: inside(() => 1) },
  epanechnikov: { label: 'Epanechnikov', norm: 'euclidean', weight: inside((u) => 1 - u * u) },
  gaussian: { label: 'Gaussian', norm: 'euclidean', weight: (u) => exp((-u * u) / 2) },
  triangular: { label: 'Triangular', norm: 'absolute', weight: inside((u) => 1 - u) },
  biweight: { label: 'Biweight', norm: 'euclidean', weight: inside((u) => square(1 - u * u)) },
  triweight: { label: 'Triweight', norm: 'euclidean', weight: inside((u) => cube(1 - u * u)) },
  cauchy: { label: 'Cauchy', norm: 'euclidean', weight: (u) => 1 / (1 + u * u) },
  laplace: { label: 'Laplace', norm: 'absolute', weight: (u) => exp(-u) },
  tricube: { label: 'Tricube', norm: 'euclidean', weight: inside((u) => cube(1 - cube(u))) },
  cosine: { label: 'Cosine', norm: 'euclidean', weight: inside((u) => cos((Math.PI * u) / 2)) },
  logistic: { label: 'Logistic', norm: 'euclidean', weight: (u) => logisticWeight(exp(-u)) },
  drawn: drawnKernel(DEFAULT_HEIGHTS),
} satisfies Record<string, Kernel>;

/** 4 / (eᵘ + 2 + e⁻ᵘ), from e⁻ᵘ, which can't overflow. */
function logisticWeight(decay: number): number {
  return (4 * decay) / square(1 + decay);
}

export type KernelId = keyof typeof KERNELS;

export const KERNEL_IDS = Object.keys(KERNELS) as KernelId[];

export const PAPER_KERNELS: KernelId[] = [
  'uniform',
  'epanechnikov',
  'gaussian',
  'triangular',
  'biweight',
  'triweight',
];

/** A kernel as plain data. */
export interface KernelChoice {
  kernel: KernelId;
  /** The drawn kernel's alone. */
  heights?: number[];
}

export function kernelFor({ kernel, heights }: KernelChoice): Kernel {
  return kernel === 'drawn' && heights ? drawnKernel(heights) : KERNELS[kernel];
}

export function hasEdge({ weight }: Kernel): boolean {
  return weight(1) === 0;
}

/** Euclidean distances are kept squared throughout; this puts a length on that footing. */
export function inNormUnits(norm: Norm, length: number): number {
  return norm === 'euclidean' ? length * length : length;
}

export function fromNormUnits(norm: Norm, distance: number): number {
  return norm === 'euclidean' ? Math.sqrt(distance) : distance;
}

/**
 * Two forms of a distance v in norm units have short cuts: (1 − v)₊ to a power up to 3, and exp(−rate v). They are
 * recognised from the weights themselves, so that no kernel can claim a form that it doesn't have.
 */
export type KernelForm =
  { name: 'power'; power: number } | { name: 'exponential'; rate: number } | { name: 'general' };

const PROBES = Array.from({ length: 97 }, (_, i) => square(i / 31));

export function formOf({ norm, weight }: Kernel): KernelForm {
  const equals = (formula: (v: number) => number): boolean =>
    PROBES.every((u) => {
      const expected = formula(inNormUnits(norm, u));
      return Math.abs(weight(u) - expected) <= 1e-12 * expected;
    });
  const power = [0, 1, 2, 3].find((each) => equals(inside((v) => pow(1 - v, each))));
  if (power !== undefined) return { name: 'power', power };
  const rate = -log(weight(1));
  return rate > 0 && equals((v) => exp(-rate * v)) ? { name: 'exponential', rate } : { name: 'general' };
}

export function kernelChoices({
  kernels,
  drawnKernel,
}: {
  kernels: KernelId[];
  drawnKernel: number[];
}): KernelChoice[] {
  return kernels.map((kernel) => ({ kernel, ...(kernel === 'drawn' && { heights: drawnKernel }) }));
}
