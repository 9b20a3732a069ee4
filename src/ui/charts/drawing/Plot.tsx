import isEqual from 'fast-deep-equal/es6';
import type { PlotlyHTMLElement, PlotMouseEvent } from 'plotly.js';
import { useEffect, useEffectEvent, useRef, useState, type ReactElement, type RefObject } from 'react';
import { pointAt } from '../../../state/pointing';
import { change } from '../../../state/settings/settings-store';
import type { Drawing } from '../figure-spec';
import { releaseDrawing, requestDrawing, withdrawDrawing } from './drawing-queue';
import { followRows, markRows, rowAt } from './row-marks';

interface Props {
  /** Gets the element that Plotly draws in. */
  plot: RefObject<HTMLDivElement | null>;
  drawing: Drawing | null;
  isInSight: boolean;
  /** There is a newer drawing, which waits until the plot is in sight. */
  isOutdated: boolean;
  /** Told the `customdata` of a clicked point. */
  onPick?: (data: unknown) => void;
}

/** Keeps a Plotly plot on `drawing` while it is in sight, changing it in place. */
export function Plot({ plot, drawing, isInSight, isOutdated, onPick }: Props): ReactElement {
  const layer = useRef<HTMLDivElement>(null);
  const drawn = useRef<Drawing>(null);
  const [failure, setFailure] = useState<{ error: unknown } | null>(null);

  const mark = useEffectEvent(() => {
    if (layer.current && plot.current && drawn.current)
      markRows(layer.current, plot.current, drawn.current.traces);
  });
  const pick = useEffectEvent((data: unknown) => data !== undefined && onPick?.(data));
  const listen = useEffectEvent((element: PlotlyHTMLElement) => {
    const rowOf = ({ points: [point] }: PlotMouseEvent): number | null => {
      const trace = drawn.current?.traces[point?.curveNumber];
      return trace ? rowAt(trace, point.pointNumber) : null;
    };
    element.on('plotly_hover', (event) => pointAt(rowOf(event)));
    element.on('plotly_unhover', () => pointAt(null));
    element.on('plotly_relayout', () => mark());
    element.on('plotly_click', (event) => {
      const row = rowOf(event);
      if (row !== null) change({ row });
      pick(event.points[0]?.customdata);
    });
  });

  useEffect(() => {
    const element = plot.current;
    if (!element || !drawing) return;
    // A later part of a result leaves most figures as they were.
    if (!isInSight || isEqual(drawing, drawn.current)) return withdrawDrawing(element);
    requestDrawing(element, {
      drawing,
      onStart: () => (drawn.current = drawing),
      onDrawn(done) {
        for (const event of ['hover', 'unhover', 'relayout', 'click'])
          done.removeAllListeners(`plotly_${event}`);
        listen(done);
        mark();
      },
      onError: (error) => setFailure({ error }),
    });
  }, [plot, drawing, isInSight]);
  useEffect(() => followRows(() => mark()), []);
  useEffect(() => {
    const element = plot.current;
    return () => void (element && releaseDrawing(element));
  }, [plot]);
  if (failure) throw failure.error;

  return (
    <>
      <div ref={plot} data-plot data-outdated={isOutdated || undefined} />
      <div ref={layer} className="rings" data-transient />
    </>
  );
}
