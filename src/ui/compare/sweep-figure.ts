import type { EstimatorId } from '../../kfc/model';
import { measureLabel, type Measure } from '../../study/comparing/measures';
import { seriesOf } from '../../study/comparing/series';
import { blockOf, estimatorLabel } from '../../study/report/labels';
import type { RunResult } from '../../study/result';
import { paddedRange } from '../../study/scene/raster';
import { SWEEP } from '../../study/settings/method-settings';
import { boxTrace } from '../charts/boxplots';
import type { FigureSpec } from '../charts/figure-spec';
import { inPanel, panelLayout } from '../charts/layout';
import { pointsNote } from '../kernels/boxplot-figure';

export function sweepFigure(results: RunResult[], estimators: EstimatorId[], measure: Measure): FigureSpec {
  const scores = seriesOf(results, measure, estimators).map(({ values }) => values);
  return {
    title: `Test ${measure.id === 'error' ? 'error' : measure.name} against K`,
    summary: `A box for each K. ${pointsNote(results)} Every K sees the same rows.`,
    table: () => ({
      header: ['K', 'Run', ...estimators.map(estimatorLabel)],
      rows: results.map(({ setting, run }, i) => [
        String(setting),
        run,
        ...scores.map((column) => column[i]),
      ]),
    }),
    draw(look) {
      const traces = estimators.map((id, index) =>
        boxTrace(look, look.palette.blocks[blockOf(id)], {
          x: results.map(({ setting }) => setting),
          y: scores[index],
          width: 0.6,
          marker: { color: look.palette.blocks[blockOf(id)], size: 3 * look.scale, opacity: 0.6 },
          customdata: results.map(({ run, setting }) => [run, setting]),
          hovertemplate: 'K = %{x}, run %{customdata[0]}: %{y:.4~g}<extra></extra>',
          ...inPanel(index),
        }),
      );
      const layout = panelLayout(
        look,
        estimators.map((id) => `<b>${estimatorLabel(id)}</b>`),
        {
          titles: ['Clusters (K)', measureLabel(measure)],
          ranges: [[0.4, SWEEP.length + 0.6], paddedRange(scores.flat())],
        },
      );
      for (const key of Object.keys(layout).filter((name) => name.startsWith('xaxis')))
        Object.assign(layout[key] as object, { tickvals: SWEEP });
      return { traces, layout: { ...layout, dragmode: false } };
    },
  };
}
