// A candidate over two inputs: from above, and in three dimensions.
import { columnsOf, fromRows, type Matrix } from '../../base/math/matrix';
import type { Plane } from '../../base/math/planes';
import { evenlySpaced, extent } from '../../base/math/statistics';
import { candidatePredictions } from '../../kfc/candidates';
import { clustersOf } from '../../kfc/clustering/partition';
import type { LocalModel } from '../../kfc/fitting/local-models';
import type { Exploration } from '../../state/compute/exploration';
import { rasterOver, rasterPoints, rasterRows } from '../../study/scene/raster';
import { scaleOf, valueAlong, type LogAxes } from '../charts/axes';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout, colourBar, colourScale, spaceLayout } from '../charts/layout';
import { blended, cycle, type Look } from '../charts/look';
import { groupRows, lineTrace, MOST_LEGEND_ENTRIES, pointTraces } from '../charts/points';
import { candidateName, clusterGroups } from '../groups/figures/projection';
import { coefficientTable } from './coefficients';
import { clusterWashes } from './partition-figures';
import { outlinesOf, washTrace, type Frame, type Labeller, type Outline } from './regions';

const HEIGHT = 380;
const LEVEL_LINES = 22;
/** Points along each axis, for lines and for shading. */
const STEPS = 100;

/** Whether one picture from above shows the whole candidate. */
export function hasMap({ scene: { rows } }: Pick<Exploration, 'scene'>): boolean {
  return rows.x.cols === 2 && rows.numericCount === 2;
}

function predictionsAt({ model, scene }: Exploration, index: number, points: Matrix): Float64Array {
  return candidatePredictions([model.candidates[index]], points, scene.rows.classCount).data;
}

function stepsOver(frame: Frame): number[][] {
  return frame.map((scale) => evenlySpaced(0, 1, STEPS).map((share) => valueAlong(scale, share)));
}

/** The line on which a plane has the height `level`, cut to the cell `own`. Log axes bend it. Nulls lift the pen. */
function levelLine(
  { intercept, slopes }: Plane,
  level: number,
  steps: number[][],
  cellsAt: Labeller,
  own: number,
): Outline {
  const other = (j: number, value: number): number => (level - intercept - slopes[j] * value) / slopes[1 - j];
  // Walking along both axes leaves no jumps, however steep the line is.
  const points = [...steps[0].map((x) => [x, other(0, x)]), ...steps[1].map((y) => [other(1, y), y])]
    .filter((point) => point.every((value, j) => value >= steps[j][0] && value <= steps[j][STEPS - 1]))
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const cells = points.length > 0 ? cellsAt(fromRows(points)) : [];
  const pen = points.flatMap((point, i) => (cells[i] === own ? [point] : cells[i - 1] === own ? [null] : []));
  const [x, y] = [0, 1].map((j) => [...pen.map((point) => point?.[j] ?? null), null]);
  return { x, y };
}

function linesOf(model: LocalModel, levels: number[]): [Plane, number][] {
  if (model.kind === 'linear') return levels.map((level) => [model.plane, level]);
  return model.kind === 'logistic' && model.planes.length === 1 ? [[model.planes[0], 0]] : [];
}

function classTraces(look: Look, exploration: Exploration, index: number, frame: Frame): Trace[] {
  const { scene, names } = exploration;
  const { classes, background } = look.palette;
  const regions = outlinesOf(
    frame,
    (points) => predictionsAt(exploration, index, points),
    names.classes.length,
  );
  const groups = groupRows(
    scene.rows.y,
    names.classes.map((label) => `${names.target} = ${label}`),
  );
  return [
    ...regions.map((outline, c) => washTrace(outline, blended(cycle(classes, c), background, 0.18))),
    ...pointTraces(look, groups, columnsOf(scene.rows.x), classes, { showlegend: true, rowSet: 'train' }),
  ];
}

function heightTrace(look: Look, exploration: Exploration, index: number, axes: number[][]): Trace {
  return {
    type: 'heatmap',
    x: axes[0],
    y: axes[1],
    z: rasterRows({ axes }, predictionsAt(exploration, index, rasterPoints({ axes }))),
    colorscale: colourScale(look.palette.amounts),
    colorbar: colourBar(look, exploration.names.target),
    hoverinfo: 'skip',
  };
}

