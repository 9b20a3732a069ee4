// The expected values are SciPy's.
import { expect, test } from 'vitest';
import { logGamma, normalCdf, normalQuantile, studentQuantile } from '../../../../src/base/math/probability';

const expectDigits = (value, expected, digits) =>
  expect(Math.abs(value / expected - 1)).toBeLessThan(10 ** -digits);

test.each([
  [0.01, 4.599479878042022],
  [0.5, 0.5723649429247],
  [3, 0.6931471805599453],
  [15.5, 26.536914491115613],
  [16, 27.899271383840894],
  [1000001, 12815518.384658169],
])('log Γ(%f)', (x, expected) => expectDigits(logGamma(x), expected, 13));

test.each([
  [-30, 4.906713927147908e-198],
  [-3.01, 0.0013062384487694675],
  [-3, 0.0013498980316300933],
  [-0.4, 0.3445782583896758],
  [0, 0.5],
  [1.96, 0.9750021048517795],
  [5, 0.9999997133484281],
])('Φ(%f)', (z, expected) => expectDigits(normalCdf(z), expected, 12));

test.each([
  [1e-9, -5.9978070150076865],
  [0.4, -0.2533471031357997],
  [0.975, 1.959963984540054],
])('the normal quantile of %f', (p, expected) => expectDigits(normalQuantile(p), expected, 12));

test.each([
  [0.975, 1, 12.706204736432095],
  [0.9999, 2, 70.70007107496886],
  [0.6, 4.5, 0.2687518355416629],
  [0.025, 19, -2.0930240544082634],
  [0.99984, 19, 4.3827951480240515],
  [0.975, 100000, 1.9599877075346093],
])('the %f quantile of t with %f degrees', (p, degrees, expected) =>
  expectDigits(studentQuantile(p, degrees), expected, 8),
);

test('the ends of each domain', () => {
  expect([-Infinity, Infinity, NaN].map(normalCdf)).toEqual([0, 1, NaN]);
  expect([0, 0.5, 1, 2].map((p) => studentQuantile(p, 3))).toEqual([-Infinity, 0, Infinity, NaN]);
  expect(studentQuantile(0.9, 0)).toBeNaN();
  expect(studentQuantile(0.9, Infinity)).toBe(normalQuantile(0.9));
});
