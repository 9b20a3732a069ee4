// Draws studies as boxplots, a panel each. A kernel's rules stand together under its name.
import { extent } from '../../base/math/statistics';
import { counted } from '../../base/wording';
import type { EstimatorId } from '../../kfc/model';
import { measureLabel, type Measure } from '../../study/comparing/measures';
import type { Series } from '../../study/comparing/series';
import { BLOCK_LABELS, blockOf, kernelOf, shortLabel } from '../../study/report/labels';
import type { RunResult } from '../../study/result';
import type { Range } from '../../study/scene/raster';
import { boxTrace } from '../charts/boxplots';
import type { Drawing, Trace } from '../charts/figure-spec';
import { columnsFor, gridLayout } from '../charts/grid';
import { axis, font, inPanel } from '../charts/layout';
import { estimatorColour, type Look } from '../charts/look';

/** In pixels: the least for an upright slot, the height of a lying one, and the least width of a panel. */
const SLOT = { across: 44, down: 30 };
const LEAST_PANEL = 190;
/** The most for panels that lie in one row, and so can fit the screen. */
const ROW_HEIGHT = 390;

/** A place on the axis of estimators. */
interface Slot {
  label: string;
  at: number;
  ids: EstimatorId[];
}

/** One study's boxes. */
export interface Panel {
  heading: string;
  results: RunResult[];
  series: Series[];
  bayes: number | null;
  range: Range;
}

/** The `customdata` of a point: which run it is, and in which panel. */
export type PickedRun = [run: number, panel: number];

function slotsOf({ series, results }: Panel): Slot[] {
  const slots = new Map<string, Slot>();
  const familyOf = (id: EstimatorId): string => (kernelOf(id) ? 'kernel' : blockOf(id));
  for (const { estimator: id } of series) {
    const key = kernelOf(id) ? `kernel ${kernelOf(id)}` : id;
    const last = [...slots.values()].at(-1);
    const at = last ? last.at + (familyOf(last.ids[0]) === familyOf(id) ? 1 : 1.3) : 0;
    const label = shortLabel(id, results[0]);
    if (!slots.has(key)) slots.set(key, { label, at, ids: [] });
    slots.get(key)?.ids.push(id);
  }
  return [...slots.values()];
}

function panelTraces(
  look: Look,
  panel: Panel,
  index: number,
  slots: Slot[],
  measure: Measure,
  isUpright: boolean,
): Trace[] {
  const { results, series, range } = panel;
  const placed = (scores: number[], places: number[]): object =>
    isUpright ? { x: places, y: scores } : { x: scores, y: places };
  const laneOf = (id: EstimatorId): { at: number; width: number } => {
    const { at, ids } = slots.find((slot) => slot.ids.includes(id)) as Slot;
    const step = 0.8 / ids.length;
    return { at: at + step * (ids.indexOf(id) - (ids.length - 1) / 2), width: Math.min(0.45, 0.85 * step) };
  };
  const colourOf = ({ estimator }: Series): string => estimatorColour(look.palette, estimator);
  // Only the rules that share a slot need a legend: all else is named on the axis.
  const isShared = slots.some(({ ids }) => ids.length > 1);
  const traceOf = (each: Series): string => blockOf(each.estimator) + colourOf(each);
  const boxes = [...new Set(series.map(traceOf))].map((trace) => {
    const own = series.filter((each) => traceOf(each) === trace);
    const color = colourOf(own[0]);
    return boxTrace(look, color, {
      name: BLOCK_LABELS[blockOf(own[0].estimator)],
      showlegend: index === 0 && isShared && kernelOf(own[0].estimator) !== null,
      orientation: isUpright ? 'v' : 'h',
      width: laneOf(own[0].estimator).width,
      marker: { color, size: (isUpright || results.length < 4 ? 5 : 3.5) * look.scale, opacity: 0.65 },
      ...placed(
        own.flatMap(({ values }) => values),
        own.flatMap(({ estimator, values }) => values.map(() => laneOf(estimator).at)),
      ),
      customdata: own.flatMap(() => results.map(({ run }) => [run, index])),
      text: own.flatMap(({ label, values }) =>
        values.map((value, i) => `${label}, run ${results[i].run}: ${measure.format(value)}`),
      ),
      hovertemplate: '%{text}<extra></extra>',
    });
  });
  const beyond = series.flatMap((own) =>
    [0, 1].flatMap((end) => {
      const count = own.values.filter((value) => (end ? value > range[1] : value < range[0])).length;
      return count > 0 ? { ...own, end, count, furthest: extent(own.values)[end] } : [];
    }),
  );
  const [symbols, sides] = isUpright
    ? [
        ['triangle-down', 'triangle-up'],
        ['top center', 'bottom center'],
      ]
    : [
        ['triangle-left', 'triangle-right'],
        ['middle right', 'middle left'],
      ];
  const arrows: Trace = {
    type: 'scatter',
    mode: 'markers+text',
    ...placed(
      beyond.map(({ end }) => range[end]),
      beyond.map(({ estimator }) => laneOf(estimator).at),
    ),
    marker: {
      symbol: beyond.map(({ end }) => symbols[end]),
      color: beyond.map(colourOf),
      size: 9 * look.scale,
    },
    // A slot with no box in sight has room for its mean.
    text: beyond.map(({ count, mean }) => (count === results.length ? ` ${measure.format(mean)} ` : '')),
    textposition: beyond.map(({ end }) => sides[end]),
    textfont: font(look, 11),
    cliponaxis: false,
    showlegend: false,
    customdata: beyond.map(({ values, furthest }) => [results[values.indexOf(furthest)].run, index]),
    hovertext: beyond.map(
      ({ label, count, furthest }) =>
        `${label}: ${counted(count, 'run')} off the scale, as far as ${measure.format(furthest)}`,
    ),
    hoverinfo: 'text',
  };
  return [...boxes, arrows].map((trace) => ({ ...trace, ...inPanel(index) }));
}

