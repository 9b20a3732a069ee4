// F: each cluster's fitted line over its rows.
import { columnOf, fromRows, rowOf, take } from '../../base/math/matrix';
import { evenlySpaced, extent, indexOfLeast, mean, standardDeviation, sum } from '../../base/math/statistics';
import { withoutGaps } from '../../data/columns/summary';
import { setFeature } from '../../data/encoding/features';
import { modelOutputs, type LocalModel } from '../../kfc/fitting/local-models';
import { rowsInside } from '../../kfc/training/folds';
import { contrastOf, subjectOf } from '../../study/explaining/group-words';
import { valueText } from '../../study/explaining/predictors';
import type { GroupsSummary } from '../../study/explaining/summary';
import { bulkRange, paddedRange } from '../../study/scene/raster';
import { isLogAxis, type LogAxes } from '../charts/axes';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout } from '../charts/layout';
import { blended, cycle, SYMBOLS, type Look } from '../charts/look';
import { lineTrace } from '../charts/points';
import type { ClusterwiseModel, PlottedRows } from './clusterwise';
import {
  gapNote,
  jittered,
  rowMarks,
  scaleFor,
  strideOf,
  targetVariable,
  type VariableScale,
} from './scales';

const HEIGHT = 380;
const LINE_POINTS = 60;
/** Rows of the followed class lie in a band above 100%, and the others in one below 0. */
const BAND = { offset: 0.08, width: 0.11 };
/** A number with fewer values than this shows little of a line. */
const FEW_VALUES = 5;

/** The column that the finding speaks of, or the leading number, or the number that goes most with the target. */
export function usualPredictor(
  { features, valuesOf, rows }: PlottedRows,
  summary: GroupsSummary | undefined,
  followed: number,
): number {
  const told = summary && (summary.curve ?? contrastOf(summary))?.column;
  const names = told ? [told] : (summary?.slopes ?? []).map(({ column }) => column);
  const places = names.map((column) => features.findIndex(({ name }) => name === column));
  const isMeasured = (place: number): boolean =>
    !features[place].isCategory && new Set(valuesOf(place)).size >= FEW_VALUES;
  if (places.length > 0) return places.find(isMeasured) ?? places[0];
  const heights = rows.classCount > 0 ? rows.y.map((label) => Number(label === followed)) : rows.y;
  const middle = mean(heights);
  return indexOfLeast(
    features.map(({ first, isCategory }) => {
      if (isCategory) return 1;
      const values = columnOf(rows.x, first);
      const covariance = mean(values.map((value, i) => value * (heights[i] - middle)));
      return -Math.abs(covariance) / (standardDeviation(values) || Infinity);
    }),
  );
}

interface Line {
  /** The predictor's values, where they are drawn, and the prediction at each. */
  values: number[];
  positions: number[];
  heights: Float64Array;
}

function lineOver(
  { features, rows }: PlottedRows,
  {
    place,
    scale: { lanes, attributes },
    followed,
  }: { place: number; scale: VariableScale; followed: number },
  { model, centre }: { model: LocalModel; centre: number[] },
  own: Float64Array,
): Line {
  const [low, high] = extent(own);
  const steps = evenlySpaced(0, 1, LINE_POINTS).map((share) =>
    attributes.type === 'log' ? low * (high / low) ** share : low + share * (high - low),
  );
  const values = lanes?.filter((level) => own.includes(level)) ?? (high > low ? steps : [...own.slice(0, 1)]);
  const points = fromRows(values.map(() => centre));
  values.forEach((value, i) => setFeature(rowOf(points, i), features[place], value));
  return {
    values,
    positions: lanes ? values.map((level) => lanes.indexOf(level)) : values,
    heights: columnOf(modelOutputs(model, points, rows.classCount), followed),
  };
}

function heightScale({ rows, split }: PlottedRows, followed: number, logAxes: LogAxes): VariableScale {
  const scale = scaleFor(targetVariable(split.names), rows.y, logAxes);
  if (rows.classCount === 0) return scale;
  const bands = rows.y.map((label) => (label === followed ? 1 + BAND.offset : -BAND.offset));
  return {
    ...scale,
    positions: jittered(bands, BAND.width, 'classes'),
    attributes: {
      type: 'linear',
      range: [-0.16, 1.16],
      tickvals: [0, 0.25, 0.5, 0.75, 1],
      tickformat: '.0%',
    },
  };
}

