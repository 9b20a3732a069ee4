export type Norm = 'euclidean' | 'absolute' | 'largest';

export interface KernelDefinition {
  label: string;
  norm: Norm;
  /**
   * The weight inside the kernel, as coefficients of 1, v, v², v³, where v is u² under the Euclidean norm and
   * u under the others. Null for the Gaussian, which has no edge.
   */
  polynomial: readonly number[] | null;
}

export const KERNELS = {
  uniform: { label: 'Uniform', norm: 'largest', polynomial: [1] },
  epanechnikov: { label: 'Epanechnikov', norm: 'euclidean', polynomial: [1, -1] },
  gaussian: { label: 'Gaussian', norm: 'euclidean', polynomial: null },
  triangular: { label: 'Triangular', norm: 'absolute', polynomial: [1, -1] },
  biweight: { label: 'Biweight', norm: 'euclidean', polynomial: [1, -2, 1] },
  triweight: { label: 'Triweight', norm: 'euclidean', polynomial: [1, -3, 3, -1] },
} satisfies Record<string, KernelDefinition>;

export type KernelId = keyof typeof KERNELS;

export const KERNEL_IDS = Object.keys(KERNELS) as KernelId[];

/** Euclidean distances are kept squared throughout; this puts a length on that footing. */
export function inNormUnits(norm: Norm, length: number): number {
  return norm === 'euclidean' ? length * length : length;
}

/** The polynomial about v = 1, where its usual form would cancel to noise. */
function aboutTheEdge(polynomial: readonly number[]): number[] {
  const [a = 0, b = 0, c = 0, d = 0] = polynomial;
  return [a + b + c + d, -b - 2 * c - 3 * d, c + 3 * d, -d];
}

/** Turns distances in norm units into weights, in place. */
export function toWeights(kernel: KernelId, values: Float64Array): void {
  const { polynomial }: KernelDefinition = KERNELS[kernel];
  if (polynomial) {
    const [a, b, c, d] = aboutTheEdge(polynomial);
    for (let i = 0; i < values.length; i++) {
      const rest = 1 - values[i];
      values[i] = rest > 0 ? a + rest * (b + rest * (c + rest * d)) : 0;
    }
    return;
  }
  // Relative to the nearest row, so that the weights never all underflow.
  let nearest = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < nearest) nearest = values[i];
  for (let i = 0; i < values.length; i++) {
    const exponent = (values[i] - nearest) / 2;
    // Beyond this a weight is lost in rounding beside the nearest row's 1.
    values[i] = exponent < 50 ? Math.exp(-exponent) : 0;
  }
}

/** The weight at distance u ≥ 0 from the centre. */
export function profile(kernel: KernelId, u: number): number {
  const values = Float64Array.of(0, inNormUnits(KERNELS[kernel].norm, u));
  toWeights(kernel, values);
  return values[1];
}
