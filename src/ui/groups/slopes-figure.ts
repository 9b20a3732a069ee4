// What differs between the groups: a panel per predictor, with each group's slope.
import { extent } from '../../base/math/statistics';
import type { Slopes } from '../../study/explaining/profiling/slopes';
import type { GroupsSummary } from '../../study/explaining/summary';
import { slopesTable, slopeUnit } from '../../study/explaining/tables';
import { formatNumber } from '../../study/report/format';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { columnsFor, gridLayout } from '../charts/grid';
import { axis, font, inPanel, plain } from '../charts/layout';
import { cycle, SYMBOLS, type Look } from '../charts/look';
import { lineTrace } from '../charts/points';

const LANE_HEIGHT = 30;

function slopeTraces(look: Look, { byGroup, single }: Slopes, names: string[]): Trace[] {
  const { clusters, ink, background } = look.palette;
  const halo = ['-2px 0', '2px 0', '0 1px', '0 -1px'].map((shift) => `${shift} 1px ${background}`).join();
  const marks = byGroup.flatMap((slope, g): Trace[] => {
    if (!slope) return [];
    const color = cycle(clusters, g);
    return [
      {
        type: 'scatter',
        mode: 'markers+text',
        x: [slope.value],
        y: [g],
        text: [(slope.value > 0 ? '+' : '') + formatNumber(slope.value)],
        textposition: 'top center',
        // A halo keeps the dotted line out of the digits.
        textfont: { ...font(look, 11, ink), shadow: halo },
        cliponaxis: false,
        ...(slope.error !== null && {
          error_x: { type: 'data', array: [2 * slope.error], color, thickness: 1.5, width: 0 },
        }),
        marker: { color, symbol: cycle(SYMBOLS, g), size: 9 * look.scale },
        hovertemplate: `${plain(names[g])}<br>%{text}<extra></extra>`,
      },
    ];
  });
  if (single === null || names.length === 1) return marks;
  return [
    lineTrace([single, single], [-1, names.length], { color: look.palette.muted, width: 1, dash: 'dot' }),
    ...marks,
  ];
}

/** It holds zero and every slope. A bar far longer than the slopes runs off the panel, so as not to squeeze them. */
function rangeOf({ byGroup, single }: Slopes): number[] {
  const slopes = byGroup.filter((slope) => slope !== null);
  const [low, high] = extent([0, single ?? 0, ...slopes.map(({ value }) => value)]);
  const [least, most] = extent([
    low,
    high,
    ...slopes.flatMap(({ value, error }) => [value - 2 * (error ?? 0), value + 2 * (error ?? 0)]),
  ]);
  const width = high - low || 1;
  return [Math.max(least, low - width) - 0.15 * width, Math.min(most, high + width) + 0.15 * width];
}

export function slopesFigure(summary: GroupsSummary, slopes: Slopes[], followed: number): FigureSpec {
  const names = summary.groups.map(({ name }) => name);
  const split =
    names.length > 1
      ? ' The dotted line is one model for all. A group has no mark where the predictor doesn’t vary in it.'
      : '';
  return {
    title: names.length > 1 ? 'The groups’ slopes, side by side' : 'The one model’s slopes',
    summary:
      `What a step in each leading predictor adds to ${slopeUnit(summary, followed)} in the ${names.length > 1 ? 'groups' : 'one'} model, with the others held still. ` +
      `Bars reach about two standard errors, taking the groups as given.${split}`,
    table: () => slopesTable(names, slopes),
    draw(look) {
      const columns = columnsFor(look, slopes.length, 270);
      const room = Math.floor(look.width / look.scale / columns / 7.5);
      const panels = slopes.map((term) => ({
        heading: `<b>${plain(term.column, room)}</b><br>${plain(term.step, room)}`,
        xaxis: axis(look, '', {
          range: rangeOf(term),
          nticks: 5,
          zeroline: true,
          zerolinecolor: look.palette.faint,
          fixedrange: true,
          automargin: false,
        }),
        yaxis: axis(look, '', { range: [names.length - 0.5, -0.9], visible: false, fixedrange: true }),
      }));
      return {
        traces: slopes.flatMap((term, index) =>
          slopeTraces(look, term, names).map((trace) => ({ ...trace, ...inPanel(index) })),
        ),
        layout: gridLayout(look, panels, {
          columns,
          panelHeight: LANE_HEIGHT * (names.length + 0.4),
          margin: { l: 4, r: 12, t: 42, b: 26 },
          gap: { x: 36, y: 76 },
        }),
      };
    },
  };
}
