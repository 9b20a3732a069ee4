import { extent, sum } from '../../base/math/statistics';
import { formatCount, formatPercent } from '../../study/report/format';
import { estimatorLabel } from '../../study/report/labels';
import type { ResultTable } from '../../study/report/tables';
import type { PredictionMap } from '../../study/scene/prediction-maps';
import { rasterPoints, rasterRows, type Range, type Raster } from '../../study/scene/raster';
import type { Names } from '../../study/scoring/split';
import type { FigureSpec, PlotLayout, Trace } from '../charts/figure-spec';
import {
  colourBar,
  colourScale,
  inPanel,
  panelLayout,
  plain,
  steppedColours,
  type PanelAxes,
} from '../charts/layout';
import { cycle, isNarrow, type Look } from '../charts/look';
import { MOST_LEGEND_ENTRIES } from '../charts/points';
import { logTicks } from './log-ticks';

/** The table keeps one point in this many along each axis. */
const TABLE_STRIDE = 6;

const ACROSS = { orientation: 'h', y: 1, yref: 'container', yanchor: 'top', lenmode: 'pixels', ypad: 0 };

export interface Maps {
  raster: Raster;
  /** Which of its axes hold logarithms. Plotly draws a picture smoothly only on plain axes. */
  isLog: boolean[];
  maps: PredictionMap[];
  names: Names;
  targetRange: Range;
}

function colouring(look: Look, { names, targetRange }: Maps, isFirst: boolean): object {
  const { classes, amounts } = look.palette;
  if (names.classes.length > 0) return steppedColours(names.classes.map((_, c) => cycle(classes, c)));
  const [zmin, zmax] = targetRange;
  return {
    colorscale: colourScale(amounts),
    zmin,
    zmax,
    showscale: isFirst,
    colorbar: {
      ...colourBar(look, names.target),
      ...ACROSS,
      x: 0,
      xanchor: 'left',
      len: isNarrow(look) ? 140 : 280,
      title: { text: plain(names.target, 20), side: 'top' },
    },
  };
}

function axesOf({ raster, names }: Maps): PanelAxes {
  return {
    titles: [names.inputs[0], names.inputs[1]],
    ranges: [extent(raster.axes[0]), extent(raster.axes[1])],
  };
}

function withLogTicks(layout: PlotLayout, all: Maps): PlotLayout {
  for (const [key, settings] of Object.entries(layout)) {
    const j = ['xaxis', 'yaxis'].indexOf(key.slice(0, 5));
    if (!all.isLog[j]) continue;
    const [low, high] = axesOf(all).ranges[j];
    const ticks = logTicks([10 ** low, 10 ** high], 5);
    const ticktext = ticks.map((tick) => (tick >= 1000 ? formatCount(tick) : String(tick)));
    layout[key] = { ...(settings as object), tickvals: ticks.map(Math.log10), ticktext };
  }
  return layout;
}

function picture({ raster }: Maps, values: Float64Array): Trace {
  const [x, y] = raster.axes;
  return { type: 'heatmap', x, y, z: rasterRows(raster, values), zsmooth: 'fast', hoverinfo: 'skip' };
}

function tableOf(all: Maps): ResultTable {
  const { raster, isLog, names, maps } = all;
  const { data } = rasterPoints(raster);
  const side = raster.axes[0].length;
  const kept = [...maps[0].values.keys()].filter(
    (i) => (i % side) % TABLE_STRIDE === 0 && Math.floor(i / side) % TABLE_STRIDE === 0,
  );
  return {
    header: [...axesOf(all).titles, ...maps.map(({ id }) => estimatorLabel(id))],
    rows: kept.map((i) => [
      ...isLog.map((is, j) => (is ? 10 ** data[2 * i + j] : data[2 * i + j])),
      ...maps.map(({ values }) => (names.classes.length > 0 ? names.classes[values[i]] : values[i])),
    ]),
  };
}

export const MAPS_TITLE = 'What each kernel predicts';

export function mapFigure(all: Maps): FigureSpec {
  const { maps, names } = all;
  const isClasses = names.classes.length > 0;
  const emptyShare = Math.max(...maps.map(({ fallback }) => sum(fallback) / fallback.length));
  const empty =
    emptyShare > 0
      ? `Blank areas have an empty kernel, and get the fallback: up to ${formatPercent(100 * emptyShare)} of the picture.`
      : 'No kernel is empty anywhere in the picture.';
  return {
    title: MAPS_TITLE,
    summary: `The predicted ${isClasses ? 'class' : 'value'} at every point of the plane. ${empty}`,
    table: () => tableOf(all),
    draw(look) {
      const pictures = maps.map(({ values, fallback }, index) => ({
        ...picture(
          all,
          values.map((value, at) => (fallback[at] ? NaN : value)),
        ),
        ...colouring(look, all, index === 0),
      }));
      const legend = (names.classes.length > MOST_LEGEND_ENTRIES ? [] : names.classes).map(
        (label, c): Trace => ({
          type: 'scatter',
          mode: 'markers',
          x: [null],
          y: [null],
          name: plain(`${names.target} = ${label}`),
          marker: { color: cycle(look.palette.classes, c), symbol: 'square' },
        }),
      );
      const headings = maps.map(({ id }) => `<b>${estimatorLabel(id)}</b>`);
      return {
        traces: [...pictures.map((trace, index) => ({ ...trace, ...inPanel(index) })), ...legend],
        layout: withLogTicks(panelLayout(look, headings, axesOf(all), legend.length > 0 ? 1 : 2), all),
      };
    },
  };
}
