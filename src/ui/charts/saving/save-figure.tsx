// A figure as a file. It is laid out afresh on a sheet of the wanted size, out of sight, and the sheet is traced.
import type { ReactElement, ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { useSettings } from '../../../state/settings/settings-store';
import { useTheme } from '../../../state/theme';
import { download, fileNameOf } from '../../controls/download';
import { plotAsSvg } from '../drawing/drawing-queue';
import type { Drawing, FigureSpec, LegendEntry } from '../figure-spec';
import { fromPlain } from '../layout';
import { DARK, LIGHT } from '../look';
import { markPath } from '../stage/marks';
import { CompactHeight, scaleFor } from '../use-look';
import { legendOf, sourceLine, withoutInstructions } from './sheet-words';
import { asPng, standAlone, traced } from './svg-file';
import './sheet.css';

export type Size = 'slide' | 'column';
export type Format = 'PNG' | 'SVG';

interface Saved {
  title: string;
  summary: string;
  source: string | null;
  draw?: FigureSpec['draw'];
  children: ReactNode;
}

/**
 * `width` and `stageRoom` are the layout's, in pixels, and set how large the type comes out: about 13 pt on a slide,
 * and 7 pt in a column. `printed` is the SVG's width in millimetres, and `pixels` the PNG's.
 */
const SIZES = {
  slide: { width: 880, stageRoom: 370, aspect: 9 / 16, printed: 338.67, pixels: 1920 },
  column: { width: 420, stageRoom: 270, aspect: null, printed: 85, pixels: 2008 },
};
/** How far a plot may be squeezed or stretched to fill a slide. One that is still too tall gets smaller type. */
const GIVE = { least: 0.8, most: 1.6 };
const WIDENING = 1.08;
const MOST_TRIES = 14;

function Sheet({ saved, legend }: { saved: Saved; legend: LegendEntry[] }): ReactElement {
  return (
    <>
      <h2>{saved.title}</h2>
      <ul className="sheet-legend">
        {legend.map(({ name, colour, symbol }) => (
          <li key={name + colour}>
            <svg className="swatch" viewBox="-7 -7 14 14">
              <path d={markPath(symbol, 0, 0, 4.5)} fill={colour} />
            </svg>
            {fromPlain(name)}
          </li>
        ))}
      </ul>
      <div data-plot />
      {saved.children}
      <p className="caption">{withoutInstructions(saved.summary)}</p>
      <p className="source">{`${saved.source ?? sourceLine(useSettings.getState())} Made with KFC Explorer.`}</p>
    </>
  );
}

/** Fills the sheet, and returns the plot that is yet to be drawn in its place. */
function layOut(
  sheet: HTMLElement,
  show: (legend: LegendEntry[]) => void,
  saved: Saved,
  size: Size,
): Drawing | null {
  const { width, aspect } = SIZES[size];
  // Presentation mode enlarges the type, so the whole sheet grows with it.
  const scale = scaleFor(useSettings.getState());
  const palette = useTheme.getState().isDark ? DARK : LIGHT;
  for (let tries = 0; ; tries++) {
    sheet.style.width = `${Math.round(width * scale * WIDENING ** tries)}px`;
    show([]);
    const place = sheet.querySelector('[data-plot]') as HTMLElement;
    const drawing = saved.draw?.({ palette, scale, width: place.clientWidth, maxHeight: Infinity }) ?? null;
    if (drawing) show(legendOf(drawing));
    const natural = drawing?.layout.height ?? 0;
    place.style.height = '0';
    const room = aspect ? sheet.offsetWidth * aspect - sheet.offsetHeight : natural;
    if (room < GIVE.least * natural && tries < MOST_TRIES) continue;
    const height = Math.floor(Math.max(GIVE.least * natural, Math.min(GIVE.most * natural, room)));
    place.style.height = `${height}px`;
    return drawing && { ...drawing, layout: { ...drawing.layout, height } };
  }
}

export async function saveFigure(saved: Saved, size: Size, format: Format): Promise<void> {
  const { stageRoom, aspect, printed, pixels } = SIZES[size];
  const sheet = Object.assign(document.createElement('div'), { className: `sheet for-${size}`, inert: true });
  const root = createRoot(document.body.appendChild(sheet));
  // A new key mounts the stages afresh, so that they measure the sheet as it now is.
  const show = (legend: LegendEntry[]): void =>
    flushSync(() =>
      root.render(
        <CompactHeight key={sheet.style.width} value={stageRoom * scaleFor(useSettings.getState())}>
          <Sheet saved={saved} legend={legend} />
        </CompactHeight>,
      ),
    );
  try {
    const drawing = layOut(sheet, show, saved, size);
    if (drawing) sheet.querySelector('[data-plot]')?.append(await plotAsSvg(drawing));
    const picture = traced(sheet, aspect);
    const ratio = picture.viewBox.baseVal.height / picture.viewBox.baseVal.width;
    picture.setAttribute('width', `${printed}mm`);
    picture.setAttribute('height', `${(printed * ratio).toFixed(2)}mm`);
    const svg = await standAlone(picture);
    const name = `${fileNameOf(saved.title)}-${size}.${format.toLowerCase()}`;
    if (format === 'SVG') download(name, svg, 'image/svg+xml');
    else download(name, await asPng(svg, pixels, Math.round(pixels * ratio)), 'image/png');
  } finally {
    root.unmount();
    sheet.remove();
  }
}
