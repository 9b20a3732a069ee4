import { extent, quantile } from '../../base/math/statistics';
import { formatNumber } from '../../study/report/format';
import type { Range } from '../../study/scene/raster';

/** `auto` takes a log axis where it helps; `on` wherever the values allow one. */
export type LogAxes = 'auto' | 'on' | 'off';

/**
 * A log axis is worth its strangeness if the middle half of the values covers less than this share of a plain axis,
 * and this many times more of a log one.
 */
const CRAMMED = 0.28;
const LEAST_GAIN = 1.7;
const MARGIN = 0.04;

export function isLogAxis(values: ArrayLike<number>, wish: LogAxes): boolean {
  const [low, high] = extent(values);
  if (wish === 'off' || !(low > 0 && high > low)) return false;
  if (wish === 'on') return true;
  const [first, third] = [quantile(values, 0.25), quantile(values, 0.75)];
  const plain = (third - first) / (high - low);
  return plain < CRAMMED && Math.log(third / first) / Math.log(high / low) > LEAST_GAIN * plain;
}

/** Plotly's attributes for an axis. On a log axis the range is in powers of ten. */
export interface Scale {
  type: 'log' | 'linear';
  range: Range;
  tickvals?: number[];
  ticktext?: string[];
}

/** Plotly labels the ticks between powers of ten with a lone digit, which reads as a value. */
function logTicks([low, high]: Range): Pick<Scale, 'tickvals' | 'ticktext'> {
  const span = high - low;
  if (span < 0.9 || span > 6) return {};
  const multiples = span < 1.7 ? [1, 2, 5] : span < 2.6 ? [1, 3] : [1];
  const powers = Array.from({ length: Math.ceil(span) + 1 }, (_, i) => Math.floor(low) + i);
  const tickvals = powers.flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)));
  const short = (value: number): string =>
    value >= 1e6 && value < 1e9
      ? `${value / 1e6}M`
      : value >= 1e3 && value < 1e6
        ? `${value / 1e3}k`
        : formatNumber(value, 1);
  return { tickvals, ticktext: tickvals.map(short) };
}

/** An axis that spans these values, to pass to `axis`. */
export function scaleOf(values: ArrayLike<number>, wish: LogAxes): Scale {
  const isLog = isLogAxis(values, wish);
  const [low, high] = extent(values).map((end) => (isLog ? Math.log10(end) : end));
  const margin = high > low ? (high - low) * MARGIN : 1;
  const range: Range = [low - margin, high + margin];
  return isLog ? { type: 'log', range, ...logTicks(range) } : { type: 'linear', range };
}

/** The value that lies `share` of the way along an axis. */
export function valueAlong({ type, range: [low, high] }: Scale, share: number): number {
  const position = low + share * (high - low);
  return type === 'log' ? 10 ** position : position;
}
