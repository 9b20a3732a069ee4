// The regions of a flat picture that each cluster or class wins, as outlines that stay sharp on any axes.
import { contours } from 'd3-contour';
import { fromRows, type Matrix } from '../../base/math/matrix';
import { valueAlong, type Scale } from '../charts/axes';
import type { Trace } from '../charts/figure-spec';

const SIDE = 64;
/** Each halves the doubt about where an outline runs between two grid points. */
const BISECTIONS = 5;

export type Frame = [x: Scale, y: Scale];

/** Gives each point, in the data's units, a whole number. */
export type Labeller = (points: Matrix) => ArrayLike<number>;

/** Closed rings, with a null after each. */
export interface Outline {
  x: (number | null)[];
  y: (number | null)[];
}

/** Grid point i lies at i + ½, as in d3-contour. The outermost lie beyond the frame, and take the rings' edges with them. */
function pointsAt(places: number[][], frame: Frame): number[][] {
  return places.map((place) => place.map((at, j) => valueAlong(frame[j], (at - 1) / (SIDE - 2))));
}

/** Moves each corner of an outline, which lies midway between two grid points, to where the label really changes. */
function sharpen(corners: number[][], isInside: (places: number[][]) => boolean[]): number[][] {
  const free = corners.map(([x]) => (Number.isInteger(x) ? 0 : 1));
  const moved = (shifts: number[]): number[][] =>
    corners.map((corner, i) => corner.map((at, j) => (j === free[i] ? at + shifts[i] : at)));
  const startsInside = isInside(moved(corners.map(() => -0.5)));
  let shifts = corners.map(() => 0);
  for (let round = 0, step = 0.25; round < BISECTIONS; round++, step /= 2) {
    const inside = isInside(moved(shifts));
    shifts = shifts.map((shift, i) => shift + (inside[i] === startsInside[i] ? step : -step));
  }
  return moved(shifts);
}

export function outlinesOf(frame: Frame, labelsAt: Labeller, count: number): Outline[] {
  const label = (places: number[][]): ArrayLike<number> => labelsAt(fromRows(pointsAt(places, frame)));
  const grid = label(
    Array.from({ length: SIDE * SIDE }, (_, at) => [(at % SIDE) + 0.5, Math.floor(at / SIDE) + 0.5]),
  );
  const tracer = contours().size([SIDE, SIDE]).smooth(false);
  return Array.from({ length: count }, (_, own) => {
    const rings = tracer
      .contour(
        Array.from(grid, (value) => Number(value === own)),
        0.5,
      )
      .coordinates.flat();
    const points = rings.flatMap((ring) => [
      ...pointsAt(
        sharpen(ring, (places) => Array.from(label(places), (value) => value === own)),
        frame,
      ),
      [null, null],
    ]);
    return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
  });
}

export function washTrace(outline: Outline, fillcolor: string): Trace {
  return {
    type: 'scatter',
    mode: 'none',
    ...outline,
    fill: 'toself',
    fillcolor,
    hoverinfo: 'skip',
    showlegend: false,
  };
}
