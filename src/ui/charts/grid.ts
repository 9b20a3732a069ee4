// Small panels in rows, each with axes of its own.
import type { PlotLayout } from './figure-spec';
import { baseLayout, font, inPanel } from './layout';
import type { Look } from './look';

export interface GridPanel {
  /** Plotly markup. */
  heading: string;
  xaxis: object;
  yaxis: object;
}

/** In pixels, before the look's scale. */
export interface GridSizes {
  columns: number;
  /** A compact figure divides its fixed height instead. */
  panelHeight: number;
  margin: { l: number; r: number; t: number; b: number };
  gap: { x: number; y: number };
}

export function gridLayout(look: Look, panels: GridPanel[], sizes: GridSizes): PlotLayout {
  const { scale, palette } = look;
  const { columns, panelHeight, margin, gap } = sizes;
  const rows = Math.ceil(panels.length / columns);
  const layout = baseLayout(look, rows * (panelHeight + gap.y) - gap.y + margin.t + margin.b, {
    margin: Object.fromEntries(Object.entries(margin).map(([side, size]) => [side, size * scale])),
  });
  const across = (gap.x * scale) / (look.width - (margin.l + margin.r) * scale);
  const down = (gap.y * scale) / (layout.height - (margin.t + margin.b) * scale);
  const [width, height] = [(1 + across) / columns - across, (1 + down) / rows - down];
  layout.annotations = panels.flatMap(({ heading, xaxis, yaxis }, index) => {
    const [left, top] = [
      (index % columns) * (width + across),
      1 - Math.floor(index / columns) * (height + down),
    ];
    const ids = inPanel(index);
    layout[ids.xaxis.replace('x', 'xaxis')] = {
      ...xaxis,
      domain: [left, Math.min(1, left + width)],
      anchor: ids.yaxis,
    };
    layout[ids.yaxis.replace('y', 'yaxis')] = {
      ...yaxis,
      domain: [Math.max(0, top - height), top],
      anchor: ids.xaxis,
    };
    const place = {
      x: left,
      y: top,
      xref: 'paper',
      yref: 'paper',
      xanchor: 'left',
      yanchor: 'bottom',
      align: 'left',
    };
    const text = font(look, look.isCompact ? 11 : 12.5, palette.ink);
    return heading ? [{ text: heading, ...place, showarrow: false, font: text }] : [];
  });
  return layout;
}

/** As many columns as fit, without a last row that is nearly empty. */
export function columnsFor(look: Look, count: number, leastWidth: number): number {
  const fitting = Math.max(1, Math.floor(look.width / (leastWidth * look.scale)));
  return Math.ceil(count / Math.ceil(count / fitting));
}