/** Two inputs from above: each plane by its level lines, or each cluster's decision boundary. */
export function localModelMap(
  exploration: Exploration,
  index: number,
  logAxes: LogAxes = 'auto',
): FigureSpec {
  const { scene, names, model } = exploration;
  const { partition, models } = model.candidates[index];
  const shown = scene.partitions[index];
  const isClasses = names.classes.length > 0;
  const hasPlanes = model.single.kind === 'linear';
  const summary = isClasses
    ? 'Dotted lines part the clusters. Inside each, its own model draws the boundary between the classes, which are shaded.'
    : hasPlanes
      ? 'Each cluster has its own plane, seen from above. Its lines join points of equal prediction, as on a contour map: the closer the lines, the steeper the plane.'
      : 'Colour is the prediction: constant on each leaf of each cluster’s trees.';
  return {
    title: `${candidateName(exploration, index)}’s local models`,
    summary,
    table: () => coefficientTable(exploration, index),
    draw(look) {
      const { clusters, ink } = look.palette;
      const coordinates = columnsOf(scene.rows.x);
      const frame = coordinates.map((values) => scaleOf(values, logAxes)) as Frame;
      const steps = stepsOver(frame);
      const cellsAt: Labeller = (points) => clustersOf(partition, points);
      const cells = outlinesOf(frame, cellsAt, models.length);
      const levels = evenlySpaced(...extent(predictionsAt(exploration, index, scene.rows.x)), LEVEL_LINES);
      const lines = models.map((local, k) => {
        const pieces = linesOf(local, levels).map(([plane, level]) =>
          levelLine(plane, level, steps, cellsAt, k),
        );
        return lineTrace(
          pieces.flatMap(({ x }) => x),
          pieces.flatMap(({ y }) => y),
          {
            color: isClasses ? ink : cycle(clusters, shown.colours[k]),
            width: (isClasses ? 2 : 1.25) * look.scale,
          },
        );
      });
      const behind = isClasses
        ? [
            ...classTraces(look, exploration, index, frame),
            // The last cell's borders are all another's too.
            ...cells
              .slice(0, -1)
              .map(({ x, y }) => lineTrace(x, y, { color: ink, width: look.scale, dash: '2px,3px' })),
          ]
        : [
            ...(hasPlanes
              ? clusterWashes(look, cells, shown)
              : [heightTrace(look, exploration, index, steps)]),
            ...pointTraces(look, clusterGroups(shown), coordinates, clusters, { rowSet: 'train' }),
          ];
      const [xaxis, yaxis] = frame.map((scale, j) =>
        axis(look, names.inputs[j], { ...scale, showgrid: false }),
      );
      return {
        traces: [...behind, ...lines],
        layout: baseLayout(look, Math.min(HEIGHT, look.maxHeight / look.scale), {
          xaxis,
          yaxis,
          showlegend: isClasses && names.classes.length <= MOST_LEGEND_ENTRIES,
        }),
      };
    },
  };
}

export function localModelPlanes(exploration: Exploration, index: number): FigureSpec {
  const { scene, names, model } = exploration;
  const partition = scene.partitions[index];
  return {
    title: `${candidateName(exploration, index)}’s local models`,
    summary: 'Each cluster’s model over the region that its centre wins. Drag to rotate.',
    table: () => coefficientTable(exploration, index),
    draw(look) {
      const { clusters } = look.palette;
      const raster = rasterOver(scene.rows.x, STEPS);
      const grid = rasterPoints(raster);
      const cells = clustersOf(model.candidates[index].partition, grid);
      const heights = predictionsAt(exploration, index, grid);
      const planes = partition.colours.map((colour, k): Trace => ({
        type: 'surface',
        x: raster.axes[0],
        y: raster.axes[1],
        z: rasterRows(
          raster,
          heights.map((height, at) => (cells[at] === k ? height : NaN)),
        ),
        colorscale: colourScale([cycle(clusters, colour), cycle(clusters, colour)]),
        showscale: false,
        opacity: 0.35,
        hoverinfo: 'skip',
      }));
      const points = pointTraces(
        look,
        clusterGroups(partition),
        [...columnsOf(scene.rows.x), scene.rows.y],
        clusters,
      );
      return { traces: [...planes, ...points], layout: spaceLayout(look, [...names.inputs, names.target]) };
    },
  };
}