/** A log axis would bend the lines, so unless one is asked for, a long tail is cut off instead. */
function cutRanges([across, up]: VariableScale[], logAxes: LogAxes): object[] | null {
  const present = withoutGaps(across.positions);
  if (logAxes !== 'auto' || across.textOf || !isLogAxis(present, 'auto')) return null;
  const range = bulkRange(present);
  const inside = up.positions.filter((_, row) => across.positions[row] <= range[1]);
  return [{ range }, up.textOf ? {} : { range: paddedRange(inside) }];
}

function lineTraces(look: Look, { positions, heights }: Line, style: number, hasSteps: boolean): Trace[] {
  const { clusters, background, ink } = look.palette;
  const color = cycle(clusters, style);
  const marker = {
    color,
    symbol: cycle(SYMBOLS, style),
    size: 9 * look.scale,
    line: { color: ink, width: 1 },
  };
  if (hasSteps || positions.length === 1)
    return [
      lineTrace(positions, heights, { color, width: 1.5 * look.scale }, { mode: 'lines+markers', marker }),
    ];
  return [
    lineTrace(positions, heights, { color: background, width: 4.5 * look.scale }),
    lineTrace(positions, heights, { color: blended(color, ink, 0.8), width: 2.25 * look.scale }),
  ];
}

/** Along the feature at `place`. In classification it follows one class; in regression `followed` is 0. */
export function linesFigure(
  shown: ClusterwiseModel,
  place: number,
  followed = 0,
  logAxes: LogAxes = 'auto',
): FigureSpec {
  const { plotted, clusters, labels, owner, single } = shown;
  const feature = plotted.features[place];
  const values = plotted.valuesOf(place);
  const wish = logAxes === 'on' ? 'on' : 'off';
  const scales = [scaleFor(feature, values, wish), heightScale(plotted, followed, wish)];
  const heightTitle =
    plotted.rows.classCount > 0 ? subjectOf(plotted.split.names, followed) : scales[1].title;
  const cut = cutRanges(scales, logAxes);
  const along = { place, scale: scales[0], followed };
  const lines = clusters.map((cluster, k) =>
    lineOver(plotted, along, cluster, withoutGaps(take(values, rowsInside(labels, k)))),
  );
  const total = sum(clusters.map(({ rows }) => rows));
  const centre = clusters[0].centre.map((_, j) =>
    sum(clusters.map((each) => (each.rows * each.centre[j]) / total)),
  );
  const overall =
    clusters.length > 1 && lineOver(plotted, along, { model: single, centre }, withoutGaps(values));
  const noun = single.kind === 'linear' ? 'line' : 'model';
  return {
    title: overall ? `A ${noun} in each` : `One ${noun} for all`,
    summary: [
      `Fitted by ${owner}${plotted.features.length > 1 ? ', other columns at their means' : ''}.`,
      overall ? ' Dashed: one model for all.' : '',
      cut ? ' The long tail is cut off.' : '',
      gapNote(scales),
    ].join(''),
    table: () => ({
      header: [shown.id === 'groups' ? 'Group' : 'Cluster', feature.name, heightTitle],
      rows: lines.flatMap((line, k) =>
        line.values.flatMap((value, i) =>
          scales[0].lanes || i === 0 || i === line.values.length - 1
            ? [[clusters[k].name, valueText(feature, value), line.heights[i]]]
            : [],
        ),
      ),
    }),
    draw(look) {
      const dashed = { color: look.palette.ink, width: 1.25 * look.scale, dash: 'dash' };
      const [xaxis, yaxis] = [scales[0].title, heightTitle].map((title, j) =>
        axis(look, title, { nticks: 6, ...scales[j].attributes, ...cut?.[j] }),
      );
      return {
        traces: [
          ...rowMarks(look, shown, scales, strideOf(shown)).map((trace) => ({ ...trace, opacity: 0.7 })),
          ...(overall ? [lineTrace(overall.positions, overall.heights, dashed)] : []),
          ...lines.flatMap((line, k) => lineTraces(look, line, clusters[k].style, scales[0].lanes !== null)),
        ],
        layout: baseLayout(look, Math.min(HEIGHT, look.maxHeight / look.scale), {
          margin: { l: 48 * look.scale, r: 8, t: 8, b: 42 * look.scale },
          xaxis,
          yaxis,
        }),
      };
    },
  };
}
