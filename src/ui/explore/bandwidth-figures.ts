import { bandwidthsAt } from '../../kfc/consensus/grids';
import { KERNEL_IDS, KERNELS, profile, type KernelId } from '../../kfc/consensus/kernels';
import type { Search } from '../../kfc/consensus/search';
import { errorFromLoss } from '../../kfc/outputs';
import { evenlySpaced, extent } from '../../kfc/statistics';
import type { Exploration } from '../../state/exploration';
import { formatError, taskOf } from '../../study/findings';
import { formatNumber } from '../../study/format';
import { ERROR_LABELS } from '../../study/labels';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout, colourBar, colourScale, font, inPanel } from '../charts/layout';
import { isNarrow, withAlpha, type Look } from '../charts/look';
import { lineTrace } from '../charts/points';

const HEIGHT = 310;
const LOG_AXIS = { type: 'log', dtick: 1, tickformat: '~g' };
/** The colours stop at this multiple of the least error, so that the valley shows. */
const COLOUR_REACH = 1.5;

export function kernelShapes(chosen: KernelId): FigureSpec {
  const distances = evenlySpaced(-2.4, 2.4, 241);
  return {
    title: 'The kernels',
    summary:
      'A row’s weight against its distance, in bandwidths. All but the Gaussian fall to zero at one bandwidth, so they can be empty.',
    table: () => ({
      header: ['Distance', ...KERNEL_IDS.map((id) => KERNELS[id].label)],
      rows: evenlySpaced(0, 2, 9).map((u) => [u, ...KERNEL_IDS.map((id) => profile(id, u))]),
    }),
    draw(look) {
      const { ink, faint, muted } = look.palette;
      const columns = isNarrow(look) ? 3 : KERNEL_IDS.length;
      const rows = Math.ceil(KERNEL_IDS.length / columns);
      const layout = baseLayout(look, 100 * rows + 16, {
        grid: { rows, columns, pattern: 'independent', xgap: 0.12, ygap: 0.45 },
        margin: { l: 4, r: 4, t: 24 * look.scale, b: 22 * look.scale },
        dragmode: false,
        annotations: KERNEL_IDS.map((id, i) => ({
          text: id === chosen ? `<b>${KERNELS[id].label}</b>` : KERNELS[id].label,
          xref: inPanel(i).xaxis,
          yref: inPanel(i).yaxis,
          x: 0,
          y: 1.05,
          yanchor: 'bottom',
          showarrow: false,
          font: font(look, 12, id === chosen ? ink : muted),
        })),
      });
      const traces = KERNEL_IDS.map((id, i) => {
        const { xaxis, yaxis } = inPanel(i);
        layout[xaxis.replace('x', 'xaxis')] = axis(look, '', { tickvals: [-1, 0, 1], showgrid: false });
        layout[yaxis.replace('y', 'yaxis')] = { visible: false, range: [-0.03, 1.05] };
        const color = id === chosen ? ink : faint;
        const weights = distances.map((u) => profile(id, Math.abs(u)));
        return lineTrace(
          distances,
          weights,
          { color, width: 1.75 },
          { fill: 'tozeroy', fillcolor: withAlpha(color, 0.1), xaxis, yaxis },
        );
      });
      return { traces, layout };
    },
  };
}

function errorsOf({ losses }: Search, { names }: Exploration): Float64Array {
  return losses.map((loss) => errorFromLoss(loss, names.classes.length));
}

function choiceMark(look: Look, x: number, y: number, color: string): Trace {
  const marker = { size: 12 * look.scale, color: 'rgba(0,0,0,0)', line: { color, width: 2.5 } };
  return {
    type: 'scatter',
    mode: 'markers',
    x: [x],
    y: [y],
    marker,
    cliponaxis: false,
    hovertemplate: 'The choice<extra></extra>',
  };
}

