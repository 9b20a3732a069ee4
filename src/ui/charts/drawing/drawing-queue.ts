import isEqual from 'fast-deep-equal/es6';
import type { Config, Data, Layout, PlotlyHTMLElement } from 'plotly.js';
import type PlotlyCore from './plotly';
import { whileDrawing } from '../../../state/activity';
import { withFittingTicks } from '../axes';
import type { Drawing } from '../figure-spec';

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  showTips: false,
  doubleClick: 'reset',
  scrollZoom: false,
  showAxisDragHandles: false,
};

let loaded: typeof PlotlyCore | undefined;

async function loadPlotly(is3d = false): Promise<typeof PlotlyCore> {
  return (loaded = (await (is3d ? import('./plotly-3d') : import('./plotly'))).default);
}

/** Fetches Plotly while the workers compute. A failure is reported by the figures that need it. */
export function preloadPlotly(): void {
  loadPlotly().catch(() => undefined);
}

let webGl: boolean | undefined;

export function hasWebGl(): boolean {
  if (webGl === undefined) {
    const context = document.createElement('canvas').getContext('webgl');
    context?.getExtension('WEBGL_lose_context')?.loseContext();
    webGl = context !== null;
  }
  return webGl;
}

interface Request {
  drawing: Drawing;
  onStart: () => void;
  onDrawn: (plot: PlotlyHTMLElement) => void;
  onError: (error: unknown) => void;
}

const waiting = new Map<HTMLElement, Request>();
let isDraining = false;

/** A copy, since Plotly writes into what it is given, and the next drawing is compared with this one. */
function forPlotly(drawing: Drawing): { data: Data[]; layout: Partial<Layout> } {
  const copy = structuredClone(drawing);
  return { data: copy.traces as Data[], layout: withFittingTicks(copy) };
}

function needs3d({ traces }: Drawing): boolean {
  return traces.some(({ type }) => type === 'scatter3d');
}

function draw(Plotly: typeof PlotlyCore, element: HTMLElement, request: Request): Promise<void> {
  waiting.delete(element);
  request.onStart();
  const { data, layout } = forPlotly(request.drawing);
  return Plotly.react(element, data, layout, CONFIG).then(request.onDrawn);
}

async function drain(): Promise<void> {
  isDraining = true;
  while (waiting.size > 0) {
    const [[element, request]] = waiting;
    try {
      const Plotly = await loadPlotly(needs3d(request.drawing));
      await new Promise((resolve) => setTimeout(resolve));
      if (waiting.get(element) === request) await draw(Plotly, element, request);
    } catch (error) {
      if (waiting.get(element) === request) waiting.delete(element);
      request.onError(error);
    }
  }
  isDraining = false;
}

/** Figures are drawn one to a task, in the order of first asking, so that the page answers in between. */
export function requestDrawing(element: HTMLElement, request: Request): void {
  waiting.set(element, request);
  if (!isDraining) void whileDrawing(drain());
}

// Printing doesn't wait, but Plotly draws flat figures before it returns. The listener that asks for every figure is
// added as the page starts, so it has run by now.
globalThis.addEventListener?.('beforeprint', () => {
  for (const [element, request] of waiting) {
    if (loaded && !needs3d(request.drawing)) draw(loaded, element, request).catch(request.onError);
  }
});

export function withdrawDrawing(element: HTMLElement): void {
  waiting.delete(element);
}

export function releaseDrawing(element: HTMLElement): void {
  waiting.delete(element);
  if (element.hasChildNodes()) loaded?.purge(element);
}

/** A Plotly drawing, or the plot that an element shows, as a picture. */
export async function plotAsSvg(plot: Drawing | HTMLElement): Promise<SVGSVGElement> {
  const isShown = plot instanceof HTMLElement;
  const Plotly = await loadPlotly(!isShown && needs3d(plot));
  const [width, height] = isShown
    ? [plot.clientWidth, plot.clientHeight]
    : [plot.layout.width as number, plot.layout.height];
  const address = await Plotly.toImage(isShown ? plot : forPlotly(plot), { format: 'svg', width, height });
  const markup = decodeURIComponent(address.slice(address.indexOf(',') + 1));
  return new DOMParser().parseFromString(markup, 'image/svg+xml').querySelector('svg') as SVGSVGElement;
}

type Viewed = Partial<Record<string, { range?: unknown; autorange?: boolean; camera?: unknown }>>;

/** `fresh`, zoomed and turned as the user has left `plot` since it was `drawn`. */
export function asViewed(
  fresh: Drawing,
  drawn: Drawing,
  plot: (HTMLElement & { layout?: Viewed }) | null,
): Drawing {
  const layout = { ...fresh.layout } as Viewed;
  for (const [key, now] of Object.entries(plot?.layout ?? {})) {
    const part = key === 'scene' ? 'camera' : 'range';
    if (!now?.[part] || now.autorange || isEqual(now[part], (drawn.layout as Viewed)[key]?.[part])) continue;
    layout[key] = { ...layout[key], [part]: now[part] };
  }
  return { ...fresh, layout: layout as Drawing['layout'] };
}
