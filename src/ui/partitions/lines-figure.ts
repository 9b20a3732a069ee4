// F: each cluster's fitted line over its rows.
import { clusterMeans, columnOf, fromRows, rowOf, take, toRows } from '../../base/math/matrix';
import { evenlySpaced, extent, indexOfLeast, mean, standardDeviation, sum } from '../../base/math/statistics';
import { withoutGaps } from '../../data/columns/summary';
import { setFeature } from '../../data/encoding/features';
import { lineOf } from '../../kfc/fitting/linear/lines';
import { modelOutputs, type LocalModel } from '../../kfc/fitting/local-models';
import { rowsInside } from '../../kfc/training/folds';
import { contrastOf, subjectOf } from '../../study/explaining/group-words';
import { valueText } from '../../study/explaining/predictors';
import type { Slopes } from '../../study/explaining/profiling/slopes';
import type { GroupsSummary } from '../../study/explaining/summary';
import { bulkRange, paddedRange } from '../../study/scene/raster';
import { isLogAxis, type LogAxes } from '../charts/axes';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout } from '../charts/layout';
import { blended, cycle, SYMBOLS, type Look } from '../charts/look';
import { lineTrace } from '../charts/points';
import { kindOf, type ClusterwiseModel, type GroupsModel, type PlottedRows } from './clusterwise';
import { heightsOf } from './outcome-figure';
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
  // A date has a slope for its trend, and others for its weekdays or months.
  const placeOf = ({ column, step }: Slopes): number =>
    features.findIndex(({ name, source, levels }) =>
      source
        ? source === column && step.endsWith(` against ${levels[0]}`)
        : name === column && (levels.length > 0 || step.startsWith('per ')),
    );
  const places = (
    told ? [features.findIndex(({ name }) => name === told)] : (summary?.slopes ?? []).map(placeOf)
  ).filter((place) => place >= 0);
  const isMeasured = (place: number): boolean =>
    !features[place].isCategory && new Set(valuesOf(place)).size >= FEW_VALUES;
  if (places.length > 0) return places.find(isMeasured) ?? places[0];
  const heights = heightsOf(rows, followed);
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

/** A model, and the row whose other columns it is drawn at. */
interface Fit {
  model: LocalModel;
  centre: number[];
}

interface Line {
  /** The predictor's values, where they are drawn, and the prediction at each. */
  values: number[];
  positions: number[];
  heights: Float64Array;
}

function lineOver(
  { features, rows, isLog }: PlottedRows,
  {
    place,
    scale: { lanes, attributes },
    followed,
  }: { place: number; scale: VariableScale; followed: number },
  { model, centre }: Fit,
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
    heights: columnOf(modelOutputs(model, points, rows.classCount), followed).map((height) =>
      isLog ? Math.exp(height) : height,
    ),
  };
}

/** Each row's target as it would be with its other columns at its line's centre: a partial residual. */
function partialResiduals({ plotted, labels }: ClusterwiseModel, place: number, fits: Fit[]): Float64Array {
  const { rows, features, isLog } = plotted;
  const { first, count } = features[place];
  return rows.y.map((value, row) => {
    const { model, centre } = fits[labels[row]];
    const slopes = lineOf(model, 0)?.slopes ?? [];
    const rest = sum(
      rowOf(rows.x, row).map((own, j) =>
        j >= first && j < first + count ? 0 : slopes[j] * (own - centre[j]),
      ),
    );
    return isLog ? value / Math.exp(rest) : value - rest;
  });
}

function heightScale(
  { rows, split, isLog }: PlottedRows,
  heights: Float64Array,
  followed: number,
  logAxes: LogAxes,
): VariableScale {
  const wish = logAxes !== 'auto' ? logAxes : isLog ? 'on' : 'off';
  const scale = scaleFor(targetVariable(split.names), heights, wish);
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
  return [{ range }, up.textOf || up.attributes.type === 'log' ? {} : { range: paddedRange(inside) }];
}

