import {
  areaUnder,
  calibrationBins,
  type ClassShares,
  type Outcomes,
  type RocPoint,
} from '../../study/scoring/curves';
import type { FigureSpec, PlotLayout, Trace } from '../charts/figure-spec';
import { axis, baseLayout } from '../charts/layout';
import { cycle, SYMBOLS, type Look } from '../charts/look';
import { lineTrace } from '../charts/points';
import { CHECK_HEIGHT } from './number-figures';

const MOST_CURVE_POINTS = 600;

/** The class that is set against the rest. */
export interface ShownClass extends ClassShares {
  /** The model whose shares these are. */
  owner: string;
  index: number;
  name: string;
}

function diagonal({ palette }: Look): Trace {
  return lineTrace([0, 1], [0, 1], { color: palette.muted, width: 1, dash: 'dash' });
}

function squareLayout(look: Look, across: string, up: string): PlotLayout {
  const shares = (): object => ({ range: [-0.03, 1.03], tickformat: '.0%', dtick: 0.25 });
  return baseLayout(look, CHECK_HEIGHT, {
    xaxis: axis(look, across, shares()),
    yaxis: axis(look, up, shares()),
  });
}

export function rocFigure(
  { owner, index, name }: ShownClass,
  curve: RocPoint[],
  outcomes: Outcomes,
): FigureSpec {
  const { hits, misses, falseAlarms, rejections } = outcomes;
  const step = Math.ceil(curve.length / MOST_CURVE_POINTS);
  const drawn = curve.filter((_, i) => i % step === 0 || i === curve.length - 1);
  return {
    title: `${owner}: ROC curve`,
    summary: `A lower threshold finds more of the rows with ${name}, at the price of more false alarms; the ring is the threshold that is set. The area under the curve (AUC) is ${areaUnder(curve).toFixed(3)}, where a constant, the dashed line, has 0.5.`,
    table: () => ({
      header: ['Share at least (%)', 'False alarms (%)', 'Found (%)'],
      rows: curve.slice(1).map((point) => [100 * point.share, 100 * point.falseAlarms, 100 * point.found]),
    }),
    draw: (look) => ({
      traces: [
        diagonal(look),
        lineTrace(
          drawn.map((point) => point.falseAlarms),
          drawn.map((point) => point.found),
          { color: cycle(look.palette.classes, index), width: 2.25 * look.scale },
        ),
        {
          type: 'scatter',
          mode: 'markers',
          x: [falseAlarms / (falseAlarms + rejections)],
          y: [hits / (hits + misses)],
          marker: {
            symbol: 'circle-open',
            size: 13 * look.scale,
            color: look.palette.ink,
            line: { width: 2 },
          },
          cliponaxis: false,
          hovertemplate: '%{y:.1%} found, %{x:.1%} false alarms<extra></extra>',
        },
      ],
      layout: squareLayout(look, 'False alarms among the other rows', `Found among ${name}`),
    }),
  };
}

export function calibrationFigure(shown: ShownClass): FigureSpec {
  const bins = calibrationBins(shown);
  // At a share of 0 or 1 the interval's end is off by rounding.
  const astray = bins.filter(({ predicted, low, high }) => predicted < low - 1e-6 || predicted > high + 1e-6);
  const verdict =
    astray.length === 0
      ? 'Every 95% interval reaches it.'
      : `The 95% interval misses it in ${astray.length} of ${bins.length}.`;
  return {
    title: `${shown.owner}: calibration`,
    summary: `Rows with similar shares of ${shown.name} are pooled. Shares that are true chances lie on the dashed line. ${verdict}`,
    table: () => ({
      header: ['Mean share (%)', 'Rows', 'Truly of the class (%)', 'Low', 'High'],
      rows: bins.map(({ predicted, rows, observed, low, high }) => [
        100 * predicted,
        rows,
        ...[observed, low, high].map((share) => 100 * share),
      ]),
    }),
    draw(look) {
      const color = cycle(look.palette.classes, shown.index);
      const points: Trace = {
        type: 'scatter',
        mode: 'markers',
        x: bins.map(({ predicted }) => predicted),
        y: bins.map(({ observed }) => observed),
        error_y: {
          array: bins.map(({ observed, high }) => high - observed),
          arrayminus: bins.map(({ observed, low }) => observed - low),
          color,
          width: 0,
          thickness: 1.25 * look.scale,
        },
        marker: { color, size: 8 * look.scale, symbol: cycle(SYMBOLS, shown.index) },
        customdata: bins.map(({ rows }) => rows),
        hovertemplate: '%{customdata} rows: predicted %{x:.0%}, truly %{y:.0%}<extra></extra>',
      };
      return {
        traces: [diagonal(look), points],
        layout: squareLayout(look, `Predicted share of ${shown.name}`, 'Actual share'),
      };
    },
  };
}
