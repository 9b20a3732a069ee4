import { shorten } from '../../study/report/format';
import type { Range } from '../../study/scene/raster';
import { TICK_FORMAT } from './axes';
import type { PlotLayout } from './figure-spec';
import { isNarrow, type Look } from './look';

const FONT = '"Inter Variable", system-ui, sans-serif';

/** Users' text for Plotly, which reads tags in any label and %{…} in templates. Quotes stay: it doesn't decode them. */
export function plain(text: string, maxLength = 48): string {
  return shorten(text, maxLength)
    .replace(/\p{Cc}/gu, ' ')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('%', '&#37;');
}

export function fromPlain(markup: string): string {
  return markup
    .replaceAll('&#37;', '%')
    .replaceAll('&gt;', '>')
    .replaceAll('&lt;', '<')
    .replaceAll('&amp;', '&');
}

export function font({ palette, scale }: Look, size = 12, color = palette.muted): object {
  return { family: FONT, size: size * scale, color };
}

/** `title` is plain text. */
export function axis(look: Look, title: string, extra: object = {}): object {
  const { grid, faint } = look.palette;
  const isLog = title !== '' && 'type' in extra && extra.type === 'log' && !/\blog\b/.test(title);
  return {
    title: { text: plain(title) + (isLog ? ' (log scale)' : ''), font: font(look), standoff: 8 },
    gridcolor: grid,
    linecolor: faint,
    zeroline: false,
    ticks: '',
    ticklabelstandoff: 3,
    showline: false,
    automargin: true,
    ...TICK_FORMAT,
    ...extra,
  };
}

export function baseLayout(look: Look, height: number, extra: object = {}): PlotLayout {
  const { palette, width, scale } = look;
  return {
    width,
    height: look.isCompact ? look.maxHeight : Math.round(height * scale),
    font: font(look, 11.5),
    paper_bgcolor: palette.background,
    plot_bgcolor: palette.background,
    margin: { l: 52 * scale, r: 12, t: 12, b: 44 * scale },
    showlegend: false,
    legend: {
      orientation: 'h',
      x: 0,
      y: 1,
      yanchor: 'bottom',
      font: font(look),
      itemsizing: 'constant',
      itemclick: false,
      itemdoubleclick: false,
    },
    hovermode: 'closest',
    hoverlabel: {
      bgcolor: palette.background,
      bordercolor: palette.faint,
      font: font(look, 12, palette.ink),
    },
    // On a phone a drag must scroll the page.
    // A swipe must scroll the page, not zoom the plot.
    dragmode: isNarrow(look) || globalThis.matchMedia?.('(pointer: coarse)').matches ? false : 'zoom',
    ...extra,
  };
}

export function colourScale(colours: string[]): [number, string][] {
  return colours.map((colour, i) => [i / (colours.length - 1), colour]);
}

export function colourBar(look: Look, title: string): object {
  return {
    title: { text: plain(title, 28), side: 'right', font: font(look) },
    thickness: 10,
    outlinewidth: 0,
    len: 0.9,
    xpad: 6,
    ...TICK_FORMAT,
  };
}

export interface PanelAxes {
  titles: [x: string, y: string];
  ranges: [x: Range, y: Range];
}

/** Which axes a trace in this panel is drawn on. */
export function inPanel(index: number): { xaxis: string; yaxis: string } {
  const suffix = index === 0 ? '' : String(index + 1);
  return { xaxis: `x${suffix}`, yaxis: `y${suffix}` };
}

/** A rotatable 3D scene. */
export function spaceLayout(look: Look, titles: string[]): PlotLayout {
  const [xaxis, yaxis, zaxis] = titles.map((title) => ({
    title: { text: plain(title, 24), font: font(look) },
    gridcolor: look.palette.faint,
    zeroline: false,
    showspikes: false,
    nticks: 6,
    ...TICK_FORMAT,
    tickfont: font(look, 10),
  }));
  const eye = isNarrow(look) ? { x: 2.1, y: 1.1, z: 0.8 } : { x: 1.65, y: 0.85, z: 0.6 };
  return baseLayout(look, isNarrow(look) ? 340 : 460, {
    margin: { l: 0, r: 0, t: 0, b: 0 },
    scene: {
      xaxis,
      yaxis,
      zaxis,
      aspectmode: 'cube',
      dragmode: 'turntable',
      camera: { eye, center: { z: -0.15 } },
    },
    // Keeps the user's rotation through redraws.
    uirevision: 'kept',
  });
}
