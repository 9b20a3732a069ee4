import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { Boundary } from '../controls/Boundary';
import { FigureFrame } from './FigureFrame';
import { Plot } from './drawing/Plot';
import { asViewed } from './drawing/drawing-queue';
import { useInSight } from './drawing/sight';
import type { Drawing, FigureSpec } from './figure-spec';
import type { Look } from './look';
import { useLook } from './use-look';

interface Props<Args extends unknown[]> {
  /** A pure function, called again only when one of `args` changes. */
  of: (...args: Args) => FigureSpec;
  args: Args;
  marker?: 'partitions' | 'boxplots';
  controls?: ReactNode;
  /** Stands between the plot and its summary. */
  below?: ReactNode;
  /** Told the `customdata` of a clicked point. */
  onPick?: (data: unknown) => void;
}

function PlotlyFigure<Args extends unknown[]>({
  of,
  args,
  marker,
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

  const shown = (
    <div
      ref={frame}
      className="canvas"
      role="img"
      aria-label={spec.title}
      style={{ height: drawing?.layout.height }}
    >
      <Plot plot={plot} drawing={drawing} isInSight={isInSight} isOutdated={seen !== spec} onPick={onPick} />
    </div>
  );
  const draw = (other: Look): Drawing =>
    seen === spec && drawing ? asViewed(spec.draw(other), drawing, plot.current) : spec.draw(other);
  return (
    <FigureFrame described={spec} marker={marker} controls={controls} plot={{ shown, draw }}>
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
