// Where the target is high and low: its mean in each cell of a grid over two columns.
import { log, square } from '../../base/math/portable';
import { ascending } from '../../base/math/sorting';
import { firstNotBelow, mean, standardDeviation, sum } from '../../base/math/statistics';
import { roundestBetween } from '../../base/math/sweep';
import { withoutGaps } from '../../data/columns/summary';
import { compareLabels, MISSING_LEVEL } from '../../data/dataset/levels';
import { levelWords, rangeWords } from './naming/box-words';
import type { NamedFeature } from './predictors';

const MOST_BANDS = 5;
const MOST_LEVELS = 9;
/** A cell with fewer rows shows nothing, and a number gets no more bands than leave twice as many in each. */
export const LEAST_ROWS = 8;
/** A cut may move past this share of a band's rows to reach a rounder number. */
const SLACK = 0.2;
/** Pairs are tried among this many of the columns that tell most alone. */
const PAIRED = 8;

/** Short ones for an axis, and whole conditions for a sentence. */
export interface BandWords {
  labels: string[];
  conditions: string[];
}

export interface Bands {
  count: number;
  /** −1 for a gap. */
  bandOf: (value: number) => number;
  /** Of most columns they are never asked for. */
  words: () => BandWords;
}

function levelBands(feature: NamedFeature, values: Float64Array): Bands {
  const { levels, source } = feature;
  const counts = levels.map(() => 0);
  for (const level of values) counts[level]++;
  const common = [...levels.keys()]
    .filter((level) => counts[level] > 0)
    .sort((a, b) => counts[b] - counts[a]);
  const kept = common
    .filter((level) => counts[level] >= 2 * LEAST_ROWS)
    .slice(0, common.length > MOST_LEVELS && !source ? MOST_LEVELS - 1 : undefined)
    .sort((a, b) => (source ? a - b : compareLabels(levels[a], levels[b])));
  const hasRest = kept.length < common.length;
  return {
    count: kept.length + Number(hasRest),
    bandOf: (level) => (kept.includes(level) ? kept.indexOf(level) : hasRest ? kept.length : -1),
    words: () => ({
      labels: [
        ...kept.map((level) => (levels[level] === MISSING_LEVEL ? 'missing' : levels[level])),
        ...(hasRest ? ['others'] : []),
      ],
      conditions: [
        ...kept.map((level) => levelWords(feature, [level])),
        ...(hasRest ? [`a rarer ${feature.name}`] : []),
      ],
    }),
  };
}

function rangeLabel({ name, isDate }: NamedFeature, condition: string): string {
  const range = condition.slice(name.length + 1);
  // Two dates are too long for a tick.
  return isDate
    ? range.replace(/^.* to /, 'to ')
    : range.replace(/^= |^above (?=.* up to )|(?<=.) up(?= to )/g, '');
}

/** A category's commonest levels, or ranges of a number that hold about as many of `values` each. */
export function bandsOf(feature: NamedFeature, values: Float64Array): Bands {
  if (feature.isCategory) return levelBands(feature, values);
  const sorted = ascending(withoutGaps(values));
  const count = Math.max(2, Math.min(MOST_BANDS, Math.floor(Math.sqrt(sorted.length / (2 * LEAST_ROWS)))));
  const distinct = [...new Set(sorted)];
  const at = (band: number): number => sorted[Math.floor((band * sorted.length) / count)];
  const tried =
    distinct.length <= count
      ? distinct
      : Array.from({ length: count - 1 }, (_, j) => roundestBetween(at(j + 1 - SLACK), at(j + 1 + SLACK)));
  // Each cut has rows of its own on either side.
  const above = (cut: number): number | undefined => distinct.find((value) => value > cut);
  const cuts = tried.filter(
    (cut, j) => above(cut) !== undefined && (j === 0 || above(cut) !== above(tried[j - 1])),
  );
  return {
    count: cuts.length + 1,
    bandOf: (value) => (Number.isNaN(value) ? -1 : firstNotBelow(cuts, value)),
    words() {
      const conditions = [...cuts, Infinity].map((high, j) =>
        rangeWords(feature, { place: 0, low: cuts[j - 1] ?? -Infinity, high }, sorted),
      );
      return { conditions, labels: conditions.map((condition) => rangeLabel(feature, condition)) };
    },
  };
}

export interface Cell {
  /** Its band in each column. */
  bands: number[];
  rows: number;
  mean: number;
}

/** The cells that have rows. `columns` hold each row's band. */
export function cellsOf(columns: ArrayLike<number>[], heights: Float64Array): Cell[] {
  const cells = new Map<number, Cell>();
  heights.forEach((height, row) => {
    const [first, second] = [columns[0][row], columns[1]?.[row] ?? 0];
    if (first < 0 || second < 0) return;
    const key = first * 100 + second;
    if (!cells.has(key)) cells.set(key, { bands: [first, second], rows: 0, mean: 0 });
    const cell = cells.get(key) as Cell;
    cell.mean += (height - cell.mean) / ++cell.rows;
  });
  return [...cells.values()].filter(({ rows }) => rows >= LEAST_ROWS);
}

/** How far apart the cells' means lie. It is chi-squared, with a degree for each cell but one, if they differ by chance. */
function scatterOf(cells: Cell[], heights: Float64Array): number {
  const [centre, deviation] = [mean(heights), standardDeviation(heights) || 1];
  return sum(cells.map((cell) => cell.rows * square((cell.mean - centre) / deviation)));
}

/** Whether the cells differ more than the best of all pairs of so many columns would, once in twenty, by chance. */
export function areApart(cells: Cell[], heights: Float64Array, columnCount: number): boolean {
  const [degrees, surprise] = [cells.length - 1, log(10 * columnCount * columnCount)];
  // Laurent and Massart's bound on the tail of chi-squared.
  return (
    degrees > 0 && scatterOf(cells, heights) > degrees + 2 * Math.sqrt(degrees * surprise) + 2 * surprise
  );
}

/** The places of the two columns whose grid tells most about the heights; the more telling first. `sources` names what each was made from. */
export function tellingPair(
  columns: ArrayLike<number>[],
  heights: Float64Array,
  sources: unknown[] = [...columns.keys()],
): number[] {
  const worth = (places: number[]): number => {
    const cells = cellsOf(
      places.map((place) => columns[place]),
      heights,
    );
    return scatterOf(cells, heights) - 2 * cells.length;
  };
  const best = (options: number[][]): number[][] =>
    options
      .map((places) => ({ places, worth: worth(places) }))
      .sort((a, b) => b.worth - a.worth)
      .map(({ places }) => places);
  const leading = best(columns.map((_, place) => [place]))
    .slice(0, PAIRED)
    .flat();
  const pairs = leading.flatMap((first, i) => leading.slice(i + 1).map((second) => [first, second]));
  // A date against its own month would leave most of the grid empty.
  return best(pairs.filter(([first, second]) => sources[first] !== sources[second]))[0] ?? [];
}
