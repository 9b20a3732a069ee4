import { take, type Matrix } from '../../base/math/matrix';
import { extent, median } from '../../base/math/statistics';
import { counted } from '../../base/wording';
import { formatCount, formatNumber } from '../../study/report/format';
import { plottedRows } from '../../study/scene/scene';
import { residualBins, type ResidualBin } from '../../study/scoring/curves';
import { scaleOf, type LogAxes } from '../charts/axes';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout } from '../charts/layout';
import { withAlpha, type Look } from '../charts/look';
import { lineTrace } from '../charts/points';

/** KFC's outputs for rows that it wasn't fitted on, with the truth and the user's words. */
export interface HeldOutRows {
  /** The model whose outputs these are. */
  owner: string;
  y: Float64Array;
  /** A column of predictions, or a column of shares per class. */
  outputs: Matrix;
  target: string;
  /** Empty in regression. */
  classes: string[];
  rows: 'test' | 'held-out';
  /** Their places in the dataset. With these, they light up in other figures. */
  datasetRows?: Int32Array;
}

export const CHECK_HEIGHT = 320;

/** The outer bins' residuals must differ this many times in spread, for the caption to say so. */
const UNEVEN_SPREAD = 2;

function rowPoints(look: Look, { outputs, datasetRows }: HeldOutRows, up: Float64Array, name: string): Trace {
  const plotted = plottedRows(up.length);
  return {
    type: 'scatter',
    mode: 'markers',
    x: take(outputs.data, plotted),
    y: take(up, plotted),
    marker: { color: look.palette.blocks.kfc, size: (up.length > 600 ? 4 : 5) * look.scale, opacity: 0.45 },
    hovertemplate: `predicted %{x:,.4~r}<br>${name} %{y:,.4~r}<extra></extra>`,
    datasetRows,
    rowIndices: plotted,
  };
}

/** Both figures put the predictions on this axis, and the first the actual values too. */
function sharedScale({ y, outputs }: HeldOutRows, logAxes: LogAxes): ReturnType<typeof scaleOf> {
  return scaleOf([...y, ...outputs.data], logAxes);
}

export function actualFigure(heldOut: HeldOutRows, logAxes: LogAxes): FigureSpec {
  const { y, outputs, target, rows } = heldOut;
  const misses = y.map((value, i) => Math.abs(value - outputs.data[i]));
  const shown = plottedRows(y.length).length;
  const sampled = shown < y.length ? ` A sample of ${formatCount(shown)} is drawn.` : '';
  return {
    title: `${heldOut.owner}: predictions against the truth`,
    summary: `A perfect prediction lies on the line. Half of the ${counted(y.length, `${rows} row`)} are within ${formatNumber(median(misses))} of it, and the worst is off by ${formatNumber(extent(misses)[1])}.${sampled}`,
    table: () => ({
      header: ['Predicted', 'Actual'],
      rows: Array.from(y, (value, i) => [outputs.data[i], value]),
    }),
    draw(look) {
      const ends = extent([...y, ...outputs.data]);
      return {
        traces: [
          lineTrace(ends, ends, { color: look.palette.muted, width: 1 }),
          rowPoints(look, heldOut, y, 'actual'),
        ],
        layout: baseLayout(look, CHECK_HEIGHT, {
          xaxis: axis(look, `Predicted ${target}`, sharedScale(heldOut, logAxes)),
          yaxis: axis(look, `Actual ${target}`, sharedScale(heldOut, logAxes)),
        }),
      };
    },
  };
}

function spreadNote(bins: ResidualBin[]): string {
  const third = Math.floor(bins.length / 3);
  if (third === 0) return '';
  const widths = bins.map(({ low, high }) => high - low);
  const [lower, upper] = [median(widths.slice(0, third)), median(widths.slice(-third))];
  const ratio = Math.max(lower, upper) / Math.min(lower, upper);
  if (!(ratio >= UNEVEN_SPREAD && Number.isFinite(ratio))) return '';
  return ` It is ${formatNumber(ratio, 2)} times as wide for ${upper > lower ? 'high predictions as for low' : 'low predictions as for high'} ones.`;
}

export function residualFigure(heldOut: HeldOutRows, logAxes: LogAxes): FigureSpec {
  const { y, outputs, target } = heldOut;
  const residuals = y.map((value, i) => value - outputs.data[i]);
  const bins = residualBins(outputs.data, residuals);
  const hasBand = bins.length > 1;
  return {
    title: `${heldOut.owner}: residuals`,
    summary: `Above zero, KFC predicted too little.${hasBand ? ` The line is the mean of similar predictions, and should stay near zero; the band holds 80% of them.${spreadNote(bins)}` : ''}`,
    table: () => ({
      header: ['Mean prediction', 'Rows', 'Mean residual', '10% point', '90% point'],
      rows: bins.map(({ predicted, rows, mean, low, high }) => [predicted, rows, mean, low, high]),
    }),
    draw(look) {
      const { palette } = look;
      const along = (part: 'low' | 'high' | 'mean', line: object, extra?: object): Trace =>
        lineTrace(
          bins.map(({ predicted }) => predicted),
          bins.map((bin) => bin[part]),
          line,
          extra,
        );
      const points = rowPoints(look, heldOut, residuals, 'residual');
      const band = [
        along('low', { width: 0 }),
        along('high', { width: 0 }, { fill: 'tonexty', fillcolor: withAlpha(palette.muted, 0.18) }),
      ];
      return {
        traces: hasBand ? [...band, points, along('mean', { color: palette.ink, width: 1.75 })] : [points],
        layout: baseLayout(look, CHECK_HEIGHT, {
          xaxis: axis(look, `Predicted ${target}`, sharedScale(heldOut, logAxes)),
          yaxis: axis(look, 'Actual less predicted', { zeroline: true, zerolinecolor: palette.muted }),
        }),
      };
    },
  };
}
