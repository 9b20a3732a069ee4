import { indices, take } from '../../base/math/matrix';
import type { Trace } from './figure-spec';
import { plain } from './layout';
import { cycle, isNarrow, SYMBOLS, type Look } from './look';

/** A longer legend would crowd out its figure; hovering still names every point. */
export const MOST_LEGEND_ENTRIES = 8;

/** Points that share a colour and a shape. */
export interface PointGroup {
  name: string;
  /** Its place in the palette; null for points whose group isn't known. */
  style: number | null;
  rows: Int32Array;
}

export function groupRows(labels: ArrayLike<number>, names: string[], styles?: number[]): PointGroup[] {
  const all = indices(labels.length);
  const groups: PointGroup[] = names.map((name, label) => ({
    name,
    style: styles?.[label] ?? label,
    rows: all.filter((row) => labels[row] === label),
  }));
  groups.push({ name: 'Not known', style: null, rows: all.filter((row) => Number.isNaN(labels[row])) });
  return groups.filter(({ rows }) => rows.length > 0);
}

/** WebGL draws fewer shapes than SVG. */
const SYMBOLS_3D = [
  'circle',
  'square',
  'diamond',
  'cross',
  'x',
  'circle-open',
  'square-open',
  'diamond-open',
];

/** A trace per group, over two coordinates or three. */
export function pointTraces(
  look: Look,
  groups: PointGroup[],
  coordinates: ArrayLike<number>[],
  colours: string[],
  extra: object = {},
): Trace[] {
  const is3d = coordinates.length === 3;
  const size = (is3d ? 2.6 : coordinates[0].length > 600 ? 3.8 : 5) * (isNarrow(look) ? 0.8 : look.scale);
  return groups.map(({ name, style, rows }) => {
    const [x, y, z] = coordinates.map((values) => take(values, rows));
    const colour = style === null ? look.palette.faint : cycle(colours, style);
    return {
      type: is3d ? 'scatter3d' : 'scatter',
      mode: 'markers',
      name: plain(name),
      entry: colour ? { name: plain(name, Infinity), colour, symbol: style ?? 0 } : undefined,
      rowIndices: rows,
      x,
      y,
      ...(is3d && { z }),
      marker: {
        color: colour,
        symbol: cycle<string>(is3d ? SYMBOLS_3D : SYMBOLS, style ?? 0),
        size,
        opacity: 0.7,
      },
      hovertemplate: `${plain(name)}<br>%{x:.4~g}, %{y:.4~g}${is3d ? ', %{z:.4~g}' : ''}<extra></extra>`,
      showlegend: false,
      ...extra,
    };
  });
}

/** A small panel is as telling with this many marks, and is drawn in half the time. */
const SMALL_PANEL_MARKS = 800;

/** How many of this many rows share one mark in a small panel. */
export function strideFor(rowCount: number): number {
  return Math.ceil(rowCount / SMALL_PANEL_MARKS);
}

/** Keeps every `stride`th row of traces from `pointTraces`: the same rows in every figure. */
export function thinned(traces: Trace[], stride: number): Trace[] {
  if (stride === 1) return traces;
  return traces.map((trace) => {
    const { x, y, rowIndices } = trace as Trace & Record<'x' | 'y' | 'rowIndices', ArrayLike<number>>;
    const kept = indices(rowIndices.length).filter((point) => rowIndices[point] % stride === 0);
    return {
      ...trace,
      x: take(x, kept),
      y: take(y, kept),
      rowIndices: take(rowIndices, kept),
      unthinned: { x, y, rowIndices },
    };
  });
}

export function lineTrace(
  x: ArrayLike<number | null>,
  y: ArrayLike<number | null>,
  line: object,
  extra: object = {},
): Trace {
  return { type: 'scatter', mode: 'lines', x, y, line, hoverinfo: 'skip', showlegend: false, ...extra };
}
