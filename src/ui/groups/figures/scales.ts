// A column laid along an axis: numbers as they are, dates with dates for ticks, and levels in lanes.
import { randomStream } from '../../../base/math/random';
import { extent } from '../../../base/math/statistics';
import { formatDate } from '../../../data/columns/dates';
import { withoutGaps } from '../../../data/columns/summary';
import {
  axisTitle,
  isSmallCount,
  valueText,
  type NamedFeature,
  type Writing,
} from '../../../study/explaining/predictors';
import type { Range } from '../../../study/scene/raster';
import { scaleOf, type LogAxes } from '../../charts/axes';
import { plain } from '../../charts/layout';

const DAY_MS = 86_400_000;
const MOST_DATE_TICKS = 4;
/** Rows are spread over this much of a lane, so that they don't hide each other. */
const LANE_FILL = 0.7;
const LONGEST_TICK = 14;

export type Column = Writing & Pick<NamedFeature, 'name' | 'levels'>;

export interface Scale {
  title: string;
  /** Where each row is drawn; NaN for a gap. */
  positions: Float64Array;
  /** Each row's column and value, for hovering. Plotly markup. */
  describe: (row: number) => string;
  /** Plotly's attributes for the axis. */
  attributes: object;
  /** What the axis spans, in the positions' units. */
  span: Range;
  isLog: boolean;
  /** The levels in their lanes' order; null for a number. */
  lanes: number[] | null;
}

/** The first days of years or months where the span allows, or else whole days. */
export function dateTicks([low, high]: Range): { tickvals: number[]; ticktext: string[] } {
  const start = new Date(low * DAY_MS);
  const first = 12 * start.getUTCFullYear() + start.getUTCMonth();
  const months = (high - low) / 30.4;
  const sizes =
    months < 2 ? [1 / 24, 1 / 4, 1, 2, 7, 14, 28] : [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000];
  const step = sizes.find((size) => (months < 2 ? high - low : months) / size <= MOST_DATE_TICKS) ?? 12_000;
  const tickvals = Array.from({ length: MOST_DATE_TICKS + 2 }, (_, i) => {
    if (months < 2) return (Math.floor(low / step) + i) * step;
    return new Date(0).setUTCFullYear(0, (Math.floor(first / step) + i) * step) / DAY_MS;
  }).filter((day) => day >= low && day <= high);
  const length = months < 2 ? 16 : step < 12 ? 7 : 4;
  return { tickvals, ticktext: tickvals.map((day) => formatDate(day).slice(0, length)) };
}

export function laneTicks(names: string[]): object {
  return {
    type: 'linear',
    tickvals: [...names.keys()],
    ticktext: names.map((name) => plain(name, LONGEST_TICK)),
    range: [-0.5, names.length - 0.5],
    showgrid: false,
  };
}

export function jittered(values: Float64Array, width: number, name: string): Float64Array {
  const random = randomStream(0, 'jitter', name);
  return values.map((value) => value + width * (random() - 0.5));
}

/** With `rankOf`, a category's lanes are in the order of that number, and else in the order of their names. */
export function scaleFor(
  column: Column,
  values: Float64Array,
  logAxes: LogAxes,
  rankOf: (level: number) => number = () => 0,
): Scale {
  const { name, levels, isDate } = column;
  const present = withoutGaps(values);
  const common = {
    title: axisTitle(column),
    describe: (row: number) => plain(`${name}: ${valueText(column, values[row])}`, 70),
  };
  if (levels.length > 0) {
    const lanes = [...new Set(present)].sort(
      (a, b) => rankOf(a) - rankOf(b) || levels[a].localeCompare(levels[b], 'en', { numeric: true }),
    );
    return {
      ...common,
      positions: jittered(
        values.map((level) => lanes.indexOf(level)),
        LANE_FILL,
        name,
      ),
      attributes: laneTicks(lanes.map((level) => levels[level])),
      span: [-0.5, lanes.length - 0.5],
      isLog: false,
      lanes,
    };
  }
  const [low, high] = extent(present);
  if (!isDate && isSmallCount(present)) {
    const span: Range = [low - 0.5, high + 0.5];
    const attributes = {
      type: 'linear',
      range: span,
      tick0: low,
      dtick: high - low < 7 ? 1 : 2,
      tickformat: 'd',
    };
    return {
      ...common,
      positions: jittered(values, LANE_FILL, name),
      attributes,
      span,
      isLog: false,
      lanes: null,
    };
  }
  const scale = scaleOf(present, isDate ? 'off' : logAxes);
  const isLog = scale.type === 'log';
  const span = scale.range.map((end) => (isLog ? 10 ** end : end)) as Range;
  return {
    ...common,
    positions: values,
    attributes: { ...scale, ...(isDate && dateTicks(span)) },
    span,
    isLog,
    lanes: null,
  };
}

/** `count` values from one end to the other, at even distances on the page. */
export function stepsAlong({ isLog }: Scale, [low, high]: Range, count: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    isLog ? low * (high / low) ** (i / (count - 1)) : low + ((high - low) * i) / (count - 1),
  );
}
