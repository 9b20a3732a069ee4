// Many distances into a kernel's weights at once.
import { doublesAt, loops, type Address } from '../../base/math/loops';
import { formOf, fromNormUnits, hasEdge, type Kernel } from './kernels';

const { weighByPower, weighExponentially } =
  loops<Record<'weighByPower' | 'weighExponentially', (...numbers: number[]) => void>>();

/** A weight below e⁻⁴⁰ is lost in rounding beside the nearest row's 1. */
const LARGEST_EXPONENT = 40;

/** Below this a double starts to lose digits. */
const UNDERFLOW = 1e-280;

/** Where a kernel with no edge underflows, the nearest rows answer, as they do in the limit. */
function weighInPlace(kernel: Kernel, distances: Float64Array, nearest: number): void {
  const { norm, weight } = kernel;
  const limit = hasEdge(kernel) ? 1 : Infinity;
  const underflows = limit > 1 && weight(fromNormUnits(norm, nearest)) < UNDERFLOW;
  for (let i = 0; i < distances.length; i++) {
    const distance = distances[i];
    if (!(distance < limit)) distances[i] = 0;
    else distances[i] = underflows ? Number(distance === nearest) : weight(fromNormUnits(norm, distance));
  }
}

/**
 * Returns a function that turns `count` distances, in the kernel's norm units, into weights in place. Exponential ones
 * are relative to the weight at `nearest`, so that they never all underflow.
 */
export function weigher(kernel: Kernel, distances: Address, count: number): (nearest: number) => void {
  const form = formOf(kernel);
  if (form.name === 'power') return () => weighByPower(distances, count, form.power);
  if (form.name === 'exponential')
    return (nearest) => weighExponentially(distances, count, nearest, form.rate, LARGEST_EXPONENT);
  return (nearest) => weighInPlace(kernel, doublesAt(distances, count), nearest);
}
