import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { withEverythingDrawn } from '../../state/sight';
import { Boundary } from '../controls/Boundary';
import { download, fileNameOf } from '../controls/download';
import { FigureFrame } from './FigureFrame';
import { Plot } from './drawing/Plot';
import { imageOf } from './drawing/drawing-queue';
import { useInSight } from './drawing/use-in-sight';
import type { FigureSpec } from './figure-spec';
import { useLook } from './use-look';

interface Props<Args extends unknown[]> {
  /** A pure function, called again only when one of `args` changes. */
  of: (...args: Args) => FigureSpec;
  args: Args;
  controls?: ReactNode;
  /** Stands between the plot and its summary. */
  below?: ReactNode;
  /** Told the `customdata` of a clicked point. */
  onPick?: (data: unknown) => void;
}

async function saveImage(frame: HTMLElement | null, title: string, format: 'svg' | 'png'): Promise<void> {
  const plot = frame?.querySelector<HTMLElement>('[data-plot]');
  if (!plot) return;
  if (!plot.hasChildNodes() || plot.hasAttribute('data-outdated')) await withEverythingDrawn(() => undefined);
  download(`${fileNameOf(title)}.${format}`, await imageOf(plot, format));
}

function PlotlyFigure<Args extends unknown[]>({
  of,
  args,
  controls,
  below,
  onPick,
}: Props<Args>): ReactElement {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the arguments are the dependencies
  const spec = useMemo(() => of(...args), [of, ...args]);
  const [frame, look] = useLook();
  const [plot, isInSight] = useInSight();
  // Out of sight, the last drawing is enough to keep the figure's place.
  const [seen, setSeen] = useState(spec);
  if (isInSight && seen !== spec) setSeen(spec);
  const drawing = useMemo(() => look && seen.draw(look), [seen, look]);

  const exports = (['svg', 'png'] as const).map((format) => (
    <button
      key={format}
      className="quiet"
      aria-label={`Save “${spec.title}” as ${format.toUpperCase()}`}
      onClick={() => void saveImage(frame.current, spec.title, format)}
    >
      {format.toUpperCase()}
    </button>
  ));
  return (
    <FigureFrame described={spec} controls={controls} exports={exports}>
      <div
        ref={frame}
        className="canvas"
        role="img"
        aria-label={spec.title}
        style={{ height: drawing?.layout.height }}
      >
        <Plot
          plot={plot}
          drawing={drawing}
          isInSight={isInSight}
          isOutdated={seen !== spec}
          onPick={onPick}
        />
      </div>
      {below}
    </FigureFrame>
  );
}

export function Figure<Args extends unknown[]>(props: Props<Args>): ReactElement {
  return (
    <Boundary what="This figure" resetOn={props.args}>
      <PlotlyFigure {...props} />
    </Boundary>
  );
}
