import type { Config, Data, PlotlyHTMLElement } from 'plotly.js';
import { whileBusy } from '../../state/activity';
import type { Drawing } from './figure-spec';
import type PlotlyCore from './plotly';

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  showTips: false,
  doubleClick: 'reset',
  scrollZoom: false,
  showAxisDragHandles: false,
};

async function loadPlotly(is3d = false): Promise<typeof PlotlyCore> {
  return (await (is3d ? import('./plotly-3d') : import('./plotly'))).default;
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
  onDrawn: (plot: PlotlyHTMLElement) => void;
  onError: (error: unknown) => void;
}

const waiting = new Map<HTMLElement, Request>();
let isDraining = false;

function isOnScreen(element: HTMLElement): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

async function drawOne(element: HTMLElement, request: Request): Promise<void> {
  const { traces, layout } = request.drawing;
  try {
    const Plotly = await loadPlotly(traces.some(({ type }) => type === 'scatter3d'));
    if (waiting.get(element) !== request) return;
    waiting.delete(element);
    request.onDrawn(await Plotly.react(element, traces as Data[], layout, CONFIG));
  } catch (error) {
    if (waiting.get(element) === request) waiting.delete(element);
    request.onError(error);
  }
}

async function drain(): Promise<void> {
  isDraining = true;
  while (waiting.size > 0) {
    await new Promise((resolve) => setTimeout(resolve));
    const requests = [...waiting];
    const next = requests.find(([element]) => isOnScreen(element)) ?? requests.at(0);
    if (next) await drawOne(...next);
  }
  isDraining = false;
}

/** Figures are drawn one to a task, those on screen first, so that the page answers in between. */
export function requestDrawing(element: HTMLElement, request: Request): void {
  waiting.set(element, request);
  if (!isDraining) void whileBusy(drain());
}

export function releaseDrawing(element: HTMLElement): void {
  waiting.delete(element);
  if (element.hasChildNodes()) void loadPlotly().then((Plotly) => Plotly.purge(element));
}

/** A data: address of the figure as it is now. */
export async function imageOf(plot: HTMLElement, format: 'svg' | 'png'): Promise<string> {
  const { clientWidth: width, clientHeight: height } = plot;
  return (await loadPlotly()).toImage(plot, { format, width, height, scale: format === 'png' ? 2 : 1 });
}