export function lossCurve(exploration: Exploration, kernel: KernelId): FigureSpec {
  const task = taskOf(exploration.result);
  const searches = exploration.searches.filter(({ rule }) => rule.kind === 'comb2');
  const chosen = searches.find(({ rule }) => rule.kernel === kernel) as Search;
  const least = errorFromLoss(chosen.rule.loss, exploration.names.classes.length);
  return {
    title: 'Choosing h for Comb₂',
    summary: `For the ${KERNELS[kernel].label} kernel, cross-validation picks h = ${formatNumber(chosen.rule.beta)}, where the error is ${formatError(least, task)}. Grey lines are the other kernels.`,
    table() {
      const columns = searches.map((search) => errorsOf(search, exploration));
      return {
        header: ['h', ...searches.map(({ rule }) => KERNELS[rule.kernel].label)],
        rows: chosen.grid.scales.map((h, i) => [h, ...columns.map((column) => column[i])]),
      };
    },
    draw(look) {
      const { faint, blocks, ink } = look.palette;
      const curves = [...searches.filter((search) => search !== chosen), chosen].map((search) => {
        const line =
          search === chosen ? { color: blocks.comb2, width: 2.75 * look.scale } : { color: faint, width: 1 };
        const hovertemplate = `${KERNELS[search.rule.kernel].label}<br>h = %{x:.3~g}: %{y:.4~g}<extra></extra>`;
        return lineTrace(search.grid.scales, errorsOf(search, exploration), line, {
          hoverinfo: 'all',
          hovertemplate,
        });
      });
      return {
        traces: [...curves, choiceMark(look, chosen.rule.beta, least, ink)],
        layout: baseLayout(look, HEIGHT, {
          xaxis: axis(look, 'Bandwidth h', LOG_AXIS),
          yaxis: axis(look, `Cross-validated ${ERROR_LABELS[task]}`, { rangemode: 'tozero' }),
        }),
      };
    },
  };
}

/** Fills each gap from the nearer known value, where there is one on both sides. */
function bridged(values: number[]): (number | null)[] {
  return values.map((value, i) => {
    if (!Number.isNaN(value)) return value;
    const before = values.findLastIndex((other, j) => j < i && !Number.isNaN(other));
    const after = values.findIndex((other, j) => j > i && !Number.isNaN(other));
    if (before < 0 || after < 0) return null;
    return values[before] + ((values[after] - values[before]) * (i - before)) / (after - before);
  });
}

export function lossSurface(exploration: Exploration, kernel: KernelId): FigureSpec {
  const task = taskOf(exploration.result);
  const search = exploration.searches.find(
    ({ rule }) => rule.kind === 'comb3' && rule.kernel === kernel,
  ) as Search;
  const { scales } = search.grid;
  const ratios = search.grid.ratios as number[];
  const [alpha, beta] = [search.rule.alpha as number, search.rule.beta];
  const errors = errorsOf(search, exploration);
  const [least, most] = extent(errors);
  const pairs = scales.map((scale) =>
    ratios.map((ratio) => bandwidthsAt(ratio, scale)).map((pair) => [pair.alpha as number, pair.beta]),
  );
  const measured = scales.map((_, s) => ratios.map((_, r) => errors[r * scales.length + s]));
  const shown = measured.findLastIndex((row) => row.some(Number.isFinite)) + 1;
  return {
    title: 'Choosing α and β for Comb₃',
    summary: `The ring marks α = ${formatNumber(alpha)} for the inputs and β = ${formatNumber(beta)} for the predictions, where the error is ${formatError(least, task)}. The search skips pairs that are clearly worse: those are interpolated, or blank.`,
    table: () => ({
      header: ['α', 'β', `Cross-validated ${ERROR_LABELS[task]}`],
      rows: measured.flatMap((row, s) =>
        row.flatMap((error, r) => (Number.isNaN(error) ? [] : [[...pairs[s][r], error]])),
      ),
    }),
    draw: (look) => ({
      traces: [
        {
          type: 'heatmap',
          x: ratios,
          y: scales.slice(0, shown),
          z: measured.slice(0, shown).map(bridged),
          customdata: pairs.slice(0, shown),
          zmin: least,
          zmax: least > 0 ? Math.min(most, least * COLOUR_REACH) : most,
          colorscale: colourScale(look.palette.amounts),
          colorbar: colourBar(look, ERROR_LABELS[task]),
          hoverongaps: false,
          hovertemplate: 'α = %{customdata[0]:.3~g}, β = %{customdata[1]:.3~g}: %{z:.4~g}<extra></extra>',
        },
        choiceMark(look, alpha / beta, Math.min(alpha, beta), '#ffffff'),
      ],
      layout: baseLayout(look, HEIGHT, {
        xaxis: axis(look, '← inputs count    α / β    predictions count →', {
          ...LOG_AXIS,
          showgrid: false,
          range: extent(ratios).map(Math.log10),
        }),
        yaxis: axis(look, 'The smaller of α and β', {
          ...LOG_AXIS,
          showgrid: false,
          range: [scales[0], scales[shown - 1]].map(Math.log10),
        }),
      }),
    }),
  };
}
