import { extent, quantile } from '../../base/math/statistics';
import { groupDigits } from '../../base/wording';
import type { Range } from '../../study/scene/raster';
import type { Drawing, PlotLayout, Trace } from './figure-spec';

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
}

/** Plotly labels the ticks between powers of ten with a lone digit, which reads as a value. */
function logTicks([low, high]: Range): Pick<Scale, 'tickvals'> {
  const span = high - low;
  if (span < 0.9) return {};
  const multiples = span < 1.7 ? [1, 2, 5] : span < 2.6 ? [1, 3] : [1];
  const stride = Math.ceil(span / 6);
  const powers = Array.from({ length: Math.ceil(span / stride) + 1 }, (_, i) => Math.floor(low) + i * stride);
  return { tickvals: powers.flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`))) };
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

/** The reverse of `valueAlong`. */
export function shareAlong({ type, range: [low, high] }: Scale, value: number): number {
  return ((type === 'log' ? Math.log10(value) : value) - low) / (high - low);
}

/** In pixels: a digit of a tick, and the least gap between two ticks. */
const DIGIT = 7;
const TICK_GAP = 12;

/** Such an axis is more likely of years than of amounts, and years aren't written with a comma. */
const isOfYears = (range: number[]): boolean => range.every((end) => end > 1500 && end < 2200);

/** A tick in the page's number format, without trailing zeros. */
export function tickText(tick: number, range: number[] = [0]): string {
  const value = Number(tick.toPrecision(12));
  const size = Math.abs(value);
  const text = size !== 0 && (size < 1e-4 || size >= 1e9) ? value.toExponential() : String(value);
  return (isOfYears(range) ? text : groupDigits(text)).replaceAll('-', '−');
}

/** In pixels at a scale of 1, the widest label that a round tick in this range can have. */
export function tickWidth(range: number[]): number {
  const step = 10 ** Math.floor(Math.log10(Math.abs(range[1] - range[0]) / 2 || 1));
  const ticks = range.flatMap((end) =>
    [0, 1].map((more) => (Math.trunc(end / step) - more * Math.sign(end)) * step),
  );
  return DIGIT * Math.max(...ticks.map((tick) => tickText(tick, range).length));
}

/** The nearest that Plotly's own ticks come to `tickText`. They follow a zoom, which fixed labels wouldn't. */
export const TICK_FORMAT = {
  exponentformat: 'e',
  minexponent: 8,
  separatethousands: true,
  minorloglabels: 'complete',
};

type Axis = Partial<Scale & { ticktext: string[]; tickformat: string; domain: Range; nticks: number }>;

/** Of the numbers that are drawn on an axis, such as `xaxis2`. */
function extentOn(key: string, traces: Trace[]): Range {
  const own = traces.filter((trace) => (trace[key.slice(0, 5)] ?? key[0]) === key.replace('axis', ''));
  return extent(
    own.flatMap((trace) => Array.from((trace[key[0]] ?? []) as ArrayLike<number>).filter(Number.isFinite)),
  );
}

/** Writes every axis in the page's number format, and finds room for labels that this makes long. */
export function withFittingTicks({ traces, layout }: Drawing): PlotLayout {
  const scale = ((layout.font as { size?: number } | undefined)?.size ?? 11.5) / 11.5;
  const fitted = (key: string, axis: Axis): object => {
    const { type, tickvals, ticktext, tickformat = '~g', domain: [from, to] = [0, 1] } = axis;
    const ends = axis.range?.map((end) => (type === 'log' ? 10 ** end : end)) ?? extentOn(key, traces);
    if (!ends.every(Number.isFinite) || ticktext || tickformat !== '~g') return axis;
    const width = scale * tickWidth(ends);
    const length = (to - from) * ((layout.width as number) - 60 * scale);
    const fitting = Math.max(2, Math.floor(length / (width + TICK_GAP)));
    const shown = tickvals?.filter((tick) => tick >= Math.min(...ends) && tick <= Math.max(...ends));
    const stride = key[0] === 'x' && type === 'log' && shown ? Math.ceil(shown.length / fitting) : 1;
    const kept = stride > 1 ? shown?.filter((_, i) => i % stride === 0) : tickvals;
    return {
      ...axis,
      ...(kept && { tickvals: kept, ticktext: kept.map((tick) => tickText(tick, ends)) }),
      ...(ends.every((end) => Math.abs(end) < 1e-4) && { minexponent: 3 }),
      ...(isOfYears(ends) && { separatethousands: false }),
      ...(key[0] === 'x' && fitting < (axis.nticks ?? 9) && width > 4 * DIGIT * scale && { nticks: fitting }),
      ...(key[0] === 'y' && width > 4 * DIGIT * scale && { automargin: true }),
    };
  };
  return Object.fromEntries(
    Object.entries(layout).map(([key, part]) => [
      key,
      /^[xy]axis/.test(key) ? fitted(key, part as Axis) : part,
    ]),
  ) as PlotLayout;
}
