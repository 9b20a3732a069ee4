import { columnOf, columnsOf, fromRows, rowOf, take } from '../../base/math/matrix';
import { evenlySpaced, extent, mean } from '../../base/math/statistics';
import { modelOutputs, type LocalModel } from '../../kfc/fitting/local-models';
import type { Exploration } from '../../state/compute/exploration';
import { bulkRange, paddedRange } from '../../study/scene/raster';
import { isLogAxis, scaleOf, valueAlong, type LogAxes, type Scale } from '../charts/axes';
import type { FigureSpec } from '../charts/figure-spec';
import { axis, baseLayout } from '../charts/layout';
import { blended, cycle, withAlpha } from '../charts/look';
import { lineTrace, pointTraces, strideFor, thinned } from '../charts/points';
import { candidateName, clusterGroups } from '../groups/figures/projection';
import { coefficientTable } from './coefficients';

const HEIGHT = 380;
const SLICE_POINTS = 60;

/** The models along one input, with the other inputs held at each cluster's mean. In classification it follows one class. */
export function localModelSlices(
  exploration: Exploration,
  index: number,
  input: number,
  followed = 1,
  logAxes: LogAxes = 'auto',
): FigureSpec {
  const { scene, names, model } = exploration;
  const partition = scene.partitions[index];
  const { classCount, x, y } = scene.rows;
  const values = columnOf(x, input);
  // A log axis would bend the lines, so unless one is asked for, a long tail is cut off instead.
  const isCut = logAxes === 'auto' && isLogAxis(values, 'auto');
  const scale: Scale = isCut ? { type: 'linear', range: bulkRange(values) } : scaleOf(values, logAxes);
  const isInside = (row: number): boolean =>
    !isCut || (values[row] >= scale.range[0] && values[row] <= scale.range[1]);
  const heights = classCount > 0 ? y.map((label) => Number(label === followed)) : y;
  const heightTitle = classCount > 0 ? `Share of ${names.classes[followed]}` : names.target;
  const slice = (
    local: LocalModel,
    through: ArrayLike<number>,
    span: ArrayLike<number>,
  ): [number[], Float64Array] => {
    const [low, high] = extent(span).map((end) => (scale.type === 'log' ? Math.log10(end) : end));
    const positions = evenlySpaced(0, 1, SLICE_POINTS).map((share) =>
      valueAlong({ ...scale, range: [low, high] }, share),
    );
    const points = fromRows(
      positions.map((position) => Array.from(through, (value, j) => (j === input ? position : value))),
    );
    return [positions, columnOf(modelOutputs(local, points, classCount), classCount > 0 ? followed : 0)];
  };
  const held = x.cols > 1 ? ', other inputs at their means' : '';
  const bent =
    scale.type === 'log' && model.single.kind === 'linear' ? ' The log axis bends straight lines.' : '';
  const cut = isCut ? ' The long tail is cut off.' : '';
  return {
    title: 'One model in each',
    summary: `Solid lines are the models of ${candidateName(exploration, index)}’s clusters${held}. Dashed is a single model.${bent}${cut}`,
    table: () => coefficientTable(exploration, index),
    draw(look) {
      const { clusters, ink, background } = look.palette;
      const groups = clusterGroups(partition);
      const marks = pointTraces(look, groups, [values, heights], clusters, { rowSet: 'train' });
      const lines = groups.flatMap(({ style, rows }) => {
        const k = partition.labels[rows[0]];
        const curve = slice(model.candidates[index].models[k], rowOf(partition.means, k), take(values, rows));
        return [
          lineTrace(...curve, { color: withAlpha(background, 0.7), width: 4 * look.scale }),
          lineTrace(...curve, {
            color: blended(cycle(clusters, style ?? 0), ink, 0.75),
            width: 2 * look.scale,
          }),
        ];
      });
      const single = lineTrace(...slice(model.single, columnsOf(x).map(mean), values), {
        color: ink,
        width: 1.5 * look.scale,
        dash: 'dash',
      });
      return {
        traces: [...thinned(marks, look.isCompact ? strideFor(y.length) : 1), single, ...lines],
        layout: baseLayout(look, Math.min(HEIGHT, look.maxHeight / look.scale), {
          xaxis: axis(look, names.inputs[input], scale),
          yaxis: axis(look, heightTitle, { range: paddedRange(heights.filter((_, row) => isInside(row))) }),
        }),
      };
    },
  };
}
