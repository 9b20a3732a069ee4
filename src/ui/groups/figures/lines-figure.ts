// F: each group's fitted line over its rows.
import { columnOf, fromRows, rowOf, take } from '../../../base/math/matrix';
import { extent, sum } from '../../../base/math/statistics';
import { withoutGaps } from '../../../data/columns/summary';
import { modelOutputs, type LocalModel } from '../../../kfc/fitting/local-models';
import { rowsInside } from '../../../kfc/training/folds';
import { contrastOf, subjectOf } from '../../../study/explaining/group-words';
import { valueText } from '../../../study/explaining/predictors';
import { setFeature } from '../../../study/explaining/reliance/effects';
import type { LogAxes } from '../../charts/axes';
import type { FigureSpec, Trace } from '../../charts/figure-spec';
import { axis, baseLayout } from '../../charts/layout';
import { cycle, SYMBOLS, type Look } from '../../charts/look';
import { lineTrace } from '../../charts/points';
import type { Pictured, Pictures, Plotted } from '../pictured';
import { targetColumn } from './partition-frame';
import { gapNote, partRows, rowMarks } from './row-marks';
import { jittered, scaleFor, stepsAlong, type Scale } from './scales';

const HEIGHT = 380;
const LINE_POINTS = 60;
/** Rows of the followed class lie in a band above 100%, and the others in one below 0. */
const BAND = { offset: 0.08, width: 0.11 };
/** A number with fewer values than this shows little of a line. */
const FEW_VALUES = 5;

/** The column that the finding speaks of, or else the leading number, or else the leading category. */
export function usualPredictor({ plotted: { features, valuesOf }, summary }: Pictures): number {
  const told = summary && (summary.curve ?? contrastOf(summary))?.column;
  const names = told ? [told] : (summary?.slopes ?? []).map(({ column }) => column);
  const places = names.map((column) => features.findIndex(({ name }) => name === column));
  const isMeasured = (place: number): boolean =>
    !features[place].isCategory && new Set(valuesOf(place)).size >= FEW_VALUES;
  return places.find(isMeasured) ?? places[0] ?? 0;
}

interface Line {
  /** The predictor's values, where they are drawn, and the prediction at each. */
  values: number[];
  positions: number[];
  heights: Float64Array;
}

function lineOver(
  { features, rows }: Plotted,
  { place, scale, followed }: { place: number; scale: Scale; followed: number },
  { model, centre }: { model: LocalModel; centre: number[] },
  own: Float64Array,
): Line {
  const { lanes } = scale;
  const [low, high] = extent(own);
  const steps = high > low ? stepsAlong(scale, [low, high], LINE_POINTS) : [...own.slice(0, 1)];
  const values = lanes?.filter((level) => own.includes(level)) ?? steps;
  const points = fromRows(values.map(() => centre));
  values.forEach((value, i) => setFeature(rowOf(points, i), features[place], value));
  return {
    values,
    positions: lanes ? values.map((level) => lanes.indexOf(level)) : values,
    heights: columnOf(modelOutputs(model, points, rows.classCount), followed),
  };
}

function heightScale(
  plotted: Plotted,
  followed: number,
  logAxes: LogAxes,
): Pick<Scale, 'title' | 'positions' | 'describe' | 'attributes'> {
  const { y, classCount } = plotted.rows;
  const scale = scaleFor(targetColumn(plotted), y, logAxes);
  if (classCount === 0) return scale;
  const bands = y.map((label) => (label === followed ? 1 + BAND.offset : -BAND.offset));
  return {
    title: subjectOf(plotted.split.names, followed),
    positions: jittered(bands, BAND.width, 'classes'),
    describe: scale.describe,
    attributes: { range: [-0.16, 1.16], tickvals: [0, 0.25, 0.5, 0.75, 1], tickformat: '.0%' },
  };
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
    lineTrace(positions, heights, { color: background, width: 5.5 * look.scale }),
    lineTrace(positions, heights, { color, width: 2.75 * look.scale }),
  ];
}

/** `single` is drawn too, through the mean of all rows. In regression `followed` is 0. */
export function linesFigure(
  plotted: Plotted,
  shown: Pictured,
  single: LocalModel,
  place: number,
  followed: number,
  logAxes: LogAxes,
): FigureSpec {
  const { parts, labels, owner } = shown;
  const feature = plotted.features[place];
  const values = plotted.valuesOf(place);
  // A straight line stays straight, unless the user asks otherwise.
  const wish = logAxes === 'on' ? 'on' : 'off';
  const scale = scaleFor(feature, values, wish);
  const height = heightScale(plotted, followed, wish);
  const along = { place, scale, followed };
  const lines = parts.map((part, k) =>
    lineOver(plotted, along, part, withoutGaps(take(values, rowsInside(labels, k)))),
  );
  const total = sum(parts.map(({ rows }) => rows));
  const centre = parts[0].centre.map((_, j) =>
    sum(parts.map((part) => (part.rows * part.centre[j]) / total)),
  );
  const overall =
    parts.length > 1 ? lineOver(plotted, along, { model: single, centre }, withoutGaps(values)) : null;
  const held =
    plotted.features.length > 1
      ? `, other columns at ${parts.length > 1 ? 'the group’s' : 'their'} means`
      : '';
  const isLine = parts[0].model.kind === 'linear';
  const noun = isLine ? 'line' : 'model';
  return {
    title:
      parts.length === 1
        ? `One ${noun} for all`
        : shown.isGroups
          ? `A ${noun} in each`
          : `${shown.label}’s ${noun}s`,
    summary: `Fitted by ${owner}${held}.${overall ? ' Dashed: one model for all.' : ''}${gapNote([scale])}`,
    table: () => ({
      header: ['Group', feature.name, height.title],
      rows: lines.flatMap((line, k) =>
        line.values.flatMap((value, i) =>
          scale.lanes || i === 0 || i === line.values.length - 1
            ? [[parts[k].name, valueText(feature, value), line.heights[i]]]
            : [],
        ),
      ),
    }),
    draw: (look) => ({
      traces: [
        ...rowMarks(look, partRows(shown), [scale, height]).map((trace) => ({ ...trace, opacity: 0.6 })),
        ...(overall
          ? [
              lineTrace(overall.positions, overall.heights, {
                color: look.palette.ink,
                width: 1.25 * look.scale,
                dash: 'dash',
              }),
            ]
          : []),
        ...lines.flatMap((line, k) => lineTraces(look, line, parts[k].style, scale.lanes !== null)),
      ],
      layout: baseLayout(look, HEIGHT, {
        margin: { l: 48 * look.scale, r: 8, t: 8, b: 42 * look.scale },
        xaxis: axis(look, scale.title, { nticks: 6, ...scale.attributes }),
        yaxis: axis(look, height.title, { nticks: 6, ...height.attributes }),
      }),
    }),
  };
}
