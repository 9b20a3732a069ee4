// A clusterwise model over two inputs, from above, and whatever has three dimensions, in space.
import { columnsOf, fromRows, type Matrix } from '../../base/math/matrix';
import type { Plane } from '../../base/math/planes';
import { evenlySpaced, extent } from '../../base/math/statistics';
import type { LocalModel } from '../../kfc/fitting/local-models';
import { divide, type Division } from '../../kfc/groups/division';
import { groupsOutputs, type Groups } from '../../kfc/groups/groups';
import { decideAll } from '../../kfc/training/outputs';
import { rasterOver, rasterPoints, rasterRows } from '../../study/scene/raster';
import { scaleOf, valueAlong, type LogAxes, type Scale } from '../charts/axes';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout, colourBar, colourScale, spaceLayout } from '../charts/layout';
import { cycle, type Look } from '../charts/look';
import { groupRows, lineTrace, MOST_LEGEND_ENTRIES, pointTraces } from '../charts/points';
import type { ClusterwiseModel } from './clusterwise';
import { coefficientTable } from './coefficients';
import { outlinesOf, regionTraces, washTrace, type Outline } from './regions';

const HEIGHT = 380;
const LEVEL_LINES = 22;
/** Points along each axis, for lines and for shading. */
const STEPS = 100;

/** Whether one picture from above shows the whole model. */
export function hasMap({ plotted: { rows }, division }: ClusterwiseModel): boolean {
  return division !== null && rows.x.cols === 2 && rows.numericCount === 2;
}

/** Whether the partition is cut in exactly three numbers. */
export function isSolid({ plotted, deciding, clusters }: ClusterwiseModel): boolean {
  return (
    clusters.length > 1 &&
    deciding.length === 3 &&
    deciding.every((place) => !plotted.features[place].isCategory)
  );
}

function predictionsAt({ division, clusters, plotted }: ClusterwiseModel, points: Matrix): Float64Array {
  const { classCount } = plotted.rows;
  const groups: Groups = {
    kind: 'rules',
    deciding: [],
    division: division as Division,
    models: clusters.map(({ model }) => model),
  };
  return decideAll(groupsOutputs(groups, points, classCount), classCount);
}

function inTargetUnits({ plotted }: ClusterwiseModel): (prediction: number) => number {
  return plotted.isLog ? Math.exp : Number;
}

function clusterMarks(
  look: Look,
  { labels, clusters, plotted }: ClusterwiseModel,
  coordinates: Float64Array[],
): Trace[] {
  const groups = groupRows(
    labels,
    clusters.map(({ name }) => name),
    clusters.map(({ style }) => style),
  );
  return pointTraces(look, groups, coordinates, look.palette.clusters, { datasetRows: plotted.datasetRows });
}