/** The boxes stand upright where there is room, so that the whole figure fits a screen. */
export function drawPanels(look: Look, panels: Panel[], measure: Measure): Drawing {
  const { scale, palette } = look;
  const slots = slotsOf(panels[0]);
  const span = slots[slots.length - 1].at + 1;
  const width = look.width / scale;
  const isUpright = panels.length === 1 && !look.isCompact && width > Math.max(600, 60 + SLOT.across * span);
  const isSlanted = isUpright && width / span < 84;
  const columns = columnsFor({ ...look, width: look.width - 100 * scale }, panels.length, LEAST_PANEL);
  const traces = panels.flatMap((panel, index) => panelTraces(look, panel, index, slots, measure, isUpright));
  const grid = panels.map(({ heading, range }, index) => {
    const scores = axis(look, `Test ${measureLabel(measure)}`, {
      range: [...range],
      nticks: isUpright ? 8 : 5,
      automargin: isUpright,
    });
    const estimators = axis(look, '', {
      tickvals: slots.map(({ at }) => at),
      ticktext: slots.map(({ label }) => label),
      range: isUpright ? [-0.6, span - 0.4] : [span - 0.4, -0.6],
      showticklabels: index % columns === 0,
      showgrid: false,
      automargin: false,
      tickangle: isSlanted ? -35 : 0,
      tickfont: font(look, 12, palette.ink),
    });
    const [xaxis, yaxis] = isUpright ? [estimators, scores] : [scores, estimators];
    return { heading: heading && `<b>${heading}</b>`, xaxis, yaxis };
  });
  const entries = traces
    .filter(({ showlegend }) => showlegend)
    .map(({ name = '' }) => 6.3 * name.length + 42);
  const legendRows =
    entries.reduce((total, entry) => total + entry, 0) > width ? entries.length : Math.min(1, entries.length);
  const headingRoom = panels[0].heading ? 22 : 0;
  const margin = {
    l: isUpright ? 56 : 92,
    r: 12,
    t: 12 + 19 * legendRows + headingRoom,
    b: !isUpright ? 42 : isSlanted ? 68 : 28,
  };
  const layout = gridLayout(look, grid, {
    columns,
    panelHeight:
      isUpright || (columns > 1 && columns === panels.length)
        ? Math.min(ROW_HEIGHT, look.maxHeight / scale - margin.t - margin.b)
        : SLOT.down * span,
    margin,
    gap: { x: 22, y: 76 },
  });
  const shapes = panels.flatMap(({ bayes }, index) => {
    if (bayes === null) return [];
    const { xaxis, yaxis } = inPanel(index);
    const place = isUpright
      ? { xref: `${xaxis} domain`, x0: 0, x1: 1, yref: yaxis, y0: bayes, y1: bayes }
      : { xref: xaxis, x0: bayes, x1: bayes, yref: `${yaxis} domain`, y0: 0, y1: 1 };
    return {
      type: 'line',
      ...place,
      layer: 'below',
      line: { color: palette.muted, width: 1.25, dash: 'dash' },
    };
  });
  // It starts over the estimators' names, and so has the figure's whole width.
  const legend = {
    x: -(margin.l - 1) / (width - margin.l - margin.r),
    xanchor: 'left',
    y: 1 + (headingRoom * scale) / (layout.height - (margin.t + margin.b) * scale),
    font: font(look, 11.5),
  };
  return {
    traces,
    layout: {
      ...layout,
      shapes,
      dragmode: false,
      showlegend: true,
      legend: { ...(layout.legend as object), ...legend },
    },
  };
}
