import { take } from '../../base/math/matrix';
import { drawnRows, type Draw } from '../../data/simulation/simulate';
import { formatCount } from '../../study/report/format';
import { plottedRows } from '../../study/scene/scene';
import type { FigureSpec } from '../charts/figure-spec';
import { axis, baseLayout } from '../charts/layout';
import { groupRows, pointTraces } from '../charts/points';

/** The first two inputs or, `againstTarget`, the first input and the target. */
export function drawFigure(draw: Draw, againstTarget: boolean): FigureSpec {
  const { predictors, target, groups } = draw.dataset;
  const rows = plottedRows(draw.trainingCount);
  const shown = [predictors[0], againstTarget ? target : predictors[1]];
  const clusters = groupRows(
    take(groups?.values ?? [], rows),
    (groups?.levels ?? []).map((level) => `Cluster ${level}`),
  );
  const sampled =
    rows.length < draw.trainingCount ? ` A seeded sample of ${formatCount(rows.length)} is shown.` : '';
  return {
    title: againstTarget ? 'The target' : 'The inputs',
    summary:
      (againstTarget
        ? 'Each cluster ties the target to the inputs in its own way.'
        : 'The training rows, coloured by the cluster that drew them. KFC isn’t told the colours.') + sampled,
    table() {
      const [header, cells] = drawnRows(draw, 'train');
      return { header, rows: cells };
    },
    draw: (look) => ({
      traces: pointTraces(
        look,
        clusters,
        shown.map(({ values }) => take(values, rows)),
        look.palette.clusters,
      ),
      layout: baseLayout(look, 300, { xaxis: axis(look, shown[0].name), yaxis: axis(look, shown[1].name) }),
    }),
  };
}
