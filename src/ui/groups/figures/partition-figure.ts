// K: the rows on the columns that decide their groups.
import { sum } from '../../../base/math/statistics';
import { normalisedMutualInformation } from '../../../kfc/clustering/agreement';
import { divide } from '../../../kfc/clustering/groups/division';
import { columnsText } from '../../../study/explaining/group-words';
import { shareText } from '../../../study/explaining/profiling/profile';
import { formatCount, formatPercent, shorten } from '../../../study/report/format';
import type { ResultTable } from '../../../study/report/tables';
import type { LogAxes } from '../../charts/axes';
import type { Drawing, FigureSpec, Trace } from '../../charts/figure-spec';
import { axis, inPanel, plain } from '../../charts/layout';
import type { Look } from '../../charts/look';
import type { Pictured, Pictures, Plotted } from '../pictured';
import { gridLayout } from './grid';
import { frameOf, type Frame } from './partition-frame';
import { hasRegions, regionsOf, regionTraces } from './regions';
import { gapNote, partRows, rowMarks } from './row-marks';

const LETTER_WIDTH = 6.2;

interface Panel {
  heading: string;
  traces: (look: Look) => Trace[];
}

function nmiText({ split }: Plotted, { division }: Pictured): string {
  if (!split.groups) return '';
  return `NMI ${formatPercent(100 * normalisedMutualInformation(divide(division, split.train.x), split.groups))}`;
}

function panelsOf(plotted: Plotted, frame: Frame, pictured: Pictured): Panel[] {
  return frame.pieces.map((piece) => {
    const regions = hasRegions(pictured, frame) ? regionsOf(plotted, pictured, frame, piece) : null;
    return {
      heading: piece.heading,
      traces: (look) => [
        ...(regions ? regionTraces(look, pictured, regions) : []),
        ...rowMarks(look, partRows(pictured), frame.scales, piece.holds),
      ],
    };
  });
}

function drawPanels(look: Look, { scales: [across, up] }: Frame, panels: Panel[], columns: number): Drawing {
  const room = (look.width / look.scale - 60) / columns;
  const hasHeadings = panels.some(({ heading }) => heading);
  const grid = panels.map(({ heading }, index) => {
    const [isLeft, isLowest] = [index % columns === 0, index + columns >= panels.length];
    const common = {
      showgrid: false,
      showline: true,
      mirror: true,
      linecolor: look.palette.grid,
      nticks: room < 200 ? 4 : 6,
    };
    return {
      heading: plain(heading, Math.floor(room / LETTER_WIDTH)),
      xaxis: axis(look, isLowest ? shorten(across.title, Math.floor(room / LETTER_WIDTH)) : '', {
        ...common,
        ...across.attributes,
        showticklabels: isLowest,
        ...(index > 0 && { matches: 'x' }),
      }),
      yaxis: axis(look, isLeft ? shorten(up.title, panels.length > columns ? 22 : 40) : '', {
        ...common,
        nticks: 6,
        ...up.attributes,
        showticklabels: isLeft,
        ...((up.lanes?.length ?? 0) > 14 && { tickfont: { size: 9 * look.scale } }),
        ...(index > 0 && { matches: 'y' }),
      }),
    };
  });
  return {
    traces: panels.flatMap(({ traces }, index) =>
      traces(look).map((trace) => ({ ...trace, ...inPanel(index) })),
    ),
    layout: gridLayout(look, grid, {
      columns,
      panelHeight: Math.min(300, Math.max(150, 0.8 * room)),
      margin: { l: 48, r: 8, t: hasHeadings ? 22 : 8, b: 42 },
      gap: { x: 10, y: 28 },
    }),
  };
}

function sizesTable({ parts }: Pictured): ResultTable {
  const total = sum(parts.map(({ rows }) => rows));
  return {
    header: ['Group', 'Training rows', 'Share'],
    rows: parts.map(({ name, rows }) => [name, rows, shareText(rows / total)]),
  };
}

function sampleNote({ rows, split }: Plotted): string {
  return rows.y.length < split.train.y.length
    ? `A sample of ${formatCount(rows.y.length)} training rows`
    : 'Training rows';
}

function summaryOf({ plotted, summary }: Pictures, shown: Pictured, frame: Frame): string {
  const rows = sampleNote(plotted);
  const nmi = nmiText(plotted, shown);
  if (shown.parts.length === 1)
    return summary
      ? `${rows} on the leading predictors. One model serves them all.`
      : `${rows}, all in one cluster.`;
  const hidden = shown.deciding.filter(
    (place) => !frame.sources.includes(place) && frame.pieces[0].condition?.place !== place,
  );
  const unseen =
    hidden.length > 0
      ? ` It also divides by ${columnsText(hidden.map((place) => plotted.features[place].name))}.`
      : '';
  return `${rows}, as ${shown.owner} divides them.${unseen}${nmi && ` ${nmi} with the known groups.`}`;
}

export function partitionFigure(pictures: Pictures, shown: Pictured, logAxes: LogAxes): FigureSpec {
  const { plotted, summary } = pictures;
  const frame = frameOf(pictures, logAxes);
  const panels = panelsOf(plotted, frame, shown);
  const groupsTitle =
    shown.parts.length === 1 ? 'No groups' : summary?.curve ? 'The curve’s pieces' : 'The groups';
  return {
    title: shown.isGroups ? groupsTitle : `${shown.label}’s clusters`,
    summary: summaryOf(pictures, shown, frame) + gapNote(frame.scales),
    table: () => sizesTable(shown),
    draw: (look) => drawPanels(look, frame, panels, panels.length === 4 ? 2 : panels.length),
  };
}
