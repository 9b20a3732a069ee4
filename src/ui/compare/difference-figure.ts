import { capitalised, listed } from '../../base/wording';
import type { EstimatorId } from '../../kfc/model';
import { formatGap, measureLabel, type Measure } from '../../study/comparing/measures';
import { overlapOf } from '../../study/comparing/series';
import { differencesFrom, type Compared } from '../../study/comparing/verdicts';
import { estimatorName } from '../../study/report/labels';
import type { RunResult } from '../../study/result';
import { estimatorAxis, rowsOf, verticalLine } from '../charts/estimator-axis';
import type { Drawing, FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout } from '../charts/layout';
import { estimatorColour, type Look } from '../charts/look';

function overlapNote(results: RunResult[]): string {
  return overlapOf(results) > 0
    ? ' They are widened for the rows that the splits share (Nadeau and Bengio).'
    : '';
}

function tableOf(differences: Compared[], verdictOf: (difference: Compared) => string): FigureSpec['table'] {
  return () => ({
    header: ['Estimator', 'Worse by', 'Low', 'High', 'Verdict'],
    rows: differences.map((each) => [each.label, each.mean, each.low, each.high, verdictOf(each)]),
  });
}

/** A mark is solid where its interval excludes zero. */
function intervalDrawing(
  look: Look,
  [result]: RunResult[],
  differences: Compared[],
  measure: Measure,
  zero: string,
): Drawing {
  const { palette, scale } = look;
  const ids = differences.map(({ estimator }) => estimator);
  const colours = ids.map((id) => estimatorColour(palette, id));
  const rows = rowsOf(ids);
  const lines = [...new Set(colours)].map((color): Trace => {
    const own = [...ids.keys()].filter((i) => colours[i] === color);
    return {
      type: 'scatter',
      mode: 'lines',
      x: own.flatMap((i) => [differences[i].low, differences[i].high, null]),
      y: own.flatMap((i) => [rows[i], rows[i], null]),
      line: { color, width: 2 * scale },
      hoverinfo: 'skip',
    };
  });
  const marks: Trace = {
    type: 'scatter',
    mode: 'markers',
    x: differences.map(({ mean }) => mean),
    y: rows,
    marker: {
      size: 9 * scale,
      color: differences.map(({ isClear }, i) => (isClear ? colours[i] : palette.background)),
      line: { color: colours, width: 2 },
    },
    text: differences.map(({ label, mean }) => `${label}: ${formatGap(mean, measure)}`),
    hovertemplate: '%{text}<extra></extra>',
  };
  const { height, ...rowLayout } = estimatorAxis(look, ids, result, 20);
  return {
    traces: [...lines, marks],
    layout: baseLayout(look, height, {
      ...rowLayout,
      xaxis: axis(look, `Worse by, in test ${measureLabel(measure)}`, { rangemode: 'tozero' }),
      shapes: [verticalLine(look, 0, zero, 'solid')],
    }),
  };
}

export function standingsFigure(results: RunResult[], standings: Compared[], measure: Measure): FigureSpec {
  const open = standings.filter(({ isClear }) => !isClear).length;
  return {
    title: 'Paired differences from the best',
    summary: `Each is held against the best of the others. ${open < standings.length ? `A hollow mark could be the best, and the solid ones, ${standings.length - open} of ${standings.length}, are ruled out` : 'Every line reaches zero, so any could be the best'}. The 95% intervals are Hsu’s comparisons with the best.${overlapNote(results)}`,
    table: tableOf(standings, ({ isClear }) => (isClear ? 'ruled out' : 'could be the best')),
    draw: (look) => intervalDrawing(look, results, standings, measure, 'The best'),
  };
}

export function differenceFigure(results: RunResult[], baseline: EstimatorId, measure: Measure): FigureSpec {
  const name = estimatorName(baseline, results[0]);
  const others = differencesFrom(results, baseline, measure).filter(
    ({ estimator }) => estimator !== baseline,
  );
  const better = others.filter(({ isClear, mean }) => isClear && mean < 0);
  const worse = others.filter(({ isClear, mean }) => isClear && mean > 0).length;
  const winners =
    better.length === 0
      ? 'none is'
      : `${listed(better, (each) => each.name)} ${better.length > 1 ? 'are' : 'is'}`;
  return {
    title: `Paired differences from ${name}`,
    summary: `Of the other ${others.length} estimators, ${worse || 'none'} ${worse > 1 ? 'are' : 'is'} clearly worse than ${name}, and ${winners} clearly better. A hollow mark means no clear difference. The 95% intervals hold all at once, if you chose ${name} before seeing the scores.${overlapNote(results)}`,
    table: tableOf(others, ({ isClear, mean }) =>
      !isClear ? 'no clear difference' : mean > 0 ? 'worse' : 'better',
    ),
    draw: (look) => intervalDrawing(look, results, others, measure, capitalised(name)),
  };
}
