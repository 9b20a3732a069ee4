// C: test scores over many runs, as boxplots.
import { extent, median, quantile } from '../../base/math/statistics';
import { capitalised, counted } from '../../base/wording';
import type { EstimatorId } from '../../kfc/model';
import { runsText } from '../../study/comparing/headline';
import type { Measure } from '../../study/comparing/measures';
import { commonEstimators, leaderOf, seriesOf, type Series } from '../../study/comparing/series';
import { isScoredKernel } from '../../study/comparing/verdicts';
import { treesNote } from '../../study/explaining/findings';
import { blockOf, kernelOf } from '../../study/report/labels';
import { bayesSummary } from '../../study/report/tables';
import type { RunResult } from '../../study/result';
import { paddedRange, type Range } from '../../study/scene/raster';
import type { FigureSpec } from '../charts/figure-spec';
import { drawPanels, type Panel } from './boxplot-panels';

/** Tukey's outer fence, in box lengths: one wild run mustn't squeeze the rest. */
const FAR_OUT = 3;

/** Spans the kernels and KFC, bar runs far out, with the Bayes error and whatever else lies near. */
function rangeOf(series: Series[], bayes: number | null): Range {
  const fenced = ({ values }: Series): number[] => {
    const [first, third] = [quantile(values, 0.25), quantile(values, 0.75)];
    return values.filter(
      (value) =>
        Math.abs(value - (first + third) / 2) <= (FAR_OUT + 0.5) * (third - first) || first === value,
    );
  };
  const leading = series.filter(({ estimator }) => estimator === 'kfc' || kernelOf(estimator));
  const [low, high] = extent([...leading.flatMap(fenced), bayes ?? NaN]);
  const isNear = ({ values }: Series): boolean =>
    Math.abs(median(values) - (low + high) / 2) <= 2 * (high - low);
  return paddedRange([low, high, ...series.filter(isNear).flatMap(fenced)], 0.06);
}

function panelOf(heading: string, results: RunResult[], measure: Measure, ids: EstimatorId[]): Panel {
  const series = seriesOf(results, measure, ids);
  const bayes = measure.id === 'error' ? (bayesSummary(results)?.mean ?? null) : null;
  return { heading, results, series, bayes, range: rangeOf(series, bayes) };
}

function figureOf(title: string, notes: (string | null)[], panels: Panel[], measure: Measure): FigureSpec {
  const [{ series, bayes }] = panels;
  const isCut = panels.some(({ series, range }) =>
    series.some(({ values }) => values.some((value) => value < range[0] || value > range[1])),
  );
  return {
    title,
    summary: [
      ...notes,
      bayes !== null && 'Dashed: the Bayes error, which no method beats on average.',
      isCut && 'Arrows mark runs off the scale.',
    ]
      .filter(Boolean)
      .join(' '),
    table: () => ({
      header: ['Run', ...series.map(({ label }) => label)],
      rows: panels.flatMap(({ heading, results, series: own }) =>
        results.map(({ run }, i) => [`${heading} ${run}`.trim(), ...own.map(({ values }) => values[i])]),
      ),
    }),
    draw: (look) => drawPanels(look, panels, measure),
  };
}

/** Explore makes only the latest cut in time, so it can't show the others. */
export function pointsNote([{ isInTimeOrder }]: RunResult[]): string {
  return isInTimeOrder
    ? 'Each point is one cut in time.'
    : 'Each point is one run; click it to explore that run.';
}

function leaderNote(series: Series[], measure: Measure, all: string): string {
  const { name, mean, values } = leaderOf(series, measure);
  const level = series.filter((each) => measure.format(each.mean) === measure.format(mean)).length;
  const best = `the best ${values.length > 1 ? 'mean' : 'score'}, ${measure.format(mean)}`;
  if (series.length === 1) return '';
  if (level === series.length) return `${all} are level, at ${measure.format(mean)}.`;
  return level > 1
    ? `${capitalised(name)} and ${counted(level - 1, 'other')} share ${best}.`
    : `${capitalised(name)} ${name === 'the groups' ? 'have' : 'has'} ${best}.`;
}

export function runFigure(results: RunResult[], measure: Measure): FigureSpec {
  const panel = panelOf('', results, measure, commonEstimators(results));
  const title = `Test ${measure.id === 'error' ? 'error' : measure.name}, run by run`;
  return figureOf(title, [pointsNote(results), leaderNote(panel.series, measure, 'All')], [panel], measure);
}

/** The kernels of the model that is scored, between one model and KFC. */
export function kernelBoxplots(results: RunResult[], measure: Measure): FigureSpec {
  const ids = commonEstimators(results).filter(
    (id) => isScoredKernel(id, results[0]) || ['single', 'kfc'].includes(blockOf(id)),
  );
  const panel = panelOf('', results, measure, ids);
  const kernels = panel.series.filter(({ estimator }) => kernelOf(estimator));
  const notes = [
    `${runsText(results)}, a point each.`,
    leaderNote(kernels, measure, 'The kernels'),
    treesNote(results),
  ];
  return figureOf('The consensus, by kernel', notes, [panel], measure);
}

/** Several studies of the same estimators, each on a scale of its own. Their names are Plotly markup. */
export function studyBoxplots(
  title: string,
  studies: [name: string, results: RunResult[]][],
  measure: Measure,
): FigureSpec {
  const ids = commonEstimators(studies[0][1]);
  const panels = studies.map(([name, results]) =>
    panelOf(studies.length > 1 ? name : '', results, measure, ids),
  );
  return figureOf(
    title,
    [pointsNote(studies[0][1]), treesNote(studies.flatMap(([, results]) => results))],
    panels,
    measure,
  );
}
