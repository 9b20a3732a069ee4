// Scores that a rare class can't hide behind. Each has a term per row, whose mean is the score and whose spread
// gives its standard error.
import { columnOf, indices, type Matrix } from '../../base/math/matrix';
import { log } from '../../base/math/portable';
import { mean, sum } from '../../base/math/statistics';

/** A vote can give the true class no share at all, whose logarithm has no value. */
const LEAST_SHARE = 1e-15;

/** −ln(share of the true class). */
export function logLossTerms(shares: Matrix, y: Float64Array): Float64Array {
  return y.map((label, i) => 0 - log(Math.max(LEAST_SHARE, shares.data[i * shares.cols + label])));
}

/** DeLong's placements: the share of the other side's rows that each row is rightly ranked against, ties half. */
function placements(isMember: Uint8Array, shares: Float64Array): Float64Array {
  const order = indices(shares.length).sort((a, b) => shares[a] - shares[b]);
  const members = sum(isMember);
  const placed = new Float64Array(shares.length);
  for (let start = 0, end = 0, membersBelow = 0; start < order.length; start = end) {
    let tied = 0;
    do tied += isMember[order[end++]];
    while (end < order.length && shares[order[end]] === shares[order[start]]);
    const ofMember = (start - membersBelow + (end - start - tied) / 2) / (order.length - members);
    const ofOther = 1 - (membersBelow + tied / 2) / members;
    for (let at = start; at < end; at++) placed[order[at]] = isMember[order[at]] ? ofMember : ofOther;
    membersBelow += tied;
  }
  return placed;
}

/** The area under the ROC curve of each class that occurs against the rest, averaged. Null if only one occurs. */
export function aucTerms(shares: Matrix, y: Float64Array): Float64Array | null {
  const present = [...new Set(y)].sort((a, b) => a - b);
  if (present.length < 2) return null;
  const judged = shares.cols === 2 ? [1] : present;
  const terms = new Float64Array(y.length);
  for (const label of judged) {
    const isMember = new Uint8Array(y.length).map((_, i) => Number(y[i] === label));
    const placed = placements(isMember, columnOf(shares, label));
    const [area, share] = [mean(placed), mean(isMember)];
    placed.forEach((place, i) => {
      terms[i] += (area + (place - area) / (isMember[i] ? share : 1 - share)) / judged.length;
    });
  }
  return terms;
}

/** In percent: the share of each class's rows that it is given, averaged over the classes that occur. */
export function balancedAccuracy(confusion: number[][]): number {
  return 100 * mean(confusion.flatMap((row, label) => (sum(row) > 0 ? row[label] / sum(row) : [])));
}

export function balancedAccuracyTerms(
  predicted: Float64Array,
  y: Float64Array,
  confusion: number[][],
): Float64Array {
  const sizes = confusion.map(sum);
  const weight = (100 * y.length) / sizes.filter((size) => size > 0).length;
  const whole = balancedAccuracy(confusion);
  return y.map((label, i) => {
    const recall = confusion[label][label] / sizes[label];
    return whole + (weight * (Number(predicted[i] === label) - recall)) / sizes[label];
  });
}
