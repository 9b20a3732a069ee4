import type { Series } from '../../study/comparing/series';
import { formatError, taskOf } from '../../study/explaining/findings';
import { BLOCK_LABELS, blockOf, ERROR_LABELS, estimatorLabel, shortLabel } from '../../study/report/labels';
import { bayesSummary } from '../../study/report/tables';
import type { RunResult } from '../../study/result';
import { paddedRange, type Range } from '../../study/scene/raster';
import { leastMean, summariseErrors } from '../../study/scoring/summaries';
import { bayesLine, estimatorAxis, rowsOf } from './estimator-axis';
import type { FigureSpec, Trace } from './figure-spec';
import { axis, baseLayout } from './layout';
import { withAlpha, type Look } from './look';

/** Boxes with every run as a point. A point's `customdata` tells which run it is. */
export function boxTrace(look: Look, colour: string, extra: object): Trace {
  return {
    type: 'box',
    boxpoints: 'all',
    pointpos: 0,
    jitter: 0.5,
    hoveron: 'points',
    marker: { color: colour, size: 5 * look.scale, opacity: 0.65 },
    line: { color: colour, width: 1.25 * look.scale },
    fillcolor: withAlpha(colour, 0.12),
    ...extra,
  };
}

/** A trace per block of estimators, each on its row of `estimatorAxis`. */
function estimatorBoxes(
  look: Look,
  results: RunResult[],
  series: Pick<Series, 'estimator' | 'values'>[],
): Trace[] {
  const ids = series.map(({ estimator }) => estimator);
  const rows = rowsOf(ids);
  return [...new Set(ids.map(blockOf))].map((block) => {
    const members = series.filter(({ estimator }) => blockOf(estimator) === block);
    return boxTrace(look, look.palette.blocks[block], {
      name: BLOCK_LABELS[block],
      orientation: 'h',
      width: 0.62,
      x: members.flatMap(({ values }) => values),
      y: members.flatMap(({ estimator, values }) => values.map(() => rows[ids.indexOf(estimator)])),
      customdata: members.flatMap(() => results.map(({ run }) => run)),
      text: members.flatMap(({ estimator }) => results.map(() => shortLabel(estimator, results[0]))),
      hovertemplate: '%{text}, run %{customdata}: %{x:.4~g}<extra></extra>',
    });
  });
}

export function errorBoxplots(
  results: RunResult[],
  title = 'Test error, run by run',
  range?: Range,
): FigureSpec {
  const summaries = summariseErrors(results);
  const task = taskOf(results[0]);
  const best = leastMean(summaries);
  const bayes = bayesSummary(results)?.mean ?? null;
  const ids = summaries.map(({ estimator }) => estimator);
  const floor =
    bayes === null
      ? ''
      : ` The dashed line is the Bayes error, ${formatError(bayes, task)}: on average no method can do better.`;
  return {
    title,
    summary: `Each point is one run; click it to open that run in Explore. ${estimatorLabel(best.estimator, results[0])} has the lowest mean, ${formatError(best.mean, task)}.${floor}`,
    table: () => ({
      header: ['Run', ...ids.map((id) => estimatorLabel(id, results[0]))],
      rows: results.map(({ run }, i) => [String(run), ...summaries.map(({ errors }) => errors[i])]),
    }),
    draw(look) {
      const series = summaries.map(({ estimator, errors }) => ({ estimator, values: errors }));
      const { height, ...rowLayout } = estimatorAxis(look, ids, results[0], 26);
      const xaxis = axis(look, `Test ${ERROR_LABELS[task]}`, {
        range: [
          ...(range ?? paddedRange([...summaries.flatMap(({ errors }) => errors), bayes ?? NaN], 0.08)),
        ],
      });
      return {
        traces: estimatorBoxes(look, results, series),
        layout: baseLayout(look, height, { ...rowLayout, xaxis, shapes: bayesLine(look, bayes) }),
      };
    },
  };
}
