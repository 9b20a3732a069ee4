// The estimators as the rows of a chart, in blocks under their headings.
import type { EstimatorId } from '../../kfc/model';
import { BLOCK_LABELS, blockOf, shortLabel, type Block, type Chosen } from '../../study/report/labels';
import { axis, font } from './layout';
import type { Look } from './look';

function hasHeading(block: Block): boolean {
  return ['candidate', 'comb2', 'comb3', 'consensus'].includes(block);
}

function startsBlock(ids: EstimatorId[], i: number): boolean {
  return i === 0 || blockOf(ids[i]) !== blockOf(ids[i - 1]);
}

/** Each estimator's place down the axis. */
export function rowsOf(ids: EstimatorId[]): number[] {
  let row = -1;
  return ids.map((id, i) => (row += !startsBlock(ids, i) ? 1 : hasHeading(blockOf(id)) ? 2.2 : 1.4));
}

export function estimatorAxis(
  look: Look,
  ids: EstimatorId[],
  of: Chosen,
  rowHeight: number,
): { height: number } & Record<string, unknown> {
  const rows = rowsOf(ids);
  const left = 104 * look.scale;
  const end = rows[rows.length - 1] + 0.8;
  const headings = ids.flatMap((id, i) => {
    if (!startsBlock(ids, i) || !hasHeading(blockOf(id))) return [];
    const place = { xref: 'paper', x: 0, xanchor: 'left', xshift: -left, y: rows[i] - 0.95 };
    return {
      ...place,
      text: `<b>${BLOCK_LABELS[blockOf(id)]}</b>`,
      showarrow: false,
      font: font(look, 12, look.palette.ink),
      bgcolor: look.palette.background,
    };
  });
  const ticktext = ids.map((id) =>
    hasHeading(blockOf(id)) ? shortLabel(id, of) : `<b>${shortLabel(id, of)}</b>`,
  );
  return {
    height: end * rowHeight + 70,
    margin: { l: left, r: 16, t: 20 * look.scale, b: 44 * look.scale },
    dragmode: false,
    annotations: headings,
    yaxis: axis(look, '', {
      tickvals: rows,
      ticktext,
      ticklabelstandoff: 6,
      range: [end, -0.4],
      showgrid: false,
      automargin: false,
      tickfont: font(look, 12, look.palette.ink),
    }),
  };
}

export function verticalLine(look: Look, x: number, text: string, dash = 'dash'): object {
  return {
    type: 'line',
    x0: x,
    x1: x,
    yref: 'paper',
    y0: 1,
    y1: 0,
    layer: 'below',
    line: { color: look.palette.muted, width: 1.25, dash },
    label: {
      text,
      textposition: 'start',
      textangle: 0,
      xanchor: 'center',
      yanchor: 'bottom',
      font: font(look, 11),
    },
  };
}

export function bayesLine(look: Look, error: number | null): object[] {
  return error === null ? [] : [verticalLine(look, error, 'Bayes')];
}
