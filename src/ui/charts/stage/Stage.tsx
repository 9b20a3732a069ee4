// Plain SVG for the figures that follow a drag, where a Plotly redraw would lag behind the hand.
import { scaleLinear, type ScaleLinear } from 'd3-scale';
import {
  useId,
  useRef,
  type ReactElement,
  type ReactNode,
  type MouseEvent,
  type PointerEvent,
  type RefCallback,
} from 'react';
import { shorten } from '../../../study/report/format';
import { tickText, tickWidth } from '../axes';
import type { PanelAxes } from '../layout';
import type { Look } from '../look';
import { useLook } from '../use-look';

const MOST_TICK_LABELS = 6;
const LEAST_HEIGHT = 190;
const MOST_HEIGHT = 360;
/** How near a mark a drag may begin, in pixels. */
export const GRIP_RADIUS = 15;

export type Point = [x: number, y: number];

export interface Scales extends Look {
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
}

interface Props extends PanelAxes {
  heading: ReactNode;
  label: string;
  /** The plotting area's height over its width. */
  aspect?: number;
  /** Names for the whole numbers from 0, in place of numbers on both axes. */
  tickLabels?: string[];
  /** Ticks of one's own for either axis, as for levels, dates or shares. */
  ownTicks?: Partial<Record<'x' | 'y', [value: number, text: string][]>>;
  onPick?: (point: Point) => void;
  /** Where the picked point is drawn, if it has no handle: a finger can drag it from there. */
  picked?: Point;
  children: (scales: Scales) => ReactNode;
  /** Drawn above the rest, and not clipped. */
  handles?: (scales: Scales) => ReactNode;
}

function pointerPoint({ clientX, clientY, currentTarget }: MouseEvent<SVGElement>, scales: Scales): Point {
  const { left, top } = (currentTarget.ownerSVGElement as SVGSVGElement).getBoundingClientRect();
  const [x, y] = [scales.x, scales.y].map((axis) => axis.copy().clamp(true));
  return [x.invert(clientX - left), y.invert(clientY - top)];
}

/** Browsers ignore `touch-action` inside an SVG, and React's touch listeners are passive, so can't stop a scroll. */
const holdPageStill: RefCallback<SVGElement> = (element) => {
  const hold = (event: TouchEvent): void => void (event.cancelable && event.preventDefault());
  element?.addEventListener('touchstart', hold, { passive: false });
  return () => element?.removeEventListener('touchstart', hold);
};

interface Dragging {
  ref: RefCallback<SVGElement>;
  onPointerDown: (event: PointerEvent<SVGElement>) => void;
  onPointerMove: (event: PointerEvent<SVGElement>) => void;
}

