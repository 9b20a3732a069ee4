import { extent, quantile } from '../../base/math/statistics';
import { counted } from '../../base/wording';
import { measureLabel, type Measure } from '../../study/comparing/measures';
import { leaderOf, seriesOf, type Series } from '../../study/comparing/series';
import { blockOf, estimatorLabel, kernelOf } from '../../study/report/labels';
import { bayesSummary } from '../../study/report/tables';
import type { RunResult } from '../../study/result';
import { paddedRange, type Range } from '../../study/scene/raster';
import { estimatorBoxes } from '../charts/boxplots';
import { bayesLine, estimatorAxis, rowsOf } from '../charts/estimator-axis';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout, font } from '../charts/layout';
import type { Look } from '../charts/look';

/** Tukey's outer fence, in box lengths: one wild run mustn't squeeze the rest. */
const FAR_OUT = 3;

/** Spans the runs of the kernels and of KFC, bar those far out, and the Bayes error. */
function kernelRange(series: Series[], bayes: number | null): Range {
  const values = series
    .filter(({ estimator }) => estimator === 'kfc' || kernelOf(estimator) !== null)
    .flatMap((each) => {
      const [first, third] = [quantile(each.values, 0.25), quantile(each.values, 0.75)];
      const reach = FAR_OUT * (third - first);
      return each.values.filter((value) => value >= first - reach && value <= third + reach);
    });
  return paddedRange([...values, bayes ?? NaN], 0.08);
}

export interface OffScale {
  /** The series' place, and which end of the scale its runs lie beyond. */
  index: number;
  end: 0 | 1;
  count: number;
  /** The place of the run that lies furthest out. */
  furthest: number;
}

function offScale(series: Series[], [low, high]: Range): OffScale[] {
  return series.flatMap(({ values }, index) =>
    ([0, 1] as const).flatMap((end) => {
      const count = values.filter((value) => (end ? value > high : value < low)).length;
      return count > 0 ? { index, end, count, furthest: values.indexOf(extent(values)[end]) } : [];
    }),
  );
}

function arrows(
  look: Look,
  marks: OffScale[],
  series: Series[],
  results: RunResult[],
  measure: Measure,
  range: Range,
): Trace {
  const rows = rowsOf(series.map(({ estimator }) => estimator));
  const isWhole = ({ count }: OffScale): boolean => count === results.length;
  return {
    type: 'scatter',
    mode: 'markers+text',
    x: marks.map(({ end }) => range[end]),
    y: marks.map(({ index }) => rows[index]),
    marker: {
      symbol: marks.map(({ end }) => (end ? 'triangle-right' : 'triangle-left')),
      color: marks.map(({ index }) => look.palette.blocks[blockOf(series[index].estimator)]),
      size: 11 * look.scale,
      line: { color: look.palette.background, width: 1 },
    },
    // An empty row has room for its mean. Otherwise the count stands in the margin, if that side has one.
    text: marks.map((mark) =>
      isWhole(mark)
        ? ` mean ${measure.format(series[mark.index].mean)} `
        : mark.end
          ? String(mark.count)
          : '',
    ),
    textposition: marks.map((mark) => (isWhole(mark) && mark.end ? 'middle left' : 'middle right')),
    textfont: font(look, 11),
    cliponaxis: false,
    customdata: marks.map(({ furthest }) => results[furthest].run),
    hovertext: marks.map(
      ({ index, count, furthest }) =>
        `${estimatorLabel(series[index].estimator)}: ${counted(count, 'run')} off the scale, as far as ${measure.format(series[index].values[furthest])}`,
    ),
    hoverinfo: 'text',
  };
}

/** Explore makes only the latest cut in time, so it can't show the others. */
export function pointsNote([{ isInTimeOrder }]: RunResult[]): string {
  return isInTimeOrder
    ? 'Each point is one cut in time.'
    : 'Each point is one run; click it to open that run in Explore.';
}

/** Every estimator's boxplot, on a scale that suits the kernels. */
export function runFigure(results: RunResult[], measure: Measure): FigureSpec {
  const series = seriesOf(results, measure);
  const ids = series.map(({ estimator }) => estimator);
  const best = leaderOf(series, measure);
  const bayes = measure.id === 'error' ? (bayesSummary(results)?.mean ?? null) : null;
  const range = kernelRange(series, bayes);
  const marks = offScale(series, range);
  const summary = [
    `${pointsNote(results)} ${estimatorLabel(best.estimator)} has the best mean, ${measure.format(best.mean)}.`,
    marks.length > 0 && 'The scale is set by the kernels, and an arrow counts the runs that lie beyond it.',
    bayes !== null &&
      `The dashed line is the Bayes error, ${measure.format(bayes)}: on average no method can do better.`,
  ];
  return {
    title: `Test ${measure.id === 'error' ? 'error' : measure.name}, run by run`,
    summary: summary.filter(Boolean).join(' '),
    table: () => ({
      header: ['Run', ...ids.map(estimatorLabel)],
      rows: results.map(({ run }, i) => [String(run), ...series.map(({ values }) => values[i])]),
    }),
    draw(look) {
      const { height, margin, ...rowLayout } = estimatorAxis(look, ids, 24);
      return {
        traces: [
          ...estimatorBoxes(look, results, series),
          arrows(look, marks, series, results, measure, range),
        ],
        layout: baseLayout(look, height, {
          ...rowLayout,
          margin: { ...(margin as object), r: 30 * look.scale },
          xaxis: axis(look, `Test ${measureLabel(measure)}`, { range: [...range] }),
          shapes: bayesLine(look, bayes),
        }),
      };
    },
  };
}