/** The line on which a plane has the height `level`, cut to the cell `own`. Log axes bend it. Nulls lift the pen. */
function levelLine(
  { intercept, slopes }: Plane,
  level: number,
  steps: number[][],
  cellsAt: (points: Matrix) => Int32Array,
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

function classTraces(look: Look, shown: ClusterwiseModel, frame: Scale[]): Trace[] {
  const { rows, split, datasetRows } = shown.plotted;
  const { classes, target } = split.names;
  const colours = look.palette.classes;
  const regions = outlinesOf(frame, (points) => predictionsAt(shown, points), classes.length);
  const groups = groupRows(
    rows.y,
    classes.map((label) => `${target} = ${label}`),
  );
  return [
    ...regions.map((outline, c) => washTrace(look, outline, cycle(colours, c))),
    ...pointTraces(look, groups, columnsOf(rows.x), colours, { showlegend: true, datasetRows }),
  ];
}

function heightTrace(look: Look, shown: ClusterwiseModel, axes: number[][]): Trace {
  return {
    type: 'heatmap',
    x: axes[0],
    y: axes[1],
    z: rasterRows({ axes }, predictionsAt(shown, rasterPoints({ axes })).map(inTargetUnits(shown))),
    colorscale: colourScale(look.palette.amounts),
    colorbar: colourBar(look, shown.plotted.split.names.target),
    hoverinfo: 'skip',
  };
}

/** Each plane by its level lines, or each cluster's decision boundary. For a model that `hasMap`. */
export function localModelMap(shown: ClusterwiseModel, logAxes: LogAxes = 'auto'): FigureSpec {
  const { plotted, clusters, single, label, id } = shown;
  const { names } = plotted.split;
  const isClasses = names.classes.length > 0;
  const hasPlanes = single.kind === 'linear';
  return {
    title: id === 'groups' ? 'The model from above' : `${label}’s local models`,
    summary: isClasses
      ? 'Dotted lines part the clusters. Inside each, its own model draws the boundary between the classes, which are shaded.'
      : hasPlanes
        ? 'Each cluster has its own plane, seen from above. Its lines join points of equal prediction, as on a contour map: the closer the lines, the steeper the plane.'
        : 'Colour is the prediction: constant on each leaf of each cluster’s trees.',
    table: () => coefficientTable(shown),
    draw(look) {
      const { palette, scale } = look;
      const coordinates = columnsOf(plotted.rows.x);
      const frame = coordinates.map((values) => scaleOf(values, logAxes));
      const steps = frame.map((own) => evenlySpaced(0, 1, STEPS).map((share) => valueAlong(own, share)));
      const cellsAt = (points: Matrix): Int32Array => divide(shown.division as Division, points);
      const cells = outlinesOf(frame, cellsAt, clusters.length);
      const levels = evenlySpaced(...extent(predictionsAt(shown, plotted.rows.x)), LEVEL_LINES);
      const lines = clusters.map(({ model, style }, k) => {
        const pieces = linesOf(model, levels).map(([plane, level]) =>
          levelLine(plane, level, steps, cellsAt, k),
        );
        return lineTrace(
          pieces.flatMap(({ x }) => x),
          pieces.flatMap(({ y }) => y),
          {
            color: isClasses ? palette.ink : cycle(palette.clusters, style),
            width: (isClasses ? 2 : 1.25) * scale,
          },
        );
      });
      const behind = isClasses
        ? [
            ...classTraces(look, shown, frame),
            // The last cell's borders are all another's too.
            ...cells
              .slice(0, -1)
              .map(({ x, y }) => lineTrace(x, y, { color: palette.ink, width: scale, dash: '2px,3px' })),
          ]
        : [
            ...(hasPlanes ? regionTraces(look, shown, cells) : [heightTrace(look, shown, steps)]),
            ...clusterMarks(look, shown, coordinates),
          ];
      const [xaxis, yaxis] = frame.map((own, j) => axis(look, names.inputs[j], { ...own, showgrid: false }));
      return {
        traces: [...behind, ...lines],
        layout: baseLayout(look, Math.min(HEIGHT, look.maxHeight / scale), {
          xaxis,
          yaxis,
          showlegend: isClasses && names.classes.length <= MOST_LEGEND_ENTRIES,
        }),
      };
    },
  };
}

function surfaces({ palette }: Look, shown: ClusterwiseModel): Trace[] {
  const raster = rasterOver(shown.plotted.rows.x, STEPS);
  const grid = rasterPoints(raster);
  const cells = divide(shown.division as Division, grid);
  const heights = predictionsAt(shown, grid).map(inTargetUnits(shown));
  return shown.clusters.map(({ style }, k) => ({
    type: 'surface',
    x: raster.axes[0],
    y: raster.axes[1],
    z: rasterRows(
      raster,
      heights.map((height, at) => (cells[at] === k ? height : NaN)),
    ),
    colorscale: colourScale([cycle(palette.clusters, style), cycle(palette.clusters, style)]),
    showscale: false,
    opacity: 0.35,
    hoverinfo: 'skip',
  }));
}

/** The planes of a model that `hasMap`, or the clusters of one that `isSolid`. */
export function spaceFigure(shown: ClusterwiseModel): FigureSpec {
  const { rows, features, split, valuesOf } = shown.plotted;
  const hasSurfaces = hasMap(shown);
  const places = hasSurfaces ? [0, 1] : shown.deciding;
  const coordinates = [...places.map(valuesOf), rows.y].slice(0, 3);
  const titles = [...places.map((place) => features[place].name), split.names.target].slice(0, 3);
  return {
    title: `The ${hasSurfaces ? 'local models' : 'clusters'} in three dimensions`,
    summary: `The clusters of ${shown.owner}${hasSurfaces ? ', each with its model over its own region' : ''}. Drag to rotate.`,
    table: () => coefficientTable(shown),
    draw: (look) => ({
      traces: [...(hasSurfaces ? surfaces(look, shown) : []), ...clusterMarks(look, shown, coordinates)],
      layout: spaceLayout(look, titles),
    }),
  };
}