/** The props of an element that a mouse or a finger drags. */
export function dragging(scales: Scales, onMove: (point: Point) => void): Dragging {
  return {
    ref: holdPageStill,
    onPointerDown: ({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId),
    onPointerMove(event) {
      if (event.currentTarget.hasPointerCapture(event.pointerId)) onMove(pointerPoint(event, scales));
    },
  };
}

function Axes({
  scales: { x, y, scale },
  titles,
  tickLabels,
  ownTicks,
}: Pick<Props, 'titles' | 'tickLabels' | 'ownTicks'> & { scales: Scales }): ReactElement {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const ticks = (axis: Scales['x']): [number, string][] => {
    const own = ownTicks?.[axis === x ? 'x' : 'y'];
    if (own) {
      const room = axis === x ? Math.floor((right - left) / own.length / (6.5 * scale)) : 7;
      return room < 2 ? [] : own.map(([value, text]) => [axis(value), shorten(text, room)]);
    }
    if (tickLabels)
      return tickLabels.length > MOST_TICK_LABELS
        ? []
        : tickLabels.map((text, i) => [axis(i), shorten(text, Math.floor(30 / tickLabels.length))]);
    const [from, to] = axis.range();
    const room = axis === x ? Math.max(60, tickWidth(axis.domain()) + 30) : 60;
    const count = Math.min(5, Math.max(2, Math.abs(to - from) / (room * scale)));
    return axis.ticks(count).map((tick) => [axis(tick), tickText(tick, axis.domain())]);
  };
  const short = (title: string, room: number): string => shorten(title, Math.floor(room / (6 * scale)));
  return (
    <g className="axes" aria-hidden>
      <rect x={left} y={top} width={right - left} height={bottom - top} />
      {ticks(x).map(([at, text]) => (
        <text key={at} x={at} y={bottom + 15 * scale} textAnchor="middle">
          {text}
        </text>
      ))}
      {ticks(y).map(([at, text]) => (
        <text
          key={at}
          transform={`translate(${left - 5},${at})${tickLabels ? ' rotate(-90)' : ''}`}
          dy={tickLabels ? '-0.2em' : '0.35em'}
          textAnchor={tickLabels ? 'middle' : 'end'}
        >
          {text}
        </text>
      ))}
      <text x={(left + right) / 2} y={bottom + 33 * scale} textAnchor="middle">
        {short(titles[0], right - left)}
      </text>
      <text transform={`translate(${11 * scale},${(top + bottom) / 2}) rotate(-90)`} textAnchor="middle">
        {short(titles[1], bottom)}
      </text>
    </g>
  );
}

/** A mouse picks as it drags. A finger picks with a tap, since its swipe scrolls the page. */
function Picker({
  scales,
  box,
  picked,
  onPick,
}: {
  scales: Scales;
  box: Record<'x' | 'y' | 'width' | 'height', number>;
  picked?: Point;
  onPick: (point: Point) => void;
}): ReactElement {
  // Safari's click doesn't say what made it.
  const isTap = useRef(false);
  const drag = dragging(scales, onPick);
  return (
    <>
      <rect
        {...box}
        className="picker"
        onPointerDown={(event) => {
          isTap.current = event.pointerType !== 'mouse';
          if (isTap.current || event.button !== 0) return;
          drag.onPointerDown(event);
          onPick(pointerPoint(event, scales));
        }}
        onPointerMove={(event) => isTap.current || drag.onPointerMove(event)}
        onClick={(event) => isTap.current && onPick(pointerPoint(event, scales))}
      />
      {picked && (
        <circle
          className="picker"
          cx={scales.x(picked[0])}
          cy={scales.y(picked[1])}
          r={GRIP_RADIUS * scales.scale}
          {...drag}
        />
      )}
    </>
  );
}

export function Stage({
  heading,
  label,
  titles,
  ranges,
  aspect = 1,
  tickLabels,
  ownTicks,
  onPick,
  picked,
  children,
  handles,
}: Props): ReactElement {
  const [ref, look] = useLook();
  const clip = useId();
  const draw = (known: Look): ReactElement => {
    const { width, scale } = known;
    const left = scale * Math.max(52, ownTicks?.y ? 0 : tickWidth(ranges[1]) + 20);
    const boxWidth = Math.max(1, width - left - 12);
    const box = {
      x: left,
      y: 6,
      width: boxWidth,
      height: Math.round(
        Math.min(
          Math.max(boxWidth * aspect, LEAST_HEIGHT * Math.min(1, boxWidth / 240)),
          MOST_HEIGHT * scale,
          known.maxHeight - 70 * scale,
        ),
      ),
    };
    const height = box.y + box.height + 40 * scale;
    const scales = {
      ...known,
      x: scaleLinear(ranges[0], [box.x, box.x + box.width]),
      y: scaleLinear(ranges[1], [box.y + box.height, box.y]),
    };
    return (
      <svg
        width={width}
        height={height}
        viewBox={`0 0 ${width} ${height}`}
        role={handles ? 'group' : 'img'}
        aria-label={label}
      >
        <clipPath id={clip}>
          <rect {...box} />
        </clipPath>
        <g clipPath={`url(#${clip})`} aria-hidden>
          {children(scales)}
        </g>
        <Axes scales={scales} titles={titles} tickLabels={tickLabels} ownTicks={ownTicks} />
        {onPick && <Picker scales={scales} box={box} picked={picked} onPick={onPick} />}
        {handles?.(scales)}
      </svg>
    );
  };
  return (
    <div className="stage">
      <p className="stage-heading">{heading}</p>
      <div ref={ref}>{look && draw(look)}</div>
    </div>
  );
}
