// Distribution functions on the portable exp and log. Libraries take theirs from Math, whose last bit varies.
import { exp, log, log1p, square } from './portable';

const LOG_ROOT_TWO_PI = log(2 * Math.PI) / 2;
/** B₂ₖ / (2k (2k − 1)), from the Bernoulli numbers. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188];
/** From here on, those terms give every digit. */
const STIRLING_FROM = 16;
const MOST_TERMS = 10_000;

/** log Γ(x) for x > 0, by Stirling's series, which Γ(x + 1) = x Γ(x) brings within reach. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < STIRLING_FROM; x++) product *= x;
  const series = STIRLING.reduceRight((tail, term) => term + tail / square(x), 0) / x;
  return (x - 0.5) * log(x) - x + LOG_ROOT_TWO_PI + series - log(product);
}

/** 1 / (1 + a₁ / (1 + a₂ / (1 + …))), by Lentz's method. */
function continuedFraction(numerator: (k: number) => number): number {
  let [value, upper, lower] = [1, 1, 0];
  for (let k = 1; k < MOST_TERMS; k++) {
    const a = numerator(k);
    upper = 1 + a / upper || Number.EPSILON;
    lower = 1 / (1 + a * lower || Number.EPSILON);
    value *= upper * lower;
    if (Math.abs(upper * lower - 1) <= Number.EPSILON) break;
  }
  return 1 / value;
}

/** Φ(z) = ½ + φ(z) (z + z³/3 + z⁵/(3·5) + …) near 0, and Laplace's continued fraction in the tails. */
export function normalCdf(z: number): number {
  const density = exp(-square(z) / 2 - LOG_ROOT_TWO_PI);
  if (Math.abs(z) > 3) {
    const tail = (density / Math.abs(z)) * continuedFraction((k) => k / square(z));
    return z < 0 ? tail : 1 - tail;
  }
  let total = 0;
  for (let term = z, odd = 3; Math.abs(term) > Number.EPSILON * Math.abs(total); odd += 2) {
    total += term;
    term *= square(z) / odd;
  }
  return 0.5 + density * total;
}

/** The regularised incomplete beta function Iₓ(a, b), by its continued fraction, at x = odds / (1 + odds). */
function incompleteBeta(odds: number, a: number, b: number): number {
  const x = 1 / (1 + 1 / odds);
  const fraction = (y: number, p: number, q: number): number =>
    continuedFraction((k) => {
      const m = Math.floor(k / 2);
      return (y * (k % 2 ? -(p + m) * (p + q + m) : m * (q - m))) / ((p + k - 1) * (p + k));
    }) / p;
  const front = exp(logGamma(a + b) - logGamma(a) - logGamma(b) - a * log1p(1 / odds) - b * log1p(odds));
  // The fraction converges quickly on one side only, and Iₓ(a, b) = 1 − I₁₋ₓ(b, a) gives the other.
  if (x < (a + 1) / (a + b + 2)) return front * fraction(x, a, b);
  return 1 - front * fraction(1 / (1 + odds), b, a);
}

/** The quantile of a distribution that is symmetric about 0, by bisection on its upper tail. */
function symmetricQuantile(probability: number, tailAbove: (x: number) => number): number {
  if (!(probability >= 0 && probability <= 1)) return NaN;
  const sign = Math.sign(probability - 0.5);
  const tail = Math.min(probability, 1 - probability);
  if (sign === 0) return 0;
  if (tail === 0) return sign * Infinity;
  let [low, high] = [0, 1];
  while (tailAbove(high) > tail) [low, high] = [high, 2 * high];
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (tailAbove(middle) > tail) low = middle;
    else high = middle;
  }
  return sign * high;
}

export function normalQuantile(probability: number): number {
  return symmetricQuantile(probability, (z) => normalCdf(-z));
}

/** Of Student's t, whose tail is P(T > t) = ½ Iₓ(ν/2, ½) at x = ν / (ν + t²). The degrees need not be whole. */
export function studentQuantile(probability: number, degrees: number): number {
  if (!(degrees > 0)) return NaN;
  if (degrees === Infinity) return normalQuantile(probability);
  return symmetricQuantile(probability, (t) => incompleteBeta(degrees / square(t), degrees / 2, 0.5) / 2);
}
