import { counted } from '../../base/wording';
import { withoutAbsentGroups } from '../../study/comparing/headline';
import { ladderOf, RUNG_IDS, RUNGS, type Rung, type RungId } from '../../study/comparing/ladder';
import { measureLabel, measureOf } from '../../study/comparing/measures';
import { leaderOf } from '../../study/comparing/series';
import { blockOf } from '../../study/report/labels';
import type { RunResult } from '../../study/result';
import { bayesLine } from '../charts/estimator-axis';
import type { FigureSpec } from '../charts/figure-spec';
import { axis } from '../charts/layout';
import type { Palette } from '../charts/look';
import { barRowsLayout } from './bar-rows';
import { treeShareNote } from './weights-figure';

function colourOf(id: RungId, palette: Palette): string {
  return id === 'constant' ? palette.blocks.single : palette.blocks[blockOf(id)];
}

/** `awaited` lists the estimators still to come, with commas. */
export function ladderFigure(result: RunResult, awaited: string): FigureSpec {
  const measure = measureOf([result]);
  const coming = awaited.split(',');
  const rungs = ladderOf(withoutAbsentGroups([result]), measure).filter(
    ({ estimator }) => !coming.includes(estimator),
  );
  const rungOf = (id: RungId): Rung | undefined => rungs.find(({ estimator }) => estimator === id);
  const ids = RUNG_IDS.filter((id) => rungOf(id) ?? coming.includes(id));
  const best = leaderOf(rungs, measure);
  const intervals = rungs.map(({ interval, mean }) => interval ?? [mean, mean]);
  const bayes = result.bayesError;
  const basis = counted(result.testRows, 'test row');
  const summary = [
    'Shorter is better.',
    rungs.some(({ interval }) => interval) ? `The lines are 95% intervals, from ${basis}.` : `From ${basis}.`,
    treeShareNote([result.members]),
    bayes === null ? '' : 'No method beats the dashed Bayes error on average.',
  ];
  return {
    title: 'Does it pay?',
    summary: summary.filter(Boolean).join(' '),
    table: () => ({
      header: ['Model', measureLabel(measure), 'Low', 'High'],
      rows: rungs.map(({ estimator, mean }, i) => [RUNGS[estimator].label, mean, ...intervals[i]]),
    }),
    draw(look) {
      const { palette, scale } = look;
      const y = rungs.map(({ estimator }) => ids.indexOf(estimator));
      const rows = ids.map((id) => {
        const rung = rungOf(id);
        const marked = (text: string): string =>
          rung?.mean === best.mean && ids.length === rungs.length ? `<b>${text}</b>` : text;
        return {
          label: marked(RUNGS[id].label),
          value: rung ? marked(measure.format(rung.mean)) : '…',
          isFaint: !rung,
        };
      });
      const ends = [0, bayes ?? 0, ...intervals.flat()];
      const colours = rungs.map(({ estimator }) => colourOf(estimator, palette));
      return {
        traces: [
          {
            type: 'bar',
            orientation: 'h',
            x: rungs.map(({ mean }) => mean),
            y,
            width: Math.min(0.56, 0.12 * ids.length),
            marker: { color: colours, opacity: 0.38 },
            hoverinfo: 'skip',
          },
          {
            type: 'scatter',
            mode: 'markers',
            x: rungs.map(({ mean }) => mean),
            y,
            marker: { color: colours, size: 9 * scale, line: { color: palette.background, width: 1 } },
            error_x: {
              array: rungs.map(({ mean }, i) => intervals[i][1] - mean),
              arrayminus: rungs.map(({ mean }, i) => mean - intervals[i][0]),
              color: palette.ink,
              thickness: 1.25 * scale,
              width: 0,
            },
            cliponaxis: false,
            customdata: intervals.map((interval) => interval.map(measure.format).join(' to ')),
            hovertemplate: '%{customdata}<extra></extra>',
          },
        ],
        layout: barRowsLayout(look, rows, {
          xaxis: axis(look, `Test ${measureLabel(measure)}`, {
            range: [Math.min(...ends), 1.02 * Math.max(...ends) || 1],
            nticks: 6,
          }),
          shapes: bayesLine(look, bayes).map((line) => ({ ...line, layer: 'above' })),
        }),
      };
    },
  };
}

export const RIVAL_IDS = RUNG_IDS.filter((id) => blockOf(id) === 'rival');
