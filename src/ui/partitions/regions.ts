// The regions of a flat picture that each cluster or class wins, as outlines that stay sharp on any axes.
import { contours } from 'd3-contour';
import { rowOf, zeros, type Matrix } from '../../base/math/matrix';
import { setFeature } from '../../data/encoding/features';
import { divide } from '../../kfc/groups/division';
import { valueAlong, type Scale } from '../charts/axes';
import type { Trace } from '../charts/figure-spec';
import { blended, cycle, type Look } from '../charts/look';
import type { Clustering } from './clusterwise';
import type { Projection } from './projection';

const SIDE = 64;
/** Each halves the doubt about where an outline runs between two grid points. */
const BISECTIONS = 8;

/** Gives each point of the picture a whole number. */
type Labeller = (points: number[][]) => ArrayLike<number>;

/** Closed rings, with a null after each. */
export interface Outline {
  x: (number | null)[];
  y: (number | null)[];
}

/** Grid point i lies at i + ½, as in d3-contour. The outermost lie beyond the frame, and take the rings' edges with them. */
function pointsAt(places: number[][], frame: Scale[]): number[][] {
  return places.map((place) => place.map((at, j) => valueAlong(frame[j], (at - 1) / (SIDE - 2))));
}

/** Moves each corner of an outline, which lies midway between two grid points, to where the label really changes. */
function sharpen(
  corners: number[][],
  isInside: (places: number[][]) => boolean[],
  isBoxy: boolean,
): number[][] {
  const free = corners.map(([x]) => (Number.isInteger(x) ? 0 : 1));
  const moved = (shifts: number[]): number[][] =>
    corners.map((corner, i) => corner.map((at, j) => (j === free[i] ? at + shifts[i] : at)));
  const startsInside = isInside(moved(corners.map(() => -0.5)));
  let shifts = corners.map(() => 0);
  for (let round = 0, step = 0.25; round < BISECTIONS; round++, step /= 2) {
    const inside = isInside(moved(shifts));
    shifts = shifts.map((shift, i) => shift + (inside[i] === startsInside[i] ? step : -step));
  }
  // The tracer cuts across the corner of a box.
  return moved(shifts).flatMap((corner, i, all) =>
    isBoxy && i > 0 && free[i] !== free[i - 1]
      ? [all[i - 1].with(free[i], corner[free[i]]), corner]
      : [corner],
  );
}

export function outlinesOf(frame: Scale[], labelsAt: Labeller, count: number, isBoxy = false): Outline[] {
  const label = (places: number[][]): ArrayLike<number> => labelsAt(pointsAt(places, frame));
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
        sharpen(ring, (places) => Array.from(label(places), (value) => value === own), isBoxy),
        frame,
      ),
      [null, null],
    ]);
    return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
  });
}

export function washTrace({ palette, scale }: Look, outline: Outline, colour: string): Trace {
  return {
    type: 'scatter',
    mode: 'lines',
    ...outline,
    line: { color: palette.faint, width: 0.75 * scale },
    fill: 'toself',
    fillcolor: blended(colour, palette.background, 0.14),
    hoverinfo: 'skip',
    showlegend: false,
  };
}

/** The encoded rows that points of a facet stand for. The columns that it doesn't show are left at 0. */
function rowsAt(
  { plotted }: Clustering,
  { places, scales, facets }: Projection,
  facet: number,
  points: number[][],
): Matrix {
  const { condition } = facets[facet];
  const rows = zeros(points.length, plotted.rows.x.cols);
  points.forEach((point, i) => {
    const set = (place: number, value: number): void =>
      void (place >= 0 && setFeature(rowOf(rows, i), plotted.features[place], value));
    if (condition) set(condition.place, 'levels' in condition ? condition.levels[0] : condition.high);
    point.forEach((position, j) => set(places[j], scales[j].valueAt?.(position) ?? position));
  });
  return rows;
}

/** The features that decide a row's cluster, and that the picture doesn't show. */
export function unseenFeatures(
  { deciding, division }: Clustering,
  { places, facets: [{ condition }] }: Projection,
): number[] {
  const isFaceted = (place: number): boolean =>
    condition?.place === place && (division?.kind !== 'cells' || 'levels' in condition);
  return deciding.filter((place) => !places.includes(place) && !isFaceted(place));
}

/** Each cluster's region in a facet. None unless the picture shows all that decides them, and so is exact. */
export function regionsOf(clustering: Clustering, projection: Projection, facet = 0): Outline[] {
  const { division, clusters } = clustering;
  if (!division || clusters.length === 1 || unseenFeatures(clustering, projection).length > 0) return [];
  return outlinesOf(
    projection.scales.map(({ attributes }) => attributes),
    (points) => divide(division, rowsAt(clustering, projection, facet, points)),
    clusters.length,
    division.kind !== 'cells' || projection.scales.every(({ valueAt }) => valueAt),
  );
}

export function regionTraces(look: Look, { clusters }: Clustering, regions: Outline[]): Trace[] {
  return regions.map((outline, k) =>
    washTrace(look, outline, cycle(look.palette.clusters, clusters[k].style)),
  );
}
