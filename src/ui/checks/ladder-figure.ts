// From a constant up to the rivals: a bar for each, with its value in a column at the right.
import { counted } from '../../base/wording';
import { ladderOf, RUNG_IDS } from '../../study/comparing/ladder';
import { measureLabel, measureOf } from '../../study/comparing/measures';
import { intervalOfMean, leaderOf } from '../../study/comparing/series';
import { treesNote } from '../../study/explaining/findings';
import { blockOf, shortLabel } from '../../study/report/labels';
import type { RunResult } from '../../study/result';
import { bayesLine } from '../charts/estimator-axis';
import type { FigureSpec } from '../charts/figure-spec';
import { axis, baseLayout, font } from '../charts/layout';
import { estimatorColour } from '../charts/look';

/** In pixels. */
const ROW_HEIGHT = 32;
const LETTER_WIDTH = 7.2;

export const RIVAL_IDS = RUNG_IDS.filter((id) => blockOf(id) === 'rival');

/** `awaited` lists the estimators still to come, with commas. Their rows are kept free. */
export function ladderFigure(result: RunResult, awaited: string, isGrouped: boolean): FigureSpec {
  const measure = measureOf([result]);
  const coming = awaited.split(',');
  const rungs = ladderOf([result], measure).filter(({ estimator }) => isGrouped || estimator !== 'groups');
  const rows = RUNG_IDS.flatMap((id) => {
    const rung = rungs.find(({ estimator }) => estimator === id);
    if (!rung && !coming.includes(id)) return [];
    // KFC is awaited apart from `kfc` only where trees will be added to it.
    const label = shortLabel(id, coming.includes('consensus') ? { choice: 'blend' } : result);
    return { rung, label, value: rung ? measure.format(rung.mean) : '…' };
  });
  const best = rows.length === rungs.length ? leaderOf(rungs, measure).mean : null;
  const known = rungs.map((rung) => intervalOfMean([result], rung, measure));
  const intervals = rungs.map(({ mean }, i) => known[i] ?? [mean, mean]);
  const bayes = result.bayesError;
  const basis = counted(result.testRows, 'test row');
  const summary = [
    known.some(Boolean)
      ? `Shorter is better; the lines are 95% intervals, from ${basis}.`
      : `Shorter is better, on ${basis}.`,
    treesNote([result]),
    bayes !== null && 'No method beats the dashed Bayes error on average.',
  ];
  return {
    title: 'Does it pay?',
    summary: summary.filter(Boolean).join(' '),
    table: () => ({
      header: ['Model', measureLabel(measure), 'Low', 'High'],
      rows: rungs.map(({ label, mean }, i) => [label, mean, ...intervals[i]]),
    }),
    draw(look) {
      const { palette, scale } = look;
      const x = rungs.map(({ mean }) => mean);
      const y = rungs.map((rung) => rows.findIndex((row) => row.rung === rung));
      const [left, right] = (['label', 'value'] as const).map(
        (part) => (LETTER_WIDTH * Math.max(...rows.map((row) => row[part].length)) + 12) * scale,
      );
      const annotations = rows.flatMap(({ rung, label, value }, at) => {
        const marked = (text: string): string => (rung?.mean === best ? `<b>${text}</b>` : text);
        const own = font(look, 12, rung ? palette.ink : palette.muted);
        const shared = { xref: 'paper', y: at, showarrow: false, borderpad: 0, font: own };
        return [
          { ...shared, text: marked(label), x: 0, xanchor: 'left', xshift: -left },
          { ...shared, text: marked(value), x: 1, xanchor: 'right', xshift: right },
        ];
      });
      const ends = [0, bayes ?? 0, ...intervals.flat()];
      const colours = rungs.map(({ estimator }) => estimatorColour(palette, estimator));
      return {
        traces: [
          {
            type: 'bar',
            orientation: 'h',
            x,
            y,
            width: Math.min(0.56, 0.12 * rows.length),
            marker: { color: colours, opacity: 0.38 },
            hoverinfo: 'skip',
          },
          {
            type: 'scatter',
            mode: 'markers',
            x,
            y,
            marker: { color: colours, size: 9 * scale, line: { color: palette.background, width: 1 } },
            error_x: {
              array: x.map((mean, i) => intervals[i][1] - mean),
              arrayminus: x.map((mean, i) => mean - intervals[i][0]),
              color: palette.ink,
              thickness: 1.25 * scale,
              width: 0,
            },
            cliponaxis: false,
            customdata: intervals.map((interval) => interval.map(measure.format).join(' to ')),
            hovertemplate: '%{customdata}<extra></extra>',
          },
        ],
        layout: baseLayout(look, rows.length * ROW_HEIGHT + 62, {
          margin: { l: left, r: right, t: 18 * scale, b: 44 * scale },
          dragmode: false,
          annotations,
          xaxis: axis(look, `Test ${measureLabel(measure)}`, {
            range: [Math.min(...ends), 1.02 * Math.max(...ends) || 1],
            nticks: 6,
          }),
          yaxis: axis(look, '', { range: [rows.length - 0.5, -0.5], visible: false }),
          shapes: bayesLine(look, bayes).map((line) => ({ ...line, layer: 'above' })),
        }),
      };
    },
  };
}
