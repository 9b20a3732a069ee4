import { columnsOf, mapCells, rowOf, type Matrix } from '../../base/math/matrix';
import { extent, isConstant, mean, sum } from '../../base/math/statistics';
import { toRanks, type RankScale } from '../training/ranks';
import type { Domain } from './divergences';

/** `shift` is the paper's way into a divergence's domain; `range` gives every column the same reach. */
export type Scaling = 'shift' | 'range';

export type DomainMap =
  | { kind: 'centre'; means: number[] }
  | { kind: 'shift'; origins: (number | null)[]; floors: number[]; normalise: boolean }
  | { kind: 'range'; lows: number[]; spans: number[] }
  /** Each column's ranks, around the middle of the range. One that matters less has less of it. */
  | { kind: 'ranks'; scales: RankScale[]; reaches: number[] };

const RANGE = { low: 0.05, width: 0.9, clip: 0.005 };
/** Keeps a normalised share off 0 and 1, where the logistic divergence is infinite. */
const SHARE_MARGIN = 1e-15;

export function learnDomainMap(x: Matrix, domain: Domain, scaling: Scaling): DomainMap {
  const columns = columnsOf(x);
  // Dividing a single column by its own size would make it constant.
  const needsRange = domain === 'bounded' || (domain === 'unit' && x.cols === 1);
  if (scaling === 'range' || needsRange) {
    const extents = columns.map(extent);
    return {
      kind: 'range',
      lows: extents.map(([low]) => low),
      spans: extents.map(([low, high], j) => (isConstant(columns[j]) ? 0 : high - low)),
    };
  }
  // Centring changes no Euclidean distance, and keeps the affine scores from losing digits.
  if (domain === 'real') return { kind: 'centre', means: columns.map(mean) };
  const lows = columns.map((column) => extent(column)[0]);
  return {
    kind: 'shift',
    origins: lows.map((low) => (low > 0 ? null : low)),
    floors: lows.map((low) => (low > 0 ? low : 1) / 2),
    normalise: domain === 'unit',
  };
}

export function intoDomain(map: DomainMap, x: Matrix): Matrix {
  if (map.kind === 'centre') return mapCells(x, (value, j) => value - map.means[j]);
  if (map.kind === 'ranks')
    return toRanks(
      map.scales.map(({ knots, ranks }, j) => ({
        knots,
        ranks: ranks.map((rank) => 0.5 + RANGE.width * map.reaches[j] * (rank - 0.5)),
      })),
      x,
    );
  if (map.kind === 'range') {
    return mapCells(x, (value, j) => {
      const position = map.spans[j] > 0 ? (value - map.lows[j]) / map.spans[j] : 0.5;
      return Math.min(1 - RANGE.clip, Math.max(RANGE.clip, RANGE.low + RANGE.width * position));
    });
  }
  const positive = mapCells(x, (value, j) => {
    const origin = map.origins[j];
    const shifted = origin === null ? value : value - origin + 1;
    return shifted > 0 ? shifted : map.floors[j];
  });
  if (map.normalise) normaliseRows(positive);
  return positive;
}

function normaliseRows(x: Matrix): void {
  for (let i = 0; i < x.rows; i++) {
    const row = rowOf(x, i);
    const total = sum(row);
    for (let j = 0; j < row.length; j++) {
      row[j] = Math.min(1 - SHARE_MARGIN, Math.max(SHARE_MARGIN, row[j] / total));
    }
  }
}
