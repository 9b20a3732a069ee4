// What differs between the groups: a panel per predictor, with each group's slope.
import { extent } from '../../base/math/statistics';
import { percentChange } from '../../study/explaining/group-words';
import type { Slope, Slopes } from '../../study/explaining/profiling/slopes';
import type { GroupsSummary } from '../../study/explaining/summary';
import { slopesTable, slopeUnit } from '../../study/explaining/tables';
import { formatNumber } from '../../study/report/format';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { columnsFor, gridLayout } from '../charts/grid';
import { axis, font, inPanel, plain } from '../charts/layout';
import { cycle, SYMBOLS, type Look } from '../charts/look';
import { lineTrace } from '../charts/points';

const LANE_HEIGHT = 30;

/** A slope as it is drawn, with the ends of its bar if it has a standard error. */
interface Mark {
  value: number;
  ends: number[] | null;
}

interface Panel {
  term: Slopes;
  marks: (Mark | null)[];
  single: number | null;
}

/** Whose slopes there are. */
export function slopeOwners({ groups, sharesModel }: GroupsSummary): string[] {
  return sharesModel ? ['All rows'] : groups.map(({ name }) => name);
}

function panelOf(term: Slopes, { isLog, sharesModel }: GroupsSummary): Panel {
  const shown = isLog ? percentChange : Number;
  const markOf = ({ value, error }: Slope): Mark => ({
    value: shown(value),
    ends: error === null ? null : [shown(value - 2 * error), shown(value + 2 * error)],
  });
  return {
    term,
    marks: term.byGroup.slice(0, sharesModel ? 1 : undefined).map((slope) => slope && markOf(slope)),
    single: sharesModel || term.single === null ? null : shown(term.single),
  };
}

function slopeTraces(look: Look, { marks: all, single }: Panel, names: string[], unit: string): Trace[] {
  const { clusters, ink, background } = look.palette;
  const halo = ['-2px 0', '2px 0', '0 1px', '0 -1px'].map((shift) => `${shift} 1px ${background}`).join();
  const marks = all.flatMap((slope, g): Trace[] => {
    if (!slope) return [];
    const { value, ends } = slope;
    const color = names.length > 1 ? cycle(clusters, g) : ink;
    return [
      {
        type: 'scatter',
        mode: 'markers+text',
        x: [value],
        y: [g],
        text: [plain((value > 0 ? '+' : '') + formatNumber(value) + unit)],
        textposition: 'top center',
        // A halo keeps the dotted line out of the digits.
        textfont: { ...font(look, 11, ink), shadow: halo },
        cliponaxis: false,
        ...(ends && {
          error_x: {
            type: 'data',
            array: [ends[1] - value],
            arrayminus: [value - ends[0]],
            color,
            thickness: 1.5,
            width: 0,
          },
        }),
        marker: { color, symbol: cycle(SYMBOLS, g) + (ends ? '' : '-open'), size: 9 * look.scale },
        hovertemplate: `${plain(names[g])}<br>%{text}<extra></extra>`,
      },
    ];
  });
  if (single === null) return marks;
  return [
    lineTrace([single, single], [-1, names.length], { color: look.palette.muted, width: 1, dash: 'dot' }),
    ...marks,
  ];
}

/** It holds zero and every slope. A bar far longer than the slopes runs off the panel, so as not to squeeze them. */
function rangeOf({ marks, single }: Panel): number[] {
  const slopes = marks.filter((slope) => slope !== null);
  const [low, high] = extent([0, single ?? 0, ...slopes.map(({ value }) => value)]);
  const [least, most] = extent([low, high, ...slopes.flatMap(({ ends }) => ends ?? [])]);
  const width = high - low || 1;
  return [Math.max(least, low - width) - 0.15 * width, Math.min(most, high + width) + 0.15 * width];
}

export function slopesFigure(summary: GroupsSummary, slopes: Slopes[], followed: number): FigureSpec {
  const names = slopeOwners(summary);
  const unit = summary.isLog ? '%' : '';
  const isSplit = names.length > 1;
  const terms = slopes.map((term) => panelOf(term, summary));
  const marks = terms.flatMap((panel) => panel.marks);
  const sentences = [
    `What a step in each leading predictor adds to ${slopeUnit(summary, followed)}, with the others held still.`,
    marks.some((mark) => mark?.ends) &&
      `Bars reach two standard errors${isSplit ? ', taking the groups as given' : ''}.`,
    marks.some((mark) => mark && !mark.ends) &&
      'A hollow mark is a shrunk slope, which has no standard error.',
    isSplit && 'The dotted line is one model for all.',
    marks.includes(null) && 'A group has no mark where its rows can’t tell the slope.',
  ];
  return {
    title: isSplit ? 'The groups’ slopes, side by side' : 'The one model’s slopes',
    summary: sentences.filter(Boolean).join(' '),
    table: () => slopesTable(names, slopes, summary.isLog),
    draw(look) {
      const columns = columnsFor(look, slopes.length, 270);
      const room = Math.floor(look.width / look.scale / columns / 7.5);
      const panels = terms.map((panel) => ({
        heading: `<b>${plain(panel.term.column, room)}</b><br>${plain(panel.term.step, room)}`,
        xaxis: axis(look, '', {
          range: rangeOf(panel),
          ticksuffix: unit,
          nticks: 5,
          zeroline: true,
          zerolinecolor: look.palette.faint,
          fixedrange: true,
          automargin: false,
        }),
        yaxis: axis(look, '', { range: [names.length - 0.5, -0.9], visible: false, fixedrange: true }),
      }));
      return {
        traces: terms.flatMap((panel, index) =>
          slopeTraces(look, panel, names, unit).map((trace) => ({ ...trace, ...inPanel(index) })),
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
