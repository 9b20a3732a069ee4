import type { KeyboardEvent, ReactElement } from 'react';
import { formatNumber } from '../../../study/report/format';
import { dragging, GRIP_RADIUS, type Point, type Scales } from './Stage';
import { markPath } from './marks';

interface Props {
  scales: Scales;
  at: Point;
  label: string;
  /** Without one it is a ring, which hides nothing. */
  colour?: string;
  symbol?: number;
  /** Moves along that axis only, with any arrow key. */
  isHorizontal?: boolean;
  isVertical?: boolean;
  onMove: (point: Point) => void;
}

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const KEY_STEP_PX = 5;

/** A mark to drag, or to move with the arrow keys; Shift takes larger steps. */
export function Handle({
  scales,
  at,
  label,
  colour = 'none',
  symbol = 0,
  isHorizontal,
  isVertical,
  onMove,
}: Props): ReactElement {
  const { scale, palette } = scales;
  const [x, y] = [scales.x.copy().clamp(true), scales.y.copy().clamp(true)];
  const [axis, value] = isVertical ? [y, at[1]] : [x, at[0]];
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const either = arrow[0] + arrow[1];
    const [right, up] = (isHorizontal ? [either, 0] : isVertical ? [0, either] : arrow).map(
      (step) => step * KEY_STEP_PX * (event.shiftKey ? 5 : 1),
    );
    onMove([right ? x.invert(x(at[0]) + right) : at[0], up ? y.invert(y(at[1]) - up) : at[1]]);
  };
  return (
    <g
      className="handle"
      transform={`translate(${x(at[0])},${y(at[1])})`}
      tabIndex={0}
      role="slider"
      aria-label={`${label}; move it with the arrow keys`}
      aria-orientation={isVertical ? 'vertical' : undefined}
      aria-valuemin={axis.domain()[0]}
      aria-valuemax={axis.domain()[1]}
      aria-valuenow={value}
      aria-valuetext={(isHorizontal || isVertical ? [value] : at)
        .map((each) => formatNumber(each))
        .join(', ')}
      onKeyDown={onKeyDown}
      {...dragging(scales, onMove)}
    >
      <circle r={GRIP_RADIUS * scale} className="halo" />
      <path
        d={markPath(symbol, 0, 0, 7 * scale)}
        fill={colour}
        stroke={palette.background}
        strokeWidth={colour === 'none' ? 3 : 5}
      />
      <path d={markPath(symbol, 0, 0, 7 * scale)} fill={colour} stroke={palette.ink} strokeWidth={1.5} />
    </g>
  );
}
