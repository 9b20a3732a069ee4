// Rings around the row under the pointer and the clicked row. They lie over the plot, which is never redrawn for them.
import { usePointing } from '../../../state/pointing';
import { useSettings } from '../../../state/settings/settings-store';
import type { Trace } from '../figure-spec';

/** What Plotly keeps of an axis once it is drawn. It has no public way from data to pixels. */
interface DrawnAxis {
  _offset: number;
  _length: number;
  d2p(value: unknown): number;
}

type DrawnPlot = HTMLElement & { _fullLayout?: Record<string, DrawnAxis | undefined> };

export function rowAt({ datasetRows, rowIndices }: Trace, point: number): number | null {
  return datasetRows && rowIndices ? datasetRows[rowIndices[point]] : null;
}

/** Null outside the axis's range. */
function pixelOf(plot: DrawnPlot, trace: Trace, letter: 'x' | 'y', point: number): number | null {
  const id = (trace[`${letter}axis`] as string | undefined) ?? letter;
  const axis = plot._fullLayout?.[id.replace(letter, `${letter}axis`)];
  const pixel = axis?.d2p((trace[letter] as ArrayLike<unknown>)[point]) ?? NaN;
  return axis && pixel >= 0 && pixel <= axis._length ? axis._offset + pixel : null;
}

function rings(plot: DrawnPlot, traces: Trace[], row: unknown, kind: string): Element[] {
  return traces.flatMap((drawn) => {
    const trace = { ...drawn, ...drawn.unthinned };
    if (typeof row !== 'number' || trace.type === 'scatter3d') return [];
    const placeIn = (list: ArrayLike<number> = [], value: number): number =>
      Array.prototype.indexOf.call(list, value);
    const point = placeIn(trace.rowIndices, placeIn(trace.datasetRows, row));
    if (point < 0) return [];
    const [left, top] = [pixelOf(plot, trace, 'x', point), pixelOf(plot, trace, 'y', point)];
    if (left === null || top === null) return [];
    const ring = document.createElement('span');
    ring.className = `ring ${kind}`;
    ring.style.translate = `${left}px ${top}px`;
    return [ring];
  });
}

export function markRows(layer: HTMLElement, plot: HTMLElement, traces: Trace[]): void {
  layer.replaceChildren(
    ...rings(plot, traces, useSettings.getState().row, 'picked'),
    ...rings(plot, traces, usePointing.getState().row, 'pointed'),
  );
}

/** Calls `mark` whenever either row changes, until the returned function is called. */
export function followRows(mark: () => void): () => void {
  const stops = [
    usePointing.subscribe(mark),
    useSettings.subscribe(({ row }, previous) => row !== previous.row && mark()),
  ];
  return () => stops.forEach((stop) => stop());
}
