// The regions of a partition as a wash behind its rows, with their boundaries.
import { rowOf, zeros } from '../../../base/math/matrix';
import { cutsOf, divide } from '../../../kfc/clustering/groups/division';
import { setFeature } from '../../../study/explaining/reliance/effects';
import type { Trace } from '../../charts/figure-spec';
import { steppedColours } from '../../charts/layout';
import { blended, cycle, type Look } from '../../charts/look';
import { lineTrace } from '../../charts/points';
import type { Pictured, Plotted } from '../pictured';
import type { AxisSource, Frame, Piece } from './partition-frame';
import { stepsAlong, type Scale } from './scales';

const CELL_STEPS = 160;
const WASH = 0.13;

/** Strips across one axis, each with a value that stands for all in it. */
interface Strips {
  edges: number[];
  values: number[];
}

export interface Regions {
  strips: Strips[];
  /** The part in each strip up, and each across. */
  parts: number[][];
}

function stripsOf(
  { features, rows }: Plotted,
  { division }: Pictured,
  source: AxisSource,
  scale: Scale,
): Strips {
  const { lanes, span, positions } = scale;
  if (source === 'target') return { edges: span, values: [0] };
  if (lanes) return { edges: [...lanes.keys(), lanes.length].map((lane) => lane - 0.5), values: lanes };
  const { first } = features[source];
  // Counts are spread out around their values, so their boundaries lie halfway between two of them.
  const isSpread = positions.some(
    (position, row) => !Number.isNaN(position) && position !== rows.x.data[row * rows.x.cols + first],
  );
  const cuts = (division.kind === 'cells' ? [] : cutsOf(division)).flatMap((cut) =>
    cut.kind === 'threshold' &&
    cut.feature.first === first &&
    cut.threshold > span[0] &&
    cut.threshold < span[1]
      ? [cut.threshold]
      : [],
  );
  const edges = isSpread
    ? stepsAlong(scale, span, Math.round(span[1] - span[0]) + 1)
    : division.kind === 'cells'
      ? stepsAlong(scale, span, CELL_STEPS)
      : [...new Set([...span, ...cuts])].sort((a, b) => a - b);
  return { edges, values: edges.slice(1).map((edge, i) => (edges[i] + edge) / 2) };
}

/** Whether the frame holds all that decides a row's part, so that a flat picture of the regions is exact. */
export function hasRegions({ deciding, division, parts }: Pictured, { sources, pieces }: Frame): boolean {
  const [{ condition }] = pieces;
  const isPieced = (place: number): boolean =>
    condition?.place === place && (division.kind !== 'cells' || 'levels' in condition);
  return parts.length > 1 && deciding.every((place) => sources.includes(place) || isPieced(place));
}

export function regionsOf(
  plotted: Plotted,
  pictured: Pictured,
  { sources, scales }: Frame,
  { condition }: Piece,
): Regions {
  const strips = sources.map((source, j) => stripsOf(plotted, pictured, source, scales[j]));
  const line = zeros(strips[0].values.length, plotted.rows.x.cols);
  const set = (source: AxisSource, valueAt: (i: number) => number): void => {
    for (let i = 0; source !== 'target' && i < line.rows; i++)
      setFeature(rowOf(line, i), plotted.features[source], valueAt(i));
  };
  if (condition) set(condition.place, () => ('levels' in condition ? condition.levels[0] : condition.high));
  set(sources[0], (i) => strips[0].values[i]);
  const parts = strips[1].values.map((value) => {
    set(sources[1], () => value);
    return Array.from(divide(pictured.division, line));
  });
  return { strips, parts };
}

function boundaryTrace(look: Look, { strips: [{ edges: across }, { edges: up }], parts }: Regions): Trace {
  const [x, y]: (number | null)[][] = [[], []];
  parts.forEach((row, j) =>
    row.forEach((part, i) => {
      if (i > 0 && part !== row[i - 1]) {
        x.push(across[i], across[i], null);
        y.push(up[j], up[j + 1], null);
      }
      if (j > 0 && part !== parts[j - 1][i]) {
        x.push(across[i], across[i + 1], null);
        y.push(up[j], up[j], null);
      }
    }),
  );
  return lineTrace(x, y, { color: look.palette.muted, width: look.scale });
}

export function regionTraces(look: Look, { parts }: Pictured, regions: Regions): Trace[] {
  const { clusters, background } = look.palette;
  const washes = parts.map(({ style }) => blended(cycle(clusters, style), background, WASH));
  const [x, y] = regions.strips.map(({ edges }) => edges);
  return [
    { type: 'heatmap', x, y, z: regions.parts, hoverinfo: 'skip', ...steppedColours(washes) },
    boundaryTrace(look, regions),
  ];
}