function lineTraces(
  look: Look,
  { positions, heights }: Line,
  style: number | null,
  hasSteps: boolean,
): Trace[] {
  const { clusters, background, ink } = look.palette;
  const color = style === null ? ink : cycle(clusters, style);
  const marker = {
    color,
    symbol: cycle(SYMBOLS, style ?? 0),
    size: 9 * look.scale,
    line: { color: ink, width: 1 },
  };
  if (hasSteps || positions.length === 1)
    return [
      lineTrace(
        positions,
        heights,
        { color, width: 1.5 * look.scale },
        { mode: style === null ? 'markers' : 'lines+markers', marker },
      ),
    ];
  return [
    lineTrace(positions, heights, { color: background, width: 4.5 * look.scale }),
    lineTrace(positions, heights, { color: blended(color, ink, 0.8), width: 2.25 * look.scale }),
  ];
}

/** Where no border keeps the groups' rows apart, the other columns would blur their lines away. */
function isBlurred(shown: ClusterwiseModel): boolean {
  return ['clusters', 'lines', 'none'].includes(kindOf(shown) ?? '');
}

/** Along the feature at `place`. In classification it follows one class; in regression `followed` is 0. */
export function linesFigure(
  shown: ClusterwiseModel | GroupsModel,
  place: number,
  followed = 0,
  logAxes: LogAxes = 'auto',
  mayAdjust = isBlurred(shown),
): FigureSpec {
  const { plotted, clusters, labels, owner, single } = shown;
  const feature = plotted.features[place];
  const values = plotted.valuesOf(place);
  const kind = kindOf(shown);
  const isShared = clusters.length === 1 || ('summary' in shown && shown.summary.sharesModel);
  const { x } = plotted.rows;
  const [centre] = toRows(clusterMeans(x, new Int32Array(x.rows), 1));
  const centres = toRows(clusterMeans(x, labels, clusters.length));
  // Hidden lines run through the same rows, and so are compared at the same place.
  const fits = clusters.map(({ model }, k) => ({
    model,
    centre: isShared || kind === 'lines' ? centre : centres[k],
  }));
  const hasOthers = plotted.features.length > 1;
  const isAdjusted = mayAdjust && hasOthers && single.kind === 'linear';
  const heights = isAdjusted ? partialResiduals(shown, place, fits) : plotted.rows.y;
  const up = heightScale(plotted, heights, followed, logAxes);
  const scales = [
    scaleFor(feature, values, logAxes === 'on' ? 'on' : 'off'),
    isAdjusted ? { ...up, title: `${up.title}, adjusted` } : up,
  ];
  const heightTitle =
    plotted.rows.classCount > 0 ? subjectOf(plotted.split.names, followed) : scales[1].title;
  const cut = cutRanges(scales, logAxes);
  const along = { place, scale: scales[0], followed };
  const lines = isShared
    ? [lineOver(plotted, along, fits[0], withoutGaps(values))]
    : fits.map((fit, k) => lineOver(plotted, along, fit, withoutGaps(take(values, rowsInside(labels, k)))));
  const overall = !isShared && lineOver(plotted, along, { model: single, centre }, withoutGaps(values));
  const noun = single.kind === 'linear' ? 'line' : 'model';
  return {
    title: overall ? `A ${noun} in each` : `One ${noun} for all`,
    summary: [
      isAdjusted
        ? 'The other columns’ effects are taken out of each row (partial residuals).'
        : `Fitted ${isShared ? 'to all the rows' : `by ${owner}`}${hasOthers ? ', other columns at their means' : ''}.`,
      overall ? ' Dashed: one model for all.' : '',
      cut ? ' The long tail is cut off.' : '',
      gapNote(plotted, scales),
    ].join(''),
    table: () => ({
      header: [kind ? 'Group' : 'Cluster', feature.name, heightTitle],
      rows: lines.flatMap((line, k) =>
        line.values.flatMap((value, i) =>
          scales[0].lanes || i === 0 || i === line.values.length - 1
            ? [[isShared ? 'All rows' : clusters[k].name, valueText(feature, value), line.heights[i]]]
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
          ...lines.flatMap((line, k) =>
            lineTraces(look, line, isShared ? null : clusters[k].style, scales[0].lanes !== null),
          ),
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
