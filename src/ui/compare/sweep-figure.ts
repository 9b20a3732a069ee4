import type { EstimatorId } from '../../kfc/model';
import { measureLabel, type Measure } from '../../study/comparing/measures';
import { seriesOf } from '../../study/comparing/series';
import type { RunResult } from '../../study/result';
import { paddedRange } from '../../study/scene/raster';
import { SWEEP } from '../../study/settings/method-settings';
import { boxTrace } from '../charts/boxplots';
import type { FigureSpec } from '../charts/figure-spec';
import { columnsFor, gridLayout } from '../charts/grid';
import { axis, inPanel } from '../charts/layout';
import { estimatorColour } from '../charts/look';
import { pointsNote } from '../kernels/boxplot-figure';

export function sweepFigure(results: RunResult[], estimators: EstimatorId[], measure: Measure): FigureSpec {
  const series = seriesOf(results, measure, estimators);
  const scores = series.map(({ values }) => values);
  return {
    title: `Test ${measure.id === 'error' ? 'error' : measure.name} against K`,
    summary: `A box for each K. ${pointsNote(results)} Every K sees the same rows.`,
    table: () => ({
      header: ['K', 'Run', ...series.map(({ label }) => label)],
      rows: results.map(({ setting, run }, i) => [
        String(setting),
        run,
        ...scores.map((column) => column[i]),
      ]),
    }),
    draw(look) {
      const traces = estimators.map((id, index) =>
        boxTrace(look, estimatorColour(look.palette, id), {
          x: results.map(({ setting }) => setting),
          y: scores[index],
          width: 0.6,
          marker: { color: estimatorColour(look.palette, id), size: 3 * look.scale, opacity: 0.6 },
          customdata: results.map(({ run, setting }) => [run, setting]),
          text: scores[index].map(measure.format),
          hovertemplate: 'K = %{x}, run %{customdata[0]}: %{text}<extra></extra>',
          ...inPanel(index),
        }),
      );
      const columns = Math.max(2, columnsFor(look, estimators.length, 150));
      const range = paddedRange(scores.flat());
      const panels = series.map(({ label }, index) => ({
        heading: `<b>${label}</b>`,
        xaxis: axis(look, 'Clusters (K)', {
          range: [0.4, SWEEP.length + 0.6],
          tickvals: SWEEP,
          showgrid: false,
        }),
        yaxis: axis(look, index % columns ? '' : measureLabel(measure), {
          range,
          showticklabels: index % columns === 0,
        }),
      }));
      const sizes = {
        columns,
        panelHeight: 180,
        margin: { l: 54, r: 8, t: 24, b: 44 },
        gap: { x: 14, y: 76 },
      };
      return { traces, layout: { ...gridLayout(look, panels, sizes), dragmode: false } };
    },
  };
}
