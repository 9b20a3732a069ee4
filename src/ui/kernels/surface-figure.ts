import { extent } from '../../base/math/statistics';
import { kernelFor } from '../../kfc/consensus/kernels';
import type { Search, Survey } from '../../kfc/consensus/search/bandwidth-search';
import { bandwidthsAt } from '../../kfc/consensus/search/grids';
import { errorFromLoss } from '../../kfc/training/outputs';
import { formatError } from '../../study/explaining/findings';
import { formatNumber } from '../../study/report/format';
import { ERROR_LABELS } from '../../study/report/labels';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout, colourBar, colourScale, font } from '../charts/layout';
import { logAxis } from './log-ticks';

const HEIGHT = 320;
/** Colours follow the logarithm of the excess over the least error, plus this share of it: the valley gets most. */
const VALLEY = 0.03;
/** Past this share the fallback's error shows, and not the kernel's; or one row's, and not the others'. */
const MOST = 0.5;

function marks(points: number[][], marker: object): Trace {
  const [x, y] = [0, 1].map((j) => points.map((point) => point[j]));
  return {
    type: 'scatter',
    mode: 'markers',
    x,
    y,
    marker: { color: '#ffffff', ...marker },
    hoverinfo: 'skip',
    cliponaxis: false,
  };
}

export function surfaceTitle({ rule }: Search): string {
  return `Choosing α and β: ${kernelFor(rule).label} Comb₃`;
}

export function surfaceFigure(search: Search, survey: Survey, classCount: number): FigureSpec {
  const task = classCount > 0 ? 'classification' : 'regression';
  const { rule, grid } = search;
  const { scales } = grid;
  const ratios = grid.ratios as number[];
  const [alpha, beta] = [rule.alpha as number, rule.beta];
  const mostEmpty = Math.max(Math.min(search.mostEmpty, MOST), survey.emptyShares[search.cell]);
  const cells = scales.map((scale, s) =>
    ratios.map((ratio, r) => {
      const at = r * scales.length + s;
      const error = errorFromLoss(survey.losses[at], classCount);
      const emptyShare = survey.emptyShares[at];
      const isEmpty = emptyShare > mostEmpty;
      const isOneRow = !isEmpty && survey.worstShares[at] > MOST;
      return { ...bandwidthsAt(ratio, scale), place: [ratio, scale], error, emptyShare, isEmpty, isOneRow };
    }),
  );
  const all = cells.flat();
  const [least, most] = extent(all.filter(({ isEmpty }) => !isEmpty).map(({ error }) => error));
  const offset = VALLEY * (least || most || 1);
  const shade = (error: number): number => Math.log(error - least + offset);
  const ticks = [0, 1 / 3, 2 / 3, 1].map((share) => shade(least) + share * (shade(most) - shade(least)));
  const summary = [
    `The ring marks α = ${formatNumber(alpha)} for the inputs and β = ${formatNumber(beta)} for the predictions, where the cross-validated error is ${formatError(errorFromLoss(rule.loss, classCount), task)}. Dark is better, and the inputs count for more on the left.`,
    least < 0.995 * errorFromLoss(rule.loss, classCount)
      ? 'The search tries only some ratios, and passed over the darkest cell.'
      : '',
    all.some(({ isEmpty }) => isEmpty)
      ? `Grey cells leave over ${Math.round(100 * mostEmpty)}% of the rows empty.`
      : '',
    all.some(({ isOneRow }) => isOneRow)
      ? 'In dotted cells one row makes over half of the squared error, so the colour jumps where that row’s neighbours change.'
      : '',
  ];
  return {
    title: surfaceTitle(search),
    summary: summary.filter(Boolean).join(' '),
    table: () => ({
      header: ['α', 'β', `Cross-validated ${ERROR_LABELS[task]}`, 'Empty (%)'],
      rows: all.map((cell) => [cell.alpha as number, cell.beta, cell.error, 100 * cell.emptyShare]),
    }),
    draw(look) {
      const { amounts, grid: grey } = look.palette;
      const heatmap = {
        type: 'heatmap' as const,
        x: ratios,
        y: scales,
        customdata: cells.map((row) =>
          row.map((cell) => [cell.alpha, cell.beta, cell.error, cell.emptyShare]),
        ),
        hoverongaps: false,
        hovertemplate:
          'α = %{customdata[0]:.3~g}, β = %{customdata[1]:.3~g}: %{customdata[2]:.4~g}, %{customdata[3]:.0%} empty<extra></extra>',
      };
      const ticktext = ticks.map((tick) => formatNumber(Math.max(0, Math.exp(tick) + least - offset)));
      return {
        traces: [
          {
            ...heatmap,
            z: cells.map((row) => row.map(({ isEmpty }) => (isEmpty ? 0 : null))),
            colorscale: colourScale([grey, grey]),
            showscale: false,
          },
          {
            ...heatmap,
            z: cells.map((row) => row.map(({ isEmpty, error }) => (isEmpty ? null : shade(error)))),
            colorscale: colourScale(amounts),
            colorbar: {
              ...colourBar(look, ''),
              title: { text: classCount > 0 ? 'Errors (%)' : 'RMSE', font: font(look) },
              tickvals: ticks,
              ticktext,
            },
          },
          marks(
            all.filter(({ isOneRow }) => isOneRow).map(({ place }) => place),
            { size: 2, opacity: 0.8 },
          ),
          marks([[alpha / beta, Math.min(alpha, beta)]], {
            size: 12 * look.scale,
            symbol: 'circle-open',
            line: { width: 2.5 },
          }),
        ],
        layout: baseLayout(look, HEIGHT, {
          xaxis: axis(look, 'α / β', logAxis(extent(ratios), 6)),
          yaxis: axis(look, 'The smaller of α and β', logAxis(extent(scales), 6)),
        }),
      };
    },
  };
}
