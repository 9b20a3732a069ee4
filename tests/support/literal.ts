// The consensus formula as printed, one pair of rows at a time. The fast paths are held to it.
import { toRows } from '../../src/base/math/matrix';

const euclidean = (v) => Math.sqrt(v.reduce((total, each) => total + each * each, 0));
const absolute = (v) => v.reduce((total, each) => total + Math.abs(each), 0);
const largest = (v) => v.reduce((top, each) => Math.max(top, Math.abs(each)), 0);
const inside = (value) => Math.max(0, value);

function drawn(u, _, heights) {
  const knots = [...heights, 0];
  return knots.reduce((total, height, k) => total + height * inside(1 - Math.abs(u * heights.length - k)), 0);
}

/** Each kernel's norm and weight. Those that would underflow are taken relative to the nearest row, at `least`. */
export const LITERAL_KERNELS = {
  uniform: [largest, (u) => (u < 1 ? 1 : 0)],
  epanechnikov: [euclidean, (u) => inside(1 - u * u)],
  gaussian: [euclidean, (u, least) => Math.exp(-(u * u - least * least) / 2)],
  triangular: [absolute, (u) => inside(1 - u)],
  biweight: [euclidean, (u) => inside(1 - u * u) ** 2],
  triweight: [euclidean, (u) => inside(1 - u * u) ** 3],
  cauchy: [euclidean, (u) => 1 / (1 + u * u)],
  laplace: [absolute, (u, least) => Math.exp(least - u)],
  tricube: [euclidean, (u) => inside(1 - u ** 3) ** 3],
  cosine: [euclidean, (u) => (u < 1 ? Math.cos((Math.PI / 2) * u) : 0)],
  logistic: [
    euclidean,
    (u, least) => (Math.exp(least - u) * (1 + Math.exp(-least)) ** 2) / (1 + Math.exp(-u)) ** 2,
  ],
  drawn: [euclidean, drawn],
};

/** Each row's distance from the query, in bandwidths. */
export function distancesOf(basis, rule, rows, query) {
  const isLabels = basis.reference.classCount > 0;
  const [norm] = LITERAL_KERNELS[rule.kernel];
  return rows.map((row) => {
    const gaps = row.m.map((value, j) =>
      isLabels ? Number(value !== query.m[j]) : (value - query.m[j]) / basis.scales.predictions,
    );
    if (rule.kind === 'comb1') {
      const agreeing = gaps.filter((gap) => (isLabels ? gap === 0 : Math.abs(gap) < rule.beta)).length;
      return agreeing >= basis.share * gaps.length - 1e-9 ? 0 : Infinity;
    }
    if (rule.kind === 'comb2') return (isLabels ? absolute(gaps) : norm(gaps)) / rule.beta;
    const inputs = row.x.map((value, j) => (value - query.x[j]) / basis.scales.inputs[j] / rule.alpha);
    return norm(inputs.concat(gaps.map((gap) => gap / rule.beta)));
  });
}

export function literalWeights(basis, rule, rows, query) {
  const distances = distancesOf(basis, rule, rows, query);
  const least = Math.min(...distances);
  return distances.map((u) => LITERAL_KERNELS[rule.kernel][1](u, least, rule.heights));
}

function average(values, weights, classCount) {
  const total = absolute(weights);
  if (classCount === 0) return values.reduce((sum, value, i) => sum + value * weights[i], 0) / total;
  const votes = new Array(classCount).fill(0);
  values.forEach((value, i) => (votes[value] += weights[i] / total));
  return votes.findIndex((share) => share > Math.max(...votes) - 1e-9);
}

export function rowsOf({ x, predictions, y = [] }) {
  const m = toRows(predictions);
  return toRows(x).map((inputs, i) => ({ x: inputs, m: m[i], y: y[i] }));
}

export function literalPrediction(basis, rule, rows, query) {
  const { classCount } = basis.reference;
  const weights = literalWeights(basis, rule, rows, query);
  if (weights.some((weight) => weight > 0))
    return average(
      rows.map(({ y }) => y),
      weights,
      classCount,
    );
  return basis.emptyKernel === 'zero'
    ? 0
    : average(
        query.m,
        query.m.map(() => 1),
        classCount,
      );
}

/** Each held-out row, with the rows that may predict it: those of other folds or, with times, of earlier ones. */
export function heldOutRows({ reference }, { folds, heldOut }) {
  const rows = rowsOf(reference);
  const others = [0, 1, 2, 3, 4].map((fold) =>
    rows.filter((_, i) => (reference.times ? folds[i] < fold : folds[i] !== fold)),
  );
  return Array.from(heldOut, (i) => ({ query: rows[i], rows: others[folds[i]] }));
}

export function literalLoss(basis, rule, folds) {
  const losses = heldOutRows(basis, folds).map(({ query, rows }) => {
    const predicted = literalPrediction(basis, rule, rows, query);
    return basis.reference.classCount > 0 ? Number(predicted !== query.y) : (predicted - query.y) ** 2;
  });
  return absolute(losses) / losses.length;
}
